"""`--train` as a step of a compile."""

from __future__ import annotations

from morphc.compiler.compilation import Compilation
from morphc.compiler.training.files import glossed_texts, read_treebank
from morphc.compiler.training.tagger import train_tagger
from morphc.runtime import Morphology
from morphc.runtime.morphology import file_of, tagging_of
from morphc.runtime.store.format import with_sections
from morphc.runtime.tagging.pipeline import TAGGER_SECTION


def trained(morphology: Morphology, compilation: Compilation) -> Morphology:
    """With a tagger from the treebanks among the files of `--train`."""
    glossed = glossed_texts(compilation)
    for path in glossed:
        compilation.report.warning(
            None, f"{path} is not a treebank, and glossed text trains only `morphc gloss`"
        )
    paths = [path for path in compilation.options.train if path not in glossed]
    sentences = [sentence for path in paths for sentence in read_treebank(path, compilation)]
    compilation.stop_on_errors()
    if not sentences:
        return morphology
    with compilation.building("the tagger"), tagging_of(morphology).tagger() as tagger:
        data, report = train_tagger(
            sentences, lambda word: tagger.whole(word).results, compilation.progress
        )
    compilation.notes.append(report)
    return Morphology(with_sections(file_of(morphology), {TAGGER_SECTION: data}))
