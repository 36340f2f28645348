"""Sources that are compiled again whenever one is saved."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from secrets import token_hex
from typing import TypeAlias

import attrs

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.errors import CompileError
from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime import MorphcError
from morphc.workbench.web.edition import Edition

_PAUSE = 0.2  # seconds between two looks at the files

# When a file was written, and what else a save changes; None if it is missing.
_Stamp: TypeAlias = tuple[int, int, int, int] | None


@attrs.frozen
class Status:
    """Replaced whole, so that a request never sees half of a change."""

    edition: Edition | None = None  # the last that compiled
    diagnostics: tuple[Diagnostic, ...] = ()  # of the last compile, good or not
    compiling: bool = True
    revision: str = attrs.Factory(token_hex)  # not a count, which a restarted server would repeat


class Watcher:
    def __init__(
        self,
        paths: Sequence[str],
        options: Options,
        on_diagnostic: Callable[[Diagnostic], None] = lambda _: None,
    ) -> None:
        self.paths = paths
        self.options = options
        self.status = Status()
        self._on_diagnostic = on_diagnostic
        self._stamps = _stamps(paths)

    def watch(self, stopped: threading.Event) -> None:
        self.compile()
        previous = self._stamps
        while not stopped.wait(_PAUSE):
            # An editor saves in several steps, so the files must first be still for a moment.
            current = _stamps(self._stamps)
            if current == previous != self._stamps:
                self.compile()
            previous = current

    def compile(self) -> None:
        self.status = Status(self.status.edition, self.status.diagnostics)
        # Stamped before they are read, so that a save during the compile leads to another.
        began, before = time.time_ns(), _stamps(self._stamps)
        compilation = Compilation(self.options)
        edition = self.status.edition
        try:
            edition = Edition(self.paths, compilation)
        except CompileError:
            pass  # the report has them
        except (MorphcError, OSError) as error:
            compilation.report.error(None, str(error))
        except Exception as error:  # the next save may well mend it, so the watch goes on
            compilation.report.error(None, f"internal error: {error!r}")
        self._stamps = {
            path: before.get(path, stamp if stamp and stamp[0] < began else None)
            for path, stamp in _stamps([*self.paths, *compilation.paths]).items()
        }
        diagnostics = tuple(compilation.report.diagnostics)
        self.status = Status(edition, diagnostics, compiling=False)
        for diagnostic in diagnostics:
            self._on_diagnostic(diagnostic)


def _stamps(paths: Iterable[str]) -> dict[str, _Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: str) -> _Stamp:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
