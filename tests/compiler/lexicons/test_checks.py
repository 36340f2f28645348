import pytest

from support.lexc import compile_files, errors_of

ROOT = "LEXICON Root\n"
FLAGS = "Multichar_Symbols +N +Pl @P.F.A@ @N.F.A@ @R.F.A@ @R.F.B@ @D.F@ @U.F.A@\n" + ROOT


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (ROOT + "a Noun ;\nb Nuon ;\nLEXICON Noun\n# ;", 3, "did you mean 'Noun'?"),
        ("Definitions V = a ;\n" + ROOT + "a # ;\nb V ;", 4, "a definition is used as < V >"),
        (ROOT + "a # ;\nLEXICON Lost\nb Lost ;", 3, "'Lost' is unreachable"),
        (FLAGS + "a # ;\na+Sg:a # ;", 4, "'+Sg' looks like a tag"),
        (FLAGS + "a+Plural:a # ;", 3, "'+Plural' looks like a tag"),
        (ROOT + "a%<n%>:a # ;", 2, "'<n>' looks like a tag"),
        (ROOT + "a:a%{A%} # ;", 2, "'{A}' looks like a symbol"),
        (FLAGS + "@P.F.C@a # ;", 3, "'@P.F.C@' looks like a flag"),
        (FLAGS + "@P.F.A@a # ;\n@R.F.B@b # ;", 4, "F is never set to B, so it always fails"),
        (FLAGS + "@N.F.A@a # ;\n@R.F.A@b # ;", 4, "F is never set to A"),
        (FLAGS + '< "@D.F@" b > # ;', 3, "F is never set, so it always passes"),
        (FLAGS + "@P.F.A@a:a # ;", 3, "the upper, so it counts only when generating"),
        (FLAGS + "a:a@U.F.A@ # ;", 3, "the lower, so it counts only when analysing"),
        (ROOT + "a # ; ! \xa0\nb\xa0c # ;", 3, "no-break space is a letter"),
        (ROOT + "A\nA ;\nLEXICON A\n# ;", 2, "is a ';' missing?"),
        (ROOT + "a # ;\n END # ;\nb # ;", 3, "nothing is read after this END"),
    ],
)
def test_a_likely_mistake_gets_one_warning_with_its_line(text, line, said):
    [warning] = compile_files(text)[1]
    assert warning.startswith(f"g.lexc:{line}: ")
    assert said in warning
    assert errors_of(text, strict=True) == ["with --strict, warnings fail the compile"]


@pytest.mark.parametrize(
    "entries",
    [
        "@U.F.A@a+N:@U.F.A@a # ; @R.F.A@ # ; @D.F@ # ;",
        "a@P.F.A@+N:@P.F.A@abc # ;",
        "C++ # ; a@b # ; %{ # ;",
        'a%\xa0b # "x\xa0y" ;',
    ],
)
def test_sound_entries_get_none(entries):
    assert (
        compile_files(f"Multichar_Symbols @P.F.A@ @R.F.A@ @D.F@ @U.F.A@ +N\n{ROOT}{entries}")[1]
        == []
    )


def test_hundreds_of_a_kind_are_counted():
    warnings = compile_files(ROOT + "".join(f"a Missing{n} ;\n" for n in range(300)) + "b # ;")[1]
    assert [warning.split(":")[1] for warning in warnings[:-1]] == list("23456")
    assert warnings[-1] == "295 more undefined lexicons, 300 in all"


def test_a_warning_names_the_file_that_it_is_in():
    files = {"a.lexc": ROOT + "a B ;", "b.lexc": "\n\nLEXICON B\n# ;\nb C ;"}
    assert [warning[:8] for warning in compile_files(files)[1]] == ["b.lexc:5"]


def test_a_start_leaves_other_lexicons_unreached_without_a_warning():
    assert compile_files(ROOT + "a B ;\nLEXICON B\nb # ;", start="B")[1] == []
