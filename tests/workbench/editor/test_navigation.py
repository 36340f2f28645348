import openpyxl
import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from morphc.compiler import compile_grammar

pytestmark = pytest.mark.asyncio(loop_scope="session")
WITH_DEFINITIONS = types.ReferenceContext(include_declaration=True)


async def defined(editor, name, place):
    return editor.places(await editor.ask("definition", name, place))


async def used(editor, name, place):
    return editor.places(await editor.ask("references", name, place, context=WITH_DEFINITIONS))


async def renamed(editor, name, place, new):
    return editor.edited(await editor.ask("rename", name, place, new_name=new))


def replaced(files, old, new):
    return {name: text.replace(old, new) for name, text in files.items() if old in text}


async def test_definitions_across_files(editor, verbs):
    editor.write(verbs)
    editor.open("verbs.morph")
    editor.open("words/verbs.dict")
    assert await defined(editor, "verbs.morph", "= Pre‸sent[") == [("verbs.morph", 3, "Present")]
    assert await defined(editor, "verbs.morph", "‸num:") == [("features.morph", 2, "num")]
    assert await defined(editor, "verbs.morph", "[Sing‸]") == [("features.morph", 2, "Sing")]
    assert await defined(editor, "verbs.morph", "pl: none") == [("verbs.morph", 5, "pl")]
    assert await defined(editor, "verbs.morph", "pl: <$t") == [("verbs.morph", 4, "pl")]
    assert await defined(editor, "verbs.morph", "'feat‸ures") == [("features.morph", 1, "")]
    assert await defined(editor, "words/verbs.dict", "|| ‸V") == [("features.morph", 1, "V")]


@pytest.mark.parametrize(
    ("place", "old"), [("Ger =", "Ger"), ("pl: none", "pl"), ("num:", "num"), ("[‸V,", "V"),
                       ("kind:", "kind"), ("'‸weather", "weather")]
)  # fmt: skip
async def test_a_rename_reaches_every_file_and_keeps_the_words(editor, verbs, place, old):
    editor.write(verbs)
    editor.open("verbs.morph")
    changed = await renamed(editor, "verbs.morph", place, "ಹೊಸ𐐔")
    assert changed == replaced(verbs, old, "ಹೊಸ𐐔")
    editor.write(changed)
    words = {each.word for each in compile_grammar(editor.folder / "verbs.morph").expand()}
    assert words == {"parle", "parlons", "nage", "nageons", "neige"}


async def test_names_that_are_spelt_alike_are_told_apart(editor):
    editor.write({"g.dict": "mane || N-N\n"})
    editor.open(
        "g.morph",
        "dictionary 'g.dict';\nfeature pos: N;\nfeature gen: M | N;\ntagset N-gen;\n"
        "N = [paradigm: [gen: N, lemma: <$s>], rules: [a: <$s 'N'>]]; ! N\n"
        "Other = [rules: [a: <N> [Past]]];\nPast = [gen: M];\n",
    )
    changed = await renamed(editor, "g.morph", "M | ‸N", "X")
    assert changed["g.dict"] == "mane || N-X\n"
    assert changed["g.morph"].count("X") == 2
    assert [line for _, line, _ in await used(editor, "g.morph", "<‸N>")] == [5, 6]
    assert await used(editor, "g.morph", "a: <N>") == [("g.morph", 6, "a")]
    assert await defined(editor, "g.morph", "[‸Past]") == [("g.morph", 7, "Past")]


async def test_a_shared_file_is_renamed_in_every_grammar(editor):
    files = {
        "common.morph": "Stem = <'a'>;\n",
        "one.morph": "include 'common.morph';\nOne = <Stem>;\n",
        "two.morph": "include 'common.morph';\nLEXICON Root\nb Stem ;\n",
    }
    editor.write({**files, "apart.morph": "Stem = <'b'>;\n"})
    editor.open("one.morph")
    assert await renamed(editor, "one.morph", "<‸Stem", "Base") == replaced(files, "Stem", "Base")


