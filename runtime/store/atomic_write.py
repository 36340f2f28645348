"""Writing a file so that a failure leaves the old one whole."""

from __future__ import annotations

import os

from morphc.runtime.errors import WriteError


def write_atomically(path: str | os.PathLike[str], data: bytes, *, mode: int = 0o666) -> None:
    """Replace the file at `path`, or behind it if it is a link, keeping its permissions."""
    target = os.path.realpath(path)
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
    except OSError as error:
        failure = WriteError(f"cannot write {os.fspath(path)}: {error.strerror}")
        failure.errno = error.errno
        raise failure from None
    finally:
        if os.path.lexists(draft):
            os.remove(draft)
