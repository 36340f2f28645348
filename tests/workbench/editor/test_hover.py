import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_an_entry_shows_its_paradigm_and_its_table(editor, verbs):
    editor.write(verbs)
    editor.open("words/verbs.dict")
    shown = await editor.hover("words/verbs.dict", "na‸ger")
    assert "nager V: taken by Ger" in shown
    assert "Sing nage\nPlu nageons" in shown
    editor.replace("words/verbs.dict", "parler || V", "manger || V\nfinir || V")
    await editor.shows("words/verbs.dict", "finir || V")
    assert "mangeons" in await editor.hover("words/verbs.dict", "manger")
    assert "no table takes it" in await editor.hover("words/verbs.dict", "finir")


async def test_a_table_shows_what_it_inherits_even_while_the_text_is_broken(editor, verbs):
    editor.write(verbs)
    editor.open("verbs.morph")
    shown = await editor.hover("verbs.morph", "Ger =")
    assert "Ger: heir of Present, takes 1 entry" in shown
    assert "sg <$s 'e'> Sing from Present\npl <$t 'geons'> Plu\n" in shown
    assert "pl none" in await editor.hover("verbs.morph", "Weather")
    assert "Sing: a value of num" in await editor.hover("verbs.morph", "Sing")
    editor.replace("verbs.morph", "'geons'>", "'geons")
    await editor.shows("verbs.morph", "'")
    assert "pl <$t 'geons'> Plu" in await editor.hover("verbs.morph", "Ger =")


async def test_a_lexicon_shows_words_that_obey_flags_and_rules(editor, nouns):
    editor.write(nouns)
    editor.open("nouns.lexc")
    shown = await editor.hover("nouns.lexc", "LEXICON ‸Number")
    assert "fox+N+Sg fox\nfox+N+Pl fox^s → foxes" in shown
    shown = await editor.hover("nouns.lexc", "En ;")
    assert "ox+N+Pl oxen" in shown
    assert "cat" not in shown


async def test_the_users_text_stays_text(editor):
    editor.open("g.dict", "```![x](y)<b> || N\n")
    shown = await editor.hover("g.dict", "x")
    assert shown.startswith(r"\`\`\`!\[x\](y)\<b\> N")
    assert "````text\n" in shown