async def test_lexicons_in_a_lexicon_of_several_files(editor):
    files = {
        "root.lexc": "Definitions\nV = a ;\nLEXICON Root\nNouns ;\n< V+ > Number ;\n",
        "stems/nouns.lexc": 'LEXICON Nouns\n𐐔:𐐯 Number "gloss" ;\nx\n  Number ;\n',
        "affixes/nouns.lexc": "LEXICON Number\n# ;\n",
    }
    editor.write(files)
    editor.open("stems/nouns.lexc")
    editor.open("root.lexc")
    found = await defined(editor, "stems/nouns.lexc", "Number")
    assert found == [("affixes/nouns.lexc", 1, "Number")]
    assert await renamed(editor, "root.lexc", "Number", "Num") == replaced(files, "Number", "Num")
    assert await used(editor, "root.lexc", "V+") == [("root.lexc", 2, "V"), ("root.lexc", 5, "V")]


async def test_defines_across_sourced_files(editor):
    files = {
        "main.foma": 'source sets.foma\ndefine F(V) V ;\ndefine V V | o ;\nregex F(V) "V" ;\n',
        "sets.foma": "define V a | e ;\n",
    }
    editor.write(files)
    editor.open("main.foma")
    assert await defined(editor, "main.foma", "regex F(‸V") == [("main.foma", 3, "V")]
    assert await defined(editor, "main.foma", "‸V | o") == [("sets.foma", 1, "V")]
    assert await defined(editor, "main.foma", "regex ‸F") == [("main.foma", 2, "F")]
    assert await renamed(editor, "main.foma", "regex F(‸V", "W") == {
        "main.foma": 'source sets.foma\ndefine F(V) V ;\ndefine W W | o ;\nregex F(W) "V" ;\n',
        "sets.foma": "define W a | e ;\n",
    }


async def test_sets_of_two_level_rules(editor, nouns):
    editor.open("nouns.twol", nouns["nouns.twol"])
    changed = await renamed(editor, "nouns.twol", "Sibilant:", "S")
    assert changed == replaced(nouns, "Sibilant", "S")


@pytest.mark.parametrize(
    ("place", "new", "reason"),
    [
        ("Ger =", "Weather", "already in use, at"),
        ("[‸Sing", "Plu", "already in use"),
        ("pl: none", "sg", "already in use"),
        ("Ger =", "two words", "cannot be written"),
        ("[‸V,", "V-1", "cannot be written as a name in .*verbs.dict"),
        ("num:", "rules", "cannot be written"),
        ("lemma:", "stem", "means something to the compiler"),
    ],
)
async def test_a_rename_that_would_break_the_grammar_is_refused(editor, verbs, place, new, reason):
    editor.write(verbs)
    editor.open("verbs.morph")
    with pytest.raises(JsonRpcException, match=reason):
        await renamed(editor, "verbs.morph", place, new)


async def test_no_rename_while_an_error_may_hide_a_use(editor):
    editor.open("g.morph", "A = <'a'>;\nB = <A ;\n")
    with pytest.raises(JsonRpcException, match=r"syntax error at .*g\.morph:2"):
        await renamed(editor, "g.morph", "A =", "C")


async def test_outlines(editor, verbs, nouns):
    async def outline(name):
        editor.open(name)
        found = await editor.ask("documentSymbol", name)
        return [(each.name, *(child.name for child in each.children or ())) for each in found]

    editor.write(verbs | nouns)
    assert await outline("verbs.morph") == [("Present", "sg", "pl"), ("Ger", "pl"), ("Weather",)]
    assert await outline("features.morph") == [("pos", "V"), ("num", "Sing", "Plu")]
    assert await outline("words/verbs.dict") == [("parler",), ("nager",), ("neiger",)]
    assert await outline("nouns.lexc") == [("Root",), ("Nouns",), ("Old",), ("En",), ("Number",)]
    assert await outline("nouns.twol") == [("Sibilant",), ("e between sibilants",)]


