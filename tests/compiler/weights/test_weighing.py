import math

import openpyxl
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler import CompileError, WordGraph, compile_grammar
from support.cli import write_files
from support.lookup import FLAGS, PAIRS, acyclic_arcs, morphology_of, relation

WORDS = """\
saw\tsaw\tN;Sg
saw\tsee\tV;Past
saws\tsaw\tN;Pl
seen\tsee\tV;Part
cut\tcut\tV;Past
cut\tcut\tV;Inf
put\tput\tV;Past
put\tput\tV;Inf
went\tgo\tV;Past
go\tgo\tV;Inf
dreamed\tdream\tV;Past
dreamt\tdream\tV;Past
New York\tNew York\tName
1984\t1984\tNum
"""
ONE_SIDED = [(FLAGS[0], ""), ("", FLAGS[1]), (FLAGS[4], "a"), ("b", FLAGS[4])]
NETWORKS = acyclic_arcs(PAIRS) | acyclic_arcs(PAIRS + [(f, f) for f in FLAGS[::2]] + ONE_SIDED)


def weighted(folder, frequencies, name="counts.txt", words=WORDS):
    source, file = write_files(folder, {"words.tsv": words, name: frequencies})
    warnings = []
    return compile_grammar(source, frequencies=file, on_warning=warnings.append), warnings


def treebank(*rows):
    lines = ("\t".join([*row.split(), *"_" * 10][:10]) for row in rows)
    return "# sent_id = 1\n" + "\n".join(lines) + "\n\n"


def best(morphology, word):
    return morphology.analyze(word, best=1)[0].analysis


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    NETWORKS,
    st.dictionaries(st.text("abA", min_size=1, max_size=3), st.integers(1, 99), min_size=1),
)
def test_weights_never_change_which_analyses_exist(tmp_path, network, counts):
    plain = morphology_of(*network)
    assume(relation(*network))
    plain.save(tmp_path / "plain.fst")
    counts |= {word: 7 for _, word in list(relation(*network, sides=[]))[::2] if word}
    (file,) = write_files(tmp_path, {"c.txt": "".join(f"{w}\t{n}\n" for w, n in counts.items())})
    ranked = compile_grammar(tmp_path / "plain.fst", frequencies=file, on_warning=lambda _: None)

    def pairs(results):
        return sorted((result.analysis, result.word, result.tags) for result in results)

    assert [p[:2] for p in pairs(ranked.expand())] == [p[:2] for p in pairs(plain.expand())]
    for analysis, word in relation(*network, sides=[]):
        for method, text in ("analyze", word), ("generate", analysis):
            found, expected = (pairs(getattr(m, method)(text)) for m in (ranked, plain))
            assert [p[:2] for p in found] == [p[:2] for p in expected]


def test_a_word_weighs_minus_the_logarithm_of_its_share(tmp_path):
    morphology, _ = weighted(tmp_path, "saw\t60\ndreamt\t30\nSeen\t9\ndreamed\t1\n")
    for word, share in ("saw", 0.6), ("dreamt", 0.3), ("seen", 0.09), ("dreamed", 0.01):
        assert morphology.analyze(word)[0].weight == pytest.approx(-math.log(share), abs=1e-4)
    assert morphology.analyze("went")[0].weight > morphology.analyze("dreamed")[0].weight
    assert [r.word for r in morphology.generate("dream+V+Past", best=1)] == ["dreamt"]
    assert [one.word for one in morphology.suggest("dreamet")] == ["dreamt", "dreamed"]


@pytest.mark.parametrize(("seen", "analysis"), [("saws", "saw+N+Sg"), ("seen", "see+V+Past")])
@pytest.mark.parametrize("more", ["", "saw\t5\n"])
def test_a_lemma_is_known_by_its_other_words(tmp_path, seen, analysis, more):
    assert best(weighted(tmp_path, f"{seen}\t20\n{more}")[0], "saw") == analysis


@pytest.mark.parametrize(("seen", "tag"), [("went", "Past"), ("go", "Inf")])
def test_an_unseen_lemma_is_ranked_by_its_tags(tmp_path, seen, tag):
    assert best(weighted(tmp_path, f"{seen}\t20\n")[0], "put") == f"put+V+{tag}"


def test_a_treebank_outranks_the_odds_for_the_words_that_it_has(tmp_path):
    rows = ["1 seen see VERB"] * 20 + ["1 Saw saw NOUN"]
    assert best(weighted(tmp_path, treebank(*rows), "t.conllu")[0], "saw") == "saw+N+Sg"


