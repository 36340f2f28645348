import zlib
from pathlib import Path

import pytest

from morphc.compiler import WordGraph, compile_grammar
from morphc.runtime import FormatError, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import FstFile, with_sections
from support.cli import write_files

PLAIN = (Path(__file__).parent / "stored/version-1.fst").read_bytes()
WORDS = "cats\tcat\tN;Pl\ncat\tcat\tN;Sg\ndogs\tdog\tN;Pl\n"


def stored(data, **sections):
    return FstFile(with_sections(FstFile(data, ""), sections), "")


def test_a_file_gets_the_lowest_version_that_holds_it():
    both = stored(PLAIN, notes=b"n", guesser=b"g")
    assert (both.version, both.sections) == (3, {"guesser": b"g", "notes": b"n"})
    assert stored(both.data, notes=b"").version == 2
    assert stored(both.data, notes=b"", guesser=b"").data == PLAIN


def test_an_unknown_section_that_changes_the_meaning_is_refused():
    with pytest.raises(FormatError, match=r"'Future'.*upgrade"):
        stored(PLAIN, Future=b"!")


def test_sections_that_are_cut_short_are_refused():
    whole = stored(PLAIN, notes=b"some notes").data
    for end in range(len(PLAIN), len(whole)):
        with pytest.raises(FormatError, match="damaged"):
            Morphology(whole[:12] + zlib.crc32(whole[16:end]).to_bytes(4, "little") + whole[16:end])


@pytest.fixture
def compiled(tmp_path):
    write_files(tmp_path, {"w.tsv": WORDS, "more.tsv": "oxen\tox\tN;Pl\n", "counts": "cats\t3\n"})
    data = bytes(compile_grammar(tmp_path / "w.tsv", guess=True))
    (tmp_path / "w.fst").write_bytes(stored(data, notes=b"n").data)
    return tmp_path / "w.fst"


def test_weighing_a_compiled_file_keeps_what_it_stores(compiled):
    weighed = compile_grammar(compiled, frequencies=compiled.with_name("counts"))
    assert file_of(weighed).sections == FstFile(compiled.read_bytes(), "").sections
    assert weighed.analyze("hens", guess=True)[0].lemma == "hen"


def test_more_words_drop_only_the_guesser_and_say_so(compiled):
    said = []
    joined = compile_grammar(compiled, compiled.with_name("more.tsv"), on_warning=said.append)
    assert file_of(joined).sections == {"notes": b"n"}
    assert ["guesser" in warning.message for warning in said] == [True]


def test_an_edited_word_list_keeps_its_other_sections(compiled):
    graph = WordGraph(Morphology(compiled.read_bytes()))
    graph.add("oxen", "ox", "N;Pl")
    assert file_of(graph.morphology()).sections == {"notes": b"n"}
