from support.cli import morphc, write_files
from support.words import from_triples

FILES = {
    "g.morph": """dictionary 'g.dict';
        feature pos: N | ADV; feature class: COM; feature count: COU; feature gen: M | F;
        feature num: SL | PL; feature case: NOM | DAT;
        show TYPE;
        tagset N-class-count-gen.(num)-(case);
        Noun = [paradigm: [N, lemma: <$s>], rules: [one: <$s>, many: <$s 'gaLu'> [PL]]];
        Adverb = <$s> [ADV, lemma: <$s>];""",
    "g.dict": "biMdu || N-COM-COU-M.SL-NOM\namma || N-COM-COU-F.SL-NOM::TYPE-kinship\nI || ADV\n",
}


def test_analyses_are_printed_in_the_grammars_own_tagset(tmp_path):
    grammar, _ = write_files(tmp_path, FILES)
    done = morphc("analyze", grammar, "--format", "dict", stdin="biMdugaLu\namma\nI\n\nzzz\n")
    assert done.stdout.splitlines() == [
        "biMdugaLu || N-COM-COU-M.PL-NOM",
        "amma || N-COM-COU-F.SL-NOM::TYPE-kinship",
        "I || ADV",
        "# zzz || +?",
    ]


def test_tags_with_no_tagset_come_in_their_own_order():
    morphology = from_triples("cats|cat|N;Pl")
    assert morphology.dictionary_line(morphology.analyze("cats")[0]) == "cats || N-Pl"
