"""What a symbol's number and spelling mean, for the compiler and the runtime alike."""

from __future__ import annotations

EPSILON = 0
UNKNOWN = 1  # any symbol outside the alphabet; on both sides of an arc, two different ones
IDENTITY = 2  # always on both sides: any symbol outside the alphabet, unchanged
DERIVATION = 3  # silent, in an analysis: one feature structure ends and the next begins
COMPOUND = 4  # silent, in an analysis: the `#` that follows stands between two members
RESERVED = 5

RESERVED_NAMES = (
    "@_EPSILON_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "@_IDENTITY_SYMBOL_@",
    "@_DERIVATION_@",
    "@_COMPOUND_@",
)
FLAG_OPERATORS = "PNRDCU"
FAILS = 0x7FFFFFFF  # what a failed flag sets its feature to; no value has this number
# A one-way entry has one of these flags, which always fail, on one side only. Lookup obeys the
# flags of the side that it reads, so the entry fails in one direction.
ANALYSIS_ONLY = "@R.ONE_WAY.ANALYSIS@"  # on the upper side
GENERATION_ONLY = "@R.ONE_WAY.GENERATION@"  # on the lower side
ALPHABET_SECTION = "alphabet"  # of a .fst: the letters that a .dix lists, and a line break
SECTION_FEATURE = "DIX_SECTION"  # the words of a .dix's special sections set it to their type
TIE_FEATURE = "LEXD_"  # begins the features that tie the mentions of a lexd lexicon together
_WEIGHT_PREFIX = "@_WEIGHT_"
_WEIGHT_SUFFIX = "_@"


def parse_flag(name: str) -> tuple[str, str, str] | None:
    """Split a flag diacritic into operator, feature and value (empty if it has none)."""
    if len(name) < 5 or name[0] != "@" or name[-1] != "@" or name[2] != ".":
        return None
    operator = name[1]
    feature, _, value = name[3:-1].partition(".")
    if operator not in FLAG_OPERATORS or not feature or (not value and operator in "PNU"):
        return None
    return operator, feature, value


def section_flag(kind: str) -> str:
    return f"@P.{SECTION_FEATURE}.{kind}@"


def weight_name(weight: float) -> str:
    """Spell a weight as a symbol. On an arc of its own, it spares every algorithm a semiring."""
    return f"{_WEIGHT_PREFIX}{float(weight)!r}{_WEIGHT_SUFFIX}"


def parse_weight(name: str) -> float | None:
    if not (name.startswith(_WEIGHT_PREFIX) and name.endswith(_WEIGHT_SUFFIX)):
        return None
    try:
        weight = float(name[len(_WEIGHT_PREFIX) : -len(_WEIGHT_SUFFIX)])
    except ValueError:
        return None
    return weight if abs(weight) < float("inf") else None


def is_silent(symbol: int, name: str) -> bool:
    """Whether a symbol is neither read nor printed."""
    if symbol < RESERVED:
        return symbol not in (UNKNOWN, IDENTITY)
    return name[0] == "@" and (parse_flag(name) is not None or parse_weight(name) is not None)


def parse_tag(name: str) -> str | None:
    """The tag that a symbol spells (`+N`, `Neg+`, `<n>`, `[n]`), or None if it is lemma text."""
    if len(name) < 2:
        return None
    if name[0] == "+":
        return name[1:]
    if name[-1] == "+":
        return name[:-1]
    if len(name) > 2 and name[0] + name[-1] in ("<>", "[]"):
        return name[1:-1]
    return None


def split_tags(text: str, separators: str = ";") -> list[str]:
    """The trimmed tags of a list. Parentheses hold one together, as in UniMorph's `PSS(3;PL)`."""
    is_plain = len(separators) == 1 and "(" not in text
    tags = text.split(separators) if is_plain else _split_outside_parentheses(text, separators)
    return [trimmed for tag in tags if (trimmed := tag.strip())]


def with_nested_semicolons(analysis: str) -> str:
    """`GEN(INDF+PL)` as `GEN(INDF;PL)`: people make an analysis by replacing every `;`."""
    if "(" not in analysis:
        return analysis
    return "+".join([part.replace("+", ";") for part in _split_outside_parentheses(analysis, "+")])


def _split_outside_parentheses(text: str, separators: str) -> list[str]:
    cuts: list[int] = []
    opened: list[int] = []  # for each open parenthesis, how many cuts came before it
    for at, letter in enumerate(text):
        if letter in separators:
            cuts.append(at)
        elif letter == "(" and at and text[at - 1] not in separators + " ":  # alone, it is a tag
            opened.append(len(cuts))
        elif letter == ")" and opened:
            del cuts[opened.pop() :]
    return [text[begin + 1 : end] for begin, end in zip([-1, *cuts], [*cuts, None], strict=True)]
