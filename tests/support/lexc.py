"""Random lexicons, an interpreter that walks their entries, and HFST's answers for them."""

import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

from morphc.compiler import CompileError, compile_grammar
from support.cli import shell, write_files
from support.lookup import flags_hold

needs_hfst = pytest.mark.skipif(not shutil.which("hfst-lexc"), reason="HFST is not installed")
needs_foma = pytest.mark.skipif(not shutil.which("foma"), reason="foma is not installed")

FLAGS = [
    *(f"@{op}.F.{value}@" for op in "PNRDU" for value in "AB"),
    *("@C.F@", "@R.F@", "@D.F@", "@P.G.A@", "@R.G@", "@D.G.A@", "@U.G.B@"),
]
NAMES = ["Root", "A", "B", "C"]
_ESCAPED = {"0": "%0", ":": "%:", "": "0"}


def compile_files(files, **options):
    """The morphology of {name: text} or of one lexc text, and warnings as `file:line: text`."""
    files = {"g.lexc": files} if isinstance(files, str | bytes) else files
    warnings = []
    with tempfile.TemporaryDirectory() as folder:
        paths = [path for path in write_files(Path(folder), files) if path.suffix != ".dict"]
        return compile_grammar(paths, on_warning=warnings.append, **options), _said(warnings)


def compiled(files, **options):
    return compile_files(files, **options)[0]


def errors_of(files, **options):
    with pytest.raises(CompileError) as caught:
        compiled(files, **options)
    return _said(found for found in caught.value.diagnostics if found.severity == "error")


def _said(diagnostics):
    return [
        f"{Path(d.path).name}:{d.line}: {d.message}" if d.path else d.message for d in diagnostics
    ]


def pairs_of(morphology):
    return {(result.analysis, result.word) for result in morphology.expand()}


def analyses(morphology, word):
    return [result.analysis for result in morphology.analyze(word)]


def answers(morphology, inputs, generating=False):
    """{(input, output): weight}"""
    look_up = morphology.generate if generating else morphology.analyze
    return {
        (text, result.word if generating else result.analysis): result.weight
        for text in inputs
        for result in look_up(text)
    }


class Entry(NamedTuple):
    upper: list  # of symbols, with "" for a written `0`
    lower: list
    continuation: str
    weight: float


@st.composite
def lexicons(draw, loops=False, one_sided=False, weights=(0, 0, 0, 0.5, 2)):
    """{name: entries}. An entry that leads back has a letter on each side, so lookups end."""

    def side(*more):
        return draw(st.lists(st.sampled_from(["a", "b", "a", "0", ":", "", *more]), max_size=2))

    def entry(later):
        continuation = draw(st.sampled_from([*later, *later, "#", *(NAMES if loops else [])]))
        upper, lower = side("+T", *FLAGS[:3] * one_sided), side(*FLAGS[:3] * one_sided)
        if continuation not in (*later, "#"):
            upper, lower = ["a", *upper], ["b", *lower]
        for flag in draw(st.lists(st.sampled_from(FLAGS), max_size=2)):
            upper, lower = [*upper, flag, *side()], [*lower, flag]
        return Entry(upper, lower, continuation, draw(st.sampled_from(weights)))

    return {
        name: [entry(NAMES[at + 1 :]) for _ in range(draw(st.integers(1, 3)))]
        for at, name in enumerate(NAMES)
    }


def written(grammar):
    def side(symbols):
        return "".join(_ESCAPED.get(symbol, symbol) for symbol in symbols)

    lines = ["Multichar_Symbols +T", *FLAGS]
    for name, entries in grammar.items():
        lines.append(f"LEXICON {name}")
        for upper, lower, continuation, weight in entries:
            form = side(upper) if upper == lower else f"{side(upper)}:{side(lower)}"
            lines.append(f'{form} {continuation} "weight: {weight}" ;')
    return "\n".join([*lines, ""])


def interpret(grammar, sides=(0, 1), longest=99):
    """{(analysis, word): least weight} for words up to a length, obeying these sides' flags."""
    found = {}
    todo = [Entry([], [], "Root", 0)]
    while todo:
        upper, lower, name, weight = todo.pop()
        texts = tuple("".join(s for s in side if s not in FLAGS) for side in (upper, lower))
        if len(texts[1]) > longest or not all(flags_hold((upper, lower)[s]) for s in sides):
            continue
        if name == "#":
            found[texts] = min(weight, found.get(texts, weight))
        for entry in grammar.get(name, ()):
            todo.append(
                Entry(upper + entry.upper, lower + entry.lower, entry[2], weight + entry.weight)
            )
    return found


def peer(command, folder, stdin=""):
    done = shell(f"set -e -o pipefail; ulimit -t 10; {command}", folder, stdin)
    assert done.returncode == 0, done.stderr
    return done.stdout


def peer_answers(command, folder, inputs):
    """What a lookup tool prints, as {(input, output): least weight}."""
    found = {}
    for line in peer(command, folder, "".join(f"{text}\n" for text in inputs)).split("\n"):
        fields = line.split("\t")
        if len(fields) > 1 and "+?" not in line:
            pair, weight = (fields[0], fields[1]), float(fields[2]) if fields[2:] else 0.0
            found[pair] = min(weight, found.get(pair, weight))
    return found


def hfst_answers(folder, inputs, generating=False, flags=True):
    """For the network in `g.hfst`. Only the lookup form obeys flags, but it omits "any symbol"."""
    turn = "cat" if generating else "hfst-invert"
    form = "hfst-fst2fst -w" if flags else "cat"
    command = f"{turn} g.hfst | {form} > turned.hfst; hfst-lookup -q turned.hfst"
    return peer_answers(command, folder, inputs)
