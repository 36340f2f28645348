"""Reading running text, from files or standard input."""

from __future__ import annotations

import argparse
import io
import sys
from collections.abc import Iterator

from morphc.cli.sources import input_encoding
from morphc.runtime import MorphcError
from morphc.runtime.text.decoding import read_pieces


def text_pieces(arguments: argparse.Namespace, assumed: str | None = None) -> Iterator[str]:
    """The text as it arrives, with a blank line between files. Output is flushed before a wait.

    With no encoding named or `assumed`, it is told from the bytes.
    """
    for number, path in enumerate(arguments.files or ["-"]):
        if number:
            yield "\n\n"
        encoding = input_encoding(arguments) if path == "-" else arguments.encoding
        encoding = encoding or assumed
        with _open(path) as stream:
            for piece in read_pieces(stream, "standard input" if path == "-" else path, encoding):
                yield piece
                sys.stdout.flush()


def _open(path: str) -> io.BufferedIOBase:
    if path == "-":
        return open(sys.stdin.fileno(), "rb", closefd=False) if sys.stdin else io.BytesIO()
    try:
        return open(path, "rb")
    except OSError as error:
        raise MorphcError(f"cannot read {path}: {error.strerror}") from None
