"""What each name in a statement of a `.morph` file stands for, by where it is written."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.tables.features.declarations import NONE, POS, RESERVED_FEATURES
from morphc.compiler.tables.read.catalog import has_parts
from morphc.grammar.morph import nodes
from morphc.workbench.editor.syntax.index import Mention, NameKind, OutlineItem

_FORM = "<"  # in place of a feature: a name here stands for words


def mentions_in(statement: nodes.Statement) -> list[Mention]:
    match statement:
        case nodes.Start():
            return _qualified(statement.name)
        case nodes.Clitics():
            return [mention for name in statement.names for mention in _qualified(name)]
        case nodes.Phonology():
            return [_named(n, "definition") for n in statement.rules if isinstance(n, nodes.Name)]
        case nodes.Feature():
            feature = statement.name.text
            values = [_named(value, "value", feature, True) for value, _ in statement.values]
            return [_named(statement.name, "feature", defines=True), *values]
        case nodes.Visibility():
            return [_named(name, "feature") for name in statement.features]
        case nodes.Tagset():
            slots = [_named(slot.feature, "feature") for slot in statement.slots]
            return [_named(statement.pos, "value", POS), *slots]
        case nodes.Labelling():
            return [_named(value, "value")._replace(is_string=True) for value, _ in statement.pairs]
        case nodes.Definition():
            inside = mentions_under(statement.value, statement.name.text, _FORM)
            return [_named(statement.name, "definition", defines=True), *inside]
    return []


def outline_of(statement: nodes.Statement, mentions: list[Mention]) -> list[OutlineItem]:
    if not isinstance(statement, nodes.Feature | nodes.Definition):
        return []
    inner = [OutlineItem(mention, mention.end) for mention in mentions[1:] if mention.defines]
    end = statement.value.span.end if isinstance(statement, nodes.Definition) else mentions[-1].end
    return [OutlineItem(mentions[0], end, inner)]


def parents_of(definition: nodes.Definition) -> list[str]:
    value = definition.value
    if isinstance(value, nodes.JointHeir):
        return [parent.text for parent in value.parents]
    return (
        [value.name.text] if isinstance(value, nodes.Extension) and has_parts(value.bracket) else []
    )


def mentions_under(root: nodes.Node, table: str = "", within: str = "") -> list[Mention]:
    """`within` is the feature whose value a node is. No recursion, so any depth will do."""
    found = []
    todo = [(root, within)]
    while todo:
        node, within = todo.pop()
        match node:
            case nodes.Name() if within == _FORM:
                found.append(_named(node, "definition"))
            case nodes.Name() if node.text != NONE:
                found.append(_named(node, "value", within))
            case nodes.Text() if within != _FORM:
                found.append(_named(node, "value", within))
            case nodes.Form():
                todo += [(part, _FORM) for part in node.plain or [node.body]]
            case nodes.Referral():
                found += _rule_of(node.table, node.rule, node.span.start + 1, node.span.end, table)
            case nodes.Nesting():
                found.append(_named(node.feature, "feature"))
                todo.append((node.body, _FORM))
            case nodes.Marker(distribution=distribution) if distribution and node.closing:
                found += mentions_in_environments(distribution.allomorph.environments)
            case nodes.JointHeir():
                found += [_named(parent, "definition") for parent in node.parents]
                todo.append((node.bracket, ""))
            case nodes.Extension():
                found.append(_named(node.name, "definition"))
                todo.append((node.bracket, ""))
            case nodes.ShortRule():
                todo += [(node.form, _FORM), (node.structure, "")]
            case nodes.Bracket():
                for item in node.items:
                    found += _item(item, table, todo)
            case _:
                todo += [(child, within) for child in nodes.children(node)]
    return sorted(found, key=lambda mention: mention.start)


def mentions_in_environments(environments: Iterable[nodes.Environment]) -> list[Mention]:
    sides = [side for environment in environments for side in environment.sides]
    return [mention for side in sides for mention in mentions_under(side, within=_FORM)]


def _item(item: nodes.Item, table: str, todo: list[tuple[nodes.Node, str]]) -> list[Mention]:
    name, value = item.name, item.value
    if name is None:
        todo.append((value, ""))
    elif name.text == "rules" and isinstance(value, nodes.Bracket):
        todo += [(rule.value, "") for rule in value.items]
        return [
            _named(rule.name, "rule", table, not isinstance(rule.value, nodes.Name))
            for rule in value.items
            if rule.name
        ]
    elif name.text in RESERVED_FEATURES:
        todo.append((value, _FORM if name.text in ("form", "base", "derive") else ""))
    else:
        todo.append((value, name.text))
        return [_named(name, "feature")]
    return []


def _qualified(name: nodes.Name) -> list[Mention]:
    table, _, rule = name.text.partition(".")
    return _rule_of(table, rule, name.span.start, name.span.end)


def _rule_of(table: str, rule: str, start: int, end: int, owner: str = "") -> list[Mention]:
    """`Table.rule`, or either half."""
    found = [Mention(start, start + len(table), "definition", table)] if table else []
    if rule:
        found.append(Mention(end - len(rule), end, "rule", rule, table or owner))
    return found


def _named(
    node: nodes.Name | nodes.Text, kind: NameKind, owner: str = "", defines: bool = False
) -> Mention:
    start, end = node.span.start, node.span.end
    quoted = end - start == len(node.text) + 2
    return Mention(start + quoted, end - quoted, kind, node.text, owner, defines, quoted)
