"""Lark's parsers, saved between runs, since analysing a grammar takes longer than most compiles.

A saved parser is a pickle, so it is read only from a folder that nobody else can write to.
Whatever is wrong with a saved one, it is just made again.
"""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from io import BytesIO

import lark

from morphc.runtime.store.atomic_write import write_atomically


def cached_parser(name: str, recipe: str, make: Callable[[], lark.Lark]) -> lark.Lark:
    """`recipe` is all that `make` depends on: the grammar and the options."""
    key = f"{lark.__version__} {sys.version} {recipe}".encode()
    folder = next(filter(_is_private, _folders()), None)
    if folder is None:
        return make()
    path = os.path.join(folder, f"{name}-{zlib.crc32(key):08x}.pickle")
    with suppress(OSError), open(path, "rb") as file:
        check, data = file.read(4), file.read()
        if check == _checksum(key, data):
            return lark.Lark.load(BytesIO(data))
    parser, saved = make(), BytesIO()
    parser.save(saved)
    with suppress(OSError):
        write_atomically(path, _checksum(key, saved.getvalue()) + saved.getvalue())
    return parser


def _folders() -> list[str]:
    """The user's cache; or else, as where the home is read-only, one beside the code."""
    given = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME", "")
    cache = given if os.path.isabs(given) else os.path.expanduser(os.path.join("~", ".cache"))
    beside = os.path.join(os.path.dirname(__file__), "__pycache__")
    homes = [os.path.join(cache, "morphc"), beside]
    return [os.path.join(home, "parsers") for home in homes if os.path.isabs(home)]


def _is_private(folder: str) -> bool:
    """Whether it is there or can be made, and is this user's alone to write to."""
    try:
        os.makedirs(folder, 0o700, exist_ok=True)
        status = os.stat(folder)
    except OSError:
        return False
    if sys.platform == "win32":  # where a folder inherits the rights of the user's profile
        return True
    return status.st_uid == os.geteuid() and not status.st_mode & 0o022


def _checksum(key: bytes, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key)).to_bytes(4)
