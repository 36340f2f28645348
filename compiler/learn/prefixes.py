"""A prefix that depends on how the lemma begins and not on its class, as German `ge-` does."""

from __future__ import annotations

from collections import Counter, defaultdict

from morphc.compiler.learn.classes import InflectionClass
from morphc.compiler.learn.shape_rules import ShapeLearner
from morphc.compiler.learn.stems import OptionalPrefix
from morphc.runtime.guessing.model.cells import Tags

_LEAST_SHARE = 0.1  # of the lemmas, that have the prefix and that lack it
_MANY = 20


def optional_prefix(classes: list[InflectionClass]) -> OptionalPrefix | None:
    """Such a prefix would double every class, and hide that two words share their root."""
    plain = [c for c in classes if not (c.pattern.letters[0] or c.pattern.has_particle)]
    seen: dict[Tags, list[tuple[str, str]]] = defaultdict(list)
    for each in plain:
        for lexeme in each.members:
            for cell in lexeme.words:
                first = each.templates[cell][0][0]
                seen[cell].append((lexeme.lemma, first if isinstance(first, str) else ""))
    cells = defaultdict(list)
    for cell, examples in seen.items():
        counts = Counter(prefix for _, prefix in examples)
        [(prefix, count)] = (counts - Counter({"": counts[""]})).most_common(1) or [("", 0)]
        if min(count, counts[""]) >= max(3, _LEAST_SHARE * len(examples)):
            cells[prefix].append(cell)
    if not cells:
        return None
    prefix = max(cells, key=lambda prefix: len(cells[prefix]))
    examples = sorted({pair for c in cells[prefix] for pair in seen[c] if pair[1] in ("", prefix)})
    rule = ShapeLearner[str](0.7).by_beginning(_unexplained(examples) or examples)
    return OptionalPrefix(frozenset(cells[prefix]), rule) if rule.heirs else None


def _unexplained(examples: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Leaves out the lemmas with a common ending that hardly ever takes the prefix."""
    sizes = range(2, 7)
    counts = Counter((lemma[-size:], bool(prefix)) for lemma, prefix in examples for size in sizes)
    return [
        (lemma, prefix)
        for lemma, prefix in examples
        if not any(
            counts[lemma[-size:], False] > _MANY * (1 + counts[lemma[-size:], True])
            for size in sizes
        )
    ]
