"""How a word is built, or why it is not.

The compiled network says whether a word exists; the sources are then searched for how. `stages/`
presents each branch of the pipeline as a route: a graph of entries or arcs, and then the rule
files. `chart/` matches such a graph to a word or an analysis, letting any rule make its changes
anywhere. `derivations` puts the paths that it finds through the real rules, and keeps those that
give the word.

For a word that does not exist, each module of `misses/` looks for one kind of near miss, and gives
it a distance: about the number of things that would have to change. `misses/nearest` shows the
nearest few. A word that one line stopped comes first, then a known stem in another class or with a
form that was replaced, then a misspelling or a missing stem, and last a mere dead end.
"""

from morphc.workbench.explain.explainer import Explainer, load_explainer
from morphc.workbench.explain.explanation import Explanation
from morphc.workbench.explain.findings import Derivation, Obstacle, Place, Step

__all__ = ["Derivation", "Explainer", "Explanation", "Obstacle", "Place", "Step", "load_explainer"]
