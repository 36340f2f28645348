"""Reading running text, from files or standard input."""

from __future__ import annotations

import argparse
import io
import sys
from collections.abc import Iterator

from morphc.cli.sources import input_encoding
from morphc.runtime import MorphcError
from morphc.runtime.tagging.conllu_input import Passage, passages
from morphc.runtime.text.decoding import read_pieces


def text_pieces(arguments: argparse.Namespace, assumed: str | None = None) -> Iterator[str]:
    """The text as it arrives, with a blank line between files. Output is flushed before a wait.

    With no encoding named or `assumed`, it is told from the bytes.
    """
    for number, path in enumerate(arguments.files or ["-"]):
        if number:
            yield "\n\n"
        yield from _pieces(path, arguments, assumed)


def conllu_passages(arguments: argparse.Namespace) -> Iterator[Passage]:
    """The sentences of CoNLL-U files, as they arrive."""
    for path in arguments.files or ["-"]:
        yield from passages(_pieces(path, arguments, None), _name(path))


def _pieces(path: str, arguments: argparse.Namespace, assumed: str | None) -> Iterator[str]:
    encoding = input_encoding(arguments) if path == "-" else arguments.encoding
    with _open(path) as stream:
        for piece in read_pieces(stream, _name(path), encoding or assumed):
            yield piece
            sys.stdout.flush()


def _name(path: str) -> str:
    return "standard input" if path == "-" else path


def _open(path: str) -> io.BufferedIOBase:
    if path == "-":
        return open(sys.stdin.fileno(), "rb", closefd=False) if sys.stdin else io.BytesIO()
    try:
        return open(path, "rb")
    except OSError as error:
        raise MorphcError(f"cannot read {path}: {error.strerror}") from None
