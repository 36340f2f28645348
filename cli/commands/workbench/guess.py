"""morphc guess verbs.morph novel.txt >> verbs.dict
morphc guess root.lexc rules.twol news.txt --limit 50"""

from __future__ import annotations

import argparse

from morphc.cli.answering import print_json
from morphc.cli.running_text import text_pieces
from morphc.cli.sources import add_source, compiling, count, source_paths
from morphc.cli.terminal import say
from morphc.runtime.text.strings import first_few
from morphc.workbench.proposing.proposals import Proposal, propose


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("files", metavar="TEXT", nargs="*", help="else standard input")
    parser.add_argument("--limit", metavar="N", type=count, help="propose only the best N entries")
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    with compiling(arguments, reads_text=True) as compilation:
        proposals, left = propose(source_paths(arguments), text_pieces(arguments), compilation)
    best = proposals[: arguments.limit]
    if arguments.format == "json":
        for proposal in best:
            print_json(
                {"line": proposal.line, "lexicon": proposal.lexicon, "words": proposal.words}
            )
    else:
        _print_by_lexicon(best)
    if left and not arguments.quiet:
        say(f"no entry was found for {first_few(left, 10)}")
    if not (proposals or left or arguments.quiet):
        say("the grammar has an analysis for every word of the text")
    return 0


def _print_by_lexicon(proposals: list[Proposal]) -> None:
    groups: dict[str, list[Proposal]] = {"": []}
    for proposal in proposals:
        groups.setdefault(proposal.heading, []).append(proposal)
    for heading, group in groups.items():
        if heading:
            print(f"\n{heading}")
        for each in group:
            print(f"{each.line}  {each.comment.format(', '.join(each.words))}")
