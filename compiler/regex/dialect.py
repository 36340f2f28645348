"""Whose reading an expression gets, in the few places where foma and HFST differ."""

from __future__ import annotations

import enum

from morphc.compiler.context import suffix_of
from morphc.grammar.regex_nodes import Name


class Dialect(enum.Enum):
    FOMA = ".foma"
    HFST = ".xfscript"  # lexc too
    EITHER = ".xfst"  # the users of both write these

    def may_be_defined(self, name: Name) -> bool:
        """For HFST even `"Name"` means the definition, if there is one."""
        return self is Dialect.HFST or not name.quoted

    @classmethod
    def of(cls, path: str) -> Dialect:
        return next((each for each in cls if each.value == suffix_of(path)), cls.EITHER)
