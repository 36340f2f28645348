"""Two-level rules read backwards: which lexical forms can come out as some texts."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, star, union
from morphc.compiler.automata.operations.sides import lower_side
from morphc.compiler.rules.sieve import Sieve
from morphc.compiler.rules.twolevel.apply.automata import RuleAutomaton
from morphc.compiler.rules.twolevel.apply.realizer import Realizer
from morphc.compiler.rules.twolevel.apply.rule_machine import RuleMachine
from morphc.runtime.symbols import EPSILON, IDENTITY, RESERVED


def inputs_of(
    outputs: Sieve, lexicon: Network | None, realizer: Realizer, automata: Sequence[RuleAutomaton]
) -> Sieve:
    """With no lexicon to guide the search, any feasible pair is taken to be allowed anywhere."""
    if lexicon is None:
        sides = [[EPSILON if s == realizer.edge else s for s in pair] for pair in realizer.sides]
        feasible = star(union([path([(above, below)]) for above, below in sides]))
        feasible.known = realizer.named
        return outputs.before([feasible])
    # The texts run beside the rules as one more automaton, which sees only the surface symbols.
    surfaces = [realizer.surface(pair, IDENTITY) for pair in range(len(realizer.sides))]
    heard = [s for s in dict.fromkeys(surfaces) if not realizer.symbols.is_silent(s)]
    labels = {symbol: label for label, symbol in enumerate(heard, RESERVED)}
    unnamed = outputs.audible() - realizer.named
    texts = outputs.over({n: unnamed if s == IDENTITY else [s] for s, n in labels.items()})
    running = [(texts, [labels.get(symbol, 0) for symbol in surfaces])]
    running += [(each.network, each.labels) for each in automata]
    machine = RuleMachine(running, realizer.groups)
    return outputs.of_forms(realizer.realize(lower_side(lexicon), machine))
