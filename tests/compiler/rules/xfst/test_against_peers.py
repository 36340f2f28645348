"""Random expressions and rules, held to foma, and to HFST where the manual says we follow it."""

import shutil
import subprocess

import pytest

from morphc.compiler.automata.optimize.minimize import minimize
from morphc.runtime.kernels.ints import COMPILED
from support.fuzzing import rounds
from support.networks import arcs_of, build, finals_of
from support.random_regex import SIDES, Writer
from support.scripts import script, spelt_pairs

COUNT = rounds(25 if COMPILED else 3)
PREAMBLE = "define Words [a | b | c | d]* ;\ndefine Letters [a | b | c | d | x | y]* ;\n"
LONGEST = 4
FOMA, HFST = ["foma", "-q", "-f"], ["hfst-xfst", "-q", "-F"]

# Left out are foma's faults, whose right answers are in test_notation.py: `<-` with a right context
# on the lower side.
LIKE_FOMA = {
    "language": Writer.language,
    "transducer": Writer.transducer,
    "obligatory": lambda w: w.rule("->"),
    "optional": lambda w: w.rule("(->)"),
    "longest": lambda w: w.rule("@->", "(@->)"),
    "shortest": lambda w: w.rule("@>", "(@>)"),
    "upwards": lambda w: w.rule("<-", sides=SIDES[:2]),
    "upwards, optional": lambda w: f"[{w.rule('(<-)', '(<->)', sides=SIDES[:2])}].i",
    "both ways": lambda w: w.rule("<->", sides=SIDES[:2]),
    "parallel": lambda w: w.parallel("->", "(->)"),
    "directed in parallel": lambda w: w.parallel("@->", "@>", sides=["||"]),
    "insertion": lambda w: w.insertion("->", "(->)"),
    "insertion in parallel": lambda w: f"{w.insertion('->')} ,, {w.rule('->')}",
    "from the right": lambda w: w.rule("->@", ">@", sides=SIDES[:2]),
    "free insertion": lambda w: f"{w.pick(['0', '(a)', 'b*'])} -> x{w.where()} .o. ~$[x^2 ?* x]",
    "markup": Writer.markup,
    "restriction": lambda w: f"{w.match()} => {w.contexts()}",
    "order": lambda w: f"{w.match()} {w.pick('<>')} {w.match()}",
    "cascade": Writer.cascade,
}
LIKE_HFST = {
    "directed in parallel": lambda w: f"{w.mapping('@->')} , {w.mapping('@->')}",
    "upwards": lambda w: w.rule("<-", sides=["||"]),
    "restriction": lambda w: f"{w.match()} => {w.pick(['? _', '? ? _', '_ a ?', '_ ~[a*]'])}",
    "plain insertion": lambda w: f"0 -> x{w.where(['||'])}",
    "insertion in parallel": lambda w: f"[..] -> x ,, {w.mapping('->')}",
}


def on_words(text):
    return f"Words .o. [{text}] .o. Letters"


def peer_networks(command, texts, symbols, folder):
    """Build the expressions in one run, going on after any that the peer crashes on."""
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    lines = [f"regex {on_words(text)} ;\nwrite att > {n}.att\n" for n, text in enumerate(texts)]
    done = 0
    while done < len(texts):
        (folder / "script").write_text(PREAMBLE + "".join(lines[done:]))
        subprocess.run(
            [*command, "script"], cwd=folder, capture_output=True, timeout=600, input=b""
        )
        done = max([done, *(int(path.stem) + 1 for path in folder.glob("*.att"))]) + 1
    return {int(path.stem): read_att(path, symbols) for path in folder.glob("*.att")}


def read_att(path, symbols):
    rows = [line.split("\t") for line in path.read_text().splitlines()]
    arcs = [
        (int(row[0]), *(0 if s == "@0@" else symbols.number(s) for s in row[2:4]), int(row[1]))
        for row in rows
        if row[3:]
    ]
    return minimize(build(arcs, [int(row[0]) for row in rows if not row[3:]]))


def disagreements(texts, path, command, folder):
    """For each expression that we and a peer disagree on, the shortest pair that only one has."""
    defines = [f"define R{number} {on_words(text)} ;\n" for number, text in enumerate(texts)]
    rules, compilation = script(PREAMBLE + "".join(defines), path)
    symbols = compilation.symbols
    networks = peer_networks(command, texts, symbols, folder)
    assert len(networks) > len(texts) // 2
    found = {}
    for number, theirs in networks.items():
        ours = rules.network(f"R{number}")
        if (arcs_of(ours), finals_of(ours)) != (arcs_of(theirs), finals_of(theirs)):
            # The same pairs of strings may be aligned differently.
            mine, yours = (spelt_pairs(each, symbols.names, LONGEST) for each in (ours, theirs))
            if mine != yours:
                pair = min(mine ^ yours, key=lambda pair: (len(pair[0]), pair))
                found[texts[number]] = (*pair, "ours" if pair in mine else "theirs")
    return found


@pytest.mark.parametrize("kind", LIKE_FOMA)
def test_random_expressions_agree_with_foma(kind, tmp_path):
    texts = [LIKE_FOMA[kind](Writer(seed)) for seed in range(COUNT)]
    assert disagreements(texts, "rules.foma", FOMA, tmp_path) == {}


@pytest.mark.parametrize("kind", LIKE_HFST)
def test_random_rules_agree_with_hfst(kind, tmp_path):
    texts = [LIKE_HFST[kind](Writer(seed, for_hfst=True)) for seed in range(COUNT // 3)]
    assert disagreements(texts, "rules.xfscript", HFST, tmp_path) == {}


def test_a_difference_would_be_seen(tmp_path):
    text = "a @-> x , a b @-> y"
    assert disagreements([text], "rules.xfst", FOMA, tmp_path) == {text: ("ab", "xb", "theirs")}
