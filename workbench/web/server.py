"""Listening, on this machine alone."""

from __future__ import annotations

import errno
import os
import socket
import threading
from collections.abc import Sequence

from werkzeug.serving import WSGIRequestHandler, make_server

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.pipeline import by_kind
from morphc.runtime import MorphcError
from morphc.workbench.web.app import make_app
from morphc.workbench.web.watcher import Watcher

ADDRESS = "127.0.0.1"
USUAL_PORT = 8642


def serve(
    *sources: str | os.PathLike[str],
    port: int | None = None,
    start: str | None = None,
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
) -> None:
    """Print the workbench's address, and serve it until Ctrl-C. Port 0 is any that is free."""
    options = Options(start=start, encoding=encoding, columns=columns)
    serve_watched(Watcher([os.fspath(path) for path in sources], options), port)


def serve_watched(watcher: Watcher, port: int | None) -> None:
    _check_names(watcher.paths)
    # Werkzeug would answer a port that is taken by ending the process.
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        server = make_server(
            ADDRESS, port, make_app(watcher), True, request_handler=_Quiet, fd=listener.fileno()
        )
    stopped = threading.Event()
    threading.Thread(target=watcher.watch, args=(stopped,), daemon=True).start()
    try:
        print(f"The workbench is at http://{ADDRESS}:{port}/ (Ctrl-C stops it)", flush=True)
        server.serve_forever()
    finally:
        stopped.set()
        server.server_close()


def _check_names(paths: Sequence[str]) -> None:
    """What is wrong within a source can be mended while the page is open, but not its name."""
    compilation = Compilation()
    by_kind(paths, compilation)
    for fault in compilation.report.diagnostics:
        raise MorphcError(fault.message)
    for path in paths:
        if not os.path.isfile(path):
            raise MorphcError(f"cannot read {path}: there is no such file")


def _listen(port: int | None) -> socket.socket:
    wanted = USUAL_PORT if port is None else port
    if not 0 <= wanted <= 65535:
        raise MorphcError(f"there is no port {wanted}; they run from 1 to 65535")
    try:
        return socket.create_server((ADDRESS, wanted))
    except OSError as error:
        if port is None and error.errno == errno.EADDRINUSE:
            return _listen(0)
        reason = os.strerror(error.errno or 0)
        raise MorphcError(f"cannot use port {wanted}: {reason}; choose another --port") from None


class _Quiet(WSGIRequestHandler):
    """A handler that logs nothing: a line for each request would bury the grammar's errors."""

    def log(self, type: str, message: str, *args: object) -> None:
        pass
