"""Refusing rules that need billions of states. No peer is run: it would try to build them."""

from __future__ import annotations

import shlex

from benchmarks.measure import MORPHC, Bench, cost_rows, heading

_RULES = {
    "replace.xfst": ("regex {} ;", "a -> b || _ ?^30 c"),
    "restrict.twol": ('Alphabet a b c a:b ; Rules "far" {} ;', "a:b => _ ?^30 c"),
}


def measure_blow_up(bench: Bench) -> None:
    heading("Rules that blow up")
    for name, (frame, rule) in _RULES.items():
        (bench.folder / name).write_text(frame.format(rule), "utf-8")
        refused = f"{MORPHC} compile {name} -o never.fst 2>&1 | grep 'needs more than'"
        work = f"refuse `{rule}`".replace("|", r"\|")
        cost_rows(work, bench.race({"morphc": [shlex.join(["sh", "-c", refused])]}))
