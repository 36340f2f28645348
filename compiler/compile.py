"""Sources in, morphology out."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Sequence

from morphc.compiler.automata.limits import DEFAULT_MAX_STATES
from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.formats.fst import keep_sections, pack
from morphc.compiler.pipeline import Sources, load_sources
from morphc.compiler.symbols.normal_form import normalize
from morphc.compiler.symbols.shadows import longest_match_finds_all, warn_of_shadows
from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime import MorphcWarning, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import with_sections

_Path = str | os.PathLike[str]


def compile_grammar(
    *sources: _Path | Sequence[_Path],
    start: str | None = None,
    strict: bool = False,
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
    hyper_min: bool = False,
    compact: bool = False,
    max_states: int = DEFAULT_MAX_STATES,
    on_warning: Callable[[Diagnostic], None] | None = None,
    weights: str | None = None,
    counts: str | None = None,
    frequencies: _Path | None = None,
    guess: bool = False,
    dialect: str | None = None,
    directions: bool = False,
    variant: str | None = None,
    without: str | Sequence[str] = (),
    typos: _Path | None = None,
    edits: _Path | Sequence[_Path] = (),
    language: str | None = None,
    train: _Path | Sequence[_Path] = (),
) -> Morphology:
    """Compile source files, given one by one or as a list. The options are the command's.

    Raises CompileError with every error found. Warnings go to `on_warning`, or else are issued
    as `MorphcWarning`s.
    """
    options = Options(
        start=start,
        strict=strict,
        encoding=encoding,
        columns=columns,
        hyper_min=hyper_min,
        compact=compact,
        max_states=max_states,
        weights=weights,
        counts=counts,
        frequencies=None if frequencies is None else os.fspath(frequencies),
        stores_guesser=guess,
        dialect=dialect,
        directions=directions,
        variant=variant,
        without=_listed(without),
        typos=None if typos is None else os.fspath(typos),
        edits=_listed(edits),
        language=language,
        train=_listed(train),
    )
    if dialect not in (None, "foma", "hfst"):
        raise ValueError(f"dialect must be 'foma' or 'hfst', not {dialect!r}")
    compilation = Compilation(options)
    morphology = compile_paths([path for group in sources for path in _listed(group)], compilation)
    for diagnostic in compilation.report.diagnostics:
        if on_warning:
            on_warning(diagnostic)
        else:
            warnings.warn(str(diagnostic), MorphcWarning, stacklevel=2)
    for note in compilation.notes:
        import logging

        logging.getLogger("morphc").info(note)
    return morphology


def _listed(given: _Path | Sequence[_Path]) -> list[str]:
    several = [given] if isinstance(given, str | os.PathLike) else given
    return [os.fspath(each) for each in several]


def compile_paths(paths: Sequence[str], compilation: Compilation) -> Morphology:
    """Compile, leaving the warnings in `compilation.report`."""
    # The sources are let go before the network is stored, which lowers the peak of memory.
    network = checked_network(load_sources(paths, compilation), compilation.options.start)
    keep_sections(compilation)
    morphology = finish(network, compilation)
    if compilation.options.train:
        from morphc.compiler.training.train import trained

        morphology = trained(morphology, compilation)
        _stop_on_faults(compilation)
    if compilation.options.stores_guesser:
        from morphc.runtime.guessing.guesser import with_guesser

        with compilation.building("the guesser"):
            return Morphology(with_guesser(file_of(morphology)))
    return morphology


def checked_network(sources: Sources, start: str | None) -> Network:
    """Raises CompileError on any error, and under `--strict` on any warning."""
    compilation = sources.compilation
    network = sources.network(start)
    if not (network.arc_count or network.final[0] or compilation.report.diagnostics):
        compilation.report.warning(None, "the sources give no words at all")
    if compilation.only_longest_match and compilation.longest_match:
        warn_of_shadows(network, compilation.symbols, compilation.report)
    is_speller = compilation.options.for_spelling or compilation.options.has_spelling_options
    if is_speller or len(compilation.stored) > 1:
        from morphc.compiler.training.spelling.exchanges import store_exchanges

        has_rules = is_speller and sources.branches(start)  # with no words, a script makes them
        rule_files = [*sources.phonology, *sources.rule_files] if has_rules else []
        store_exchanges(rule_files, network, compilation)
    _stop_on_faults(compilation)
    return network


def finish(network: Network, compilation: Compilation) -> Morphology:
    """Store a minimal network as the options ask."""
    with compilation.building("the finished network"):
        network = normalize(network, compilation.symbols)
        by_longest_match = compilation.longest_match and (
            compilation.only_longest_match or longest_match_finds_all(network, compilation.symbols)
        )
        if compilation.options.has_spelling_options:
            from morphc.compiler.training.spelling.sections import with_spelling

            network = with_spelling(network, compilation, by_longest_match)
            _stop_on_faults(compilation)
        if compilation.options.frequencies:
            from morphc.compiler.weights.weighing import weighted

            network = weighted(network, compilation, by_longest_match)
            _stop_on_faults(compilation)
        options = {"longest_match": by_longest_match, "compact": compilation.options.compact}
        morphology = pack(network, compilation.symbols, compilation.features, **options)
    if not compilation.sections:
        return morphology
    return Morphology(with_sections(file_of(morphology), compilation.sections))


def _stop_on_faults(compilation: Compilation) -> None:
    if compilation.options.strict and compilation.report.diagnostics:
        compilation.report.error(None, "with --strict, warnings fail the compile")
    compilation.stop_on_errors()
