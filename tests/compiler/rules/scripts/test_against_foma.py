"""Random projects, held to foma: the networks that they leave, and what lookup makes of them."""

import shutil
import subprocess

import pytest

from morphc.compiler import compile_grammar
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.formats.binaries.reader import read_binary
from morphc.compiler.regex.algebra import differ
from morphc.runtime.kernels.ints import COMPILED
from support.cli import write_files
from support.fuzzing import rounds
from support.random_scripts import SYMBOLS, ScriptWriter
from support.scripts import script, spelt_pairs

pytestmark = pytest.mark.skipif(not shutil.which("foma"), reason="foma is not installed")

COUNT = rounds(24 if COMPILED else 4)
# Unknown symbols are tried as d, which nothing else names.
CLOSED = "define Result\ndefine Any [{}]^<6 ;\nregex Any .o. Result .o. Any ;\n".format(
    " | ".join(f'"{symbol}"' for symbol in SYMBOLS)
)


def foma_builds(files, folder):
    """False if foma crashes or complains, as it does on some of its own built-ins."""
    write_files(folder, files)
    command = ["foma", "-q", "-l", "g.foma", "-e", "save stack theirs.bin", "-s"]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=60, input=b"")
    return done.returncode == 0 and b"rror" not in done.stdout + done.stderr


def difference(files, folder):
    """A pair of strings that only one of us has; None if there is none, "" if foma fails."""
    files = {**files, "g.foma": files["g.foma"] + CLOSED}
    if not foma_builds(files, folder):
        return ""
    rules, compilation = script(files["g.foma"], str(folder / "g.foma"))
    ours = rules.build(rules.definition(None))
    theirs = minimize(read_binary(str(folder / "theirs.bin"), compilation))
    if not differ(ours, theirs):
        return None
    # The same pairs of strings may be aligned differently.
    names = [chr(0x100 + number) for number in range(len(compilation.symbols))]
    mine, yours = (spelt_pairs(network, names, 3) for network in (ours, theirs))
    if mine == yours:
        return None
    pair = min(mine ^ yours, key=lambda pair: (len(pair[0] + pair[1]), pair))
    spelt = [[compilation.symbols.names[names.index(name)] for name in side] for side in pair]
    return *spelt, "ours" if pair in mine else "theirs"


@pytest.mark.parametrize("commands", [0, 3])
def test_random_projects_leave_the_network_that_foma_does(commands, tmp_path):
    projects = [ScriptWriter(f"{commands} {seed}").project(commands) for seed in range(COUNT)]
    found = [(difference(files, tmp_path), files) for files in projects]
    assert [each for each in found if each[0]] == []
    assert sum(each[0] is None for each in found) > COUNT * 0.7


def flookup(folder, inputs, *options):
    command = ["flookup", *options, "theirs.bin"]
    text = subprocess.check_output(command, cwd=folder, input="\n".join(inputs) + "\n", text=True)
    return {
        tuple(line.split("\t")) for line in text.split("\n") if "\t" in line and "+?" not in line
    }


def lookup_difference(seed, folder):
    writer = ScriptWriter(seed)
    text = f"define Few a | b b ;\nread lexc g.lexc\ndef W\n{writer.cascade_on('W')}\n"
    assert foma_builds({"g.lexc": writer.lexc(), "g.foma": text}, folder)
    rules, compilation = script(text, str(folder / "g.foma"))
    names = [name * (name[0] != "@") for name in compilation.symbols.names]
    network = rules.build(rules.definition(None))
    names += compilation.symbols.names[len(names) :]
    analyses, words = (
        {pair[side] for pair in spelt_pairs(network, names)} - {""} | {"a"} for side in (0, 1)
    )
    ours = compile_grammar(folder / "g.foma", on_warning=lambda _: None)
    analysed = {(word, each.analysis) for word in words for each in ours.analyze(word)}
    generated = {(text, each.word) for text in analyses for each in ours.generate(text)}
    return (analysed ^ flookup(folder, words)) | (generated ^ flookup(folder, analyses, "-i"))


def test_random_lexicons_with_flags_answer_as_in_flookup(tmp_path):
    found = {seed: lookup_difference(seed, tmp_path) for seed in range(COUNT // 2)}
    assert {seed: pairs for seed, pairs in found.items() if pairs} == {}


def test_a_difference_would_be_seen(tmp_path):
    files = {"g.lexc": "LEXICON Root\na # ;\n", "g.foma": "read lexc g.lexc\nregex a^{2} ;\n"}
    assert difference(files, tmp_path) == (["a", "a"], ["a", "a"], "ours")
