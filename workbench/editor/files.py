"""The files as they are now: the editor's text of the open ones, and the disk's of the rest."""

from __future__ import annotations

import os
from collections.abc import Hashable

from morphc.runtime.text.decoding import DecodingError, read_as_spelt
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.syntax.index import FileIndex, FileLink
from morphc.workbench.editor.syntax.languages import index_of, language_of


class Files:
    """Paths are absolute and normalised. Each version of a file is read and parsed once."""

    def __init__(self, encoding: str | None = None) -> None:
        self.open: dict[str, Document] = {}
        self.languages: dict[str, str] = {}  # of files whose extension does not tell
        self.units = "utf-16"
        self._encoding = encoding
        self._saved: dict[str, tuple[Hashable, Document]] = {}
        self._indexes: dict[str, FileIndex] = {}

    def language(self, path: str) -> str:
        return language_of(path) or self.languages.get(path, "")

    def stamp(self, path: str) -> Hashable:
        """What differs whenever the file does; None if there is no such file."""
        if path in self.open:
            return self.open[path]
        try:
            status = os.stat(path)
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_size

    def document(self, path: str) -> Document:
        """An empty one for a file that cannot be read, which the compiler will report."""
        if path in self.open:
            return self.open[path]
        stamp = self.stamp(path)
        if path not in self._saved or self._saved[path][0] != stamp:
            self._saved[path] = stamp, Document.of(path, self._read(path), self.units)
        return self._saved[path][1]

    def index(self, path: str) -> FileIndex:
        source, language = self.document(path).source, self.language(path)
        known = self._indexes.get(path)
        if not known or known.source is not source or known.language != language:
            known = self._indexes[path] = index_of(source, language, known)
        return known

    def target(self, path: str, link: FileLink) -> str:
        """The file that a link in another names."""
        beside = os.path.normpath(os.path.join(os.path.dirname(path), link.name))
        if self.stamp(beside) is None and self.language(path) == "xfst":
            elsewhere = os.path.abspath(link.name)
            return beside if self.stamp(elsewhere) is None else elsewhere
        return beside

    def named_by(self, path: str) -> list[str]:
        """The files that one names and that exist."""
        if self.language(path) not in ("morph", "xfst"):
            return []
        found = []
        for link in self.index(path).links:
            target = self.target(path, link)
            if target in self.open or os.path.isfile(target):
                found.append(target)
                if link.language:
                    self.languages[target] = link.language
        return found

    def _read(self, path: str) -> str:
        if not self.language(path) or not os.path.isfile(path):
            return ""
        try:
            with open(path, "rb") as file:
                return "".join(read_as_spelt(file, path, self._encoding)).removeprefix("\ufeff")
        except (OSError, DecodingError):
            return ""
