"""morphc info verbs.fst
morphc info nouns.lexc --hyper-min --format json"""

from __future__ import annotations

import argparse

from morphc.cli.answering import print_json
from morphc.cli.sources import add_source, open_source


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("--format", choices=["text", "json"], default="text")


def run(arguments: argparse.Namespace) -> int:
    info = open_source(arguments).info()
    if arguments.format == "json":
        print_json(info)
        return 0
    for name in ("states", "arcs", "finals", "bytes"):
        print(f"{name}: {info[name]}")
    print(f"cyclic: {'yes' if info['cyclic'] else 'no'}")
    if info["guesser"]:
        print("guesser: stored")
    print("symbols:", *info["symbols"])
    print("features:" if info["features"] else "features: none")
    for name, values in info["features"].items():
        print(f"  {name}: {' | '.join(values)}")
    return 0
