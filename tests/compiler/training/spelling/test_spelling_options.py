import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import CompileError, compile_grammar
from morphc.runtime import MorphcWarning
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.case_rules import language_of
from morphc.runtime.spelling.ranking import model_of
from support.cli import write_files
from support.words import from_triples, triples_of

WORDS = ["phone|phone|N", "phase|phase|N", "base|base|N"]


def edits_of(tmp_path, name, text):
    morphology = from_triples(*WORDS, edits=write_files(tmp_path, {name: text}))
    return [tuple(edit) for edit in model_of(file_of(morphology)).edits]


@pytest.mark.parametrize(
    ("name", "text", "edits"),
    [
        (
            "e.txt",
            "# a remark\nf:ph\t0.5\r\n\nF:V\t\t2\t# why\n",
            [("f", "ph", 500), ("f", "v", 2000)],
        ),
        (
            "e.txt",
            ":h\t1\ne:\t1,5\nx:ks 3\n",
            [("", "h", 1000), ("e", "", 1500), ("x", "ks", 3000)],
        ),
        ("e.txt", "\\::@_SPACE_@\t1\n", [(":", " ", 1000)]),
        ("strings.default.txt", "a:að\t3\na:að\t4\nb:bb\n", [("a", "að", 3000), ("b", "bb", 0)]),
        (
            "editdist.default.txt",
            "## letters\na\n-\t20\n~x\n\n@@\n## pairs\na\tá\t1\nd,h\th,d\t2\n\th\t3\ne\t\t4\n",
            [("", "h", 3000), ("a", "á", 1000), ("dh", "hd", 2000), ("e", "", 4000)],
        ),
    ],
)
def test_rows_of_edits(tmp_path, name, text, edits):
    assert edits_of(tmp_path, name, text) == [("", a, b, "", cost) for a, b, cost in edits]


@pytest.mark.parametrize(
    ("kind", "before", "after"),
    [("final_strings", "", "\n"), ("initial_letters", "\n", ""), ("words", "\n", "\n")],
)
def test_the_name_of_a_giellalt_file_says_where_its_edits_apply(tmp_path, kind, before, after):
    assert edits_of(tmp_path, f"{kind}.default.txt", "a:b\t2\n") == [
        (before, "a", "b", after, 2000)
    ]


@pytest.mark.parametrize(
    ("option", "row", "message"),
    [
        ("edits", "nonsense", "expected an edit"),
        ("edits", "f:ph", "needs a cost"),
        ("edits", "f:ph\tnan", "not a number"),
        ("edits", "f:ph\t-1", "negative"),
        ("edits", ":\t1", "no letter"),
        ("typos", "fone", "there is only 'fone'"),
        ("typos", "\tphone", "there is only 'phone'"),
        ("typos", "a\t" + "b" * 101, "over 100 letters"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(tmp_path, option, row, message):
    (path,) = write_files(tmp_path, {"rows.txt": f"# a remark\n\n{row}\n"})
    with pytest.raises(CompileError, match=rf"rows.txt:3:.*{message}"):
        from_triples(*WORDS, **{option: path})


def test_an_edit_is_learnt_with_its_neighbours(tmp_path):
    stems = ["bal", "dor", "fen", "gul", "kam", "lir", "mos", "nut"]
    rows = [f"{s}ka\t{s}ki\n{s}ta\t{s}tu\nx{s}ti\t{s}ti\nx{s}ku\t{s}ku\n" for s in stems]
    (typos,) = write_files(
        tmp_path, {"typos.csv": "wrong,right\n" + "".join(rows).replace("\t", ",")}
    )
    words = [f"pep{c}{v}|pep{c}{v}|N" for c in "kt" for v in "iu"]
    morphology = from_triples(*words, typos=typos)
    assert [morphology.suggest(typo, best=1)[0].word for typo in ("pepka", "pepta")] == [
        "pepki",
        "peptu",
    ]


def test_options_add_to_what_a_compiled_file_stores(tmp_path):
    first, second = write_files(tmp_path, {"1.txt": "f:ph\t1\n", "2.txt": "z:s\t1\n"})
    from_triples(*WORDS, edits=first, language="EN_gb").save(tmp_path / "w.fst")
    file = file_of(compile_grammar(tmp_path / "w.fst", edits=second))
    assert [edit.wrong for edit in model_of(file).edits] == ["f", "z"]
    assert language_of(file) == "en-GB"


@pytest.mark.parametrize("tag", ["", "e", "en--GB", "../x", "fr<b>", "en\n"])
def test_a_language_must_be_a_tag(tag):
    with pytest.raises(CompileError, match="BCP 47"):
        from_triples(*WORDS, language=tag)


TAGS = st.lists(st.sampled_from(["N", "Err/A", "Err/B", "Errs"]), min_size=1, unique=True)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.text("ab", min_size=1, max_size=3), TAGS), max_size=6))
def test_without_leaves_just_the_analyses_that_lack_the_tag(rows):
    lines = ["c|c|N", "d|c|Err/A", *(f"{word}|x|{';'.join(tags)}" for word, tags in rows)]
    kept = from_triples(*lines, without="Err/*")
    assert set(triples_of(kept.expand())) == {line for line in lines if "Err/" not in line}


def test_a_tag_that_nothing_has_gets_a_warning():
    with pytest.warns(MorphcWarning, match="did you mean 'Rare'"):
        from_triples("a|a|N;Rare", without=["Rar"])


def test_typos_with_their_columns_swapped_get_a_warning(tmp_path):
    (typos,) = write_files(tmp_path, {"typos.tsv": "phone\tfone\n"})
    with pytest.warns(MorphcWarning, match="must come first"):
        from_triples(*WORDS, typos=typos)
