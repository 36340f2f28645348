"""Every format that is read, in every way that people save it, gives what the clean file gives."""

import unicodedata

import pytest

from morphc.compiler import CompileError, compile_grammar
from support.cli import shell, write_files

# Each has a letter that NFD takes apart and cp1252 has, on its last line.
SOURCES = {
    "g.morph": "feature num: Sg | Pl;\n\nOne = <'thé'> [Sg];\nMany = <'cafés'> [Pl];\n",
    "g.dict": "chat || N-Sg\n\ncafé || N-Sg || V\n",
    "g.tsv": "chats\tchat\tN;Pl\n\ncafés\tcafé\tN;Pl\n",
    "g.csv": "chats,chat,N;Pl\n\ncafés,café,N;Pl\n",
    "g.lexc": "Multichar_Symbols +N\nLEXICON Root\n\nchat+N:chat # ;\ncafé+N:café # ;\n",
    "g.xfst": "define Word {chat} | {cafe} ;\n\nregex Word .o. e -> é || _ .#. ;\n",
    "g.twol": 'Alphabet c a f e e:é ;\nRules\n\n"Accent"\ne:é <=> _ .#. ;\n',
    "g.att": "0\t1\tt\tt\n1\t2\th\th\n3\n2\t3\té\té\n",
}
# What the command reads beside its source: (file, text, command).
STREAMS = {
    "words": ("in.txt", "chats\ncafés\n", "analyze g.fst < '{}'"),
    "analyses": ("in.txt", "chat+N+Pl\ncafé+N+Pl\n", "generate g.fst < '{}'"),
    "running text": ("in.txt", "Chats, chats.\nCafés\n", "tag g.fst --format lemmas '{}'"),
    "coverage": ("in.txt", "Chats, chiens.\nCafés\n", "coverage g.fst '{}'"),
    "YAML tests": (
        "in.yaml",
        "Tests:\n  Nouns:\n    chat+N+Pl: chats\n    café+N+Pl: cafés\n",
        "test g.fst '{}'",
    ),
    "triples as tests": ("in.tsv", SOURCES["g.tsv"], "test g.fst '{}'"),
    "added triples": (
        "in.tsv",
        "thés\tthé\tN;Pl\nnés\tné\tA\n",
        "add g.fst '{}' {options} && morphc expand g.fst",
    ),
}


def with_line_ends(end):
    return lambda text: text.replace("\n", end).encode()


SAVED = {
    "a BOM": lambda text: text.encode("utf-8-sig"),
    "BOMs where files were joined": lambda text: b"".join(
        line.encode("utf-8-sig") for line in text.splitlines(keepends=True)
    ),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-16 with no BOM": lambda text: text.encode("utf-16-le"),
    "CRLF": with_line_ends("\r\n"),
    "CR": with_line_ends("\r"),
    "no final newline": lambda text: text[:-1].encode(),
    "trailing spaces": with_line_ends("  \n"),
    "trailing tabs": with_line_ends("\t\n"),
    "NFD": lambda text: unicodedata.normalize("NFD", text).encode(),
}
# In lexc and rule files a no-break space is a letter, and in tables a tab separates cells.
SPACED = {
    "tabs for spaces": (["g.morph", "g.dict", "g.lexc", "g.xfst", "g.twol"], " ", "\t"),
    "no-break spaces": (["g.morph", "g.dict"], " ", "\xa0"),
    "trailing no-break spaces": (["g.morph", "g.dict", "g.tsv", "g.csv"], "\n", "\xa0\n"),
}


def compiled(folder, name, content, **options):
    (path,) = write_files(folder, {name: content})
    return bytes(compile_grammar(path, strict=True, **options))


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", SOURCES)
def test_a_source_saved_another_way(tmp_path, name, way):
    text = SOURCES[name]
    assert compiled(tmp_path, name, SAVED[way](text)) == compiled(tmp_path, name, text)


@pytest.mark.parametrize(("name", "way"), [(n, way) for way in SPACED for n in SPACED[way][0]])
def test_a_source_spaced_another_way(tmp_path, name, way):
    text, (_, old, new) = SOURCES[name], SPACED[way]
    assert compiled(tmp_path, name, text.replace(old, new)) == compiled(tmp_path, name, text)


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_in_capitals_in_a_folder_with_spaces(tmp_path, name):
    text = SOURCES[name]
    assert compiled(tmp_path, f"Mes thés/{name.upper()}", text) == compiled(tmp_path, name, text)


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_in_a_code_page(tmp_path, name):
    text = SOURCES[name]
    line = text[: text.index("é")].count("\n") + 1
    with pytest.raises(CompileError, match=rf"{name}:{line}:.*--encoding"):
        compiled(tmp_path, name, text.encode("cp1252"))
    named = compiled(tmp_path, name, text.encode("cp1252"), encoding="cp1252")
    assert named == compiled(tmp_path, name, text)


