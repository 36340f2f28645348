"""How cost grows: composed tables, ten times the entries, and five million Russian forms."""

from __future__ import annotations

import importlib
import random
from pathlib import Path

from benchmarks import peers
from benchmarks.corpus import compile_command
from benchmarks.layouts import padded
from benchmarks.measure import Bench, cost_rows, heading, row
from morphc.compiler.formats.fst import pack
from morphc.compiler.symbols.directory import SymbolDirectory

_RULES_OF_TABLES = (4, 5, 6, 7, 8)
_SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]


def measure_scale(bench: Bench) -> None:
    heading("growth")
    layered = _tables(bench.folder, 10_000, len(_RULES_OF_TABLES))
    sides = {
        "five": compile_command([layered], "five.fst"),
        "the first table alone": compile_command([_tables(bench.folder, 10_000, 1)], "one.fst"),
    }
    cost_rows("10,000 stems under five composed tables", bench.race(sides), memory=False)
    sides = {
        "with": compile_command([_with_listed_forms(bench.folder, 100_000)], "out.fst"),
        "none listed": compile_command([_dictionary(bench.folder, 100_000)], "out.fst"),
    }
    cost_rows("100,000 entries, each with a listed form", bench.race(sides))
    sides = {
        "`.dict`": compile_command([_dictionary(bench.folder, 1_000_000)], "out.fst"),
        "the same in lexc": compile_command([_lexicon(bench.folder, 1_000_000)], "out.fst"),
    }
    cost_rows("a million-entry `.dict`", bench.race(sides))
    for name, make in (("`.dict`", _dictionary), ("`.lexc`", _lexicon), ("`.tsv`", _triples)):
        sides = {
            f"{count:,} entries": compile_command([make(bench.folder, count)], "out.fst")
            for count in (1_000_000, 100_000)
        }
        cost_rows(f"1,000,000 entries, {name}", bench.race(sides))


def _stems(count: int) -> list[str]:
    chance = random.Random(count)
    stems: dict[str, None] = {}
    while len(stems) < count:
        stems["".join(chance.choices(_SYLLABLES, k=chance.randint(2, 5)))] = None
    return list(stems)


def _written(path: Path, lines: list[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return path


def _tables(folder: Path, stems: int, depth: int) -> Path:
    dictionary = _written(
        folder / f"{stems}.dict", [f"{stem} || [pos: N]" for stem in _stems(stems)]
    )
    lines = [f"dictionary '{dictionary.name}';"]
    endings = iter(_SYLLABLES)
    for level, size in enumerate(_RULES_OF_TABLES[:depth]):
        head = f"base: T{level - 1}[form: <$s>]" if level else "paradigm: [lemma: <$s>]"
        rules = [f"r{n}: <$s '{next(endings)}'> [f{level}: V{level}x{n}]" for n in range(size)]
        lines.append(f"T{level} = [{head}, rules: [{', '.join(rules)}]];")
    return _written(folder / f"{stems}-{depth}.morph", lines)


def _dictionary(folder: Path, count: int) -> Path:
    return _tables(folder, count, 1)


def _with_listed_forms(folder: Path, count: int) -> Path:
    lines = [f"{stem} || [pos: N]\n  = {stem[:-1]}en [f0: V0x1]" for stem in _stems(count)]
    grammar = _dictionary(folder, count).read_text("utf-8").splitlines()[1:]
    named = f"dictionary '{_written(folder / 'listed.dict', lines).name}';"
    return _written(folder / "listed.morph", [named, *grammar])


def _lexicon(folder: Path, count: int) -> Path:
    """The words of `_dictionary`, with the same analyses."""
    endings = {f"+V%0x{n}": _SYLLABLES[n] for n in range(_RULES_OF_TABLES[0])}
    head = [f"Multichar_Symbols +N {' '.join(endings)}", "LEXICON Root"]
    tail = ["LEXICON N", *(f"+N{tag}:{end} # ;" for tag, end in endings.items())]
    return _written(folder / f"{count}.lexc", [*head, *(f"{s} N ;" for s in _stems(count)), *tail])


def _triples(folder: Path, count: int) -> Path:
    return _written(folder / f"{count}.tsv", [f"{stem}s\t{stem}\tN;Pl" for stem in _stems(count)])


def measure_russian(bench: Bench) -> None:
    """The forms of pymorphy3's dictionary, shuffled."""
    heading("Russian")
    dictionary = importlib.import_module("pymorphy3").MorphAnalyzer().dictionary
    lines = [
        f"{word}\t{lemma}\t{str(tag).replace(',', ';').replace(' ', ';')}"
        for word, tag, lemma, *_ in dictionary.iter_known_words()
    ]
    random.Random(0).shuffle(lines)
    triples, as_lexc = _written(bench.folder / "rus.tsv", lines), bench.folder / "rus.lexc"
    sides = {"morphc": compile_command([triples], "rus.fst")}
    if peers.HAS_FOMA:
        peers.write_list_as_lexc(triples, as_lexc)
        sides["foma"] = [peers.foma_lexc(as_lexc)]
    cost_rows(f"compile {len(lines):,} triples", bench.race(sides))
    stored = [Path(dictionary.path, name) for name in ("words.dawg", "paradigms.array")]
    theirs = sum(path.stat().st_size for path in stored) / 1e6
    row("file size", bench.size("rus.fst"), "pymorphy3's words and paradigms", theirs, "MB")
    symbols, rows = SymbolDirectory(), (line.split("\t") for line in lines)
    unaligned = padded(((word, lemma, tags.split(";")) for word, lemma, tags in rows), symbols)
    theirs = len(bytes(pack(unaligned, symbols))) / 1e6
    row("file size", bench.size("rus.fst"), "padded at the end, not aligned", theirs, "MB")
