"""Writing a file so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import stat

from morphc.runtime.errors import WriteError

_OWN_OUTPUTS = {"/dev/stdout": 1, "/dev/fd/1": 1, "/dev/stderr": 2, "/dev/fd/2": 2}


def write_atomically(path: str | os.PathLike[str], data: bytes, *, mode: int = 0o666) -> None:
    """Replace the file at `path`, or behind it if it is a link, keeping its permissions.

    A pipe, a device or this process's own output cannot be replaced, and is written to.
    """
    try:
        stream = _open_stream(path)
        if stream is None:
            _replace(os.path.realpath(path), data, mode)
        else:
            with open(stream, "wb") as file:
                file.write(data)
    except OSError as error:
        failure = WriteError(f"cannot write {os.fspath(path)}: {error.strerror}")
        failure.errno = error.errno
        raise failure from None


def _open_stream(path: str | os.PathLike[str]) -> int | None:
    """A descriptor to write to, unless the path is an ordinary file's."""
    if (own := _OWN_OUTPUTS.get(os.fspath(path))) is not None:
        return os.dup(own)
    if not os.path.exists(path) or stat.S_ISREG(os.stat(path).st_mode):
        return None
    return os.open(path, os.O_WRONLY | getattr(os, "O_BINARY", 0))


def _replace(target: str, data: bytes, mode: int) -> None:
    folder, name = os.path.split(target)
    draft = os.path.join(folder, f".{name[:64]}.{os.urandom(4).hex()}.part")
    try:
        with open(draft, "xb", opener=lambda draft, flags: os.open(draft, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.isfile(target):
            os.chmod(draft, os.stat(target).st_mode & 0o777)
        os.replace(draft, target)
    finally:
        if os.path.lexists(draft):
            os.remove(draft)
