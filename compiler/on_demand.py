"""Answering a few inputs from the sources, without applying the rules to the whole lexicon."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.compile import checked_network, finish
from morphc.compiler.pipeline import Sources
from morphc.compiler.rules.rule_file import RuleFile
from morphc.compiler.rules.sieve import NoSieveError, Sieve
from morphc.grammar.diagnostics import Report
from morphc.runtime.morphology import Morphology, file_of
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import RESERVED
from morphc.runtime.text.strings import nfc

# Beyond these, or on a smaller lexicon, one whole compile is the quicker way.
MOST_LETTERS = 3000  # in all the inputs so far
MOST_BATCHES = 4
FEWEST_ARCS = 20_000


class OnDemand:
    """Gives, for each batch of inputs, a morphology that answers those as the whole would."""

    def __init__(self, sources: Sources, *, generating: bool) -> None:
        self._sources = sources
        self._generating = generating
        self.whole: Morphology | None = None
        self._letters = self._batches = 0

    def morphology_for(self, inputs: Sequence[str]) -> Morphology:
        if self.whole is None:
            texts = [nfc(text.strip()) for text in inputs]
            self._letters += sum(map(len, texts))
            self._batches += 1
            if self._may_sift(texts):
                with suppress(NoSieveError):
                    if part := self._sifted(texts):
                        return part
            self.whole = self.whole or self._built()
        return self.whole

    def _may_sift(self, texts: Sequence[str]) -> bool:
        """Some options, and `lemma[features]`, depend on more than the paths of their input."""
        options = self._sources.compilation.options
        needs_all = options.strict or options.hyper_min or options.frequencies
        is_request = self._generating and any("[" in text for text in texts)
        is_few = self._letters <= MOST_LETTERS and self._batches <= MOST_BATCHES
        return is_few and not needs_all and not is_request

    def _built(self) -> Morphology:
        compilation = self._sources.compilation
        return finish(checked_network(self._sources, compilation.options.start), compilation)

    def _sifted(self, texts: Sequence[str]) -> Morphology | None:
        sources, compilation = self._sources, self._sources.compilation
        chain = [*sources.phonology, *sources.rule_files]
        report, keep_all = compilation.report, sources.sift

        def sift(words: Network, rules: RuleFile) -> Network:
            if words.arc_count < FEWEST_ARCS or is_open(words):
                return words
            # The rules would warn of symbols that only the sifted lexicon lacks.
            compilation.report = Report() if compilation.report is report else compilation.report
            sieve = Sieve.of_texts(texts, compilation.symbols)
            if self._generating:
                return sieve.sift_upper(words)
            for later in reversed(chain[chain.index(rules) :]):
                sieve = later.inputs(sieve, words if later is rules else None)
            return sieve.sift_lower(words)

        sources.sift = sift
        try:
            part = self._built()
            if compilation.report is report:
                self.whole = part
                return part
        finally:
            sources.sift, compilation.report = keep_all, report
        return part if self._cuts_alike(part, texts) else None

    def _cuts_alike(self, part: Morphology, texts: Sequence[str]) -> bool:
        """Lookup may read the longest symbol first, and the whole has symbols that a part lacks."""
        file, symbols = file_of(part), self._sources.compilation.symbols
        if not file.longest_match:
            return True
        names = [name * (not symbols.is_silent(at)) for at, name in enumerate(symbols.names)]
        own = {file.alphabet.texts[pair[not self._generating]] for pair in file.automaton.pairs()}
        every = [at for at in range(RESERVED, len(names)) if names[at]]
        whole = Tokenizer(names, every, True)
        tokenizer = Tokenizer(names, [at for at in every if names[at] in own], True)
        found = (part.generate_many if self._generating else part.analyze_many)(texts)
        return all(
            whole.choices(text) == tokenizer.choices(text)
            for text, results in zip(texts, found, strict=True)
            if results
        )
