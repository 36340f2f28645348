"""Finding the sources that a file is compiled with."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import KINDS, Role
from morphc.runtime.search.traversal import reachable
from morphc.workbench.editor.files import Files
from morphc.workbench.editor.syntax.xfst import reading_of

_MOST_FOLDERS = 300  # searched under each of the editor's own
_ROOT_LEXICON = re.compile(r"LEXICON\s+Root\b")
_UNCLEAR = ("", ".txt", ".script")  # files that are known by their content
_MOST_UNCLEAR = 30  # in a folder; more are a corpus
_ORDER = list(KINDS)
_DICTIONARIES = [name for name, kind in KINDS.items() if kind.role is Role.DICTIONARY]
_DEPENDANTS = _DICTIONARIES + [name for name, kind in KINDS.items() if kind.role is Role.RULES]
_OTHER_LEXICONS = [n for n, kind in KINDS.items() if kind.role is Role.LEXICON and n != "lexc"]


class Project(NamedTuple):
    """Files that are compiled together."""

    sources: tuple[str, ...]  # as the command line would have them
    files: tuple[str, ...]  # those, and all that they name


class ProjectFinder:
    """A search for the projects of files. It remembers, so a change calls for a new one."""

    def __init__(self, files: Files, folders: Sequence[str], given: Sequence[str] = ()) -> None:
        self._files = files
        self._folders = folders
        self._given = given
        self._listings: dict[str, list[str]] = {}
        self._found: dict[str, list[Project]] = {}

    def projects(self, path: str) -> list[Project]:
        """All that a file is a part of, the likeliest first."""
        if path not in self._found:
            given = self._project(self._given)
            found = [given] if path in given.files else self._discover(path)
            self._found[path] = list(dict.fromkeys(found))
            self._settle_readings(found[0])
        return self._found[path]

    def _project(self, sources: Iterable[str]) -> Project:
        sources = tuple(sources)
        return Project(sources, tuple(reachable(sources, self._files.named_by)))

    def _settle_readings(self, project: Project) -> None:
        files = self._files
        by_grammar = [
            p
            for each in project.files
            if files.language(each) == "morph"
            for p in files.named_by(each)
        ]
        for main in (p for p in [*project.sources, *by_grammar] if files.language(p) == "xfst"):
            parts = self._project([main]).files
            scripts = [files.index(path) for path in parts if files.language(path) == "xfst"]
            files.readings.update(dict.fromkeys(parts, reading_of(main, files.dialect, scripts)))

    def _discover(self, path: str) -> list[Project]:
        above = reachable([path], self._namers)
        tops = [each for each in above if not self._namers(each)] or [path]  # or else a circle
        projects = [self._project(self._with_companions(top)) for top in tops]
        projects = [each for each in projects if path in each.files] or [self._project([path])]
        return sorted(projects, key=lambda p: (_steps(path, p.sources[0]), -len(p.files), p))

    def _namers(self, path: str) -> list[str]:
        name = os.path.basename(path)
        return [
            other
            for other in self._near(path)
            if other != path
            and self._files.language(other) in ("morph", "xfst")
            and (not name.isascii() or name in self._files.document(other).source.text)  # quick
            and path in self._files.named_by(other)
        ]

    def _with_companions(self, top: str) -> list[str]:
        """A file that nothing names, with those that would be given beside it."""
        language = self._files.language(top)
        if language in ("morph", *_OTHER_LEXICONS):
            return self._with_dependants([top])
        if language == "lexc":
            return self._with_dependants(self._whole_lexicon(top))
        if self._reads_lexicon(top):
            return [top]
        main = self._main_for(top)
        return self._with_companions(main) if main else [top]

    def _with_dependants(self, mains: list[str]) -> list[str]:
        beside = self._unnamed(os.path.dirname(mains[0]), *_DEPENDANTS)
        found = [p for p in beside if not self._reads_lexicon(p) and self._main_for(p) == mains[0]]
        return mains + sorted(found, key=lambda path: _ORDER.index(self._files.language(path)))

    def _main_for(self, path: str) -> str | None:
        """For a dictionary or rule file, the grammar beside it: its namesake, or the only one."""
        language, folder = self._files.language(path), os.path.dirname(path)
        mains = self._unnamed(folder, "morph")
        if language not in _DICTIONARIES:
            mains += filter(self._has_root, self._unnamed(folder, "lexc"))
            mains += self._unnamed(folder, *_OTHER_LEXICONS)
        if namesakes := [main for main in mains if _stem(main) == _stem(path)]:
            return namesakes[0]
        # Of several rule files of a kind, nothing tells which apply, or in what order.
        is_plain = language in _DICTIONARIES or self._unnamed(folder, language) == [path]
        return mains[0] if len(mains) == 1 and is_plain else None

    def _whole_lexicon(self, path: str) -> list[str]:
        """A lexicon may be cut into files, of which one has `LEXICON Root`."""
        root = self._root_for(path)
        if root is None:
            return [path]
        parts = [
            other
            for other in self._near(root)
            if self._files.language(other) == "lexc"
            and other != root
            and self._root_for(other) == root
            and not self._namers(other)
        ]
        return [root, *sorted({*parts, path} - {root})]

    def _root_for(self, path: str) -> str | None:
        if self._has_root(path):
            return path
        for folder in self._upwards(path):
            if roots := list(filter(self._has_root, self._unnamed(folder, "lexc"))):
                return roots[0] if len(roots) == 1 else None
        return None

    def _has_root(self, path: str) -> bool:
        text = self._files.document(path).source.text
        return any(
            "!" not in text[text.rfind("\n", 0, found.start()) + 1 : found.start()]
            for found in _ROOT_LEXICON.finditer(text)
        )

    def _reads_lexicon(self, path: str) -> bool:
        parts = [
            each for each in self._project([path]).files if self._files.language(each) == "xfst"
        ]
        return reading_of(path, None, map(self._files.index, parts)).is_project

    def _unnamed(self, folder: str, *languages: str) -> list[str]:
        listed = self._listing(folder)
        return [p for p in listed if self._files.language(p) in languages and not self._namers(p)]

    def _upwards(self, path: str) -> list[str]:
        """A file's folder and those above: up to the editor's own, or outside them just one."""
        folders = [os.path.dirname(path)]
        tops = [top for top in self._folders if path.startswith(os.path.join(top, ""))]
        while folders[-1] not in tops and (tops or len(folders) < 2):
            folders.append(os.path.dirname(folders[-1]))
        return folders

    def _near(self, path: str) -> list[str]:
        """The sources that are open, in the folders above a file, or in the editor's own."""
        upwards = self._upwards(path)
        found = [each for folder in upwards for each in self._listing(folder)]
        top = upwards[-1] if upwards[-1] in self._folders else upwards[0]
        return list(dict.fromkeys([*found, *self._tree(top), *self._files.open]))

    def _tree(self, top: str) -> list[str]:
        key = os.path.join(top, "**")
        if key not in self._listings:
            self._listings[key] = []
            for folder, inner, _ in islice(os.walk(top), _MOST_FOLDERS):
                inner[:] = sorted(n for n in inner if n[0] not in "._" and n != "node_modules")
                self._listings[key] += self._listing(folder)
        return self._listings[key]

    def _listing(self, folder: str) -> list[str]:
        if folder not in self._listings:
            try:
                paths = {os.path.join(folder, n) for n in os.listdir(folder) if n[0] != "."}
            except OSError:
                paths = set()
            unclear = [path for path in sorted(paths) if suffix_of(path) in _UNCLEAR]
            for path in unclear if len(unclear) <= _MOST_UNCLEAR else ():
                self._files.sniff(path)
            paths.update(path for path in self._files.open if os.path.dirname(path) == folder)
            self._listings[folder] = sorted(filter(self._files.language, paths))
        return self._listings[folder]


def _stem(path: str) -> str:
    return os.path.splitext(path)[0]


def _steps(path: str, other: str) -> int:
    """How many folders lie between two files."""
    return len(set(PurePath(path).parents) ^ set(PurePath(other).parents))
