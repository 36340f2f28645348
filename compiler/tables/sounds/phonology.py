"""A grammar's environments and sound rules as rule files, in turn with the real ones."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from unicodedata import normalize

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.operations.sides import lower_side
from morphc.compiler.automata.operations.substitute import erase, expand
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.regex.algebra import differ, string
from morphc.compiler.rules.rule_file import Changes, RuleFile, RuleStep, RuleTrace, Symbols
from morphc.compiler.rules.xfst.cascade import Factor, silent_symbols
from morphc.compiler.rules.xfst.trace import CascadeTracer
from morphc.compiler.symbols import normal_form
from morphc.compiler.symbols.multichar import join_letters
from morphc.compiler.tables.emit.accents import with_letters_whole
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.entries import StemAllomorph
from morphc.compiler.tables.sounds.contexts import Contexts
from morphc.compiler.tables.sounds.environments import Environments
from morphc.compiler.tables.sounds.markers import MORPH_BOUNDARY, stem_markers
from morphc.compiler.tables.sounds.transducers import SoundRuleError, compile_rule
from morphc.grammar.morph import nodes
from morphc.runtime.symbols import EPSILON, RESERVED


def in_turn(
    named: Sequence[nodes.Name | RuleFile],
    catalog: Catalog,
    expander: Expander,
    boundary: nodes.Marker | None,
) -> list[RuleFile]:
    """The environments, and then what `phonology` names. Faults are reported, not raised."""
    grammar = expander.grammar
    compilation = grammar.compilation
    contexts = Contexts(
        grammar.tables,
        expander.expansion.limit,
        compilation.symbols,
        grammar.declarations.decomposed,
    )
    stems = [e for e in grammar.single_entries if type(e) is StemAllomorph and e.distribution.text]
    of_stems = [stem_markers(entry.distribution) for entry in stems]
    last = SoundRules(contexts, expander, boundary)
    with compilation.building("the environments"):
        if catalog.environments:
            last.environments = Environments(catalog.allomorphs, of_stems, contexts, compilation)
    files: list[RuleFile] = [last]
    for each in named:
        if not isinstance(each, nodes.Name):
            files.append(each)
            continue
        if files[-1] is not last:
            files.append(last := SoundRules(contexts, expander, boundary))
        definition = catalog.definitions[each.text]
        try:
            with compilation.building(each.text, definition.name.span):
                rule = catalog.sound_rules[each.text]
                last.rules.append(compile_rule(definition.name, rule, contexts, catalog.maps))
        except SoundRuleError as error:
            compilation.report.error(*error.args)
    last.drops_boundaries = True
    return files


class SoundRules:
    """Sound rules that follow one another, as a rule file that is its own tracer.

    They see letters, as patterns do, so longer symbols are spelt out for them and joined again.
    """

    names: Collection[str] = ()

    def __init__(
        self, contexts: Contexts, expander: Expander, boundary: nodes.Marker | None
    ) -> None:
        """`boundary` is the marker of morph boundaries, if the words have any."""
        self.environments: Environments | None = None  # resolved before the first rule
        self.rules: list[Factor] = []
        self.drops_boundaries = False  # as no later rule needs them
        self._contexts = contexts
        self._boundary = boundary
        self._grammar = expander.grammar
        self._compilation = expander.grammar.compilation
        self._spellings: dict[int, list[int]] = {}  # of the symbols that have been spelt out
        self._may_warn = self._compilation.options.start is None

    @property
    def symbols(self) -> Collection[str]:
        names = self._contexts.symbols.names
        markers = self.environments.markers if self.environments else ()
        return [MORPH_BOUNDARY, *[names[marker] for marker in markers]]

    def network(self, name: str | None) -> Network:
        raise LookupError("sound rules are no source of words")

    def only(self, name: str) -> None:
        return None

    def apply(self, lexicon: Network) -> Network:
        words = self._spelt_out(lexicon)
        if self.environments:
            words = self.environments.apply(words, self._may_warn)
        words = self._with_accents_joined(words)
        silent, idle = silent_symbols(self._compilation), {r.name: r.span for r in self.rules}
        for rule in self._cascade:
            with self._compilation.building(f"the words with {rule.name} applied", rule.span):
                before, words = words, minimize(rule.rewrite(words, silent))
                if rule.name in idle and (
                    before.arc_count != words.arc_count or differ(before, words)
                ):
                    del idle[rule.name]
        if self._may_warn:
            found = [(span, f"{name} changes no word") for name, span in idle.items()]
            self._compilation.report.warnings("sound rules change no word", found)
        self._may_warn = False
        return self._joined_again(words)

    @cached_property
    def _cascade(self) -> list[Factor]:
        """Nameless rules leave one boundary between two morphs, and none at an edge, before each
        rule that sees boundaries and before all that may insert letters beside one."""
        if self._boundary is None:
            return self.rules
        boundary, network = self._contexts.boundary, self._contexts.tidying(merges=True)
        tidying = Factor("", self._boundary.span, network, frozenset([boundary]), frozenset())
        cascade = []
        for rule in self.rules:
            if rule.named or EPSILON in rule.network.upper.tolist():
                cascade.append(tidying)
            cascade.append(rule)
        return cascade if self.drops_boundaries else [*cascade, tidying]

    def _spelt_out(self, words: Network) -> Network:
        symbols = self._contexts.symbols

        def letters_for(upper: int, lower: int) -> Network | None:
            if lower < RESERVED or symbols.is_silent(lower):
                return None
            name = symbols.names[lower]
            first, *rest = symbols.letters(
                normalize("NFD", name) if self._contexts.decomposed else name
            )
            if not rest:
                return None
            self._spellings[lower] = [first, *rest]
            return path([(upper, first), *[(EPSILON, letter) for letter in rest]])

        if self._compilation.spellings.marks_apart:  # by a lexicon, which is read as it is spelt
            words = normal_form.normalize(words, symbols)
        return expand(words, letters_for)

    def _with_accents_joined(self, words: Network) -> Network:
        if not self._contexts.decomposed:
            words = with_letters_whole(words, self._grammar)
        return minimize(words)

    def _joined_again(self, words: Network) -> Network:
        symbols = self._contexts.symbols
        if self.drops_boundaries:
            words = erase(words, frozenset([self._contexts.boundary]))
        words = with_letters_whole(minimize(words), self._grammar)
        return join_letters(words, [symbols.names[each] for each in self._spellings], symbols)

    def changes(self) -> list[Changes]:
        passes = [
            Changes(r.name, r.span, frozenset(zip(r.network.upper, r.network.lower, strict=True)))
            for r in self.rules
        ]
        pairs = {(symbol, first) for symbol, (first, *_) in self._spellings.items()}
        pairs |= {(EPSILON, letter) for _, *rest in self._spellings.values() for letter in rest}
        if not (pairs and passes):
            return passes
        return [Changes("respelling", passes[0].span, frozenset(pairs)), *passes]

    @property
    def tracer(self) -> SoundRules:
        return self

    def trace(self, form: Sequence[int], limit: int) -> list[RuleTrace]:
        if self._misplaced(form):
            return []
        traces = CascadeTracer(self._cascade, self._compilation).trace(self._as_seen(form), limit)
        return [
            RuleTrace(
                _only_string(self._joined_again(string(trace.output))),
                tuple([step for step in trace.steps if step.name]),
            )
            for trace in traces
        ]

    def obstacles(self, form: Sequence[int], wanted: Sequence[int] | None) -> list[RuleStep]:
        if misplaced := self._misplaced(form):
            return misplaced
        tracer = CascadeTracer(self._cascade, self._compilation)
        steps = tracer.obstacles(self._as_seen(form), wanted and self._as_seen(wanted))
        return [step for step in steps if step.name]

    def _misplaced(self, form: Sequence[int]) -> list[RuleStep]:
        if self.environments is None:
            return []
        return [*self.environments.obstacles(_only_string(self._spelt_out(string(form))))]

    def _as_seen(self, form: Sequence[int]) -> Symbols:
        markers = self.environments.markers if self.environments else frozenset()
        word = self._spelt_out(string([symbol for symbol in form if symbol not in markers]))
        return _only_string(self._with_accents_joined(word))


def _only_string(word: Network) -> Symbols:
    """The lower side of a network that has one path."""
    word, symbols, state = minimize(lower_side(word)), [], 0
    while arcs := word.arcs(state):
        symbol, _, state = arcs[0]
        symbols.append(symbol)
    return tuple(symbols)
