"""The files as they are now: the editor's text of the open ones, and the disk's of the rest."""

from __future__ import annotations

import os
from collections.abc import Hashable

from morphc.compiler.compilation import as_on_disk, suffix_of
from morphc.compiler.formats.source_kinds import KINDS, Role, kind_of
from morphc.runtime.text.decoding import DecodingError, read_as_spelt
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.syntax.index import FileIndex, FileLink, Reading
from morphc.workbench.editor.syntax.languages import index_of, language_by_content, language_of
from morphc.workbench.editor.syntax.xfst import reading_of


class Files:
    """The documents and their indexes, by absolute path. Each version is read and parsed once."""

    def __init__(self, encoding: str | None = None, dialect: str | None = None) -> None:
        self.open: dict[str, Document] = {}
        self.languages: dict[str, str] = {}  # of files whose extension does not tell
        self.readings: dict[str, Reading] = {}  # of files that a script leads to
        self.units = "utf-16"
        self.dialect = dialect
        self._encoding = encoding
        self._saved: dict[str, tuple[Hashable, Document]] = {}
        self._indexes: dict[str, tuple[Hashable, FileIndex]] = {}
        self._sniffed: dict[str, Hashable] = {}

    def language(self, path: str) -> str:
        told = self.languages.get(path, "")
        return told if told in KINDS and KINDS[told].any_name else language_of(path) or told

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
        language = self.language(path)
        reading = self.readings.get(path) or Reading()
        if path not in self.readings and (language == "xfst" or self.dialect):
            reading = reading_of(path, self.dialect)
        wanted = self.document(path).source, language, reading
        made_for, index = self._indexes.get(path, (None, None))
        if not index or made_for != wanted:
            index = index_of(*wanted, index)
            self._indexes[path] = wanted, index
        return index

    def sniff(self, path: str) -> None:
        """Learn the language of a file whose extension does not tell."""
        if not self.language(path) and self._sniffed.get(path) != (stamp := self.stamp(path)):
            self._sniffed[path] = stamp
            self.languages[path] = language_by_content(path)

    def target(self, path: str, link: FileLink) -> str:
        """The file that a link in another names."""
        folders = [os.path.dirname(path)]
        if self.language(path) == "xfst":
            folders += self.working_folders(self.index(path).reading.folder)
        places = [
            as_on_disk(os.path.abspath(os.path.join(folder, link.name))) for folder in folders
        ]
        return next(filter(self.stamp, places), places[0])

    def working_folders(self, folder: str) -> list[str]:
        """Where a script in a folder may be meant to be run from."""
        return [folder, os.getcwd(), os.path.dirname(folder)]

    def working_folder(self, script: str) -> str:
        """The one in which most of the files that a script names are found."""
        names = [link.name for link in self.index(script).links]
        _, *folders = self.working_folders(os.path.dirname(script))
        return max(folders, key=lambda f: sum(os.path.exists(os.path.join(f, n)) for n in names))

    def named_by(self, path: str) -> list[str]:
        """The files that one names and that exist."""
        if self.language(path) not in ("morph", "xfst"):
            return []
        found = []
        for link in self.index(path).links:
            target = self.target(path, link)
            if target in self.open or os.path.isfile(target):
                found.append(target)
                if link.language in ("dictionary", "sheet"):
                    self.languages[target] = kind_of(target, Role.DICTIONARY) or "dictionary"
                elif link.language:
                    self.languages[target] = link.language
                elif self.language(path) == "morph":
                    self.sniff(target)
        return found

    def _read(self, path: str) -> str:
        if not self.language(path) or not os.path.isfile(path) or suffix_of(path) == ".xlsx":
            return ""
        try:
            with open(path, "rb") as file:
                return "".join(read_as_spelt(file, path, self._encoding)).removeprefix("\ufeff")
        except (OSError, DecodingError):
            return ""
