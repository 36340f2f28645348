"""Each built-in function by its name and the number of its arguments."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.automata.operations.sides import invert
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.regex.algebra import Algebra, string
from morphc.compiler.regex.built_ins import ambiguity, arcs, flags, labels
from morphc.compiler.regex.built_ins.copies import equal_substrings
from morphc.compiler.regex.scope import Signature


def _truth(holds: bool) -> Network:
    return string([]) if holds else nothing()


def _is_functional(algebra: Algebra, network: Network) -> Network:
    return _truth(ambiguity.is_identity(minimize(algebra.feed(invert(network), network))))


def _is_unambiguous(_: Algebra, network: Network) -> Network:
    return _truth(not any(ambiguity.ambiguous_inputs(network).final))


def _ambiguous_part(algebra: Algebra, network: Network) -> Network:
    return algebra.feed(ambiguity.ambiguous_inputs(network), network)


def _unambiguous_part(algebra: Algebra, network: Network) -> Network:
    return algebra.upper_minus(network, ambiguity.ambiguous_inputs(network))


def _substrings(algebra: Algebra, network: Network) -> Network:
    return algebra.right_quotient(
        algebra.left_quotient(algebra.anything, network), algebra.anything
    )


def _byte_machine(_algebra: Algebra, _network: Network) -> Network:
    """Scripts for a fork of foma have it, to export networks that are seldom their result."""
    raise ValueError("the command 'byte machine' is not supported, and the result depends on it")


def _plain(function: Callable[..., Network]) -> Callable[..., Network]:
    return lambda _algebra, *networks: function(*networks)


# A name with a space in it is a command's, and cannot be written in an expression.
BUILT_INS: dict[Signature, Callable[..., Network]] = {
    ("_isidentity", 1): lambda _, network: _truth(ambiguity.is_identity(network)),
    ("_isfunctional", 1): _is_functional,
    ("_isunambiguous", 1): _is_unambiguous,
    ("_notid", 1): _plain(ambiguity.changed_inputs),
    ("_ambdom", 1): _plain(ambiguity.ambiguous_inputs),
    ("_ambpart", 1): _ambiguous_part,
    ("_unambpart", 1): _unambiguous_part,
    ("_eq", 3): equal_substrings,
    ("_lm", 1): labels.letter_machine,
    ("_flatten", 2): _plain(labels.flatten),
    ("_sublabel", 3): labels.substitute_network,
    ("_close", 1): _plain(labels.close),
    ("_closeu", 1): _plain(partial(labels.close, keep_identity=True)),
    ("_allfinal", 1): _plain(arcs.all_final),
    ("_addloop", 2): _plain(partial(arcs.add_loops, at=(0, 1))),
    ("_addfinalloop", 2): _plain(partial(arcs.add_loops, at=(1,))),
    ("_addnonfinalloop", 2): _plain(partial(arcs.add_loops, at=(0,))),
    ("_marktail", 2): _plain(arcs.mark_tail),
    ("_addsink", 1): arcs.add_sink,
    ("_leftrewr", 2): arcs.left_rewrite,
    ("_loweruniq", 1): arcs.unique_outputs,
    ("_loweruniqeps", 1): partial(arcs.unique_outputs, keep_epsilon=True),
    ("byte machine", 1): _byte_machine,
    ("sigma net", 1): labels.alphabet,
    ("label net", 1): _plain(labels.pairs),
    ("substring net", 1): _substrings,
    ("substitute label", 3): _plain(labels.substitute_label),
    ("twosided flag-diacritics", 1): flags.two_sided,
}
