import asyncio
import unicodedata

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_errors_follow_the_unsaved_text(editor, verbs):
    editor.write(verbs)
    editor.open("verbs.morph")
    await editor.shows("verbs.morph")
    editor.replace("verbs.morph", "[Sing]", "[Sign]")
    editor.replace("verbs.morph", "'geons'>", "'geons'")
    messages = await editor.shows("verbs.morph", "Sign", "]")
    assert messages == [
        "'Sign' is not a declared value; did you mean 'Sing'?",
        "a '>' is missing before this ']'",
    ]
    editor.replace("verbs.morph", "'geons'", "'geons'>")
    editor.replace("verbs.morph", "dictionary", "! One more line.\ndictionary")
    await editor.shows("verbs.morph", "Sign")
    editor.replace("verbs.morph", "[Sign]", "[Sing]")
    await editor.shows("verbs.morph")
    assert (editor.folder / "verbs.morph").read_text() == verbs["verbs.morph"]


async def test_an_edit_shows_its_errors_in_other_files_until_it_is_dropped(editor, verbs):
    editor.write(verbs)
    editor.open("words/verbs.dict")
    editor.open("features.morph")
    editor.replace("features.morph", "Plu", "Plural")
    await editor.shows("verbs.morph", "Plu")
    editor.close("features.morph")
    await editor.shows("verbs.morph")


async def test_a_change_on_the_disk_is_noticed(editor, verbs):
    editor.write(verbs)
    editor.open("words/verbs.dict")
    await editor.shows("words/verbs.dict")
    editor.write({"features.morph": "feature pos: V;\nfeature num: Sing | Plural;\n"})
    await editor.shows("verbs.morph", "Plu")


@pytest.mark.parametrize("form", ["NFC", "NFD"])
async def test_spans_count_utf_16_units_of_the_text_as_typed(editor, form):
    text = "\ufefffeature ವಚನ: ಏಕ | ಬಹು;\r\n! \u2028\f\r\nA = <'𐐔𐐯ಕೋé𞤀'> [ವಚನ: ಕೋಕ, 𐐔𐐯];\r\n"
    editor.open("g.morph", unicodedata.normalize(form, text))
    wrong = unicodedata.normalize(form, "ಕೋಕ")
    await editor.shows("g.morph", wrong, "𐐔𐐯")
    editor.replace("g.morph", f"{wrong}, 𐐔𐐯", "ಏಕ, 𐐔")
    await editor.shows("g.morph", "𐐔")


@pytest.mark.parametrize(
    ("name", "text", "marks"),
    [
        ("a.lexc", 'LEXICON Root\n𐐔:b:c # ;\nok # ;\nx # "y ;\n', [":", '"']),
        ("a.xfst", "define V [a | e ;\nregex V -> ) ;\n", ["", ")"]),
        ("a.twol", 'Alphabet a b ;\nRules\n"r" a:b => ] _ ;\n"s" a:b => _ ) ;\n', ["]", ")"]),
        ("a.dict", "cat N\ndog || [pos: , N]\n", ["cat N", ","]),
    ],
    ids=["lexc", "xfst", "twol", "dict"],
)
async def test_each_language_has_several_errors_at_once(editor, name, text, marks):
    editor.open(name, text)
    assert len(await editor.shows(name, *marks)) == 2


async def test_warnings_that_only_building_finds(editor, nouns):
    editor.open("nouns.lexc", nouns["nouns.lexc"] + "LEXICON Spare\n# ;\n")
    assert "unreachable" in (await editor.shows("nouns.lexc", "Spare"))[0]
    [found] = editor.client.diagnostics[editor.uri("nouns.lexc")]
    assert found.severity == types.DiagnosticSeverity.Warning


async def test_newer_text_stops_a_check_that_would_not_end(editor):
    editor.open("slow.xfst", "define Slow [a|b]* a [a|b]^40 ;\nregex Slow ;\n")
    await editor.shows("slow.xfst")
    assert [each.name for each in await editor.ask("documentSymbol", "slow.xfst")] == ["Slow"]
    editor.replace("slow.xfst", "^40 ;\nregex Slow", "^2 ;\nregex Slou")
    await editor.shows("slow.xfst", "Slou")


