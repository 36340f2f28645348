"""The commands of foma and xfst, and how each may be spelt.

In a spelling, `/` marks the shortest abbreviation of a word, a word in brackets may be left out,
and commas part the alternatives. The first spelling that fits is taken.
"""

from __future__ import annotations

import re
from functools import lru_cache

READS_A_FILE = {
    "source": "sou/rce",
    "read lexc": "(re/ad) lexc",
    "read text": "(re/ad) text",
    "read spaced-text": "(re/ad) spaced-text",
    "read att": "(re/ad) att, ratt",
    "read prolog": "(re/ad) prol/og, rpl",
    "load defined": "load defined, loadd",
    "load stack": "load (stack)",
}
WRITES_A_FILE = {
    "save defined": "save defined, saved",
    "save stack": "save (stack), ss",
    "write att": "wr/ite att, watt",
    "write prolog": "wr/ite prolog, wpl",
    "write spaced-text": "wr/ite spaced-text",
    "write text": "wr/ite text",
}
TAKES_WORDS = {
    "undefine": "und/efine",
    "push": "pu/sh (def/ined)",
    "eliminate flag": "eliminate flag",
    "substitute defined": "sub/stitute def/ined",
    "substitute symbol": "sub/stitute sym/bol",
    "substitute label": "sub/stitute label",
    "set": "set",
    "name": "na/me (ne/t)",
}
STANDS_ALONE = {
    "clear": "clear (st/ack)",
    "pop": "po/p (st/ack)",
    "turn": "tu/rn (st/ack)",
    "rotate": "rot/ate (st/ack)",
    "compose": "compo/se (ne/t)",
    "concatenate": "conc/atenate (ne/t)",
    "union": "uni/on (ne/t)",
    "intersect": "intersect (ne/t)",
    "minus": "minus (ne/t)",
    "shuffle": "shu/ffle (ne/t)",
    "crossproduct": "cross/product (ne/t)",
    "ignore": "igno/re (ne/t)",
    "invert": "inv/ert (ne/t)",
    "reverse": "rev/erse (ne/t)",
    "negate": "neg/ate (ne/t)",
    "upper-side": "upper-side (n/et)",
    "lower-side": "lower-side (n/et)",
    "one-plus": "on/e-plus (ne/t)",
    "zero-plus": "ze/ro-plus (ne/t)",
    "optional": "optional (ne/t)",
    "substring": "substring (ne/t)",
    "sigma net": "sigma net",
    "label net": "label net",
    "letter machine": "letter machine",
    "byte machine": "byte machine",
    "close sigma": "close (si/gma)",
    "eliminate flags": "eliminate flags",
    "twosided flag-diacritics": "twosided flag-diacritics, tfd",
    "ambiguous upper": "ambiguous (upper)",
    "extract ambiguous": "extract ambiguous, examb",
    "extract unambiguous": "extract unambiguous, exunamb",
    "compile-replace upper": "compile-replace upper, com-rep upper",
    "compile-replace lower": "compile-replace lower, com-rep lower",
    "tidy": "min/imize (ne/t), det/erminize (ne/t), pru/ne (ne/t), compl/ete (ne/t), "
    "so/rt in/put, so/rt out/put, so/rt (ne/t), comp/act sig/ma, cleanup (ne/t), "
    "epsilon-remove (ne/t), optimize (ne/t), unoptimize (ne/t), lookup-optimize, "
    "remove-optimization, compact (ne/t), uncompact (ne/t)",
}
QUITS = {"quit": "quit, exit, bye, au revoir, hyvästi"}
# With `> FILE`, these make a word list that the script may read again.
LISTS_WORDS = {
    "upper-words": "(pr/int) upp/er-words, (pr/int) words",
    "lower-words": "(pr/int) low/er-words",
}
APPLIES = {"apply": "(apply) up, (apply) down, (apply) med"}
TAKES_THE_LINE = {"echo": "echo", "system": "sy/stem"}
ONLY_SHOWS = {
    "show": "pr/int, show, test, view, inspect, help, apr/opos, license, licence, warranty, "
    "net, dot, sig/ma, siz/e, stack-siz/e, pairs, def/ined, cma/trix, random-lower, "
    "random-upper, random-words, random-pairs, shortest-string, shortest-string-size, pss, psz, "
    "tunam, equ, tfu, tid, tnn, tnu, tlu, tseq, tuu, assert-stack, assert, export cmatrix, "
    "re/ad cmatrix, wr/ite dot, wr/ite properties, char-encoding, collect epsilon-loops",
}
# By their terminals in script.lark. The order settles `sigma net` against `sigma`.
_KINDS = {
    "_READS_A_FILE": READS_A_FILE,
    "_WRITES_A_FILE": WRITES_A_FILE,
    "_QUITS": QUITS,
    "_STANDS_ALONE": STANDS_ALONE,
    "_TAKES_WORDS": TAKES_WORDS,
    "_LISTS_WORDS": LISTS_WORDS,
    "_APPLIES": APPLIES,
    "_TAKES_THE_LINE": TAKES_THE_LINE,
    "_ONLY_SHOWS": ONLY_SHOWS,
}
SPELLINGS = {verb: spellings for kind in _KINDS.values() for verb, spellings in kind.items()}
_WHOLE = r"(?![^ \t\n;<>!#])"
_FIRST_WORD = re.compile(r"[^ \t\n;<>!#]*")


def verb_terminals() -> str:
    """Every spelling, in Lark's notation."""
    spellings = {name: ", ".join(kind.values()).split(", ") for name, kind in _KINDS.items()}
    return "".join(
        f"{name}: /(?:{'|'.join(map(_pattern, each))}){_WHOLE}/\n"
        for name, each in spellings.items()
    )


def verb_at(text: str, position: int) -> tuple[str, int] | None:
    """The command that begins here and where its words end, unless it is `define` or `regex`."""
    first = _FIRST_WORD.match(text, position)
    for verb, pattern in _beginning_with(first[0] if first else ""):
        if match := pattern.match(text, position):
            return verb, match.end()
    return None


@lru_cache(maxsize=256)
def _beginning_with(word: str) -> list[tuple[str, re.Pattern[str]]]:
    """Compiling every spelling would take longer than a small script does."""
    return [
        (verb, re.compile(_pattern(spelling) + _WHOLE))
        for verb, spellings in SPELLINGS.items()
        for spelling in spellings.split(", ")
        if any(_abbreviates(word, each) for each in spelling.split()[: 1 + (spelling[0] == "(")])
    ]


def _abbreviates(written: str, word: str) -> bool:
    needed, _, rest = word.strip("()").partition("/")
    return written.startswith(needed) and (needed + rest).startswith(written)


def _pattern(spelling: str) -> str:
    first, *others = spelling.split()
    if first.startswith("("):
        return rf"(?:{_word(first)}[ \t]+)?{_pattern(' '.join(others))}"
    return _word(first) + "".join(
        rf"(?:[ \t]+{_word(word)}){'?' if word[0] == '(' else ''}" for word in others
    )


def _word(word: str) -> str:
    needed, _, rest = word.strip("()").partition("/")
    return needed + "".join(f"(?:{letter}" for letter in rest) + ")?" * len(rest)
