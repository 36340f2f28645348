"""In which directions an entry of a .dix counts, by its attributes and the variant chosen."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.compiler.compilation import Compilation
from morphc.grammar.dix.nodes import DixEntry
from morphc.grammar.xml_tree import XmlElement
from morphc.runtime.text.strings import nearest_or_choices

_VARIANT_ATTRIBUTES = frozenset(("v", "alt", "vl", "vr"))
_DECIDING = _VARIANT_ATTRIBUTES | {"r"}


class Variants:
    """`--variant` stands for all four of lt-comp's options: `-v`, `-a`, `-l` and `-r`."""

    def __init__(self, entries: Iterable[DixEntry], compilation: Compilation) -> None:
        self._report = compilation.report
        self._chosen = set((compilation.options.variant or "").replace(",", " ").split())
        written = {
            (attribute, name)
            for entry in (entries if self._chosen else ())
            for attribute in _VARIANT_ATTRIBUTES
            for name in entry.element.get(attribute).split()
        }
        self._chooses_v = any(("v", name) in written for name in self._chosen)
        names = {name for _, name in written}
        for name in sorted(self._chosen - names):
            hint = nearest_or_choices(name, names)
            self._report.error(None, f"no entry belongs to the variant '{name}'" + hint)

    def directions(self, entry: XmlElement) -> tuple[bool, bool]:
        """Whether it is analysed, and whether it is generated."""
        if _DECIDING.isdisjoint(entry.attributes):
            return True, True
        restriction = entry.get("r")
        if restriction not in ("", "LR", "RL"):
            message = "r is LR or RL; as in lt-comp, an entry with anything else is left out"
            self._report.warning(entry.span_of("r"), message)
        if not self._fits(entry, "alt") or (self._chooses_v and not self._fits(entry, "v")):
            return False, False
        return (
            restriction in ("", "LR") and self._fits(entry, "vr"),
            restriction in ("", "RL") and self._fits(entry, "vl"),
        )

    def _fits(self, entry: XmlElement, attribute: str) -> bool:
        names = entry.get(attribute).split()
        return not names or not self._chosen.isdisjoint(names)
