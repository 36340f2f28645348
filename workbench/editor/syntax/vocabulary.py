"""What the `.morph` files of a grammar declare, as the compiler understands them."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.tables.features.declarations import POS, Declarations
from morphc.compiler.tables.read.catalog import Catalog
from morphc.grammar.diagnostics import Report
from morphc.workbench.editor.syntax.index import FileIndex, Mention
from morphc.workbench.editor.syntax.morph import MorphIndex
from morphc.workbench.editor.syntax.morph_names import parents_of


class Vocabulary:
    """A grammar's features, values, structures and parents."""

    def __init__(self, indexes: Iterable[FileIndex]) -> None:
        morph = [index for index in indexes if isinstance(index, MorphIndex)]
        statements = [statement for index in morph for statement in index.statements]
        catalog = Catalog(statements, Report())
        self._declarations = Declarations(statements, Report())
        self.values = self._declarations.values
        self.structures = catalog.structures
        self.sound_rules = list(catalog.sound_rules)
        self.parents = {name: parents_of(each) for name, each in catalog.definitions.items()}

    def feature_of(self, value: Mention) -> str:
        """Nothing for a tag that has no feature, or could have several."""
        if value.position and (feature := self.feature_at(*value.position)):
            return feature
        features = self._declarations.features_of.get(value.name, ())
        return value.owner or (features[0] if len(features) == 1 else "")

    def feature_at(self, first_tag: str, number: int) -> str:
        """The feature of one of an entry's tags, if a tagset says."""
        for pos in self._declarations.lineage(POS, first_tag):
            if tagset := self._declarations.tagsets.get(pos):
                features = [POS, *(slot.feature.text for slot in tagset.slots)]
                return features[number] if number < len(features) else ""
        return ""
