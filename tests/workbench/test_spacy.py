import importlib
import tomllib

import pytest

from morphc.compiler import compile_grammar
from support import treebanks
from support.cli import ROOT, write_files

spacy = pytest.importorskip("spacy")


@pytest.fixture(scope="module", autouse=True)
def registered():
    """As spaCy does with the entry points of an installed morphc."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    module, name = project["entry-points"]["spacy_factories"]["morphc"].split(":")
    getattr(importlib.import_module(module), name)


def pipeline(morphology, path):
    morphology.save(path)
    nlp = spacy.blank("xx")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("morphc", config={"path": str(path)})
    return nlp


def seen(doc):
    return [(t.lemma_, t.pos_, t.tag_, str(t.morph)) for t in doc if t.text == "fell"]


def test_a_trained_tagger_fills_a_doc_and_is_saved_with_the_pipeline(tmp_path):
    nlp = pipeline(treebanks.trained(tmp_path), tmp_path / "a.fst")
    text = "They \n fell. The fell."
    expected = [("fall", "VERB", "V", "Tense=Past"), ("fell", "NOUN", "N", "Number=Sing")]
    assert seen(nlp(text)) == expected
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "a.fst").unlink()
    assert seen(spacy.load(tmp_path / "saved")(text)) == expected
    copy = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert [seen(doc) for doc in copy.pipe([text, ""])] == [expected, []]


def test_with_no_treebank_the_usual_tags_are_mapped(tmp_path):
    grammar = compile_grammar(write_files(tmp_path, {"a.lexc": treebanks.GRAMMAR}))
    assert seen(pipeline(grammar, tmp_path / "a.fst")("fell")) == [
        ("fall", "VERB", "v;past", "Tense=Past")
    ]
