"""morphc coverage french.fst novel.txt news.txt
morphc coverage french.morph novel.txt --limit 100"""

from __future__ import annotations

import argparse

from morphc.cli.answering import print_json
from morphc.cli.running_text import text_pieces
from morphc.cli.sources import add_source, count, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("files", metavar="FILE", nargs="*", help="else standard input")
    parser.add_argument(
        "--limit", metavar="N", type=count, default=20, help="how many unknown words to show (20)"
    )
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    found = open_source(arguments).coverage(text_pieces(arguments))
    unknown = found.unknown[: arguments.limit]
    if arguments.format == "json":
        print_json(found._replace(unknown=unknown)._asdict())
        return 0
    print(f"tokens: {_share(found.known_tokens, found.tokens)}")
    print(f"types: {_share(found.known_types, found.types)}")
    print(f"ambiguity: {found.ambiguity:.2f} analyses for each known token")
    if unknown:
        print("commonest unknown words:")
    for word, times in unknown:
        print(f"{times}\t{word}")
    return 0


def _share(known: int, total: int) -> str:
    return f"{known / max(total, 1):.1%} known ({known} of {total})"
