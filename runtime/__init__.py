"""Looking words up in a compiled morphology. Needs neither the compiler nor any other package."""

from morphc.runtime.errors import FormatError, MorphcError, MorphcWarning
from morphc.runtime.morphology import Morphology, load
from morphc.runtime.result import Result

__all__ = ["FormatError", "MorphcError", "MorphcWarning", "Morphology", "Result", "load"]
