"""The open files, their projects, and when each is checked."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Sequence

from morphc.compiler.compilation import Options
from morphc.workbench.editor.checking.messages import Problem
from morphc.workbench.editor.checking.pool import WorkerPool
from morphc.workbench.editor.checking.project_check import ProjectCheck, syntax_problems
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.files import Files
from morphc.workbench.editor.names import ProjectNames
from morphc.workbench.editor.projects import Project, ProjectFinder

# In seconds: how long the typing must pause, and how often the disk is looked at.
_BEFORE_PARSING, _BEFORE_CHECKING, _BETWEEN_LOOKS = 0.02, 0.2, 1.0


class EditorSession:
    """The open files and their checks.

    An edit stops the checks that it outdates. Parsing follows at once, and checking soon.
    """

    def __init__(
        self,
        sources: Sequence[str],
        options: Options,
        publish: Callable[[str, list[Problem]], None],
    ) -> None:
        self.files = Files(options.encoding, options.dialect)
        self.folders: list[str] = []
        self._given = sources
        self._options = options
        self._publish = publish
        self._pool = WorkerPool()
        self._finder: ProjectFinder | None = None
        self._checks: dict[tuple[str, ...], ProjectCheck] = {}
        self._names: dict[Project, ProjectNames] = {}
        self._shown: dict[str, list[Problem]] = {}
        self._unanswered: set[str] = set()  # files whose newest text has had no full answer
        self._following: asyncio.Task[None] | None = None

    def put(self, document: Document) -> None:
        path = document.path
        self.files.open[path] = document
        self._unanswered.add(path)
        for check in self._checks.values():
            if path in check.paths:
                check.cancel()
        self.look_again()

    def drop(self, path: str) -> None:
        self.files.open.pop(path, None)
        self.look_again()

    def look_again(self) -> None:
        """Files have changed, and with them perhaps which belong together."""
        self._finder = None
        if self._following:
            self._following.cancel()
        self._following = asyncio.create_task(self._follow())

    def close(self) -> None:
        if self._following:
            self._following.cancel()
        for check in self._checks.values():
            check.cancel()
        self._pool.close()

    def projects(self, path: str) -> list[Project]:
        self._finder = self._finder or ProjectFinder(self.files, self.folders, self._given)
        return self._finder.projects(path)

    def names(self, project: Project) -> ProjectNames:
        known = self._names.get(project)
        if not known or any(self.files.index(p) is not old for p, old in known.indexes.items()):
            known = self._names[project] = ProjectNames(project, self.files)
        return known

    def check_of(self, path: str) -> ProjectCheck:
        """That of an open file's project, begun now if it was waiting."""
        self._start_checks()
        return self._checks[self.projects(path)[0].sources]

    def problems(self, path: str) -> list[Problem]:
        found = syntax_problems(self.files, path) if path in self.files.open else []
        found += [problem for check in self._checks.values() for problem in check.problems(path)]
        return sorted(set(found), key=lambda problem: problem[:4])

    async def _follow(self) -> None:
        await asyncio.sleep(_BEFORE_PARSING)
        self._show()
        self._pool.warm()
        await asyncio.sleep(_BEFORE_CHECKING)
        self._start_checks()
        self._show()
        while self._checks:
            await asyncio.sleep(_BETWEEN_LOOKS)
            if any(check.is_stale() for check in self._checks.values()):
                self._finder = None
                self._start_checks()

    def _start_checks(self) -> None:
        projects = {self.projects(path)[0] for path in self.files.open}
        for sources in self._checks.keys() - {project.sources for project in projects}:
            self._checks.pop(sources).cancel()
        self._names = {key: names for key, names in self._names.items() if key in projects}
        for project in projects:
            if project.sources not in self._checks:
                self._checks[project.sources] = ProjectCheck(self.files, self._pool, self._show)
            if (check := self._checks[project.sources]).is_stale(project.files):
                check.start(project, self._options)

    def _show(self) -> None:
        """Publish what has changed. Checked text gets an answer even if it is the same."""
        checks = self._checks.values()
        read = {
            p for check in checks if check.is_read and not check.is_stale() for p in check.paths
        }
        paths = {*self._shown, *self.files.open, *(p for check in checks for p in check.paths)}
        for path in sorted(paths):
            problems = self.problems(path)
            is_owed = path in read and path in self._unanswered
            if is_owed or problems != self._shown.get(path, []):
                self._shown[path] = problems
                self._publish(path, problems)
        self._unanswered -= read
