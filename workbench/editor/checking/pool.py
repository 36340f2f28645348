"""Worker processes. One that finishes is used again; one whose work is not wanted is killed."""

from __future__ import annotations

import asyncio
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from morphc.workbench.editor.checking.messages import CheckOrder, CheckVerdict


class WorkerDiedError(Exception):
    """As when the system ran out of memory."""


class _Worker:
    def __init__(self) -> None:
        # With -P, a Python file among the user's sources cannot stand in for a module.
        command = [sys.executable, "-P", "-m", "morphc.workbench.editor.checking.worker"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._thread = ThreadPoolExecutor(1)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    async def verdict(self, order: CheckOrder | None) -> CheckVerdict:
        """The first on an order, or the next on the last one."""
        return await asyncio.wrap_future(self._thread.submit(self._exchange, order))

    def _exchange(self, order: CheckOrder | None) -> CheckVerdict:
        assert self._process.stdin and self._process.stdout
        try:
            if order:
                pickle.dump(order, self._process.stdin)
                self._process.stdin.flush()
            verdict: CheckVerdict = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise WorkerDiedError from None
        return verdict

    def kill(self) -> None:
        self._process.kill()
        self._thread.submit(self._close)
        self._thread.shutdown(wait=False)

    def _close(self) -> None:
        with suppress(OSError), self._process:
            pass


class WorkerPool:
    def __init__(self) -> None:
        self._idle: _Worker | None = None

    def warm(self) -> None:
        """Have one ready, as starting takes longer than checking a small grammar."""
        if not (self._idle and self._idle.is_alive):
            self._idle = _Worker()

    async def check(self, order: CheckOrder, heed: Callable[[CheckVerdict], None]) -> None:
        self.warm()
        worker, self._idle = self._idle, None
        assert worker
        try:
            heed(verdict := await worker.verdict(order))
            while not verdict.is_last:
                heed(verdict := await worker.verdict(None))
        except BaseException:
            worker.kill()
            raise
        self.close()
        self._idle = worker

    def close(self) -> None:
        if self._idle:
            self._idle.kill()
        self._idle = None
