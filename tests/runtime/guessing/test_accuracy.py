"""The guesser on lemmas that it has not seen. Training is repeatable, so the floors are tight."""

import pytest

from morphc.compiler import compile_grammar
from morphc.runtime.kernels.ints import COMPILED
from support.cli import ROOT, write_files


@pytest.mark.skipif(not COMPILED, reason="training takes minutes in plain Python")
def test_accuracy_on_the_french_sample_does_not_drop(tmp_path):
    french = compile_grammar(ROOT / "samples/french/french.morph")
    forms = sorted((result.lemma, result.tags, result.word) for result in french.expand())
    unseen = set(sorted({lemma for lemma, _, _ in forms})[::4])
    seen = [form for form in forms if form[0] not in unseen]
    asked = [form for form in forms if form[0] in unseen]
    rows = "".join(f"{word}\t{lemma}\t{';'.join(tags)}\n" for lemma, tags, word in seen)
    guesser = compile_grammar(write_files(tmp_path, {"seen.tsv": rows}))
    words = lemmas = 0
    for lemma, tags, word in asked:
        generated = guesser.generate("+".join([lemma, *tags]), guess=True)
        words += [result.word for result in generated[:1]] == [word]
        lemmas += [result.lemma for result in guesser.analyze(word, guess=True)[:1]] == [lemma]
    assert words / len(asked) > 0.72  # most verbs of the sample are irregular
    assert lemmas / len(asked) > 0.67
