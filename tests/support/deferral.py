"""Making small grammars defer their tags, as only large ones do by themselves."""

from contextlib import contextmanager
from unittest.mock import patch

from morphc.compiler.tables.expand.deferral import policy, sharing
from morphc.runtime.store.flags import Flags


@contextmanager
def deferring(always, guards=False):
    """Always or never; and with `guards`, behind guards wherever they save anything."""
    with (
        patch.multiple(policy, FEWEST_COPIES=0 if always else 1 << 60, FEWEST_COPIED_STEMS=0),
        patch.object(sharing, "LEAST_SAVING", 0 if guards else sharing.LEAST_SAVING),
    ):
        yield


def short_words(network, symbols, longest):
    """The word and analysis of each path whose flags hold, up to a length of the word."""
    spelling = ["" if symbols.is_silent(n) else name for n, name in enumerate(symbols.names)]
    flags = Flags(symbols.names)
    seen = {(0, "", "", flags.neutral)}
    todo = list(seen)
    for state, form, analysis, settings in todo:
        for upper, lower, target in network.arcs(state):
            after = flags.after(settings, upper)
            step = target, form + spelling[lower], analysis + spelling[upper], after
            if len(step[1]) <= longest and after is not None and step not in seen:
                seen.add(step)
                todo.append(step)
    return {(form, analysis) for state, form, analysis, _ in seen if network.final[state]}
