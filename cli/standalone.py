"""The command line of a `.pyz`: the commands that need no compiler, with no SOURCE to give."""

from __future__ import annotations

import os
import sys

from morphc.cli.dispatch import COMMANDS, listing, module_of, new_parser
from morphc.cli.terminal import guarded
from morphc.runtime import Morphology

OFFERED = [name for name in COMMANDS if COMMANDS[name][0] == "words"]


def main(data: bytes) -> int:
    """Run the command line on the bytes of a `.fst`, and give its exit status."""
    return guarded(lambda: _run(Morphology(data, sys.argv[0]), sys.argv[1:]))


def _run(morphology: Morphology, arguments: list[str]) -> int:
    program = os.path.basename(sys.argv[0])
    parser = new_parser(program, "A morphology that was compiled by morphc.")
    parser.add_argument("command", metavar="COMMAND", choices=OFFERED)
    parser.epilog = f"{listing(OFFERED)}\n`{program} COMMAND --help` says more."
    name = parser.parse_args(arguments[:1]).command
    parser = new_parser(f"{program} {name}", COMMANDS[name][1])
    parser.set_defaults(built_in=morphology, refuse=parser.error)
    command = module_of(name)
    command.describe(parser)
    status: int = command.run(parser.parse_intermixed_args(arguments[1:]))
    return status
