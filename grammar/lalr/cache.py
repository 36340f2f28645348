"""Tables kept on the disk. Whatever is wrong with a cached file, they are just made again."""

from __future__ import annotations

import marshal
import os
import sys
import zlib
from collections.abc import Sequence
from contextlib import suppress

from morphc.grammar.lalr.tables import ParseTables
from morphc.runtime.store.atomic_write import write_atomically

_REVISION = 1  # of what `from_lark` makes of a grammar


def cached_tables(name: str, grammar: str, starts: Sequence[str]) -> ParseTables:
    key = f"{_REVISION} {starts} {grammar}".encode()
    file = f"{name}.{sys.implementation.cache_tag}.lalr"
    paths = [os.path.join(folder, file) for folder in _folders()]
    for path in paths:
        with suppress(OSError), open(path, "rb") as stream:
            check, data = stream.read(4), stream.read()
            if check == _checksum(key, data):
                return ParseTables(*marshal.loads(data))
    from morphc.grammar.lalr.from_lark import tables_from

    tables = tables_from(grammar, starts)
    data = marshal.dumps(tuple(tables))
    for path in paths:
        with suppress(OSError):
            os.makedirs(os.path.dirname(path), exist_ok=True)
            write_atomically(path, _checksum(key, data) + data)
            break
    return tables


def _folders() -> list[str]:
    """Beside the code, or else the user's own; never the shared temporary folder."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    beside = os.path.join(os.path.dirname(__file__), "__pycache__")
    return [beside, os.path.join(user_cache, "morphc")]


def _checksum(key: bytes, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key)).to_bytes(4)
