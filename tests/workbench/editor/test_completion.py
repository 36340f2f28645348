import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")
VALUES = ["V", "Sing", "Plu"]
FEATURES = ["pos", "num", "lemma", "kind"]
TABLES = ["Present", "Ger", "Weather"]


async def offered(editor, name, typed):
    editor.open(name, editor.text(name) + typed)
    found = await editor.ask("completion", name, editor.text(name) + "‸")
    return [item.label for item in found], {editor.marked(name, i.text_edit.range) for i in found}


@pytest.mark.parametrize(
    ("name", "typed", "labels", "begun"),
    [
        ("verbs.morph", "A = <'a'> [num: P", ["Sing", "Plu"], "P"),
        ("verbs.morph", "A = <'a'> [Sing, ", VALUES + FEATURES, ""),
        ("verbs.morph", "A = <'𐐔' Pre", [*TABLES, "A"], "Pre"),
        ("verbs.morph", "A = Ger[rules: [", ["pl", "sg"], ""),
        ("verbs.morph", "A = Ger[rules: [pl: <$", ["$s", "$t"], "$"),
        ("verbs.morph", "A = Ger[paradigm: [kind: ", ["weather"], ""),
        ("verbs.morph", "A = Ger[rules: [x: <$s>, pl: <@", ["pl", "sg", "x"], ""),
        ("verbs.morph", "A = Ger[rules: [pl: <@Present.", ["pl", "sg"], ""),
        ("words/verbs.dict", "  = irregular [num: ", ["Sing", "Plu"], ""),
        ("verbs.morph", "R = 'a' -> 'b'; phonology ", ["R"], ""),
        ("verbs.morph", "R = 'a' -> 'b' / _ Pre", [*TABLES, "R"], "Pre"),
        ("verbs.morph", "clitic Present.", ["sg", "pl"], ""),
        ("words/verbs.dict", "  ~ ir / # _ Pre", TABLES, "Pre"),
        ("verbs.morph", "hide n", FEATURES, "n"),
        ("verbs.morph", "start Present.", ["sg", "pl"], ""),
        ("verbs.morph", "A = <'Pre", [], None),
        ("verbs.morph", "A = < ! Pre", [], None),
        ("words/verbs.dict", "aimer || ", VALUES, ""),
        ("words/verbs.dict", "aimer || V::k", FEATURES, "k"),
        ("words/verbs.dict", "aimer || V::num-", ["Sing", "Plu"], ""),
        ("nouns.lexc", "dog Nu", ["Root", "Nouns", "Old", "En", "Number"], "Nu"),
        ("nouns.lexc", "dog+N+P", ["+N", "+Sg", "+Pl", "@P.CLASS.A@", "@R.CLASS.A@"], "+P"),
        ("nouns.twol", '"r" a:e => Si', ["Sibilant"], "Si"),
    ],
    ids=lambda value: "",
)
async def test_what_fits_half_typed_text(editor, verbs, nouns, name, typed, labels, begun):
    editor.write(nouns if name in nouns else verbs)
    found, replaced = await offered(editor, name, typed)
    assert sorted(found) == sorted(labels)
    assert replaced == ({begun} if labels else set())
