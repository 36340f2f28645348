"""What is known of one project, and the check that keeps it up to date."""

from __future__ import annotations

import asyncio
import os
import time
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from morphc.compiler.compilation import Options
from morphc.runtime import Morphology
from morphc.workbench.editor.checking.messages import (
    CheckRequest,
    CheckResult,
    GrammarFacts,
    Problem,
)
from morphc.workbench.editor.checking.pool import WorkerDiedError, WorkerPool
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.files import Files
from morphc.workbench.editor.projects import Project

_QUICK = 0.5  # seconds of processor time: a check that is worth waiting for
_PATIENCE = 5  # seconds from the start of a check, after which no hover waits for it


class _Found(NamedTuple):
    """The problems of one version of a file."""

    document: Document  # as it was checked
    problems: list[Problem]


class ProjectCheck:
    """A project's diagnostics and facts, and the check that renews them.

    Reading finds most problems, building the rest. What each found stands until it reruns.
    """

    def __init__(self, files: Files, pool: WorkerPool, tell: Callable[[], None]) -> None:
        self.facts = GrammarFacts()
        self.morphology: Morphology | None = None
        self.has_errors = False
        self._files = files
        self._pool = pool
        self._tell = tell
        self._stamps: dict[str, Hashable] = {}
        self._stages: list[dict[str, _Found]] = [{}, {}]
        self._task: asyncio.Task[None] | None = None
        self._read, self._built = asyncio.Event(), asyncio.Event()
        self._began = 0.0
        self._seconds: list[float | None] = [None, None]  # that each stage last took
        self._has_been_sound = False

    @property
    def paths(self) -> set[str]:
        return {*self._stamps, *self._stages[0], *self._stages[1]}

    @property
    def is_read(self) -> bool:
        return self._read.is_set()

    @property
    def is_done(self) -> bool:
        return self._built.is_set()

    def is_stale(self, paths: Iterable[str] = ()) -> bool:
        """Whether the last check was stopped, a file has changed since, or one of these is new."""
        stamps = self._stamps
        return not self._task or any(
            p not in stamps or stamps[p] != self._files.stamp(p) for p in {*stamps, *paths}
        )

    def problems(self, path: str) -> list[Problem]:
        """Those on lines that have not changed since they were found, where the lines now are."""
        found = []
        for document, problems in filter(None, (stage.get(path) for stage in self._stages)):
            now = self._files.document(path)
            first, stop, growth = (0, 0, 0) if now is document else now.changed_since(document)
            for problem in problems:
                (top, left), (bottom, right) = problem.start, problem.end
                if top >= stop:
                    start, end = (top + growth, left), (bottom + growth, right)
                    found.append(problem._replace(start=start, end=end))
                elif bottom < first:
                    found.append(problem)
        return found

    def start(self, project: Project, options: Options) -> None:
        self.cancel()
        files = self._files
        self._stamps = {path: files.stamp(path) for path in project.files}
        self._began = time.monotonic()
        self._read, self._built = asyncio.Event(), asyncio.Event()
        unsaved = {p: files.open[p].source.text for p in project.files if p in files.open}
        main = project.sources[0]
        folder = files.working_folder(main) if files.language(main) == "xfst" else os.getcwd()
        request = CheckRequest(project.sources, unsaved, options, folder)
        self._task = asyncio.create_task(self._run(request))

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = None
        self._read.set()
        self._built.set()

    async def settled(self, built: bool) -> None:
        """Wait for a stage if it is quick, or if there is nothing older to answer from."""
        stages = [self._read, self._built] if built else [self._read]
        for event, seconds in zip(stages, self._seconds, strict=False):
            if seconds is None or seconds < _QUICK:
                with suppress(TimeoutError):
                    await asyncio.wait_for(event.wait(), self._began + _PATIENCE - time.monotonic())

    async def _run(self, request: CheckRequest) -> None:
        try:
            await self._pool.check(request, self._receive)
        except WorkerDiedError:
            said = Problem(
                (0, 0), (0, 0), "error", "the check was killed; is there too little memory?"
            )
            self._receive(CheckResult({request.sources[0]: [said]}, [], True, False, _QUICK))

    def _receive(self, result: CheckResult) -> None:
        stage = int(self._read.is_set())
        self._seconds[stage] = result.seconds
        self._stages[stage] = {
            path: _Found(self._files.document(path), self._beyond_syntax(path, problems))
            for path, problems in result.problems.items()
        }
        for path in result.paths:
            self._stamps.setdefault(path, self._files.stamp(path))
        self.has_errors = not result.is_sound
        # Half-typed text would take the words away, so the last sound facts are kept.
        if result.facts and (result.is_sound or not self._has_been_sound):
            self.facts, self._has_been_sound = result.facts, result.is_sound
        if result.compiled:
            self.morphology = Morphology(result.compiled)
        if result.is_last:
            self._stages[1] = self._stages[1] if stage else {}
            self._built.set()
        self._read.set()
        self._tell()

    def _beyond_syntax(self, path: str, problems: list[Problem]) -> list[Problem]:
        """Syntax errors are shown from the newest text, so none may linger here."""
        known = set(syntax_problems(self._files, path)) if path in self._files.open else set()
        place = partial(self._files.document(path).to_editor, is_nfc=True)
        placed = [each._replace(start=place(each.start), end=place(each.end)) for each in problems]
        return [problem for problem in placed if problem not in known]


def syntax_problems(files: Files, path: str) -> list[Problem]:
    index, place = files.index(path), files.document(path).position_at
    text = index.source.text
    return [
        Problem(place(start), place(end - text[start:end].endswith("\n")), "error", message, fix)
        for start, end, message, fix in index.faults
    ]
