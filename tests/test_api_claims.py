"""Each claim of docs/reference/api.md that its examples do not already show."""

import errno
import json
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from morphc.cli import main
from morphc.compiler import CompileError, WordGraph, compile_grammar, write_output
from morphc.runtime import FormatError, MorphcError, MorphcWarning, Morphology, load
from support.cli import shell, write_files

LEXC = """Multichar_Symbols +N +V <adj>
LEXICON Root
b+V:ab # "weight: 1" ;
a+N:ab # "weight: 1" ;
c%<adj%>:ab Heavier "weight: 0.25" ;
long+N:longer # ;
LEXICON Heavier
# "weight: 0.25" ;
"""


@pytest.fixture
def words(tmp_path):
    return compile_grammar(write_files(tmp_path, {"g.lexc": LEXC}))


def test_results_come_by_weight_and_then_by_text(words):
    found = [(r.analysis, r.lemma, r.tags, r.features, r.weight) for r in words.analyze("ab")]
    assert found == [
        ("c<adj>", "c", ("adj",), {}, 0.5),
        ("a+N", "a", ("N",), {}, 1),
        ("b+V", "b", ("V",), {}, 1),
    ]


def test_many_inputs_get_a_list_each(words):
    assert words.analyze_many(["ab", "x"]) == [words.analyze("ab"), []]
    assert words.generate_many(["a+N", "x"]) == [words.generate("a+N"), []]


def test_expand_gives_all_or_the_shortest(words):
    assert len(list(words.expand())) == 4
    assert {result.word for result in words.expand(3)} == {"ab"}


def test_a_morphology_is_its_bytes_and_pickles_and_is_shared(words, tmp_path):
    words.save(tmp_path / "g.fst")
    copies = [load(tmp_path / "g.fst"), Morphology(bytes(words)), pickle.loads(pickle.dumps(words))]
    assert {bytes(copy) for copy in copies} == {(tmp_path / "g.fst").read_bytes()}
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(words.analyze, ["ab"] * 50)) == [words.analyze("ab")] * 50


def test_results_compare_hash_and_pickle(words):
    results = words.analyze("ab")
    assert len({*results, *words.analyze("ab"), *pickle.loads(pickle.dumps(results))}) == 3


def test_info_and_main_are_the_command(words, tmp_path, capsys):
    assert main(["info", str(tmp_path / "g.lexc"), "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out) == words.info()
    assert main(["info", str(tmp_path / "none.fst")]) == 1
    assert main(["info"]) == 2


def test_the_runtime_imports_neither_the_compiler_nor_lark():
    done = shell([sys.executable, "-c", "import sys, morphc.runtime; print(*sys.modules)"])
    assert "morphc.runtime" in done.stdout.split()
    assert not {"lark", "morphc.compiler"} & set(done.stdout.split())


@pytest.mark.parametrize("name", ["none.fst", "."])
def test_a_file_that_cannot_be_read_is_an_os_error(tmp_path, name):
    with pytest.raises(OSError):
        load(tmp_path / name)
    with pytest.raises(OSError), WordGraph.editing(tmp_path / name):
        pass


@pytest.mark.parametrize("name", ["g.fst", "g.att", "g.hfstol", "g.pyz"])
def test_a_file_that_cannot_be_written_is_both_kinds_of_error(words, tmp_path, name):
    with pytest.raises(OSError, match=r"^cannot write") as caught:
        write_output(words, tmp_path / "no folder" / name)
    assert isinstance(caught.value, MorphcError)
    assert caught.value.errno == errno.ENOENT


def test_a_source_that_cannot_be_read_is_a_compile_error(tmp_path):
    with pytest.raises(CompileError, match="cannot read") as caught:
        compile_grammar(tmp_path / "none.fst", tmp_path / "none.lexc")
    assert isinstance(caught.value, MorphcError)
    assert len(caught.value.diagnostics) == 2


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-1],
        lambda data: data[:-9] + b"\xee" + data[-8:],
        lambda data: b"HFST\0" + data,
        lambda data: data[:8] + b"\x7f" + data[9:],
    ],
    ids=["cut", "altered", "foreign", "newer"],
)
def test_a_bad_file_is_a_format_error(words, damage):
    with pytest.raises(FormatError) as caught:
        Morphology(damage(bytes(words)))
    assert isinstance(caught.value, MorphcError)


def test_warnings_go_to_the_callback_or_else_are_issued(tmp_path):
    [path] = write_files(tmp_path, {"g.lexc": "LEXICON Root\na # ;\nb None ;"})
    given = []
    compile_grammar(path, on_warning=given.append)
    assert [(d.severity, d.path, d.line, d.column) for d in given] == [("warning", str(path), 3, 3)]
    with pytest.warns(MorphcWarning) as issued:
        morphology = compile_grammar(path)
    assert [str(each.message) for each in issued] == [str(given[0])]
    with pytest.warns(MorphcWarning, match="longer than"):
        morphology.analyze("a" * 100_001)
