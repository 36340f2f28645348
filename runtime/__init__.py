"""Looking words up in a compiled morphology. Needs neither the compiler nor any other package."""

from morphc.runtime.errors import FormatError, MorphcError, MorphcWarning
from morphc.runtime.morphology import Morphology, load
from morphc.runtime.result import Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from morphc.runtime.coverage import Coverage
    from morphc.runtime.spelling.suggestions import Suggestion
    from morphc.runtime.tagging.tokens import Token

__all__ = [
    "Coverage",
    "FormatError",
    "MorphcError",
    "MorphcWarning",
    "Morphology",
    "Result",
    "Suggestion",
    "Token",
    "load",
]
# Imported on first use, since a plain lookup needs none of them.
_LATE = {"Coverage": "coverage", "Suggestion": "spelling", "Token": "tagging"}


def __getattr__(name: str) -> object:
    if name not in _LATE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import importlib

    return getattr(importlib.import_module(f"{__name__}.{_LATE[name]}"), name)
