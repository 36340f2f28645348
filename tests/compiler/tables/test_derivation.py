from morphc.compiler.tables.trace import TableTracer
from support.tables import loaded

GRAMMAR = """feature pos: N; feature num: Sing | Plu; feature kind: Count | Mass;
Noun = [paradigm: [N, lemma: <$s>],
        rules: [sg: <$s> [Sing],
                pl: <$s 's'> [Plu, Count]]];
Y = Noun[paradigm: [lemma: <$t 'y'>], rules: [pl: <$t 'ies'>]];
Only = Noun[paradigm: [lemma: 'oats'],
            rules: [sg: none]];
Counted = [Count];
Un = <'un'> Counted;
Word = <Un* (Noun[Sing] #)* Noun Clitic>;
Multichar_Symbols +Foc
LEXICON Clitic
+Foc:ki # ;
# ;
"""
ENTRIES = "fox || N\nrice || N-Mass\nfly || N\noats || N"


def trace(folder, form, **asked):
    tracer = TableTracer(*loaded(folder, GRAMMAR, ENTRIES)[:2])
    return tracer.trace(tracer.entries, form=form, **asked)


def test_the_steps_of_a_word(tmp_path):
    [way] = trace(tmp_path, "unfoxflieski").ways
    assert way.analysis == "fox+N+Sing+Count#fly+N+Plu+Count+Foc"
    assert [(step.kind, step.name, step.letters, step.span.line) for step in way.steps] == [
        ("morph", "", "un", 9),
        ("rule", "Un", "", 9),
        ("entry", "fox", "fox", 1),
        ("rule", "Noun.sg", "", 3),
        ("compound", "", "", 10),
        ("entry", "fly", "fl", 3),
        ("morph", "", "ies", 5),
        ("rule", "Y.pl", "", 5),
        ("lexicon", "Clitic", "ki", 10),
        ("rule", "Word", "", 10),
    ]
    assert str(way.steps[2].structure) == "[lemma: 'fox', pos: N]"
    assert str(way.steps[3].structure) == "[kind: Count, lemma: 'fox', num: Sing, pos: N]"


def test_the_forms_of_an_analysis(tmp_path):
    tracer = TableTracer(*loaded(tmp_path, GRAMMAR, ENTRIES)[:2])
    ways = tracer.trace(tracer.entries, analysis="fly+N+Plu+Count").ways
    assert {way.form for way in ways} == {"flies", "unflies", "ununflies"}


def test_a_clash_names_where_each_value_came_from(tmp_path):
    ways, [stopped, *_] = trace(tmp_path, "rices", start="Noun")
    assert not ways
    assert (stopped.obstacle.kind, stopped.definition, stopped.form) == (
        "clash",
        "Noun.pl",
        "rices",
    )
    _, left, right = stopped.obstacle.clash
    assert (left.text, left.origin.line, right.text, right.origin.line) == ("Mass", 2, "Count", 4)


def test_a_clash_between_parts_of_an_expression(tmp_path):
    nearest = trace(tmp_path, "unrice").stopped[0]
    assert (nearest.obstacle.kind, nearest.form) == ("clash", "unrice")


def test_an_heir_blocks_or_removes_a_rule(tmp_path):
    blocked = trace(tmp_path, "flys").stopped[0]
    assert (blocked.form, blocked.obstacle.message) == ("flys", "Y.pl replaces Noun.pl")
    removed = trace(tmp_path, "oats").stopped[0].obstacle
    assert (removed.kind, removed.span.line) == ("removed", 7)


def test_a_pattern_that_does_not_match(tmp_path):
    said = {way.obstacle.message for way in trace(tmp_path, "foxies").stopped}
    assert "lemma 'fox' does not match <$t 'y'>" in said


def test_an_heir_of_a_composed_table_blocks_its_parent(tmp_path):
    text = """Stem = <$s> [lemma: <$s>];
        Num = [base: Stem[form: <$w>], rules: [pl: <$w 's'>]];
        Y = Num[base: [form: <$x 'y'>], rules: [pl: <$x 'ies'>]];"""
    tracer = TableTracer(*loaded(tmp_path, text, "fly || N")[:2])
    blocked = tracer.trace(tracer.entries, form="flys").stopped[0]
    assert (blocked.form, blocked.obstacle.message) == ("flys", "Y.pl replaces Num.pl")


def test_rules_that_begin_alike_keep_their_own_places_and_stops(tmp_path):
    grammar = """feature pos: V; feature n: Sg | Pl;
    T = [paradigm: [lemma: <$s>], rules: [
        a: <'ge' $s> [Sg],
        b: <'ge' $s 't'> [Pl],
        c: <$t 'x'> [lemma: <$t 'o'>, Sg],
        d: <$t 'y'> [lemma: <$t 'o'>, Pl]]];"""
    tracer = TableTracer(*loaded(tmp_path, grammar, "sag || V")[:2])
    ways, stopped = tracer.trace(tracer.entries)
    assert {way.form: way.steps[0].span.line for way in ways} == {"gesag": 3, "gesagt": 4}
    assert {each.definition for each in stopped} == {"T.c", "T.d"}
