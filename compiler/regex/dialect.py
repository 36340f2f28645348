"""Whose reading an expression gets, in the few places where foma and HFST differ."""

from __future__ import annotations

import enum

from morphc.compiler.context import suffix_of


class Dialect(enum.Enum):
    FOMA = ".foma"
    HFST = ".xfscript"  # lexc too
    EITHER = ".xfst"  # the users of both write these

    @classmethod
    def of(cls, path: str) -> Dialect:
        return next((each for each in cls if each.value == suffix_of(path)), cls.EITHER)
