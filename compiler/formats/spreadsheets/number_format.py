"""A number as a cell's format shows it (ECMA-376, part 1, 18.8.31), in an English locale."""

from __future__ import annotations

import re
from decimal import ROUND_HALF_UP, Context, Decimal

_PIECE = re.compile(
    r"""
    "(?P<quoted>[^"]*)" | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\]
    | (?P<unseen>\[[A-Za-z][^\]]*\] | [_*].)
    | (?P<general>(?i:general)|@) | (?P<exponent>[Ee][+-]0+) | (?P<digit>[0\#?.,]) | (?P<text>.)
    """,
    re.VERBOSE | re.DOTALL,
)
_EXACT = Context(prec=700, rounding=ROUND_HALF_UP)  # room for any float

_Piece = tuple[str, str]  # the name of a group of _PIECE, and its text


def shown_number(value: float, number_format: str) -> str | None:
    """None for a fraction or a conditional format, which are not worked out."""
    sections: list[list[_Piece]] = [[]]
    for match in _PIECE.finditer(number_format or "General"):
        if match["text"] == ";":
            sections.append([])
        elif match["text"] == "[" or (match["text"] == "/" and "?" in number_format):
            return None
        elif not match["unseen"]:
            sections[-1].append((match.lastgroup or "", match[match.lastgroup or 0]))
    if value < 0 and len(sections) > 1:
        return _shown(-value, sections[1])
    pieces = sections[2 if value == 0 and len(sections) > 2 else 0]
    return ("-" if value < 0 else "") + _shown(abs(value), pieces)


def _shown(value: float, pieces: list[_Piece]) -> str:
    shape = "".join(text for kind, text in pieces if kind == "digit")
    general = f"{value:.15g}".upper()
    if not shape.strip(".,"):
        return "".join(general if kind == "general" else text for kind, text in pieces)
    thousands = len(shape) - len(shape.rstrip(","))
    number = Decimal(general).scaleb(2 * pieces.count(("text", "%")) - 3 * thousands)
    whole_shape, _, fraction_shape = shape.rstrip(",").partition(".")
    is_scientific = any(kind == "exponent" for kind, _ in pieces)
    power = Context(len(fraction_shape) + 1).plus(number).adjusted() if is_scientific else 0
    rounded = _EXACT.quantize(number.scaleb(-power), Decimal(1).scaleb(-len(fraction_shape)))
    whole, _, fraction = format(rounded, ",f" if "," in whole_shape else "f").partition(".")
    whole = whole.lstrip("0").zfill(whole_shape.count("0"))
    fraction = fraction.rstrip("0").ljust(fraction_shape.count("0"), "0")
    places = iter([*_spread(whole, whole_shape), ".", *fraction])
    shown = []
    for kind, text in pieces:
        if kind == "digit":
            shown.append(next(places, ""))
        elif kind == "exponent":
            shown.append("E" + f"{power:+0{len(text) - 1}}".lstrip("+" if text[1] == "-" else ""))
        else:
            shown.append(text)
    return "".join(shown) if whole_shape else whole + "".join(shown)


def _spread(digits: str, shape: str) -> list[str]:
    """A digit for each place of the shape, from the right; the first takes those left over."""
    padded = [""] * (len(shape) - len(digits)) + list(digits)
    extra = len(padded) - len(shape) + 1
    return ["".join(padded[:extra]), *padded[extra:]] if shape else []
