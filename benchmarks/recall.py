"""How many forms of a UniMorph file get the right lemma: `python -m benchmarks.recall`.

Tags are not compared, since every grammar has its own. A form that the file gives under several
lemmas counts once, and is right only if the analyses hold them all.
"""

from __future__ import annotations

import argparse
import re
import signal
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from morphc.compiler import compile_grammar
from morphc.runtime import MorphcError, Morphology, load
from morphc.runtime.text.decoding import read_blocks

LemmasByForm = dict[str, set[str]]


def read_unimorph(path: Path, encoding: str | None = None) -> dict[str, LemmasByForm]:
    """The forms of each part of speech. A participle, `V.PTCP`, counts as a verb."""
    parts: dict[str, LemmasByForm] = defaultdict(lambda: defaultdict(set))
    with path.open("rb") as file:
        text = "".join(read_blocks(file, str(path), encoding))
    for number, line in enumerate(text.split("\n"), 1):
        cells = [cell.strip() for cell in line.split("\t")]
        if not any(cells):
            continue
        if len(cells) < 3 or not all(cells[:3]):
            raise MorphcError(f"{path}:{number}: expected lemma, form and tags, with tabs")
        lemma, form, tags = cells[:3]
        parts[re.split(r"[;.|]", tags)[0]][form].add(lemma)
    if not parts:
        raise MorphcError(f"{path}: the file has no forms")
    return parts


def missed_lemmas(morphology: Morphology, forms: LemmasByForm) -> LemmasByForm:
    """The forms that lack a lemma, each with the lemmas that it lacks."""
    answers = zip(forms.items(), morphology.analyze_many(forms), strict=True)
    return {
        form: lacking
        for (form, lemmas), results in answers
        if (lacking := lemmas - {result.lemma for result in results})
    }


def report(morphology: Morphology, parts: dict[str, LemmasByForm]) -> Iterator[str]:
    misses = {part: missed_lemmas(morphology, parts[part]) for part in sorted(parts)}
    for part, missed in misses.items():
        total = len(parts[part])
        right = total - len(missed)
        yield f"{part}\t{right} of {total} forms\t{right / total:.1%}"
    for part, missed in misses.items():
        forms_by_lemmas = defaultdict(list)
        for form, lemmas in sorted(missed.items()):
            forms_by_lemmas[", ".join(sorted(lemmas))].append(form)
        for names, forms in sorted(forms_by_lemmas.items()):
            yield f"missed\t{part}\t{names}\t{', '.join(forms)}"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.recall", description=__doc__)
    parser.add_argument("source", type=Path, help="a compiled .fst, or a source to compile")
    parser.add_argument("unimorph", type=Path, help="lines of lemma, form and tags")
    parser.add_argument("--encoding", help="of the UniMorph file, if it is not Unicode")
    options = parser.parse_args(arguments)
    try:
        parts = read_unimorph(options.unimorph, options.encoding)
        source = options.source
        morphology = load(source) if source.suffix == ".fst" else compile_grammar(source)
    except (MorphcError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    print(*report(morphology, parts), sep="\n")
    return 0


if __name__ == "__main__":
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # end quietly under `head`
    sys.exit(main())
