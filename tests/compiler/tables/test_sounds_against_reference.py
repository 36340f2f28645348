"""Random environments and sound rules, held to the slow reference."""

from hypothesis import given, settings
from hypothesis import strategies as st

from support import naive_sounds as naive
from support.deferral import deferring
from support.tables import morphology_of

DEFINITIONS = "".join(
    f"{name} = <{' | '.join(map(repr, texts))}>;\n" for name, texts in naive.CLASSES.items()
)
DEFINITIONS += f"Shift = {naive.MAP};\nstart Word;\n"

texts = st.text("aept", min_size=1, max_size=2)
morphs = st.text("aept", max_size=2)
classes = st.sampled_from(sorted(naive.CLASSES))
sounds = st.one_of(
    texts.map(naive.letters),
    classes.map(naive.of_class),
    classes.map(naive.other_than),
    st.just(naive.ANY),
)
parts = st.one_of(
    sounds,
    st.just(naive.BOUNDARY),
    st.builds(naive.repeated, sounds, st.sampled_from("?*+")),
    st.lists(sounds | st.just(naive.EDGE), min_size=2, max_size=2).map(naive.either),
)


@st.composite
def environments(draw):
    left, right = (draw(st.lists(parts, max_size=2)) for _ in range(2))
    for side in (left, right):
        if side.count(naive.BOUNDARY) > 1:  # how many stand side by side is left open
            side.remove(naive.BOUNDARY)
    edges = [[naive.EDGE] if draw(st.integers(0, 4)) == 0 else [] for _ in range(2)]
    return naive.Environment(naive.series(edges[0] + left), naive.series(right + edges[1]))


def allomorphs(forms):
    return st.lists(st.tuples(forms, st.lists(environments(), max_size=2)), min_size=1, max_size=3)


def written(alternatives):
    return " | ".join(f"'{form}'{''.join(map(str, places))}" for form, places in alternatives)


def change_of_strings(old, new):
    return f"'{old}' -> '{new}'", [(old, new)]


def change_of_class(name, kind):
    new = {"map": f"Shift({name})", "copy": f"{name} 'e' {name}", "string": "'b'"}[kind]
    make = {"map": naive.mapped, "copy": lambda old: f"{old}e{old}", "string": lambda _: "b"}[kind]
    return f"{name} -> {new}", [(old, make(old)) for old in naive.CLASSES[name]]


replacements = st.builds(change_of_strings, texts, morphs) | st.builds(
    change_of_class, classes, st.sampled_from(["map", "copy", "string"])
)
changes = st.lists(replacements, min_size=1, max_size=2) | st.lists(
    st.builds(change_of_strings, st.just(""), st.sampled_from("aet")), min_size=1, max_size=1
)
rarely = st.sampled_from([False, False, True])
rules = st.builds(naive.SoundRule, changes, st.lists(environments(), max_size=2), rarely, rarely)


def spelt(grammar, dictionary, with_flags):
    with deferring(with_flags, guards=with_flags):
        morphology = morphology_of(DEFINITIONS + grammar, dictionary)
    return {result.word for result in morphology.expand()}


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    allomorphs(morphs),
    allomorphs(texts),
    allomorphs(morphs),
    allomorphs(morphs),
    st.booleans(),
    st.booleans(),
)
def test_each_allomorph_stands_where_the_reference_puts_it(
    prefix, stem, suffix, last, in_table, with_flags
):
    grammar = f"Prefix = <{written(prefix)}> [p: A | B];\nLast = <{written(last)}> [l: L];\n"
    if in_table:
        grammar += f"Inner = [paradigm: [lemma: <$s>], rules: [one: <$s ({written(suffix)})>]];\n"
    else:
        grammar += f"Stem = <$s> [lemma: <$s>];\nSuffix = <{written(suffix)}> [s: S];\n"
        grammar += "Inner = <Stem Suffix>;\n"
    grammar += "Word = <Prefix Inner Last>;"
    slots = [prefix, [*stem, ("tapet", [])], suffix, last]
    expected = {word.replace("+", "") for word in naive.words_of(slots)}
    assert spelt(grammar, f"tapet || N\n  ~ {written(stem)}", with_flags) == expected, grammar


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(rules, min_size=1, max_size=2),
    st.sets(st.text("aept", min_size=1, max_size=3), min_size=3, max_size=6),
    st.sets(morphs, min_size=1, max_size=3),
)
def test_sound_rules_change_words_as_the_reference_does(cascade, stems, suffixes):
    # Two optional rules in a row may make millions of words.
    cascade = [*[rule._replace(optional=False) for rule in cascade[:-1]], cascade[-1]]
    grammar = "".join(f"Rule{number} = {rule};\n" for number, rule in enumerate(cascade))
    grammar += f"phonology {', '.join(f'Rule{number}' for number in range(len(cascade)))};\n"
    grammar += f"Word = <$s ({' | '.join(map(repr, sorted(suffixes)))})> [lemma: <$s>];"
    morphology = morphology_of(DEFINITIONS + grammar, "".join(f"{s} || N\n" for s in sorted(stems)))
    results = list(morphology.expand())
    for stem in stems:
        words = {naive.joined([stem, suffix]) for suffix in suffixes}
        for rule in cascade:
            words = {made for word in words for made in rule.apply(word)}
        generated = {result.word for result in results if result.lemma == stem}
        assert generated == {word.replace("+", "") for word in words}, (grammar, stem)
