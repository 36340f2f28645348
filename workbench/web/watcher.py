"""Sources that are compiled again whenever one is saved."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from secrets import token_hex

import attrs

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.errors import CompileError
from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime import MorphcError
from morphc.workbench.watching.saves import on_each_save
from morphc.workbench.web.edition import Edition


@attrs.frozen
class Status:
    """How the last compile went. It is replaced whole, so that no request sees half a change."""

    edition: Edition | None = None  # the last that compiled
    diagnostics: tuple[Diagnostic, ...] = ()  # of the last compile, good or not
    compiling: bool = True
    revision: str = attrs.Factory(token_hex)  # not a count, which a restarted server would repeat


class Watcher:
    """Compiles some sources at each save, and keeps the last edition that had no errors."""

    def __init__(
        self,
        paths: Sequence[str],
        options: Options,
        on_diagnostic: Callable[[Diagnostic], None] = lambda _: None,
        on_edition: Callable[[Edition], None] = lambda _: None,
    ) -> None:
        self.paths = paths
        self.options = options
        self.status = Status()
        self._on_diagnostic = on_diagnostic
        self._on_edition = on_edition

    def watch(self, stopped: threading.Event) -> None:
        on_each_save(self.paths, self.compile, stopped)

    def compile(self) -> list[str]:
        """Gives the files that it asked for."""
        self.status = Status(self.status.edition, self.status.diagnostics)
        compilation = Compilation(self.options)
        edition = last = self.status.edition
        try:
            edition = Edition(self.paths, compilation)
        except CompileError:
            pass  # the report has them
        except (MorphcError, OSError) as error:
            compilation.report.error(None, str(error))
        except Exception as error:  # the next save may well mend it, so the watch goes on
            compilation.report.error(None, f"internal error: {error!r}")
        diagnostics = tuple(compilation.report.diagnostics)
        self.status = Status(edition, diagnostics, compiling=False)
        for diagnostic in diagnostics:
            self._on_diagnostic(diagnostic)
        if edition and edition is not last:
            self._on_edition(edition)
        return compilation.paths
