"""morphc lsp
morphc lsp root.lexc nouns.lexc rules.twol"""

from __future__ import annotations

import argparse
import os
from importlib.util import find_spec

from morphc.cli.sources import add_compile_options, options_of
from morphc.runtime import MorphcError


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "An editor runs this, and speaks the Language Server Protocol on standard input and\n"
        "output. Each file's grammar is found without help, unless it is among the SOURCEs.\n\n"
    )
    parser.add_argument("sources", metavar="SOURCE", nargs="*", help="files that compile together")
    parser.add_argument("--stdio", action="store_true", help="the default, which some editors pass")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if not find_spec("pygls"):
        raise MorphcError("the language server needs pygls: pip install 'morphc[lsp]'")
    for path in arguments.sources:
        if not os.path.isfile(path):
            raise MorphcError(f"cannot read {path}: there is no such file")
    from morphc.workbench.editor.server import serve_editor

    return serve_editor(arguments.sources, options_of(arguments))
