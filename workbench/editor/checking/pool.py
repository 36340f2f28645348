"""Worker processes. One that finishes is used again; one whose work is not wanted is killed."""

from __future__ import annotations

import asyncio
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from morphc.workbench.editor.checking.messages import CheckRequest, CheckResult


class WorkerDiedError(Exception):
    """The end of a worker in mid-check, as when the system ran out of memory."""


class _Worker:
    """A process that compiles, with a thread that waits for it."""

    def __init__(self) -> None:
        # With -P, a Python file among the user's sources cannot stand in for a module.
        command = [sys.executable, "-P", "-m", "morphc.workbench.editor.checking.worker"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._thread = ThreadPoolExecutor(1)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    async def result(self, request: CheckRequest | None) -> CheckResult:
        """The first on a request, or the next on the last one."""
        return await asyncio.wrap_future(self._thread.submit(self._exchange, request))

    def _exchange(self, request: CheckRequest | None) -> CheckResult:
        assert self._process.stdin and self._process.stdout
        try:
            if request:
                pickle.dump(request, self._process.stdin)
                self._process.stdin.flush()
            result: CheckResult = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise WorkerDiedError from None
        return result

    def kill(self) -> None:
        self._process.kill()
        self._thread.submit(self._close)
        self._thread.shutdown(wait=False)

    def _close(self) -> None:
        with suppress(OSError), self._process:
            pass


class WorkerPool:
    """The workers: one for each running check, and at most one idle."""

    def __init__(self) -> None:
        self._idle: _Worker | None = None

    def warm(self) -> None:
        """Have one ready, as starting takes longer than checking a small grammar."""
        if not (self._idle and self._idle.is_alive):
            self._idle = _Worker()

    async def check(self, request: CheckRequest, receive: Callable[[CheckResult], None]) -> None:
        self.warm()
        worker, self._idle = self._idle, None
        assert worker
        try:
            receive(result := await worker.result(request))
            while not result.is_last:
                receive(result := await worker.result(None))
        except BaseException:
            worker.kill()
            raise
        self.close()
        self._idle = worker

    def close(self) -> None:
        if self._idle:
            self._idle.kill()
        self._idle = None
