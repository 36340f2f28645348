"""The tables of a part of speech's classes."""

from __future__ import annotations

from collections.abc import Iterator

from morphc.compiler.learn.category_grammar import CategoryGrammar
from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.heirs import Borrowing
from morphc.compiler.learn.stems import FormTemplate, VariableLimit
from morphc.compiler.learn.writing.vocabulary import GrammarNames
from morphc.grammar.morph.notation import NameGiver, bracket, counted, string, wrapped
from morphc.runtime.guessing.model.cells import Tags

_EXAMPLES = 5


class ClassTables:
    """Writes the tables of the classes of one part of speech."""

    def __init__(self, grammar: CategoryGrammar, names: GrammarNames) -> None:
        self._grammar = grammar
        self._names = names
        self._rule_names = names.rules[grammar.category.tag]
        self._variables: dict[InflectionClass, list[str]] = {}

    def tables(self, parent: InflectionClass | None = None) -> Iterator[str]:
        """Each family together, an heir after its parent."""
        for each in self._grammar.classes:
            if each.parent is parent:
                yield f"{self._comment(each)}\n{self._table(each)}"
                yield from self.tables(each)

    def _comment(self, each: InflectionClass) -> str:
        regular = [one.lemma for one in each.members[1:] if not self._grammar.lines[one]]
        others = regular or [one.lemma for one in each.members[1:]]
        examples = [each.members[0].lemma, *others[:: 1 + len(others) // _EXAMPLES]][:_EXAMPLES]
        return f"! {counted(len(each.members), 'lemma')}: {', '.join(examples)}"

    def _table(self, each: InflectionClass) -> str:
        names, tag = self._names, self._grammar.category.tag
        name = names.tables[each]
        twin = next((up for up in list(each.lineage())[1:] if up.pattern == each.pattern), None)
        self._variables[each] = self._variables[twin] if twin else self._new_variables(each)
        form = "" if twin else f"form: <{self._pattern(each)}>, "
        prefix = ", prefix: <$prefix>" if each.pattern.prefix and not each.parent else ""
        wanted = f"[{form}structure: [class: {string(name)}{prefix}]]"
        stated = self._grammar.families.stated[each]
        rules = [self._rule(each, cell) for cell in self._grammar.category.cells if cell in stated]
        if each.parent:
            head = f"{name} = {names.tables[each.parent]}[base: {wanted}"
        else:
            head = f"{name} = [base: {names.categories[tag]}{wanted}"
        rules = list(filter(None, rules))
        if not rules:
            return head + "];"
        if each.parent:
            return wrapped(f"{head},\n", [wrapped("    rules: [", rules, ", ", "]];")], "", "")
        return head + ", rules: [\n    " + ",\n    ".join(rules) + "]];"

    def _new_variables(self, each: InflectionClass) -> list[str]:
        """An heir's must differ from those that the rules which it inherits still use."""
        above = list(each.lineage())[1:]
        giver = NameGiver(name for one in above for name in self._variables[one])
        return [giver.new(_variable_name(limit, bool(above))) for limit in each.pattern.limits]

    def _pattern(self, each: InflectionClass) -> str:
        def variable(number: int) -> str:
            limit = each.pattern.limits[number]
            written = self._names.sets.get(limit) or self._shape(limit.shape)
            return f"${self._variables[each][number]}" + (f":{written}" if written else "")

        parts = each.pattern.lemma_template
        return " ".join(string(p) if isinstance(p, str) else variable(p) for p in parts)

    def _shape(self, shape: str) -> str:
        vowel = self._names.vowel
        kinds = {
            "V": f" {vowel}",
            "C": f" ~{vowel}" if self._grammar.classes[0].pattern.vowels else " .",
        }
        written = "".join(kinds.get(kind, kind) for kind in shape).strip()
        return f"({written})" if " " in written else written

    def _rule(self, each: InflectionClass, cell: Tags) -> str:
        rules, name = self._grammar.families.rules, self._rule_names[cell]
        rule = rules[each][cell]
        if isinstance(rule, Borrowing):
            suffix = f" {string(rule.suffix)}" if rule.suffix else ""
            form = f"@{self._rule_names[rule.lender]}{suffix}"
        elif rule.templates[cell]:
            form = " | ".join(self._form(rule, template) for template in rule.templates[cell])
        else:
            return f"{name}: none" if each.parent else ""
        if each.parent:
            return f"{name}: <{form}>"
        return f"{name}: <{form}> {bracket(self._names.marked[self._grammar.category.tag][cell])}"

    def _form(self, each: InflectionClass, template: FormTemplate) -> str:
        def written(part: str | int) -> str:
            if isinstance(part, str):
                return string(part)
            if part == len(each.pattern.limits):
                return "$prefix"
            if part >= 0:
                return f"${self._variables[each][part]}"
            return f"{self._names.sets[each.pattern.limits[~part]]}({written(~part)})"

        return " ".join(map(written, template))


def _variable_name(limit: VariableLimit, is_heir: bool) -> str:
    if limit.choices:
        return "x" if limit.images else "particle"
    if limit.shape:
        return limit.shape[0].lower()
    return "t" if is_heir else "s"
