"""Between a network and the morphology that stores it."""

from __future__ import annotations

from morphc.compiler.automata.columns import from_automaton, to_columns
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.automata.relabel import is_open, relabel
from morphc.compiler.compilation import Compilation
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.source import Span
from morphc.runtime import FormatError, load
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.morphology import Morphology, file_of
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.store.format import COMPACT, GUESSER, LONGEST_MATCH, encode
from morphc.runtime.symbols import RESERVED


def pack(
    network: Network,
    symbols: SymbolDirectory,
    features: FeatureDirectory | None = None,
    *,
    longest_match: bool = False,
    compact: bool = False,
) -> Morphology:
    """Store a network that has no dead ends.

    Symbols are renumbered by spelling and states by those symbols, so the bytes do not depend on
    the order in which anything was read.
    """
    if compact:
        from morphc.compiler.automata.optimize import compact as compaction

        network = compaction.compact(network)
    used = network.symbols() | (network.known if is_open(network) else set())
    kept = [*range(RESERVED), *sorted(used - set(range(RESERVED)), key=symbols.names.__getitem__)]
    numbers = Ints.filled(len(symbols), 0)
    for number, symbol in enumerate(kept):
        numbers[symbol] = number
    return Morphology(
        encode(
            [symbols.names[symbol] for symbol in kept],
            features.to_json() if features else b"",
            (LONGEST_MATCH if longest_match else 0) | (COMPACT if compact else 0),
            to_columns(network, numbers),
        )
    )


def unpack(morphology: Morphology, symbols: SymbolDirectory) -> Network:
    """A morphology's network, in the numbers of `symbols`, which gains any that it lacks."""
    file = file_of(morphology)
    numbers = Ints(map(symbols.number, file.alphabet.names))
    network = relabel(from_automaton(file.automaton), numbers, numbers)
    if is_open(network):
        network.known = frozenset(numbers.tolist()[RESERVED:])
    return network


def read_stored(path: str, compilation: Compilation, named_at: Span | None = None) -> Network:
    compilation.paths.append(path)
    try:
        morphology = load(path)
        file = file_of(morphology)
        compilation.features.add(file.alphabet.features)
    except OSError as error:
        compilation.report.error(named_at, f"cannot read {path}: {error.strerror}")
    except FormatError as error:
        compilation.report.error(named_at, str(error))
    else:
        compilation.longest_match |= file.longest_match
        compilation.stored[path] = file.sections
        return unpack(morphology, compilation.symbols)
    return nothing()


def keep_sections(compilation: Compilation) -> None:
    """Store again what the compiled sources store. A guesser is kept only with the same words."""
    options = compilation.options
    has_same_words = len(compilation.paths) == 1 and not options.without
    for path, sections in compilation.stored.items():
        for name, held in sections.items():
            if name == GUESSER and not has_same_words:
                if not options.stores_guesser:
                    message = f"the guesser of {path} knew other words, so it is dropped"
                    compilation.report.warning(None, f"{message}; --guess stores a new one")
            elif compilation.sections.setdefault(name, held) != held:
                message = f"the section '{name}' of {path} is dropped, as another source has one"
                compilation.report.warning(None, message)
