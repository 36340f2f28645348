"""Unification and its quick checks, held to adding one value at a time."""

from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler.tables.features.clash_masks import ClashMasks
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.structures import Clash, Structure, Unifier, Value
from morphc.compiler.tables.features.value_index import ValueIndex, texts_in
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.parser import parse_morph
from morphc.grammar.source import SourceFile

SOURCE = SourceFile("g.morph", "feature case: Nom | Obl(Acc | Loc(In | On)); feature num: Sg | Pl;")
DECLARATIONS = Declarations(parse_morph(SOURCE, Report()), Report())
CASES = list(DECLARATIONS.values["case"])
TEXTS = {"case": CASES, "obj.case": CASES, "num": ["Sg", "Pl"], "gloss": ["cat", "dog"]}


def structures(paths=tuple(TEXTS), citation=st.booleans()):  # noqa: B008
    values = {
        p: st.builds(Value, st.sampled_from(TEXTS[p]), st.booleans(), citation) for p in paths
    }
    some = st.fixed_dictionaries({}, optional=values)
    return some.map(lambda found: Structure(frozenset(found.items())))


declared = structures(("case", "obj.case", "num"), st.just(False))


def clash_by_masks(left, right):
    masks = ClashMasks(DECLARATIONS)
    return bool(masks.of(left).refuses & masks.of(right).has)


@given(structures(), structures())
def test_unifying_is_adding_each_value_in_order(left, right):
    unifier, values = Unifier(DECLARATIONS), dict(left.values)
    clash = unifier.add(values, sorted(right.values))
    assert unifier.unify(left, right) == (clash or Structure(frozenset(values.items())))


@given(structures(), structures())
def test_masks_refuse_nothing_that_unifies(left, right):
    clashes = isinstance(Unifier(DECLARATIONS).unify(left, right), Clash)
    assert clashes or not clash_by_masks(left, right)


@given(declared, declared)
def test_masks_find_every_clash_of_declared_values(left, right):
    clashes = isinstance(Unifier(DECLARATIONS).unify(left, right), Clash)
    assert clash_by_masks(left, right) == clashes


@given(st.lists(structures(), max_size=8), structures())
def test_the_index_finds_the_structures_that_a_word_satisfies(wanted, word):
    unifier = Unifier(DECLARATIONS)
    index = ValueIndex((each, texts_in(each)) for each in wanted)
    expected = {each for each in wanted if not unifier.lacks(dict(word.values), (), each)}
    assert index.within(unifier.held(word)) == expected
