"""Flag diacritics as small integers.

A feature's setting is 0 when neutral, v when set to value v, and -v when set to anything but v.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import ANALYSIS_ONLY, FAILS, FLAG_OPERATORS, GENERATION_ONLY, parse_flag

POSITIVE, NEGATIVE, REQUIRE, DISALLOW, CLEAR, UNIFY = range(len(FLAG_OPERATORS))
# How the features begin in which `.morph` tables carry tags, and those that guard shared stretches.
TABLE_FLAG_PREFIX = "MORPH_"
GUARD_MARK = "GUARD__"


def is_table_flag(flag: str) -> bool:
    return flag.startswith(TABLE_FLAG_PREFIX, len("@P."))


def promises_tag(name: str) -> bool:
    """Whether a symbol is the flag of a prefix, whose tag comes later in the analysis."""
    return name.startswith("@P." + TABLE_FLAG_PREFIX) and GUARD_MARK not in name


class Flags:
    """The flags among an alphabet's symbols."""

    def __init__(self, names: list[str]) -> None:
        self.feature = Ints.filled(len(names), -1)  # of each symbol; -1 if it is no flag
        self.operator = Ints.filled(len(names), 0)
        self.value = Ints.filled(len(names), 0)  # 0 if it names none
        self.value_count = Ints()  # of each feature
        features: dict[str, int] = {}
        values: dict[tuple[int, str], int] = {}
        for symbol, name in enumerate(names):
            if name[0] == "@" and (flag := parse_flag(name)):
                self.operator[symbol] = FLAG_OPERATORS.index(flag[0])
                feature = self.feature[symbol] = features.setdefault(flag[1], len(features))
                self.value_count.resize(len(features), 0)
                if flag[2] and (feature, flag[2]) not in values:
                    self.value_count[feature] += 1
                    values[feature, flag[2]] = self.value_count[feature]
                self.value[symbol] = values.get((feature, flag[2]), 0)
        # The marks of one-way entries, or -1.
        self.analysis_only = names.index(ANALYSIS_ONLY) if ANALYSIS_ONLY in names else -1
        self.generation_only = names.index(GENERATION_ONLY) if GENERATION_ONLY in names else -1
        self.feature_count = len(features)
        self.neutral = (0,) * len(features)

    def apply(self, symbol: int, setting: int) -> int:
        """The setting of a flag's feature after the flag, or FAILS."""
        operator, value = self.operator.data[symbol], self.value.data[symbol]
        if operator == UNIFY:
            return value if setting == value or (setting <= 0 and setting != -value) else FAILS
        if operator == POSITIVE:
            return value
        if operator == NEGATIVE:
            return -value
        if operator == CLEAR:
            return 0
        holds = setting == value if value else setting != 0
        return setting if holds == (operator == REQUIRE) else FAILS

    def after(self, settings: tuple[int, ...], symbol: int) -> tuple[int, ...] | None:
        """Every feature's setting after any symbol, or None if it is a flag that fails."""
        feature = self.feature[symbol]
        if feature < 0:
            return settings
        setting = self.apply(symbol, settings[feature])
        if setting == FAILS:
            return None
        if setting == settings[feature]:
            return settings
        return (*settings[:feature], setting, *settings[feature + 1 :])