@pytest.mark.parametrize(
    ("name", "text", "slip", "meant"),
    [
        ("value.morph", "feature num: Sing;\nA = <'𐐔'> [Sign];\n", "Sign", "Sing"),
        ("feature.morph", "feature num: Sing;\nA = <'a'> [nmu: Sing];\n", "nmu", "num"),
        ("keyword.morph", "featur num: Sing;\nA = <'a'>;\n", "featur ", "feature "),
        ("rule.morph", "T = [rules: [plural: <'s'>]];\nstart T.plurl;\n", "plurl", "plural"),
        ("variable.morph", "A = <$stme> [lemma: <$stem>];\n", "$stme", "$stem"),
        (
            "heir.morph",
            "Noun = [rules: [a: <>]];\nB = Noun[rules: [a: <@Nuon.a>]];\n",
            "Nuon",
            "Noun",
        ),
        ("new.morph", "A = [rules: [plur: <>]];\nB = A[rules: [plus: <'s'>]];\n", "plus", "plur"),
        ("verb.xfst", "regex a ;\nread lecx\n", "lecx", "lexc"),
        ("name.lexc", "LEXICON Root\nNuons ;\nNouns ;\nLEXICON Nouns\na # ;\n", "Nuons", "Nouns"),
        ("tag.lexc", "Multichar_Symbols %<pl%>\nLEXICON Root\na%<pll%>:a # ;\n", "pll", "pl"),
        ("call.xfst", "define Twice(X) X X ;\nregex Twise(a) ;\n", "Twise", "Twice"),
        (
            "set.twol",
            'Alphabet a b ;\nSets\nVowel = a ;\nRules\n"r" a:b => Vowl _ ;\n',
            "Vowl",
            "Vowel",
        ),
    ],
    ids=lambda value: value if value.count(".") == 1 and "\n" not in value else "",
)
async def test_did_you_mean_is_a_quick_fix(editor, name, text, slip, meant):
    editor.open(name, text)
    while not (found := editor.client.diagnostics.get(editor.uri(name))):
        told = editor.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        await asyncio.wait_for(told, 120)
    context = types.CodeActionContext(found)
    [action] = await editor.ask("codeAction", name, range=found[0].range, context=context)
    assert editor.edited(action.edit) == {name: text.replace(slip, meant)}


async def test_lexc_and_rules_are_checked_as_they_are_spelt(editor):
    editor.open("a.lexc", "LEXICON Root\ne\u0301\u037e%\ufeff Nouns ;\na # ;\n")
    await editor.shows("a.lexc", "Nouns")
    editor.open("sub/b.xfst", "regex \xe9 e\u0301 e\u0301 -> Vowel ;\n")
    await editor.shows("sub/b.xfst", "e\u0301", "Vowel")


async def test_a_file_on_localhost_is_one_of_this_machine(editor, verbs):
    editor.write(verbs)
    editor.uri = lambda name: (editor.folder / name).as_uri().replace("://", "://localhost")
    editor.open("verbs.morph", verbs["verbs.morph"].replace("[Sing]", "[Sign]"))
    assert "did you mean 'Sing'" in (await editor.shows("verbs.morph", "Sign"))[0]


LEXD = "PATTERNS\nVerb Tense\n\nLEXICON Verb\nkul<v>:kul\n\nLEXICON Tense\n<past>:ta\n"
DIX = """<dictionary><sdefs><sdef n="n"/></sdefs>
<pardefs><pardef n="cat__n"><e><p><l/><r><s n="n"/></r></p></e></pardef></pardefs>
<section id="main" type="standard"><e><i>cat</i><par n="cat__n"/></e></section>
</dictionary>
"""


@pytest.mark.parametrize(
    ("name", "text", "use", "slip", "line"),
    [
        ("g.lexd", LEXD, "Verb ‸Tense", "Tenze", 7),
        ("g.dix", DIX, '<par n="‸cat__n', "cot__n", 2),
    ],
    ids=["lexd", "dix"],
)
async def test_any_kind_of_lexicon_is_checked_and_has_names(editor, name, text, use, slip, line):
    before, meant = use.split("‸")
    editor.open(name, text)
    await editor.shows(name)
    assert editor.places(await editor.ask("definition", name, use)) == [(name, line, meant)]
    assert meant in await editor.hover(name, use)
    assert meant in [each.label for each in await editor.ask("completion", name, use)]
    assert (await editor.ask("semanticTokens/full", name)).data
    renamed = await editor.ask("rename", name, use, new_name="Other")
    assert editor.edited(renamed) == {name: text.replace(meant, "Other")}
    editor.replace(name, before + meant, before + slip)
    await editor.shows(name, slip)
    found = editor.client.diagnostics[editor.uri(name)]
    context = types.CodeActionContext(found)
    [action] = await editor.ask("codeAction", name, range=found[0].range, context=context)
    assert editor.edited(action.edit) == {name: text}
