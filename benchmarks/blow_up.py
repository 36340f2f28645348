"""Refusing rules that need billions of states. No peer is run: it would try to build them."""

from __future__ import annotations

import shlex

from benchmarks.measure import MORPHC, Bench, cost_rows, heading

_RULES = {
    "replace.xfst": ("regex {} ;", "a -> b || _ ?^30 c"),
    "restrict.twol": ('Alphabet a b c a:b ; Rules "far" {} ;', "a:b => _ ?^30 c"),
}
_LETTERS = "abcdefghijkl"
_SMALL_RULES = "Alphabet {} ; Rules {}".format(
    " ".join(f"{letter} {letter}:0" for letter in _LETTERS),
    " ".join(f'"{letter}" {letter}:0 <=> {letter} ?^8 _ ;' for letter in _LETTERS),
)


def measure_blow_up(bench: Bench) -> None:
    heading("Rules that blow up")
    files = [(name, frame.format(rule), f"`{rule}`") for name, (frame, rule) in _RULES.items()]
    for name, text, what in [*files, ("set.twol", _SMALL_RULES, "twelve small two-level rules")]:
        (bench.folder / name).write_text(text, "utf-8")
        refused = f"{MORPHC} compile {name} -o never.fst 2>&1 | grep 'needs more than'"
        work = f"refuse {what}".replace("|", r"\|")
        cost_rows(work, bench.race({"morphc": [shlex.join(["sh", "-c", refused])]}))