def test_which_label_means_which_tag_is_learnt(tmp_path):
    rows = ["1 went go VERB VBD", "2 go go VERB VB"] * 3 + [
        "3 cut cut VERB VBD",
        "4 put put VERB VB",
    ]
    morphology, _ = weighted(tmp_path, treebank(*rows))
    assert [best(morphology, word) for word in ("cut", "put")] == ["cut+V+Past", "put+V+Inf"]


def test_a_token_of_several_words_counts_whole_and_an_empty_node_not_at_all(tmp_path):
    rows = ["1-2 saw", "1 s see VERB", "2 aw aw PRON"] + ["2.1 saw saw NOUN"] * 3
    assert best(weighted(tmp_path, treebank(*rows), "t.conllu")[0], "saw") == "see+V+Past"


@pytest.mark.parametrize(
    "counts",
    [
        "1984 1000\nNew York 3000\n",
        "1\tNew York\t3000\n2\t1984\t1000\n3\tsaw\t0\n",
        "rank;word;freq;\n1;New York;3 000;\n;;;\n2;1984;1 000;checked\n",
        "   1000 1984\n   3000 New York\n",
        "word\tcount\r\n1984\t1,000\r\n\r\nNew York\t3e3\r\n",
        "Word counts of 2024,\n,\nword,count\n1984,1000\nNew York,3000\n",
        "sep=;\nText;Totals\nword;count\n1984;1000\nNew York;3000\n",
        "Frequency,Word\n1000,1984\n3000,New York\n",
        '# counted\n"1984";"1000"\n"New York";"3000"',
        "1984\t0.25\nNew York\t0.5\nNew York\t0.25\nsaw\t0\n",
        "New York\t3\n1984\t1\n".encode("utf-16"),
    ],
)
def test_lists_as_people_make_them(tmp_path, counts):
    morphology, warnings = weighted(tmp_path, counts)
    weights = [morphology.analyze(word)[0].weight for word in ("New York", "1984")]
    assert weights == [0.2877, 1.3863]
    assert not warnings


@pytest.mark.parametrize("top", [[], [["Counts"], [], ["Word", "Frequency"]]])
def test_a_list_in_a_workbook(tmp_path, top):
    book = openpyxl.Workbook()
    for row in [*top, ["New York", 3000], [], ["saws", 1000]]:
        book.active.append(row)
    book.save(tmp_path / "saved.xlsx")
    morphology, _ = weighted(tmp_path, (tmp_path / "saved.xlsx").read_bytes(), "counts.xlsx")
    assert [morphology.analyze(word)[0].weight for word in ("New York", "saws")] == [0.2877, 1.3863]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("c.txt", "saw\t3\nseen\tmany\n", "c.txt:2.*a word and its count"),
        ("c.txt", "saw\t3\n\nseen\t-1\n", "c.txt:3"),
        ("c.txt", "saw\nseen\t1\n", "c.txt:1"),
        ("c.txt", "saw\tx\nseen\t1\n", "c.txt:1"),
        ("c.txt", "saw\t1\nseen\t1e999\n", "c.txt:2"),
        ("c.txt", "\n", "no word with a count"),
        ("t.conllu", treebank("1 saw") + "2\tsaw\n", "t.conllu:4.*10 columns"),
        ("t.conllu", treebank("x saw"), "t.conllu:2.*not a word's number"),
    ],
)
def test_a_bad_row_is_named(tmp_path, name, text, message):
    with pytest.raises(CompileError, match=message):
        weighted(tmp_path, text, name)


def test_points_between_thousands_get_a_warning(tmp_path):
    morphology, (warning,) = weighted(tmp_path, "go;3.000\nwent;1.000\n")
    assert "read as 3000" in warning.message
    assert morphology.analyze("go")[0].weight == 0.2877


def test_words_that_the_grammar_lacks_get_one_warning(tmp_path):
    _, (warning,) = weighted(tmp_path, "saw\t1\nzz\t2\nyy\t3\n,\t9\n")
    assert (warning.line, warning.message) == (
        3,
        "the grammar lacks 2 of the 4 words in this file: 'yy', 'zz'",
    )


def test_a_word_that_was_seen_can_be_removed(tmp_path):
    graph = WordGraph(weighted(tmp_path, "went\t5\n")[0])
    assert graph.remove("went", "go", "V;Past")
    assert graph.analyze("went") == []
