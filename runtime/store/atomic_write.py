"""Writing a file so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import stat
import sys
import time
from collections.abc import Mapping

from morphc.runtime.errors import WriteError

_WINDOWS_PATIENCE = 3  # seconds
_OWN_OUTPUTS = {"/dev/stdout": 1, "/dev/fd/1": 1, "/dev/stderr": 2, "/dev/fd/2": 2}


def write_atomically(path: str | os.PathLike[str], data: bytes, *, mode: int = 0o666) -> None:
    """Replace the file at `path`, or behind it if it is a link, keeping its permissions.

    A pipe, a device or this process's own output cannot be replaced, and is written to.
    """
    write_together({path: data}, mode=mode)


def write_together(files: Mapping[str | os.PathLike[str], bytes], *, mode: int = 0o666) -> None:
    """`write_atomically` for files that belong together: all are replaced, or none."""
    scratch: list[str] = []
    drafts: list[tuple[str | os.PathLike[str], str, str]] = []
    replaced: list[tuple[str, str | None]] = []  # each target, and a copy of what it held
    try:
        for path, data in files.items():
            if (stream := _open_stream(path)) is None:
                target = os.path.realpath(path)
                drafts.append((path, _draft(target, data, mode, scratch), target))
            else:
                with open(stream, "wb") as file:
                    file.write(data)
        for number, (path, draft, target) in enumerate(drafts, 1):  # noqa: B007
            earlier = None
            if number < len(drafts) and os.path.isfile(target):
                with open(target, "rb") as old:
                    earlier = _draft(target, old.read(), mode, scratch)
            _replace(draft, target)
            replaced.append((target, earlier))
    except OSError as error:
        for target, earlier in replaced:
            if earlier:
                os.replace(earlier, target)
            else:
                os.remove(target)
        failure = WriteError(f"cannot write {os.fspath(path)}: {error.strerror}")
        failure.errno = error.errno
        raise failure from None
    finally:
        for draft in filter(os.path.lexists, scratch):
            os.remove(draft)


def _replace(draft: str, target: str) -> None:
    """Windows refuses while a reader or a virus scanner has the file open, which is soon over."""
    deadline = time.monotonic() + (_WINDOWS_PATIENCE if sys.platform == "win32" else 0)
    while True:
        try:
            return os.replace(draft, target)
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(0.02)


def _open_stream(path: str | os.PathLike[str]) -> int | None:
    """A descriptor to write to, unless the path is an ordinary file's."""
    if (own := _OWN_OUTPUTS.get(os.fspath(path))) is not None:
        return os.dup(own)
    if not os.path.exists(path) or stat.S_ISREG(os.stat(path).st_mode):
        return None
    return os.open(path, os.O_WRONLY | getattr(os, "O_BINARY", 0))


def _draft(target: str, data: bytes, mode: int, scratch: list[str]) -> str:
    """Write a file beside the target, and note it in `scratch` even if that fails."""
    folder, name = os.path.split(target)
    draft = os.path.join(folder, f".{name[:64]}.{os.urandom(4).hex()}.part")
    scratch.append(draft)
    with open(draft, "xb", opener=lambda draft, flags: os.open(draft, flags, mode)) as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if os.path.isfile(target):
        os.chmod(draft, os.stat(target).st_mode & 0o777)
    return draft
