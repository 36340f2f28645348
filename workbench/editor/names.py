"""Which mentions, across the files of a project, mean the same thing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from morphc.runtime.search.traversal import reachable
from morphc.workbench.editor.files import Files
from morphc.workbench.editor.projects import Project
from morphc.workbench.editor.syntax.index import Mention, NameKind
from morphc.workbench.editor.syntax.vocabulary import Vocabulary

_DICTIONARY_SAMPLE = 50_000  # letters


class Referent(NamedTuple):
    """What a name stands for. All its mentions have equal referents."""

    kind: NameKind
    name: str
    scope: str = ""  # a value's feature, a rule's family of tables, or a group of files


class Occurrence(NamedTuple):
    """A mention, with its file."""

    path: str
    mention: Mention


class ProjectNames:
    """A project's symbol table, for one version of each of its files."""

    def __init__(self, project: Project, files: Files) -> None:
        self.indexes = {path: files.index(path) for path in project.files}
        scripts = [path for path in project.files if files.language(path) == "xfst"]
        named = {path: files.named_by(path) for path in scripts}
        # Scripts that source each other share their names. Each lexc file that they read is apart.
        self._scripts = _groups({p: [o for o in named[p] if o in named] for p in scripts})
        self._apart = {other: path for path in scripts for other in named[path]}
        self._defined: dict[Referent, list[Occurrence]] = defaultdict(list)
        for path, index in self.indexes.items():
            for mention in index.definitions:
                if mention.kind != "rule":
                    self._defined[self._as_written(path, mention)].append(Occurrence(path, mention))

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.indexes.values())

    @cached_property
    def _families(self) -> dict[str, str]:
        return _groups(self.vocabulary.parents)

    def meaning(self, path: str, mention: Mention) -> Referent | None:
        """None for what is no name after all, as a letter in a regular expression."""
        written = self._as_written(path, mention)
        match mention.kind:
            case "definition" | "lexicon" if written not in self._defined:
                other = written._replace(
                    kind="lexicon" if written[0] == "definition" else "definition"
                )
                return other if other in self._defined else written
            case "value" if not mention.defines:
                if not mention.is_string and mention.name in self.vocabulary.structures:
                    return Referent("definition", mention.name)
                return Referent("value", mention.name, self.vocabulary.feature_of(mention))
            case "rule":
                return written._replace(scope=self._families.get(mention.owner, mention.owner))
            case "regex":
                found = self._defined.get(written, ())
                # In a script, a name is a mere symbol until it is defined.
                is_early = path in self._scripts and all(
                    each.path == path and not self._precedes(each, mention) for each in found
                )
                return written if found and not is_early else None
        return written

    def _as_written(self, path: str, mention: Mention) -> Referent:
        scope = mention.owner
        if mention.kind in ("regex", "lexicon", "symbol"):
            is_apart = path in self._apart or self.indexes[path].language == "twol"
            scope = self._scripts.get(path) or (path if is_apart else "")
            if mention.kind == "regex" and self.indexes[path].reading.dialect.as_foma:
                scope = self._scripts.get(
                    self._apart.get(path, path), scope
                )  # foma shares them with lexc
        return Referent(mention.kind, mention.name, scope)

    def occurrences(self, meaning: Referent) -> Iterator[Occurrence]:
        for path, index in self.indexes.items():
            for mention in index.all_mentions() if index.may_mention(meaning.name) else ():
                if mention.name == meaning.name and self.meaning(path, mention) == meaning:
                    yield Occurrence(path, mention)

    def definitions(self, path: str, mention: Mention) -> list[Occurrence]:
        """Where to go from a mention."""
        meaning = self.meaning(path, mention)
        if meaning is None:
            return []
        if meaning.kind == "rule":
            # From a rule that an heir restates, the way leads to the one that it replaces.
            rules = [
                each for each in self.rules(mention.owner) if each.mention.name == mention.name
            ]
            return ([each for each in rules if each != (path, mention)] or rules)[:1]
        found = self._defined.get(meaning, [])
        if path not in self._scripts:
            return found
        earlier = [each for each in found if each.path == path and self._precedes(each, mention)]
        return earlier[-1:] or [each for each in found if each.path != path]

    def _precedes(self, definition: Occurrence, mention: Mention) -> bool:
        end = self.indexes[definition.path].extents[definition.mention]
        return mention == definition.mention or end <= mention.start

    def rules(self, table: str) -> list[Occurrence]:
        """Those written in a table and in its ancestors, the nearest first."""
        parents = self.vocabulary.parents
        lineage = reachable([table], lambda name: parents.get(name, ()))
        found = [
            Occurrence(path, mention)
            for path, index in self.indexes.items()
            for mention in index.definitions
            if mention.kind == "rule" and mention.owner in lineage
        ]
        return sorted(found, key=lambda each: lineage.index(each.mention.owner))

    def defined(self, path: str, kind: NameKind) -> list[Referent]:
        """What of a kind a file can name."""
        scope = self._as_written(path, Mention(0, 0, kind, "")).scope
        return [
            m for m in self._defined if m.kind == kind and (kind == "value" or m.scope == scope)
        ]

    def in_use(self, kind: NameKind) -> list[Mention]:
        """The features or values that are written anywhere but far down a long dictionary."""
        return [mention for mention in self._in_use if mention.kind == kind]

    @cached_property
    def _in_use(self) -> list[Mention]:
        found = {}
        for index in self.indexes.values():
            if index.language in ("morph", "dictionary"):
                end = len(index.source.text) if index.language == "morph" else _DICTIONARY_SAMPLE
                found.update({mention[2:]: mention for mention in index.mentions(0, end)})
        return list(found.values())


def _groups(links: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """For each name, the first of all those that are linked to it in either direction."""
    both: dict[str, list[str]] = defaultdict(list)
    for name, others in links.items():
        for other in others:
            both[name].append(other)
            both[other].append(name)
    groups: dict[str, str] = {}
    for name in links:
        if name not in groups:
            groups.update(dict.fromkeys(reachable([name], both.__getitem__), name))
    return groups
