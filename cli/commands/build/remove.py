"""morphc remove words.fst mistakes.tsv
morphc search words.fst --lemma colour | morphc remove words.fst"""

from __future__ import annotations

import argparse

from morphc.cli.commands.build.word_list import change_file
from morphc.cli.commands.build.word_list import describe as describe
from morphc.compiler import WordGraph
from morphc.runtime.errors import quoted, warn

_SHOWN = 5


def run(arguments: argparse.Namespace) -> int:
    missing = change_file(arguments, WordGraph.remove)
    if not arguments.quiet:
        for triple in missing[:_SHOWN]:
            warn(f"{quoted(' '.join(triple))} was not in {arguments.file}")
        if len(missing) > _SHOWN:
            warn(f"{len(missing) - _SHOWN:,} more triples were not in {arguments.file}")
    return 0
