"""Where words begin: what a start may name, and where they begin when none is given."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from morphc.compiler.tables.features.declarations import NONE
from morphc.compiler.tables.read.catalog import Catalog, names_in
from morphc.compiler.tables.read.morph_files import MorphFiles
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.morph.nodes import Name
from morphc.runtime.text.strings import did_you_mean


def start_names(catalog: Catalog) -> set[str]:
    """The definitions that have words, and each `Table.rule`."""
    rules: dict[str, set[str]] = {}
    for name in catalog.order:
        rules[name] = set().union(*[rules.get(p.text, ()) for p in catalog.parents.get(name, ())])
        for rule, is_removed in _written_rules(catalog.definitions[name].value):
            (rules[name].discard if is_removed else rules[name].add)(rule)
    for name in reversed(catalog.order):  # a table's name stands for its heirs too
        for parent in catalog.parents.get(name, ()):
            rules.get(parent.text, set()).update(rules[name])
    qualified = {f"{table}.{rule}" for table, found in rules.items() for rule in found}
    return (catalog.definitions.keys() - _wordless(catalog)) | qualified


def _wordless(catalog: Catalog) -> set[str]:
    return catalog.structures.union(catalog.maps, catalog.sound_rules)


def check_start(
    start: nodes.Name, catalog: Catalog, lexicons: Collection[str], report: Report
) -> None:
    table, _, rule = start.text.partition(".")
    known = catalog.check_words(nodes.Name(table, start.span), lexicons)
    if table in catalog.maps:
        report.error(start.span, f"'{table}' is a map, which has no words")
    elif known and rule and start.text not in (names := start_names(catalog)):
        hint = did_you_mean(start.text, names - {table})
        report.error(start.span, f"{table} has no rule '{rule}'" + hint)


def _written_rules(value: nodes.Node) -> list[tuple[str, bool]]:
    """The name of each rule in a table as written, and whether it is `none`."""
    table = value.bracket if isinstance(value, nodes.Extension | nodes.JointHeir) else value
    for part in table.items if isinstance(table, nodes.Bracket) else ():
        if part.name and part.name.text == "rules" and isinstance(part.value, nodes.Bracket):
            return [
                (item.name.text, isinstance(item.value, nodes.Name) and item.value.text == NONE)
                for item in part.value.items
                if item.name
            ]
    return []


_GIVEN_LEXC = ""  # the lexc files given beside the grammar are read as one source


class LexiconLinks(NamedTuple):
    """A lexicon, with the names that its entries lead to."""

    name: Name
    continuations: Collection[str]
    is_root: bool


def unnamed(catalog: Catalog, also_named: Iterable[str] = ()) -> list[str]:
    """The definitions with words that no other names. A table and its heirs count as one."""
    eldest: dict[str, str] = {}
    wordless = _wordless(catalog)
    for name in catalog.order:
        if name not in wordless:
            parents = catalog.parents.get(name)
            eldest[name] = eldest.get(parents[0].text, name) if parents else name
    named = {eldest.get(name) for name in also_named}
    named |= {eldest.get(name.text) for name in names_in(catalog.environments)}
    for name, references in catalog.references.items():
        named |= {eldest.get(reference.text) for reference in references} - {eldest.get(name)}
    return [name for name in dict.fromkeys(eldest.values()) if name not in named]


def find_roots(
    sources: MorphFiles, catalog: Catalog, headings: Sequence[LexiconLinks]
) -> list[Name]:
    """For each grammar its starts; else `LEXICON Root`; else all that nothing names; else its
    first lexicon."""
    places = {name: definition.name for name, definition in catalog.definitions.items()}
    places |= {heading.name.text: heading.name for heading in headings}
    leads_to = {h.name.text: [c.partition(".")[0] for c in h.continuations] for h in headings}
    links = [(places[name], other) for name, others in leads_to.items() for other in others]
    links += [(name, name.text) for names in catalog.references.values() for name in names]
    links += [(name, name.text) for names in catalog.parents.values() for name in names]
    links += [(name, name.text.partition(".")[0]) for name in sources.starts]
    grammars = _Grammars(sources.given_as)
    for name, other in links:
        if other in places and other not in catalog.structures:
            grammars.join(name, places[other])
    ranks = [
        sources.starts,
        [heading.name for heading in headings if heading.is_root],
        [places[name] for name in unnamed(catalog, set().union(*leads_to.values()))],
        [heading.name for heading in headings[:1]],
    ]
    roots: list[Name] = []
    for candidates in ranks:
        begun = {grammars.of(root) for root in roots}
        roots += [name for name in candidates if grammars.of(name) not in begun]
    return list({root.text: root for root in roots}.values())


class _Grammars:
    """The given sources, in sets that name each other."""

    def __init__(self, given_as: Mapping[str, str]) -> None:
        self._given_as = given_as
        self._joined_to: dict[str, str] = {}

    def of(self, name: Name) -> str:
        """One source that stands for the whole grammar in which a name is written."""
        source = self._given_as.get(name.span.source.path, _GIVEN_LEXC)
        while source in self._joined_to:
            source = self._joined_to[source]
        return source

    def join(self, one: Name, other: Name) -> None:
        if self.of(one) != self.of(other):
            self._joined_to[self.of(one)] = self.of(other)
