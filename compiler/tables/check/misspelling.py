"""Features need no declaration, so a misspelt one is no error; it just never matches."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.declarations import RESERVED_FEATURES
from morphc.compiler.tables.features.structures import LEMMA
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean


def warn_of_misspelt_features(grammar: CheckedGrammar, of_entries: Collection[str]) -> None:
    """Of each that is asked about but never given, if it looks like one that is."""
    declarations, report = grammar.declarations, grammar.compilation.report
    adds = [c for table in grammar.tables.values() for r in table.rules.values() for c in r.adds]
    given = {path for structure in {c.structure for c in adds} for path, _ in structure.values}
    given.update(path for clause in adds for path, _ in clause.variables)
    known = {name for path in given.union(of_entries) for name in path.split(".")}
    known.update(declarations.values, [LEMMA])
    unknown: dict[str, Span] = {}
    for name in (declarations.hidden | declarations.shown).values():
        if name.text in declarations.features_of and name.text not in known:
            feature = declarations.features_of[name.text][0]
            report.warning(name.span, f"'{name.text}' is not a feature, but a value of {feature}")
        elif name.text not in known:
            unknown[name.text] = name.span
    for path, span in _asked_about(grammar, adds):
        for feature in path.split("."):
            if feature not in known:
                unknown.setdefault(feature, span)
    for feature, span in list(unknown.items())[:SHOWN_OF_A_KIND]:
        # `Table[paradim: …]` is not an heir, but selects words.
        alike = [name for name in sorted(known | RESERVED_FEATURES) if _is_slip(feature, name)]
        if hint := did_you_mean(feature, alike):
            report.warning(span, f"no entry or rule has the feature '{feature}'{hint}")


def _is_slip(written: str, meant: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two are swapped. `stem2` is no slip."""
    written, meant = written.casefold(), meant.casefold()
    differing = (Counter(written) - Counter(meant)), (Counter(meant) - Counter(written))
    return all(each.total() <= 1 and not "".join(each).isdigit() for each in differing)


def _asked_about(grammar: CheckedGrammar, adds: Iterable[Clause]) -> Iterator[tuple[str, Span]]:
    required = [clause for wanted in grammar.filters.values() for clause in wanted]
    for table in grammar.tables.values():
        required += table.base.required if table.base else table.paradigm or ()
    for clause in required:
        yield from clause.origins.items()
    for clause in (*required, *adds):
        for condition in clause.conditions:
            yield condition.path, condition.pattern.span
