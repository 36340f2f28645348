"""A network weighted by frequencies, with the same words and analyses.

Every path is weighed by its lemmas and tags, above a floor for all that was never seen. What was
seen gets a second, lighter path, and lookup gives a result the weight of its lightest.
"""

from __future__ import annotations

import math
import warnings
from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.fst import pack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.weights.analysis_model import UNSEEN_SHARE
from morphc.compiler.weights.backoff import BackoffCopier
from morphc.compiler.weights.estimation import AmbiguousCount, candidates, estimate
from morphc.compiler.weights.frequencies import FrequencyFile
from morphc.grammar.source import Span
from morphc.runtime import MorphcWarning, Morphology, Result
from morphc.runtime.errors import quoted
from morphc.runtime.morphology import file_of
from morphc.runtime.result import upper_side
from morphc.runtime.spelling.ranking import floor_name
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import IDENTITY, RESERVED, UNKNOWN
from morphc.runtime.text.strings import first_few

_MOST_ANALYSES = 100  # of one word, among which its count is shared


def weighted(network: Network, compilation: Compilation, longest_match: bool) -> Network:
    """Raises CompileError if the file of `--frequencies` has a bad row."""
    file = FrequencyFile(compilation.options.frequencies or "", compilation)
    if not file.counts and not compilation.report.error_count:
        compilation.report.error(None, f"{file.path} holds no word with a count")
    compilation.stop_on_errors()
    morphology = pack(network, compilation.symbols, longest_match=longest_match)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphcWarning)  # of lookups that nobody asked for
        return _weighted(network, file, morphology, compilation)


def _weighted(
    network: Network, file: FrequencyFile, morphology: Morphology, compilation: Compilation
) -> Network:
    symbols = compilation.symbols
    evidence, lemmas = _evidence(file, morphology, compilation)
    total, rarest = sum(file.counts.values()), min(file.counts.values())
    tag_count = len(set(file_of(morphology).alphabet.tags))
    chances, model = estimate(evidence, lemmas, rarest, tag_count)
    builder = NetworkBuilder()
    floor = symbols.number(floor_name(round(math.log(total / rarest / UNSEEN_SHARE), 2)))
    builder.add_arc(0, floor, floor, BackoffCopier(model, symbols, builder).copy(network))
    seen = {
        result: result.weight + max(math.log(total / count), 0)
        for result, count in _counts(evidence, chances).items()
        if count > rarest * UNSEEN_SHARE / _MOST_ANALYSES
    }
    builder.splice(0, _listed(seen, morphology, symbols), builder.add_final())
    return minimize(builder.finish(network.known))


def _evidence(
    file: FrequencyFile, morphology: Morphology, compilation: Compilation
) -> tuple[list[AmbiguousCount], list[tuple[str, float]]]:
    """What the grammar makes of each observation, and the lemmas of those that it lacks."""
    words = list(file.first_lines)
    answers = morphology.analyze_many(words, best=_MOST_ANALYSES, any_case=True)
    results = dict(zip(words, answers, strict=True))
    evidence, lemmas = [], []
    lacking: dict[str, float] = defaultdict(float)
    for observation, count in file.counts.items():
        if found := results[observation.word]:
            evidence.append(AmbiguousCount(observation, count, candidates(observation, found)))
        elif any(map(str.isalpha, observation.word)):  # no grammar need have every mark and number
            lacking[observation.word] += count
            if observation.lemma:
                lemmas.append((observation.lemma, count))
    if lacking:
        commonest = sorted(lacking, key=lacking.__getitem__, reverse=True)
        compilation.report.warning(
            Span.of_line(file.path, file.first_lines[commonest[0]]),
            f"the grammar lacks {len(lacking):,} of the {len(words):,} words in this file: "
            + first_few(list(map(quoted, commonest)), 5),
        )
    return evidence, lemmas


def _counts(evidence: list[AmbiguousCount], chances: list[list[float]]) -> dict[Result, float]:
    """A word's likeliest reading has its whole count, so words rank as they were counted."""
    counts: dict[Result, float] = defaultdict(float)
    for one, shared in zip(evidence, chances, strict=True):
        for result, chance in zip(one.results, shared, strict=True):
            counts[result] += one.times * chance / max(shared)
    return counts


def _listed(
    weights: dict[Result, float], morphology: Morphology, symbols: SymbolDirectory
) -> Network:
    """A path for each result, unless it could mean more there than it does in the grammar."""
    file = file_of(morphology)
    names, texts = file.alphabet.names, file.alphabet.texts
    numbers = list(map(symbols.number, names))
    read = {lower for _, lower in file.automaton.pairs() if lower >= RESERVED and texts[lower]}
    tokenizer = Tokenizer(texts, sorted(read), True)
    builder = NetworkBuilder()
    end = builder.add_final()
    for result, weight in weights.items():
        upper = [s for s in upper_side(result)[1] if s < RESERVED or texts[s]]
        lower = list(_cut(tokenizer, result.word))
        if any(symbol < 0 or symbol in (UNKNOWN, IDENTITY) for symbol in upper + lower):
            continue
        if file.flags.feature_count and not _is_generated(result, morphology):
            continue
        # Each weight is a symbol, and two steps need far fewer of them than one.
        coarse, fine = divmod(round(weight * 10_000), 100)
        steps = [symbols.weight(part) for part in (fine / 10_000, coarse / 100) if part]
        pairs = [(numbers[a], numbers[b]) for a, b in zip_longest(upper, lower, fillvalue=0)]
        builder.add_path(0, [*pairs, *zip(steps, steps, strict=True)], end)
    return minimize(builder.finish())


def _cut(tokenizer: Tokenizer, word: str) -> Iterator[int]:
    return (symbol for place in tokenizer.choices(word) for symbol in place)


def _is_generated(result: Result, morphology: Morphology) -> bool:
    """A flag on one side may forbid it."""
    return any(form.word == result.word for form in morphology.generate(result.analysis))
