"""A few inputs, answered from a sifted lexicon, get what the whole compile gives."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar, on_demand
from morphc.compiler.compilation import Compilation
from morphc.compiler.on_demand import OnDemand
from morphc.compiler.pipeline import load_sources
from support.cli import write_files

SYMBOLS = ["a", "b", "e", "é", "ab", "%^", "%{A%}", "\u0301", "@P.F.x@", "@D.F@"]
REPLACE_RULES = [
    "a -> b || _ .#.",
    "%^ -> 0",
    "%{A%} -> [a | e]",
    "b (->) 0 || a _",
    "[..] -> e || b _ b",
    "? -> 0 || .#. _ e",
    "a -> ? || b _",
    '"ab" -> b a',
    '"@P.F.x@" -> e',
    "[a:b::1.5 | ?]*",
]
TWO_LEVEL_RULES = [
    "%{A%}:e <=> e: ?* _ ;",
    "b:0 <=> _ %^: ;",
    "0:e <=> b _ b ;",
    "a:b => _ .#. ;",
]
ALPHABET = "Alphabet a b e %^:0 %{A%}:a ;"

forms = st.lists(st.sampled_from(SYMBOLS), min_size=1, max_size=4).map("".join)
scripts = st.lists(st.sampled_from(REPLACE_RULES), min_size=1, max_size=3).map(
    lambda rules: (".xfst", f"regex {' .o. '.join(f'[ {rule} ]' for rule in rules)} ;")
)
two_level = st.lists(st.sampled_from(TWO_LEVEL_RULES), min_size=1, unique=True).map(
    lambda rules: (".twol", f"{ALPHABET}\nRules\n" + "\n".join(f'"{r[:3]}" {r}' for r in rules))
)


def lexc(stems, endings):
    return "\n".join(
        [
            "Multichar_Symbols ab %{A%} @P.F.x@ @D.F@ +N +N0 +N1 +N2",
            "LEXICON Root",
            *(f"{stem} Ending ;" for stem in stems),
            "LEXICON Ending\n+N:0 # ;",
            *(f"+N{number}:{ending} # ;" for number, ending in enumerate(endings)),
        ]
    )


@pytest.fixture(scope="module", autouse=True)
def sift_any_lexicon():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(on_demand, "FEWEST_ARCS", 0)
        yield


@pytest.mark.filterwarnings("ignore::morphc.runtime.MorphcWarning")
@settings(max_examples=50)
@given(
    st.lists(forms, min_size=1, max_size=5),
    st.lists(forms, max_size=3),
    st.lists(scripts | two_level, min_size=1, max_size=2),
    st.lists(st.text("abeé", max_size=4), max_size=3),
    st.data(),
)
def test_the_answers_are_those_of_the_whole(tmp_path_factory, stems, endings, rules, others, data):
    files = {f"{number}{suffix}": text for number, (suffix, text) in enumerate(rules)}
    paths = write_files(tmp_path_factory.mktemp("g"), {"g.lexc": lexc(stems, endings), **files})
    whole = compile_grammar(paths)
    listed = list(whole.expand(30))
    some = data.draw(st.lists(st.sampled_from(listed), max_size=3)) if listed else []
    words = [*others, *(unicodedata.normalize("NFD", result.word) for result in some)]
    analyses = [*others, *(result.analysis for result in some)]

    def part(texts, generating):
        sources = load_sources(list(map(str, paths)), Compilation())
        return OnDemand(sources, generating=generating).morphology_for(texts)

    assert part(words, False).analyze_many(words) == whole.analyze_many(words)
    assert part(analyses, True).generate_many(analyses) == whole.generate_many(analyses)


@pytest.fixture
def nouns(tmp_path):
    files = {
        "g.lexc": "LEXICON Root\nfox%^s # ;\ncat%^s # ;\ndog # ;",
        "r.twol": 'Alphabet x %^:0 ;\nRules\n"e" %^:e <=> x _ ;',
        "s.xfst": "regex d -> t ;",
    }
    sources = load_sources(list(map(str, write_files(tmp_path, files))), Compilation())
    return OnDemand(sources, generating=False)


def test_only_the_words_asked_for_are_built(nouns):
    assert [result.word for result in nouns.morphology_for(["foxes"]).expand()] == ["foxes"]
    assert [result.word for result in nouns.morphology_for(["tog"]).expand()] == ["tog"]


def test_many_inputs_get_the_whole(nouns):
    words = nouns.morphology_for(["foxes"] * on_demand.MOST_LETTERS).expand()
    assert [result.word for result in words] == ["cats", "foxes", "tog"]
