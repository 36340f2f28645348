"""Putting a site's files in a folder, in place of an earlier site's.

Every file that the page loads has a hash of its contents in its name. So the new ones can stand
beside the old until `index.html` is replaced, which changes the whole site in one step.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from morphc.runtime import MorphcError
from morphc.runtime.errors import WriteError
from morphc.runtime.store.atomic_write import write_atomically

PAGE = "index.html"
WORKER = "offline.js"  # a browser looks for its updates under one name
_SIGNATURE = b'<meta name="generator" content="morphc publish">'
_HASHED = re.compile(r"(site|words|icon|app)-[0-9a-f]{12}\.(js|css|svg|webmanifest)")


def hashed_name(name: str, content: str) -> str:
    stem, _, suffix = name.partition(".")
    return f"{stem}-{hashlib.sha256(content.encode()).hexdigest()[:12]}.{suffix}"


def check_folder(folder: Path) -> None:
    """Refuse one that holds anything but an earlier site, or the beginnings of one."""
    try:
        if not folder.exists() or all(_HASHED.fullmatch(each.name) for each in folder.iterdir()):
            return
        if (folder / PAGE).is_file() and _SIGNATURE in (folder / PAGE).read_bytes():
            return
    except OSError as error:
        raise WriteError(f"cannot write a site to {folder}: {error.strerror}") from None
    raise MorphcError(
        f"{folder} is not empty, and is not a site that morphc published; choose another folder"
    )


def write_site(folder: Path, files: Mapping[str, str]) -> None:
    """If that fails, the earlier site stays whole. Files that the user added to it are kept."""
    check_folder(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WriteError(f"cannot write a site to {folder}: {error.strerror}") from None
    earlier = {each.name for each in folder.iterdir()}
    try:
        for name in [*filter(_HASHED.fullmatch, files), PAGE]:
            write_atomically(folder / name, files[name].encode())
    except BaseException:
        _remove(folder, files.keys() - earlier)
        raise
    write_atomically(folder / WORKER, files[WORKER].encode())
    _remove(folder, set(filter(_HASHED.fullmatch, earlier - files.keys())))


def _remove(folder: Path, names: set[str]) -> None:
    for name in names:
        with suppress(OSError):
            (folder / name).unlink()