@pytest.mark.parametrize("way", SAVED)
def test_files_that_a_grammar_names_and_second_files(tmp_path, way):
    files = {
        "g.morph": "dictionary 'a b.dict';\ninclude 'more.morph';\ninclude 'g.tsv';\n"
        "phonology 'é.xfst';\n",
        "more.morph": "Many = [form: <$s 'és'>, structure: [lemma: <$s 'é'>, num: Pl]];\n",
        "a b.dict": "thé || []\nné || []\n",
        "g.tsv": SOURCES["g.tsv"],
        "é.xfst": "regex é -> è || _ s ;\n",
        "a.lexc": "LEXICON Root\nété More ;\n",
        "b.lexc": "LEXICON More\né # ;\n",
    }
    for given in (["g.morph"], ["a.lexc", "b.lexc"]):
        write_files(tmp_path, files)
        clean = compile_grammar([tmp_path / name for name in given], strict=True)
        write_files(tmp_path, {name: SAVED[way](text) for name, text in files.items()})
        assert bytes(compile_grammar([tmp_path / name for name in given])) == bytes(clean)


@pytest.mark.parametrize("opening", ["‘", "“", "`", '"'])
def test_quotes_around_strings(tmp_path, opening):
    closing = {"‘": "’", "“": "”", "`": "'", '"': '"'}[opening]
    text = SOURCES["g.morph"]
    curly = text.replace("<'", f"<{opening}").replace("'>", f"{closing}>")
    assert compiled(tmp_path, "g.morph", curly) == compiled(tmp_path, "g.morph", text)


HOLDING_A_WORD = {
    "g.morph": "Word = <'{}'>;",
    "g.dict": "{} || N",
    "g.tsv": "{0}\t{0}\tN",
    "g.csv": "{0},{0},N",
    "g.lexc": "LEXICON Root\n{} # ;",
    "g.xfst": "regex {{{}}} ;",
}


@pytest.mark.parametrize("word", ["l’eau", "“a”", "a\xa0b", "می\u200cرود", "ರ\u200d್ಯ", "x\u0323a"])
@pytest.mark.parametrize("name", HOLDING_A_WORD)
def test_curly_quotes_no_break_spaces_joiners_and_marks_are_letters(tmp_path, name, word):
    (path,) = write_files(tmp_path, {name: HOLDING_A_WORD[name].format(word)})
    morphology = compile_grammar(path, on_warning=lambda _: None)
    if name == "g.dict":  # a lemma there is no quoted string
        word = word.replace("\xa0", " ")
    assert [result.word for result in morphology.expand()] == [word]
    assert morphology.analyze(word)
    assert not morphology.analyze("".join(filter(str.isalpha, word)))


@pytest.mark.parametrize("name", ["g.lexc", "g.xfst", "g.twol"])
def test_a_no_break_space_in_lexc_and_rules_gets_a_warning(tmp_path, name):
    (path,) = write_files(tmp_path, {name: SOURCES[name].replace("é", "é\xa0")})
    warnings = []
    compile_grammar(path, on_warning=warnings.append)
    assert any("no-break space" in str(warning) for warning in warnings)


def test_a_zero_byte_gets_a_warning_with_its_line(tmp_path):
    (path,) = write_files(tmp_path, {"g.tsv": "a\ta\tN\nb\tb\tN\0\nc\tc\tN\n"})
    said = []
    assert compile_grammar(path, on_warning=said.append).analyze("c")
    assert [(each.line, "zero byte" in each.message) for each in said] == [(2, True)]


def test_an_escaped_space_stays_at_the_end_of_a_line(tmp_path):
    (path,) = write_files(tmp_path, {"g.lexc": "LEXICON Root\r\na% \r\nB ;\r\nLEXICON B\r\nb # ;"})
    assert [result.word for result in compile_grammar(path).expand()] == ["a b"]


@pytest.mark.parametrize("stream", STREAMS)
def test_what_a_command_reads_saved_another_way(tmp_path, stream):
    name, text, command = STREAMS[stream]
    (source,) = write_files(tmp_path, {"g.tsv": SOURCES["g.tsv"]})
    morphology = compile_grammar(source)
    command = command if "{options}" in command else f"{command} {{options}}"

    def run(content, name=name, options="", locale=""):
        morphology.save(tmp_path / "g.fst")
        write_files(tmp_path, {name: content})
        done = shell(f"{locale} morphc {command.format(name, options=options)}", tmp_path)
        return done.returncode, done.stdout.replace(name, "FILE"), done.stderr

    clean = run(text)
    assert (clean[0], clean[2], "+?" in clean[1]) == (0, "", False)
    assert {way: run(save(text)) for way, save in SAVED.items()} == dict.fromkeys(SAVED, clean)
    assert run(text, f"Mes thés/{name.upper()}", locale="export LC_ALL=C PYTHONUTF8=0;") == clean
    assert run(text.encode("cp1252"), options="--encoding cp1252") == clean
    status, _, errors = run(text.encode("cp1252"))
    assert (status, "--encoding" in errors) == (1, True)


@pytest.mark.parametrize("name", SOURCES)
def test_a_c_locale(tmp_path, name):
    write_files(tmp_path, {f"é {name}": SOURCES[name]})
    command = f"morphc analyze 'é {name}' thé café cafés"
    plain = shell(f"LC_ALL=C PYTHONUTF8=0 PYTHONCOERCECLOCALE=0 {command}", tmp_path)
    assert plain.stdout == shell(command, tmp_path).stdout
    assert plain.stdout.count("+?") < 3
