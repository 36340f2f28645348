"""One corpus folder: a `.morph` or `.lexc` grammar, its rule files, and `words.txt.gz`."""

from __future__ import annotations

import gzip
import shlex
from collections.abc import Sequence
from pathlib import Path

from benchmarks import peers
from benchmarks.measure import MORPHC, PYTHON, Bench, cost_rows, heading, row
from morphc.runtime import load

_RULE_SUFFIXES = (".twol", ".twolc", ".xfst", ".xfscript", ".foma")
_WORD_BY_WORD = """
import sys
{opening}
for word in sys.stdin.read().split("\\n"):
    look_up(word)
"""
_OURS = "from morphc.runtime import load; look_up = load('ours.fst').analyze"
_THEIRS = "import hfst_optimized_lookup as h; look_up = h.TransducerFile('analyser.hfstol').lookup"


def compile_command(sources: Sequence[Path], output: str, *options: str) -> list[str]:
    return [f"{MORPHC} {shlex.join([*map(str, sources), *options])} --quiet -o {output}"]


def rule_files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.suffix in _RULE_SUFFIXES)


def measure_corpus(bench: Bench, folder: Path) -> None:
    heading(folder.name)
    tables, lexc = sorted(folder.glob("*.morph")), sorted(folder.glob("*.lexc"))
    rule_files = rule_files_in(folder)
    sources = [*(tables or lexc), *rule_files]
    if tables:
        _compile_tables(bench, sources)
    elif len(lexc) == 1:
        _compile_lexicon(bench, lexc[0], rule_files)
    else:
        raise SystemExit(f"{folder} needs a .morph grammar, or one .lexc file")
    has_peers = peers.HAS_HFST and len(lexc) == 1
    if has_peers:
        if tables:
            bench.run(*peers.hfst_chain(lexc[0], rule_files))
        bench.run(*peers.other_lookup_files())
    theirs = bench.size("analyser.hfstol") if has_peers else 0
    row("file size", bench.size("ours.fst"), "HFST's analyser" if has_peers else None, theirs, "MB")
    words = None
    if (folder / "words.txt.gz").exists():
        words = bench.folder / "words.txt"
        words.write_bytes(gzip.decompress((folder / "words.txt.gz").read_bytes()))
        _look_up(bench, words, has_peers)
    for option in ("--compact",) if tables else ("--compact", "--hyper-min"):
        _with_option(bench, sources, option, words)


def _compile_tables(bench: Bench, sources: list[Path]) -> None:
    triples, as_lexc = bench.folder / "list.tsv", bench.folder / "list.lexc"
    tables = {"morphc": compile_command(sources, "ours.fst")}
    bench.run(*tables["morphc"])
    morphology = load(bench.folder / "ours.fst")
    if morphology.info()["cyclic"]:
        cost_rows("compile the tables", bench.race(tables))
        return
    with triples.open("w", encoding="utf-8") as file:
        file.writelines(f"{r.word}\t{r.lemma}\t{';'.join(r.tags)}\n" for r in morphology.expand())
    peers.write_list_as_lexc(triples, as_lexc)
    foma = {"foma, from the list": [peers.foma_lexc(as_lexc)]} if peers.HAS_FOMA else {}
    cost_rows("compile the tables", bench.race(tables | foma))
    if lexc := sorted(sources[0].parent.glob("*.lexc")):
        in_lexc = {"morphc on the same in lexc": compile_command(lexc, "lexicon.fst")}
        cost_rows("compile the tables", bench.race(tables | in_lexc))
    listed = {"morphc": compile_command([triples], "list.fst")}
    cost_rows("compile the list", bench.race(listed | foma))


def _compile_lexicon(bench: Bench, lexc: Path, rule_files: list[Path]) -> None:
    sides = {"morphc": compile_command([lexc], "lexicon.fst")}
    if peers.HAS_FOMA:
        sides["foma"] = [peers.foma_lexc(lexc)]
    if peers.HAS_HFST:
        sides["hfst-lexc"] = [peers.hfst_lexc(lexc)]
    cost_rows("compile the lexicon", bench.race(sides))
    sides = {"morphc": compile_command([lexc, *rule_files], "ours.fst")}
    if peers.HAS_HFST:
        sides["the HFST chain"] = peers.hfst_chain(lexc, rule_files)
    cost_rows("compile lexicon and rules", bench.race(sides))


def _look_up(bench: Bench, words: Path, has_peers: bool) -> None:
    texts = words.read_text("utf-8").split("\n")[:-1]
    found = load(bench.folder / "ours.fst").analyze_many(texts)
    analyses = bench.folder / "analyses.txt"
    inputs = [results[0].analysis for results in found if results]
    analyses.write_text("".join(f"{text}\n" for text in inputs), "utf-8")
    for command, path, count, hfstol, flookup in (
        ("analyze", words, len(texts), "analyser", "flookup"),
        ("generate", analyses, len(inputs), "generator", "flookup -i"),
    ):
        sides = {"morphc": [f"{MORPHC} {command} ours.fst"]}
        if has_peers:
            sides["hfst-optimized-lookup"] = [f"hfst-optimized-lookup -q {hfstol}.hfstol"]
        if has_peers and peers.HAS_FOMA:
            sides["flookup"] = [f"{flookup} whole.foma"]
        costs = bench.race(sides, path)
        rate = count / costs["morphc"].seconds
        cost_rows(f"{command} {count:,} inputs ({rate:,.0f} a second)", costs, memory=False)
    sides = {"morphc": [_python(_OURS)]}
    if has_peers and peers.HAS_HFST_MODULE:
        sides["PyPI's hfst-optimized-lookup"] = [_python(_THEIRS)]
    cost_rows("analyze word by word from Python", bench.race(sides, words), memory=False)
    one_word = {
        "morphc": [f"{MORPHC} analyze ours.fst {shlex.quote(texts[0])}"],
        "python -c pass": [f"{PYTHON} -c pass"],
    }
    cost_rows("analyze one word", Bench(bench.folder, 7 * bench.runs).race(one_word), memory=False)


def _python(opening: str) -> str:
    return f"{PYTHON} -c {shlex.quote(_WORD_BY_WORD.format(opening=opening))}"


def _with_option(bench: Bench, sources: list[Path], option: str, words: Path | None) -> None:
    bench.run(*compile_command(sources, "option.fst", option))
    row(f"`{option}`: file size", bench.size("option.fst"), "without", bench.size("ours.fst"), "MB")
    if words:
        sides = {
            name: [f"{MORPHC} analyze {file}.fst"]
            for name, file in (("with", "option"), ("without", "ours"))
        }
        cost_rows(f"`{option}`: analyze", bench.race(sides, words), memory=False)
