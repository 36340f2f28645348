"""What a person finds in the learned files, and what happens to the lines that they add."""

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.compiler.compilation import Compilation
from morphc.compiler.learn.learn import learn
from support.cli import write_files


def learned_from(rows, folder, compilation=None):
    [path] = write_files(folder, {"a.tsv": "".join("\t".join(row) + "\n" for row in rows)})
    return learn([str(path)], "g.dict", compilation or Compilation())


def with_entries(learned, lines, folder):
    files = {"g.morph": learned.grammar, "g.dict": learned.dictionary + lines}
    morphology = compile_grammar(write_files(folder, files)[0], strict=True)
    return lambda analysis: [result.word for result in morphology.generate(analysis)]


PLURALS = """Tag:Tage Tisch:Tische Weg:Wege Brief:Briefe Film:Filme Berg:Berge Hund:Hunde
    Zeitung:Zeitungen Wohnung:Wohnungen Leitung:Leitungen Frau:Frauen
    Ball:Bälle Sohn:Söhne Fuß:Füße Thema:Themen"""
NOUNS = [
    row
    for lemma, plural in (pair.split(":") for pair in PLURALS.split())
    for row in (
        (lemma, lemma, "N;NOM;SG"),
        (lemma, lemma, "N;ACC;SG"),
        (plural, lemma, "N;NOM;PL"),
        (plural, lemma, "N;ACC;PL"),
    )
]


def test_a_grammar_has_features_heirs_referrals_and_maps(tmp_path):
    grammar = learned_from(NOUNS, tmp_path).grammar
    assert "feature pos: N;\nfeature case: NOM | ACC;\nfeature number: SG | PL;" in grammar
    assert "acc_pl: <@nom_pl> [ACC, PL]" in grammar
    assert "! 4 lemmas: Frau, " in grammar
    assert "[base: [structure: [class: 'Frau']],\n    rules: [nom_pl: <$s 'en'>]];" in grammar
    assert "Alternation = {'a': 'ä', 'o': 'ö', 'u': 'ü'};" in grammar


def test_an_oddity_is_listed_once_and_referrals_carry_it(tmp_path):
    learned = learned_from(NOUNS, tmp_path)
    assert "Thema || N\n  = Themen [NOM, PL]\nTisch || N\n" in learned.dictionary
    assert "Them" not in learned.grammar.replace("Thema", "")


def test_a_new_lemma_goes_by_its_shape_unless_it_names_a_class(tmp_path):
    learned = learned_from(NOUNS, tmp_path)
    assert "Wohnung || N\n" in learned.dictionary
    lines = "Rechnung || N\nStein || N\nDung || N::class-Brief\nTopf || N::class-Ball\n"
    generate = with_entries(learned, lines, tmp_path)
    plurals = [generate(f"{lemma}+N+ACC+PL") for lemma in ("Rechnung", "Stein", "Dung", "Topf")]
    assert plurals == [["Rechnungen"], ["Steine"], ["Dunge"], ["Töpfe"]]


def test_a_prefix_that_goes_by_the_beginning_does_not_double_the_classes(tmp_path):
    plain = ["mach", "sag", "kauf", "lob", "hol", "lach", "such", "leg"]
    rows = [(f"ge{stem}t", f"{stem}en", "V;PTCP") for stem in plain]
    rows += [(f"ver{stem}t", f"ver{stem}en", "V;PTCP") for stem in plain[:5]]
    rows += [(lemma[:-1], lemma, "V;PRS") for _, lemma, _ in rows]
    learned = learned_from(rows, tmp_path)
    assert learned.summary[0].startswith("V: 13 lemmas in 1 class;")
    generate = with_entries(learned, "planen || V\nverplanen || V\n", tmp_path)
    assert generate("planen+V+PTCP") + generate("verplanen+V+PTCP") == ["geplant", "verplant"]


def test_a_particle_moves(tmp_path):
    stems = ["mach", "sag", "kauf", "lob", "hol"]
    rows = [(f"{stem}t", f"{stem}en", "V;PRS") for stem in [*stems, "leg", "such", "lach", "weck"]]
    rows += [(f"{stem}t auf", f"auf{stem}en", "V;PRS") for stem in stems]
    generate = with_entries(learned_from(rows, tmp_path), "aufwecken || V\n", tmp_path)
    assert generate("aufwecken+V+PRS") == ["weckt auf"]


def test_tags_that_exclude_each_other_share_a_feature(tmp_path):
    rows = [("x", "x", f"Nomen;{a};{b}") for a in ("Wer", "Wen") for b in ("Einzahl", "Mehrzahl")]
    grammar = learned_from(rows, tmp_path).grammar
    assert "feature slot1: Wer | Wen;\nfeature slot2: Einzahl | Mehrzahl;" in grammar


def test_tags_in_two_orders_get_a_warning(tmp_path):
    compilation = Compilation()
    rows = [("a", "a", "N;NOM;SG"), ("b", "b", "N;NOM;SG"), ("c", "c", "N;SG;NOM")]
    learned_from(rows, tmp_path, compilation)
    [warning] = map(str, compilation.report.diagnostics)
    assert "a.tsv:3" in warning
    assert "become N;NOM;SG" in warning


def test_every_row_that_cannot_be_used_is_named(tmp_path):
    with pytest.raises(CompileError, match=r"(?s)a\.tsv:2.*too short.*a\.tsv:3.*cannot hold"):
        learned_from([("a", "a", "N"), ("b",), ("c", "#c", "N")], tmp_path)
