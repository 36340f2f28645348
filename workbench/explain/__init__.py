"""How a word is built, or why it is not."""

from morphc.workbench.explain.explainer import Explainer, load_explainer
from morphc.workbench.explain.explanation import Explanation
from morphc.workbench.explain.findings import Derivation, Obstacle, Place, Step

__all__ = ["Derivation", "Explainer", "Explanation", "Obstacle", "Place", "Step", "load_explainer"]
