"""python -m benchmarks FOLDER...: morphc and the installed peers side by side, as Markdown."""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path

from benchmarks.blow_up import measure_blow_up
from benchmarks.corpus import measure_corpus
from benchmarks.layouts import measure_layouts
from benchmarks.measure import Bench
from benchmarks.projects import is_project, measure_project
from benchmarks.scale import measure_russian, measure_scale
from benchmarks.text import measure_text
from benchmarks.views import measure_views
from benchmarks.words import measure_words
from morphc.compiler import compile_grammar

_ON_A_CORPUS = (measure_corpus, measure_views, measure_text)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="*", type=Path, help="a corpus")
    parser.add_argument("--growth", action="store_true", help="also made-up grammars of two sizes")
    parser.add_argument(
        "--russian", action="store_true", help="also pymorphy3's five million forms"
    )
    parser.add_argument(
        "--words", metavar="SOURCE", type=Path, help="also suggestions, updates and layouts"
    )
    parser.add_argument("--runs", type=int, default=3, help="of each command; the best counts")
    parser.add_argument("--keep", type=Path, help="a folder to leave the built files in")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:

        def bench(name: str) -> Bench:
            folder = (arguments.keep or Path(scratch)).resolve() / name
            folder.mkdir(parents=True, exist_ok=True)
            return Bench(folder, arguments.runs)

        for folder in arguments.folders:
            for measure in [measure_project] if is_project(folder) else _ON_A_CORPUS:
                measure(bench(folder.resolve().name), folder.resolve())
        if arguments.words:
            word_list = compile_grammar(arguments.words)
            measure_words(arguments.words.stem, word_list, arguments.runs)
            measure_layouts(arguments.words.stem, word_list)
        if arguments.growth:
            measure_scale(bench("growth"))
            measure_blow_up(bench("blow-up"))
        if arguments.russian:
            measure_russian(bench("russian"))


if __name__ == "__main__":
    main()
