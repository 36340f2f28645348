"""foma binaries and `.hfstol` as sources, whole and damaged."""

import gzip
import random
import re
import shutil
import struct

import pytest

from morphc.compiler import CompileError, compile_grammar, write_output
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.formats.binaries.reader import read_networks
from morphc.compiler.formats.source_kinds import kind_of
from support.cli import shell, write_files
from support.fuzzing import mutated, rounds
from support.scripts import compiled, refusal, words

# a:b, any spaces, and then any symbol but those and c.
FOMA = b"""##foma-net 1.0##
##props##
2 3 3 5 1 2 1 1 1 1 1 20 Name
##sigma##
2 @_IDENTITY_SYMBOL_@
3 a
4 b
5 c
6  \n##states##
0 3 4 1 0
1 2 2 0
6 1
2 -1 -1 1
-1 -1 -1 -1 -1
##end##
"""
LEXC = """Multichar_Symbols +N +Pl @P.F.A@ @R.F@
LEXICON Root
@P.F.A@cat N "weight: 1.5" ;
dog N ;
< x ? > # ;
LEXICON N
+N:0 # "weight: 0.25" ;
@R.F@+N+Pl:@R.F@s # ;
"""
TRIED = ["cat", "cats", "dog", "dogs", "xq", "xa", "x"]


def analyses(morphology, weighted=True):
    return {(w, r.analysis, r.weight * weighted) for w in TRIED for r in morphology.analyze(w)}


def as_hfst(morphology, folder):
    write_output(morphology, folder / "g.hfst")
    return (folder / "g.hfst").read_bytes()


