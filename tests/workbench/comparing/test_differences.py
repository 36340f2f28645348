"""`diff`, held to listing both languages."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar
from morphc.runtime import MorphcWarning
from morphc.workbench import diff
from morphc.workbench.comparing import differences as search
from support.cli import SAMPLES, morphc, write_files
from support.lookup import FLAGS, PAIRS, acyclic_arcs, morphology_of, relation

FLAGGED = [*PAIRS, *[(flag, flag) for flag in FLAGS], ("ab", "ab"), ("+U", "")]


def triple(analysis, word):
    tags = tuple(part[0] for part in analysis.split("+")[1:])
    return word, analysis.replace("+T", "").replace("+U", ""), tags


def listed(differences):
    return [(each.gained, each.word, each.lemma, each.tags) for each in differences]


def between(old, new):
    return {(False, *each) for each in old - new} | {(True, *each) for each in new - old}


@settings(max_examples=150)
@given(acyclic_arcs(FLAGGED), acyclic_arcs(FLAGGED), st.integers(0, 14))
def test_finite_networks_differ_as_their_lists_do(first, other, kept):
    second = first[0][:kept] + other[0][kept:], first[1] | other[1]
    old, new = ({triple(*pair) for pair in relation(*each)} for each in (first, second))
    found = listed(diff(morphology_of(*first), morphology_of(*second)))
    assert sorted(found) == sorted(between(old, new))
    assert found == sorted(found, key=lambda each: len(each[1]))


def short_triples(arcs, finals, longest):
    """Of a network whose every loop adds to the word."""
    found, todo = set(), [(0, "", "")]
    while todo:
        state, analysis, word = todo.pop()
        if state in finals:
            found.add(triple(analysis, word))
        onward = {(t, analysis + u, word + v) for s, u, v, t in arcs if s == state}
        todo += [path for path in onward if len(path[2]) <= longest]
    return found


STATE = st.integers(0, 2)
LOOPING_ARCS = st.lists(
    st.tuples(STATE, st.sampled_from(["", "a", "b", "+T"]), st.sampled_from("ab"), STATE),
    max_size=5,
)


@settings(max_examples=60)
@given(LOOPING_ARCS, LOOPING_ARCS, st.sets(STATE, min_size=1))
def test_the_shortest_differences_of_looping_networks(arcs, others, finals):
    edited = arcs[1:] + others[:2]
    expected = between(short_triples(arcs, finals, 3), short_triples(edited, finals, 3))
    old, new = morphology_of(arcs, finals), morphology_of(edited, finals)
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(action="ignore"):
        patch.setattr(search, "MOST_STEPS", 5_000)
        found = listed(diff(old, new, len(expected) + 1))
    assert sorted(each for each in found if len(each[1]) <= 3) == sorted(expected)


def lexicon(folder, entries, **options):
    header = "Multichar_Symbols +N +Pl @P.F.A@ @R.F.A@ @D.F@\nLEXICON Root\n"
    return compile_grammar(write_files(folder, {"g.lexc": header + entries}), **options)


COMPOUNDS = "cat N ;\ndog N ;\nLEXICON N\n+N:0 # ;\n+N+Pl:s # ;\nRoot ;\n"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "same",
    [
        COMPOUNDS.replace("+N+Pl:s", "+N+Pl:00s"),
        COMPOUNDS.replace("cat N", "cat0:0cat N"),
        COMPOUNDS.replace("cat N", 'cat N "weight: 2"'),
        COMPOUNDS.replace("dog N ;", "@P.F.A@dog N ;\n@P.F.A@@D.F@never N ;"),
    ],
)
def test_other_paths_for_the_same_endless_words_are_no_difference(tmp_path, same):
    assert not list(diff(lexicon(tmp_path, COMPOUNDS), lexicon(tmp_path, same)))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("option", ["hyper_min", "compact"])
def test_a_smaller_form_is_no_difference(option):
    path = SAMPLES / "german/german.morph"
    assert not list(diff(compile_grammar(path), compile_grammar(path, **{option: True})))


@pytest.mark.parametrize(("required", "lost"), [("A", []), ("B", ["ab"])])
def test_joiners_are_passed_over_only_if_they_always_succeed(required, lost):
    def spelling(*symbols):
        arcs = [(at, symbol, symbol, at + 1) for at, symbol in enumerate(symbols)]
        return morphology_of(arcs, {len(symbols)})

    joined = spelling("a", "@P.LEXNAME.A@", f"@R.LEXNAME.{required}@", "b")
    assert [each.word for each in diff(spelling("a", "b"), joined)] == lost


def test_a_search_that_cannot_close_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(search, "MOST_STEPS", 3_000)
    files = {"a.xfst": "regex [a:0]* [0:b]* ;", "b.xfst": "regex [0:b]* [a:0]* ;"}
    with pytest.warns(MorphcWarning, match="gave up"):
        assert not list(diff(*map(compile_grammar, write_files(tmp_path, files))))


def test_endless_differences_stop_with_a_warning_unless_limited(tmp_path):
    old, new = lexicon(tmp_path, COMPOUNDS), lexicon(tmp_path, "ox N ;\n" + COMPOUNDS)
    assert [each.word for each in diff(old, new, 3)] == ["ox", "oxs", "oxox"]
    with pytest.warns(MorphcWarning, match="only the 1,000 shortest"):
        assert len(list(diff(old, new))) == 1000


def test_many_differences_are_all_listed_if_they_end(tmp_path):
    rows = "".join(f"w{number}\tw\tN\n" for number in range(1500))
    old, new = write_files(tmp_path, {"a.tsv": "w\tw\tN\n", "b.tsv": "w\tw\tN\n" + rows})
    assert len(list(diff(compile_grammar(old), compile_grammar(new)))) == 1500


def test_rules_that_take_any_letter(tmp_path):
    files = {"a.xfst": "regex a -> b ;", "b.xfst": "regex a -> b || _ .#. ;"}
    old, new = map(compile_grammar, write_files(tmp_path, files))
    assert set(listed(diff(old, new, 8))) >= {(False, "bb", "aa", ()), (True, "ab", "aa", ())}


def test_the_command(tmp_path):
    write_files(tmp_path, {"a.tsv": "oxes\tox\tN;Pl\n", "b.csv": "oxen,ox,N;Pl\nox,ox,N\n"})

    def run(*arguments):
        done = morphc("diff", *arguments, folder=tmp_path)
        return done.returncode, done.stdout

    assert run("a.tsv", "b.csv") == (1, "+\tox\tox\tN\n+\toxen\tox\tN;Pl\n-\toxes\tox\tN;Pl\n")
    assert run("a.tsv", "b.csv", "--limit", "1") == (1, "+\tox\tox\tN\n")
    assert run("a.tsv", "b.csv", "--limit", "0") == (1, "")
    assert run("a.tsv", "a.tsv") == (0, "")
