"""Finding the rules that a script's result is a chain of."""

from __future__ import annotations

from collections.abc import Iterator

from morphc.compiler.regex.scope import Definition, RefusalError
from morphc.compiler.rules.program import RESULT
from morphc.grammar.regex_nodes import SEQUENCE, Name, Node, Operation

MOST_RULES = 100_000  # a few names that each use the last twice could make a chain of any length
_SHOWN_OF_A_RULE = 60


def factors(whole: Definition) -> Iterator[Definition]:
    """The operands of the outermost `.o.`, and of those that they name, in order."""
    todo = [(whole.root, whole, True)]
    for _ in range(MOST_RULES):
        if not todo:
            return
        node, owner, is_all = todo.pop()
        meaning = owner.scope.meaning(node) if isinstance(node, Name) else None
        if isinstance(meaning, Definition):
            todo.append((meaning.root, meaning, True))
        elif isinstance(node, Operation) and node.operator == ".o.":
            todo += [(operand, owner, False) for operand in reversed(node.operands)]
        elif isinstance(node, Operation) and node.operator == SEQUENCE and len(node.operands) == 1:
            todo.append((node.operands[0], owner, is_all))
        elif is_all and owner.name != RESULT:
            yield owner
        else:
            name = _as_written(node) if owner.name == RESULT else owner.name
            yield Definition(name, node.span, node, owner.scope)
    raise RefusalError(whole.span, f"{whole.name} chains more than {MOST_RULES:,} rules and names")


def _as_written(node: Node) -> str:
    text = " ".join(node.span.text.split())
    return text if len(text) <= _SHOWN_OF_A_RULE else text[:_SHOWN_OF_A_RULE] + "…"