@pytest.fixture(scope="module")
def hfstol(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hfstol")
    write_output(compiled(folder, {"g.lexc": LEXC})[0], folder / "g.hfstol")
    return (folder / "g.hfstol").read_bytes()


@pytest.mark.parametrize("name", ["net", "net.fst", "net.foma"])
@pytest.mark.parametrize("save", [bytes, gzip.compress])
def test_a_foma_binary_is_known_whatever_it_is_called(name, save, tmp_path):
    net, _ = compiled(tmp_path, {name: save(FOMA)})
    assert [words(net, text) for text in ("az", "a z", "ac")] == [{"bz"}, {"b z"}, set()]


def test_of_several_networks_the_last_is_used(tmp_path):
    net, said = compiled(tmp_path, {"net": FOMA + FOMA.replace(b"4 b", b"4 d")})
    assert (words(net, "az"), "holds 2 networks" in said) == ({"dz"}, True)


@pytest.mark.parametrize("generator", [False, True])
def test_our_own_hfstol_comes_back(generator, tmp_path):
    first, _ = compiled(tmp_path, {"g.lexc": LEXC})
    write_output(first, tmp_path / "g.hfstol", generator=generator)
    again = compile_grammar((tmp_path / "g.hfstol").rename(tmp_path / "g"))
    assert analyses(again) == analyses(first) >= {("cats", "cat+N+Pl", 1.5), ("xq", "xq", 0)}


@pytest.mark.parametrize(
    ("tool", "command"),
    [
        ("hfst-lexc", "hfst-lexc -q g.lexc | hfst-invert | hfst-fst2fst -w -o net"),
        ("hfst-lexc", "hfst-lexc -q g.lexc | hfst-invert | hfst-fst2fst -O -o net"),
        ("hfst-lexc", "hfst-lexc -q g.lexc -o net"),
        ("hfst-lexc", "hfst-lexc -q g.lexc | hfst-minimize -o net"),
        ("hfst-lexc", "hfst-lexc -q g.lexc | hfst-fst2fst -F -o net"),
        ("foma", "foma -q -e 'read lexc g.lexc' -e 'save stack net' -s"),
    ],
)
def test_what_the_peers_compile_has_the_words_of_its_source(tool, command, tmp_path):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    source, _ = compiled(tmp_path, {"g.lexc": LEXC.replace("< x ? >", "xq")})
    assert shell(command, tmp_path).returncode == 0
    is_weighted = tool != "foma" and not {"-O", "-F"} & set(command.split())
    assert analyses(compile_grammar(tmp_path / "net")) == analyses(source, is_weighted)


def test_our_own_hfst_comes_back_and_the_last_of_several_is_used(tmp_path):
    first, _ = compiled(tmp_path, {"g.lexc": LEXC})
    other, _ = compiled(tmp_path, {"other.lexc": "LEXICON Root\nx # ;"})
    again, said = compiled(tmp_path, {"net": as_hfst(other, tmp_path) + as_hfst(first, tmp_path)})
    assert analyses(again) == analyses(first) and "holds 2 networks" in said


@pytest.mark.skipif(not shutil.which("hfst-lexc"), reason="HFST is not installed")
def test_hfst_takes_our_hfst_with_its_weights_and_any_symbol(tmp_path):
    first, _ = compiled(tmp_path, {"g.lexc": LEXC})
    as_hfst(first, tmp_path)
    assert shell("hfst-minimize g.hfst | hfst-fst2txt -o g.att", tmp_path).returncode == 0
    assert ("cats", "cat+N+Pl", 1.5) in analyses(compile_grammar(tmp_path / "g.att"))
    lines = shell("hfst-lookup -q g.hfst | cut -f 2", tmp_path, "cat+N+Pl\nxq\n").stdout
    assert lines.split() == ["cats", "xq"]


@pytest.mark.parametrize("claim", [1 << 62, 1 << 31, -2])
def test_no_count_in_a_hfst_is_trusted(claim, tmp_path):
    data = as_hfst(compiled(tmp_path, {"g.lexc": "LEXICON Root\nab # ;"})[0], tmp_path)
    start = data.index(b"standard") + 24
    # The start, and the counts of states, of symbols and of the last state's arcs.
    for at in (start, start + 8, start + 40, len(data) - 8):
        forged = data[:at] + struct.pack("<q", claim) + data[at + 8 :]
        assert re.search("cut off|damaged", refusal(tmp_path, {"net": forged}))


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (FOMA[:-9], "cut off"),
        (gzip.compress(FOMA)[:60], "cut off"),
        (FOMA.replace(b"2 3 3 5", b"2 3 99999999999 5"), "claims more states"),
        (FOMA.replace(b"6 1\n", b"6 99999999\n"), "names a state that it does not hold"),
        (FOMA.replace(b"6 1\n", b"7 2\n"), "not in its alphabet"),
        (FOMA.replace(b"3 a", b"999999999 a"), "damaged"),
        (FOMA.replace(b"3 a", b"3 \xff"), "not UTF-8"),
        (gzip.compress(FOMA[:30] + b"x" * 3_000_000), "damaged"),
        (b"HFST\0\x0a\0\0type\0SFST\0", "SFST format is not read"),
        (b"HFST\0\0\0\0" + struct.pack("<2H13I", 1, 1, 1 << 31, *[0] * 12) + b"\0", "claims more"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_file_is_refused_by_name(data, said, tmp_path):
    message = refusal(tmp_path, {"net.bin": data})
    assert "net.bin: " in message and said in message


@pytest.mark.parametrize("kind", ["foma", "zipped", "hfstol", "hfst"])
def test_a_damaged_file_is_read_or_refused(kind, hfstol, tmp_path):
    sample = {"foma": FOMA * 2, "zipped": gzip.compress(FOMA, mtime=0), "hfstol": hfstol}.get(kind)
    sample = sample or 2 * as_hfst(compiled(tmp_path, {"g.lexc": LEXC})[0], tmp_path)
    chance, outcomes = random.Random(kind), set()
    for _ in range(rounds(300)):
        (tmp_path / "net").write_bytes(mutated(sample, chance, keep_size=chance.random() < 0.7))
        compilation = Compilation(Options(max_states=10_000))
        networks = read_networks(str(tmp_path / "net"), compilation)
        assert bool(networks) != bool(compilation.report.error_count)
        for _, network in networks:
            assert max(network.symbols(), default=0) < len(compilation.symbols)
        outcomes.add(bool(networks))
    assert outcomes == {True, False}


def test_too_many_states_are_refused(tmp_path):
    arcs = b"".join(b"%d 3 %d 0\n" % (state, state) for state in range(5000))
    write_files(tmp_path, {"net": FOMA.replace(b"0 3 4 1 0\n", arcs)})
    with pytest.raises(CompileError, match="more than 1,000 states"):
        compile_grammar(tmp_path / "net", max_states=1000)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("! nouns\n\nMultichar_Symbols +N\n", "lexc"),
        ("LEXICON Root\n".encode("utf-16"), "lexc"),
        ("# rules\necho hello\ndefine V a | e ;\n", "xfst"),
        ("clear stack\nread lexc a.lexc\n", "xfst"),
        ("Alphabet a b ;\nRules\n", "twol"),
        ("0\t1\ta\tb\n1\n", "att"),
        ("define\nread\nregex\nsource\n", None),
        ("Lexicons are lists.\n", None),
        (gzip.compress(b"cat\ndog\nhorse\n"), None),
        ("", None),
    ],
    ids=range(10),
)
def test_text_is_known_by_how_it_begins(text, kind, tmp_path):
    assert kind_of(str(*write_files(tmp_path, {"file.txt": text}))) == kind
