"""The French sample gives the forms of the standard language, and no others."""

import pytest

from morphc.compiler import compile_grammar
from support.cli import SAMPLES

PERSONS = [f"{pers}+{num}" for num in ("Sing", "Plu") for pers in ("First", "Second", "Third")]
AGREEMENTS = ["Masc+Sing", "Fem+Sing", "Masc+Plu", "Fem+Plu"]


@pytest.fixture(scope="module")
def french():
    return compile_grammar(str(SAMPLES / "french" / "french.morph"), strict=True)


def forms(french, analysis):
    return "/".join(result.word for result in french.generate(analysis)) or "-"


@pytest.mark.parametrize(
    ("lemma", "tense", "expected"),
    [
        ("chanter", "Ind+Pres", "chante chantes chante chantons chantez chantent"),
        ("manger", "Ind+Pres", "mange manges mange mangeons mangez mangent"),
        ("appeler", "Ind+Pres", "appelle appelles appelle appelons appelez appellent"),
        ("finir", "Ind+Pres", "finis finis finit finissons finissez finissent"),
        ("dormir", "Ind+Pres", "dors dors dort dormons dormez dorment"),
        ("vendre", "Ind+Pres", "vends vends vend vendons vendez vendent"),
        ("prendre", "Ind+Pres", "prends prends prend prenons prenez prennent"),
        ("venir", "Ind+Pres", "viens viens vient venons venez viennent"),
        ("faire", "Ind+Pres", "fais fais fait faisons faites font"),
        ("aller", "Ind+Pres", "vais vas va allons allez vont"),
        ("avoir", "Ind+Pres", "ai as a avons avez ont"),
        ("être", "Ind+Pres", "suis es est sommes êtes sont"),
        ("placer", "Ind+Impf", "plaçais plaçais plaçait placions placiez plaçaient"),
        ("être", "Ind+Impf", "étais étais était étions étiez étaient"),
        ("manger", "Ind+Past", "mangeai mangeas mangea mangeâmes mangeâtes mangèrent"),
        ("finir", "Ind+Past", "finis finis finit finîmes finîtes finirent"),
        ("tenir", "Ind+Past", "tins tins tint tînmes tîntes tinrent"),
        ("avoir", "Ind+Past", "eus eus eut eûmes eûtes eurent"),
        ("lever", "Ind+Fut", "lèverai lèveras lèvera lèverons lèverez lèveront"),
        ("céder", "Ind+Fut", "céderai céderas cédera céderons céderez céderont"),
        ("aller", "Cond+Pres", "irais irais irait irions iriez iraient"),
        ("aller", "Subj+Pres", "aille ailles aille allions alliez aillent"),
        ("faire", "Subj+Pres", "fasse fasses fasse fassions fassiez fassent"),
        ("avoir", "Subj+Pres", "aie aies ait ayons ayez aient"),
        ("être", "Subj+Pres", "sois sois soit soyons soyez soient"),
    ],
)
def test_tenses(french, lemma, tense, expected):
    assert [forms(french, f"{lemma}+V+{tense}+{person}") for person in PERSONS] == expected.split()


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("lancer", "lançant lancé lancée lancés lancées"),
        ("finir", "finissant fini finie finis finies"),
        ("prendre", "prenant pris prise pris prises"),
        ("avoir", "ayant eu eue eus eues"),
        ("être", "étant été - - -"),
        ("dormir", "dormant dormi - - -"),
    ],
)
def test_participles(french, lemma, expected):
    cells = ["Pres", *[f"Past+{agreement}" for agreement in AGREEMENTS]]
    assert [forms(french, f"{lemma}+V+Part+{cell}") for cell in cells] == expected.split()


def test_every_verb_has_one_form_in_each_cell(french):
    analyses = [result.analysis for result in french.expand()]
    lemmas = {analysis.partition("+")[0] for analysis in analyses}
    assert len(analyses) == len(set(analyses)) == 42 * len(lemmas) - 2 * 3  # less été and dormi


def test_a_form_with_two_readings(french):
    assert [result.analysis for result in french.analyze("finissions")] == [
        "finir+V+Ind+Impf+First+Plu",
        "finir+V+Subj+Pres+First+Plu",
    ]


@pytest.mark.parametrize("word", ["mangons", "alle", "faisez", "priss", "avant", "levera"])
def test_heirs_block_the_regular_form(french, word):
    assert not french.analyze(word)
