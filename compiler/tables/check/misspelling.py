"""Features and rules need no declaration, so a misspelt one is no error; it just has no effect."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.declarations import RESERVED_FEATURES
from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.table import Rule
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean, edit_distance, suggesting


def warn_of_misspellings(grammar: CheckedGrammar, of_entries: Collection[str]) -> None:
    """`of_entries` are the paths that some entry has."""
    _warn_of_missing_features(grammar, of_entries)
    _warn_of_unread_keys(grammar, of_entries)
    _warn_of_misnamed_rules(grammar)
    for span, message in grammar.doubtful.items():
        if not grammar.speller.is_loose(span.text):
            grammar.compilation.report.warning(span, message)


def _warn_of_missing_features(grammar: CheckedGrammar, of_entries: Collection[str]) -> None:
    """Of each that is asked about but never given, if it looks like one that is."""
    declarations, report = grammar.declarations, grammar.compilation.report
    required, adds = grammar.clauses()
    given = {path for structure in {c.structure for c in adds} for path, _ in structure.values}
    given.update(path for clause in adds for path, _ in clause.variables)
    known = {name for path in given.union(of_entries) for name in path.split(".")}
    known.update(declarations.values, [LEMMA], [each.feature.text for each in grammar.nestings])
    unknown: dict[str, Span] = {}
    for name in (declarations.hidden | declarations.shown).values():
        if name.text in declarations.features_of and name.text not in known:
            feature = declarations.features_of[name.text][0]
            report.warning(name.span, f"'{name.text}' is not a feature, but a value of {feature}")
        elif name.text not in known:
            unknown[name.text] = name.span
    for path, span in _asked_about(required, adds):
        for feature in path.split("."):
            if feature not in known:
                unknown.setdefault(feature, span)
    for feature, span in list(unknown.items())[:SHOWN_OF_A_KIND]:
        # `Table[paradim: …]` is not an heir, but selects words.
        alike = [name for name in sorted(known | RESERVED_FEATURES) if _is_slip(feature, name)]
        if hint := did_you_mean(feature, alike):
            report.warning(span, f"no entry or rule has the feature '{feature}'" + hint)


def _warn_of_unread_keys(grammar: CheckedGrammar, of_entries: Collection[str]) -> None:
    """Of a string that nothing reads, if others have one that is read and looks like it."""
    unread = [key for key in grammar.keys if key in of_entries and key != "gloss"]
    read = grammar.features_named() if unread else set()
    given = sorted(read.intersection([*of_entries, *grammar.declarations.values]))
    found = []
    for key in unread:
        if meant := key not in read and next((n for n in given if _is_one_off(key, n)), None):
            found.append((grammar.keys[key], f"no rule reads '{key}'" + suggesting(key, meant)))
    grammar.compilation.report.warnings("features look misspelt", found)


def _warn_of_misnamed_rules(grammar: CheckedGrammar) -> None:
    """Of an heir's new rule that looks like an inherited one, and fills no other cell."""
    found = []
    for table in grammar.tables.values():
        inherited = {key for parent in table.parents for key in parent.rules}
        new = [key for key in table.rules if key not in inherited] if inherited else []
        for key in new:
            rule = table.rules[key]
            for meant, old in table.rules.items():
                if not old.is_written_in(table) and _is_one_off(key, meant) and _agree(rule, old):
                    message = f"'{key}' adds a rule beside {old.name}" + suggesting(key, meant)
                    found.append((rule.span, message))
                    break
    grammar.compilation.report.warnings("rules look misspelt", found)


def _agree(one: Rule, other: Rule) -> bool:
    own, others = (
        [c.structure.values.union(c.structure.loose) for c in rule.written] for rule in (one, other)
    )
    return any(a <= b or a >= b for a in own for b in others)


def _is_one_off(written: str, meant: str) -> bool:
    """`_is_slip`, without the letters being free to move. Any two single letters would be."""
    if len(written) + len(meant) < 3 or abs(len(written) - len(meant)) > 1:
        return False
    one, other = written.casefold(), meant.casefold()
    swaps = (one[:at] + one[at + 1] + one[at] + one[at + 2 :] for at in range(len(one) - 1))
    return _is_slip(one, other) and (edit_distance(one, other) <= 1 or other in swaps)


def _is_slip(written: str, meant: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two are swapped. `stem2` is no slip."""
    written, meant = written.casefold(), meant.casefold()
    differing = (Counter(written) - Counter(meant)), (Counter(meant) - Counter(written))
    return all(each.total() <= 1 and not "".join(each).isdigit() for each in differing)


def _asked_about(required: list[Clause], adds: list[Clause]) -> Iterator[tuple[str, Span]]:
    for clause in required:
        yield from clause.origins.items()
    for clause in (*required, *adds):
        for condition in clause.conditions:
            yield condition.path, condition.pattern.span
