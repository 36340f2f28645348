"""From a grammar and a text to the fewest entries that explain its unknown words."""

from __future__ import annotations

import heapq
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from morphc.compiler.compilation import Compilation
from morphc.compiler.compile import checked_network, finish
from morphc.compiler.pipeline import Sources, load_sources
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.guessing.examples import LONGEST, examples_of
from morphc.runtime.morphology import file_of
from morphc.runtime.tagging.atoms import WORD
from morphc.runtime.text.strings import common_beginning
from morphc.workbench.proposing.candidates import CandidateEntry, EntryAnalogy
from morphc.workbench.proposing.models import (
    EntryTemplate,
    ModelEntry,
    dictionary_models,
    lexicon_models,
)
from morphc.workbench.proposing.trial import Trial

MOST_TRIED = 12_000  # entries, in the one trial compile
_MOST_FOR_A_WORD = 24
_LEAST_SHARED = 3  # letters, for two words to suggest a stem


class Proposal(NamedTuple):
    """An entry to add to the sources."""

    line: str
    lexicon: str  # where it belongs; empty for a dictionary
    words: list[str]  # the unknown ones that it explains and no better proposal does
    heading: str = ""  # the line that goes above it in a lexicon
    comment: str = "# {}"  # how a remark is written after it


def propose(
    paths: Sequence[str], text: Iterable[str], compilation: Compilation
) -> tuple[list[Proposal], list[str]]:
    """Proposals, best first; and the unknown words that none explains."""
    sources = load_sources(paths, compilation)
    morphology = finish(checked_network(sources, compilation.options.start), compilation)
    models = _models(sources)
    compilation.progress("reading the text")
    unknown, known = _words(morphology, text)
    if not unknown:
        return [], []
    compilation.progress(f"looking for entries for {len(unknown):,} words")
    examples = {(word, lemma) for lemma, _, word in examples_of(file_of(morphology))[0]} | known
    odds = _pooled(EntryAnalogy(models, sorted(examples)), unknown)
    by_template = {model.template: model for model in models}
    trial = Trial(paths, sources, by_template, list(odds))
    explained: dict[CandidateEntry, set[str]] = defaultdict(set)
    for word in unknown:
        for results in trial.morphology.analyze_many(_spellings(word)):
            for candidate in filter(None, map(trial.explaining, results)):
                explained[candidate].add(word)
    proposals = [_proposal(*each, by_template) for each in _fewest(explained, odds, unknown)]
    done = {word for proposal in proposals for word in proposal.words}
    return proposals, [word for word, _ in unknown.most_common() if word not in done]


def _proposal(
    candidate: CandidateEntry, words: list[str], models: Mapping[EntryTemplate, ModelEntry]
) -> Proposal:
    root, template = candidate
    if home := (model := models[template]).home:
        heading = home.opening(template.lexicon)
        return Proposal(model.imitation(root), template.lexicon, words, heading, home.comment)
    return Proposal(template.dictionary_line(root), "", words)


def _models(sources: Sources) -> list[ModelEntry]:
    lexicons, symbols = [*sources.lexicons, *sources.script_lexicons], sources.compilation.symbols
    models = [model for lexicon in lexicons for model in lexicon_models(lexicon, symbols)]
    if (grammar := sources.grammar) and grammar.names:
        models += dictionary_models(grammar.check(sources.of_lexicons).grammar, grammar.files)
    if not models:
        raise MorphcError(
            "guess needs a .morph grammar or a lexicon, with some entries to imitate; "
            "`morphc learn` makes a grammar of triples, and `analyze --guess` takes any source"
        )
    return models


def _words(
    morphology: Morphology, text: Iterable[str]
) -> tuple[Counter[str], set[tuple[str, str]]]:
    """The unknown words with their counts, and the known ones with their lemmas."""
    unknown: Counter[str] = Counter()
    known: set[tuple[str, str]] = set()
    for token in morphology.tag(text):
        if token.results:
            known.update((result.word, result.lemma) for result in token.results)
        elif token.kind == WORD and len(token.text) <= LONGEST and not re.search(r"\d", token.text):
            unknown[token.text] += 1
    for word in [word for word in unknown if word != word.lower() and word.lower() in unknown]:
        unknown[word.lower()] += unknown.pop(word)
    return unknown, known


def _spellings(word: str) -> list[str]:
    """As `tag` tries a word."""
    return list(dict.fromkeys([word, word.lower(), word.capitalize() if word.isupper() else word]))


def _pooled(analogy: EntryAnalogy, unknown: Counter[str]) -> dict[CandidateEntry, float]:
    """The candidates to try: each word's best, by what all the words say for them."""
    pooled: dict[CandidateEntry, float] = defaultdict(float)
    backers: Counter[CandidateEntry] = Counter()
    choices = []
    for word, _ in unknown.most_common(MOST_TRIED):
        own = analogy.candidates(_spellings(word)[word.isupper() and len(word) > 1 :] or [word])
        for candidate, share in own.items():
            pooled[candidate] += share
        backers.update(own.keys())
        choices.append(heapq.nlargest(4 * _MOST_FOR_A_WORD, own, key=own.__getitem__))
    for own_choices in choices:
        own_choices.sort(key=lambda each: -pooled[each] * min(backers[each], 10) ** 2)
    tried: dict[CandidateEntry, float] = {}
    on_stems = (each for stem in _shared_stems(unknown) for each in analogy.on_stem(stem).items())
    for candidate, odds in on_stems:
        if len(tried) == MOST_TRIED // 4:
            break
        tried[candidate] = pooled.get(candidate, odds)
    for rank in range(_MOST_FOR_A_WORD):
        for own_choices in choices:
            if rank < len(own_choices) and len(tried) < MOST_TRIED:
                tried[own_choices[rank]] = pooled[own_choices[rank]]
    return tried


def _shared_stems(unknown: Counter[str]) -> list[str]:
    """What the words that are alphabetical neighbours begin with, the commonest first."""
    stems: Counter[str] = Counter()
    for pair in pairwise(sorted(unknown)):
        stem = common_beginning(list(pair))
        if len(stem) >= _LEAST_SHARED:
            stems.update(dict.fromkeys([stem, stem[:-1]], min(map(unknown.__getitem__, pair))))
    return [stem for stem, _ in stems.most_common()]


def _fewest(
    explained: dict[CandidateEntry, set[str]],
    odds: dict[CandidateEntry, float],
    counts: Counter[str],
) -> Iterator[tuple[CandidateEntry, list[str]]]:
    """Again and again, the entry that explains most of the words that are left."""

    def standing(candidate: CandidateEntry) -> tuple[int, int, float, CandidateEntry]:
        words = explained[candidate] - done
        return -len(words), -sum(counts[word] for word in words), -odds[candidate], candidate

    done: set[str] = set()
    waiting = sorted(map(standing, explained))
    while waiting:
        former = heapq.heappop(waiting)
        candidate = former[3]
        if (now := standing(candidate)) != former:
            heapq.heappush(waiting, now)
        elif words := sorted(explained[candidate] - done):
            done.update(words)
            yield _barest(candidate, explained), words


def _barest(candidate: CandidateEntry, explained: dict[CandidateEntry, set[str]]) -> CandidateEntry:
    """Without each piece of `::` information that its words do not call for."""
    head, *pieces = candidate.template.text.split("::")
    for piece in pieces:
        fewer = [other for other in pieces if other != piece]
        bare = candidate._replace(
            template=candidate.template._replace(text="::".join([head, *fewer]))
        )
        if explained.get(bare, set()) >= explained[candidate]:
            candidate, pieces = bare, fewer
    return candidate
