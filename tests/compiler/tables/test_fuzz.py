"""A damaged grammar or dictionary gives a network or errors with places, and nothing else."""

import random
import re
from contextlib import suppress

import pytest

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.compile import compile_paths
from support.cli import SAMPLES, write_files
from support.fuzzing import mutated, rounds
from support.tables import compiled

MORPH = """/* One of each construction. */
start Word;
feature pos: N | V; feature num: Sg | Pl; feature case: Nom | Obl(Acc | Dat);
feature infl: Weak; hide infl; show TYPE;
tagset N-(num).(case);
Part = [V, agr: [num: $n], num: $n];
Past = Part[Sg | Pl];
Vowel = <'a' | 'e' | ‘o’>;
Infix = [form: <$c 'um' $v $r>, structure: [Past, lemma: <$c:. $v:Vowel+ $r>]];
Noun = [paradigm: [N, lemma: <$s>], features: [Obl], ! a comment
        rules: [sg: <$s> [Sg], pl: <$s 's'> [Pl, Acc]]];
InY = Noun[paradigm: [lemma: <$t 'y'>], rules: [pl: <$t 'ies'>, sg: none]];
Twice = [base: Noun[form: <$w>, structure: [num: Sg]], rules: [r: <$w '-' $w>]];
Short = Twice[base: [form: <$a:. 'at'>], rules: [r: <$a $w>]];
Doer = [derive: Infix[form: <$w>], rules: [er: <$w 'er'> [N]]];
Ending = <'i'> [Dat];
feature kind: '3+4'; label Sg: '', '3+4': 'X';
Up = {'a': 'e', 'at': 'it'};
InF = Noun[paradigm: [lemma: <$f:~Vowel $t>], rules: [x: <Up(@Noun.pl) @pl> ['3+4']]];
Both = InY & InF[rules: [sg: <$f>]];
Agreeing = <subj:Ending Noun>;
Too = <'n' / Vowel _ # / _ + 'k' | '' / 'n' _ | 'en'> [case: ~Nom, gloss: 'too']; clitic Too;
Stacked = <Ending {Noun[Sg]}? Infix (^[V] Ending)? Too>;
Raise = Up -> Up(Up), Vowel 'r' -> 'r' Vowel / # ~Vowel* _ (Vowel | #), optional;
Insert = '' -> 'j' / Vowel + _ Vowel, right-to-left;
phonology Raise, Insert;
Word = <(Noun[Sg] #)* (Twice | Doer) Ending? Clitic | Stacked>;
LEXICON Clitic
# ;
ko Ending ;
END
"""
DICT = """# entries
cat || N-Sg.Nom::TYPE-pet || V-Weak
fly || N  # a comment
  = flew / 'fl own' [Pl]
  - [Sg]
  ~ fli / _ 'e' | 'f y' / Vowel _ #
go on || [V, stem: 'went', agr: [Sg | Pl]]
"""
TOKEN = re.compile(r"'[^'\n]*'|\$?\w+|\|\||::|\s+|.")


def with_tokens_changed(text, chance):
    """Mostly a token for one of its own kind, so that the checker is reached."""
    tokens = TOKEN.findall(text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(tokens))
        alike = [token for token in tokens if kind_of(token) == kind_of(tokens[at])]
        other = chance.choice(alike if chance.random() < 0.85 else ["", *tokens])
        tokens[at] = f" {other} " if tokens[at] == " " else other
    return "".join(tokens).encode()


def kind_of(token):
    return token[:1].isupper() or (token[:1].islower() and "a") or token[:1]


def compile_files(folder, files):
    compilation = Compilation(Options(max_states=50_000))
    with suppress(CompileError):
        compile_paths([str(path) for path in write_files(folder, files)], compilation)
    return compilation.report.diagnostics


def test_the_seed_is_sound(tmp_path):
    found = compile_files(tmp_path, {"g.morph": MORPH, "g.dict": DICT})
    assert [str(each) for each in found if each.severity == "error"] == []


@pytest.mark.parametrize("by_tokens", [False, True])
@pytest.mark.parametrize("damaged", ["g.morph", "g.dict"])
def test_mutations(damaged, by_tokens, tmp_path):
    for seed in range(rounds(40 if damaged == "g.morph" else 15)):
        chance = random.Random(seed)
        files = {"g.morph": MORPH, "g.dict": DICT}
        text = files[damaged]
        files[damaged] = (
            with_tokens_changed(text, chance) if by_tokens else mutated(text.encode(), chance)
        )
        for found in compile_files(tmp_path, files):
            assert str(found)
            assert found.severity == "warning" or found.line, (seed, found.message)
            assert not re.search(r"\b(NAME|STRING|LEMMA|\$END|__ANON)", found.message)


@pytest.mark.parametrize("language", ["french", "german"])
def test_a_damaged_source_compiles_or_gets_an_error_with_its_line(language):
    grammar = (SAMPLES / language / f"{language}.morph").read_bytes()
    grammar = re.sub(rb"(?m)^(dictionary|phonology) .*", b"", grammar)
    lines = (SAMPLES / language / f"{language}.dict").read_bytes().splitlines(keepends=True)
    chance = random.Random(language)
    for _ in range(rounds(10)):
        sources = [grammar, b"".join(chance.sample(lines, 8))]
        damaged = chance.random() < 0.3
        sources[damaged] = mutated(sources[damaged], chance)
        morphology, said = compiled(*sources)
        errors = [line for line in said if ": error: " in line]
        assert bool(errors) == (morphology is None)
        assert all(re.match(r"g\.(morph|dict):\d+: ", error) for error in errors), errors
