"""The commands that make foma and HFST do the same work."""

from __future__ import annotations

import importlib.util
import re
import shlex
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

HAS_FOMA = shutil.which("foma") is not None
HAS_HFST = shutil.which("hfst-lexc") is not None
HAS_HFST_MODULE = importlib.util.find_spec("hfst_optimized_lookup") is not None


def foma(*commands: str) -> str:
    return shlex.join(["foma", "-q", *(word for c in commands for word in ("-e", c)), "-s"])


def foma_lexc(lexc: Path) -> str:
    return foma(f"read lexc {lexc}", "save stack lexicon.foma")


def hfst_lexc(lexc: Path) -> str:
    return f"hfst-lexc -q {shlex.quote(str(lexc))} -o lexicon.hfst"


def hfst_chain(lexc: Path, rule_files: Sequence[Path]) -> list[str]:
    """From sources to `analyser.hfstol`, leaving the generator as `whole.hfst`."""
    steps, network = [hfst_lexc(lexc)], "lexicon.hfst"
    for number, rules in enumerate(rule_files):
        if rules.suffix in (".twol", ".twolc"):
            steps.append(f"hfst-twolc -q {shlex.quote(str(rules))} -o rules.hfst")
            compose = "hfst-compose-intersect -q"
        else:
            script = shlex.join(["-e", f"source {rules}", "-e", "save stack rules.hfst"])
            steps.append(f"hfst-xfst -q -p {script}")
            compose = "hfst-compose -q -F"
        steps.append(f"{compose} -1 {network} -2 rules.hfst -o stage{number}.hfst")
        network = f"stage{number}.hfst"
    return [
        *steps,
        f"hfst-minimize -q {network} -o whole.hfst",
        "hfst-invert -q whole.hfst -o inverse.hfst",
        "hfst-fst2fst -q -O inverse.hfst -o analyser.hfstol",
    ]


def other_lookup_files() -> list[str]:
    """From `whole.hfst`: HFST's generator, and the same network for flookup."""
    return [
        "hfst-fst2fst -q -O whole.hfst -o generator.hfstol",
        "hfst-fst2fst -q -b -f foma whole.hfst -o whole.foma",
    ]


def write_list_as_lexc(triples: Path, lexc: Path) -> None:
    """foma reads a list of forms as one lexicon."""

    def escaped(text: str) -> str:
        return re.sub(r"""([ !"#%0:;<>])""", r"%\1", text)

    def rows() -> Iterator[list[str]]:
        with triples.open(encoding="utf-8") as lines:
            yield from (line.rstrip("\n").split("\t") for line in lines)

    tags = sorted({tag for _, _, cell in rows() for tag in cell.split(";")})
    with lexc.open("w", encoding="utf-8") as file:
        print(
            "Multichar_Symbols", *(escaped(f"+{tag}") for tag in tags), "\nLEXICON Root", file=file
        )
        for word, lemma, cell in rows():
            analysis = "+".join([lemma, *cell.split(";")])
            print(f"{escaped(analysis)}:{escaped(word)} # ;", file=file)