async def test_semantic_tokens(editor):
    text = "feature 𐐔: Sg; /* a\nb */\nP = [Sg];\nT = [rules: [r: <$s 'ಕ' L> [P]]];\nLEXICON L\n"
    editor.open("g.morph", text)
    data = (await editor.ask("semanticTokens/full", "g.morph")).data
    kinds = editor.client.server_legend
    found, line, column = [], 0, 0
    for down, across, size, kind, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, across + column * (not down)
        where = types.Range(types.Position(line, column), types.Position(line, column + size))
        found.append(f"{editor.marked('g.morph', where)}={kinds[kind]}")
    assert ", ".join(found) == (
        "feature=keyword, 𐐔=property, Sg=enumMember, /* a=comment, b */=comment, P=class, "
        "Sg=enumMember, T=class, rules=keyword, r=method, $s=variable, 'ಕ'=string, L=namespace, "
        "P=class, LEXICON=keyword, L=namespace"
    )
    third = types.Range(types.Position(2, 0), types.Position(3, 0))
    assert len((await editor.ask("semanticTokens/range", "g.morph", range=third)).data) == 2 * 5


@pytest.mark.parametrize(
    ("place", "old"),
    [
        ("<@‸sg", "sg"),
        ("& ‸Soft", "Soft"),
        ("@‸Noun.", "Noun"),
        ("Umlaut($", "Umlaut"),
        ("~‸Vowel", "Vowel"),
        ("label ‸Plu", "Plu"),
        ("| '‸2+", "2+"),
        ("owner:", "owner"),
    ],
)
async def test_renames_in_referrals_maps_labels_and_listed_forms(editor, place, old):
    files = {
        "g.morph": """\
dictionary 'g.dict';
feature num: Sing | Plu | '2+';
label Plu: 'PL';
Vowel = <'a'>;
Umlaut = {'a': 'ä'};
Noun = [paradigm: [lemma: <$s>], rules: [sg: <$s> [Sing], pl: <@sg 'n'> [Plu], du: <$s> ['2+']]];
Hard = Noun[paradigm: [lemma: <$c:~Vowel $v:Umlaut $e>], rules: [pl: <$c Umlaut($v) $e>]];
Soft = Noun[paradigm: [lemma: <$x 'e'>], rules: [sg: <@Noun.sg 'r'>]];
Both = Hard & Soft;
My = <'m'> [Sing];
Word = <Noun owner:My?> [owner: []];
""",
        "g.dict": "ox || []\n  = oxen [Plu]\n  - [num: '2+']\nwe || '2+'\n",
    }
    editor.write(files)
    editor.open("g.morph")
    assert await renamed(editor, "g.morph", place, "New") == replaced(files, old, "New")


async def test_a_foma_project_with_no_extensions(editor):
    files = {
        "make/build": "define V a ;\nread lexc words\ndefine L ;\npush L\nregex L .o. V -> ε ;\n",
        "words": "LEXICON Root\nb Vowels ;\nLEXICON Vowels\n< V > # ;\n",
    }
    editor.write(files)
    editor.open("words")
    editor.open("make/build")
    assert await defined(editor, "words", "< ‸V") == [("make/build", 1, "V")]
    assert [line for _, line, _ in await used(editor, "make/build", "push ‸L")] == [3, 4, 5]
    assert "ba ba → b" in await editor.hover("words", "Vowels")
    await editor.shows("words")


@pytest.mark.parametrize(("place", "old"), [("Plu", "Plu"), ("Masc", "Masc"), ("gen:", "Gen")])
async def test_a_rename_reaches_a_spreadsheet(editor, place, old):
    sheet = 'Lemma;Gen;tags;[Plu]\r\n"ox";"Masc / Fem";Plu;oxen\r\n'
    editor.write({"g.csv": sheet})
    editor.open("g.morph", "dictionary 'g.csv';\nfeature gen: Masc | Fem;\nfeature num: Plu;\n")
    assert (await renamed(editor, "g.morph", place, "new"))["g.csv"] == sheet.replace(old, "new")


async def test_no_rename_of_what_a_workbook_uses(editor):
    editor.write({"g.morph": "dictionary 'g.xlsx';\nfeature gen: Masc | Fem;\n"})
    book = openpyxl.Workbook()
    for row in [("lemma", "gen"), ("ox", "Masc"), ("cow", "Femm")]:
        book.active.append(row)
    book.save(editor.folder / "g.xlsx")
    editor.open("g.morph")
    assert (await editor.shows("g.morph", ""))[0].startswith("g.xlsx:3: column B")
    assert list(await renamed(editor, "g.morph", "Fem", "F")) == ["g.morph"]
    with pytest.raises(JsonRpcException, match=r"g\.xlsx uses the name"):
        await renamed(editor, "g.morph", "Masc", "M")
