"""Finding every use of a name, in each grammar that shares it, and giving it another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from morphc.grammar.source import SourceFile
from morphc.runtime.text.strings import nfc
from morphc.workbench.editor.names import Occurrence, ProjectNames, Referent
from morphc.workbench.editor.session import EditorSession
from morphc.workbench.editor.syntax.index import FileIndex, Mention
from morphc.workbench.editor.syntax.languages import index_of
from morphc.workbench.editor.syntax.sheet import SheetIndex

_FIXED = {("feature", "lemma"), ("feature", "pos"), ("lexicon", "Root")}


class RenameRefusedError(Exception):
    """A rename that would change what the grammar means. Its argument says why."""


def uses(session: EditorSession, at: Occurrence) -> list[Occurrence]:
    return _uses(session, at)[0]


def _uses(
    session: EditorSession, at: Occurrence
) -> tuple[list[Occurrence], dict[ProjectNames, Referent]]:
    """A file that two grammars include has its names in both."""
    found: dict[Occurrence, None] = {}
    meanings: dict[ProjectNames, Referent] = {}
    todo, seen = [at], {at.path}
    for path, mention in todo:
        for names in map(session.names, session.projects(path)):
            if names not in meanings and (meaning := names.meaning(path, mention)):
                meanings[names] = meaning
                for each in names.occurrences(meaning):
                    found[each] = None
                    if each.path not in seen:
                        todo.append(each)
                    seen.add(each.path)
    return list(found), meanings


def check_renamable(meaning: Referent | None) -> None:
    if meaning is None or meaning.kind in ("entry", "symbol"):
        raise RenameRefusedError("there is no name here that can be renamed")
    if meaning[:2] in _FIXED:
        raise RenameRefusedError(
            f"'{meaning.name}' means something to the compiler, so it must stay"
        )


def renamed(session: EditorSession, at: Occurrence, new: str) -> dict[str, list[Mention]]:
    """Where to write the new name. Raises RenameRefusedError unless the grammar keeps its sense."""
    found, meanings = _uses(session, at)
    check_renamable(next(iter(meanings.values()), None))
    new = nfc(new)
    places: dict[str, list[Mention]] = defaultdict(list)
    for path, mention in found:
        places[path].append(mention)
    for names, meaning in meanings.items():
        for index in names.indexes.values():
            if (
                meaning.kind in ("feature", "value")
                and isinstance(index, SheetIndex)
                and index.hides(meaning.name)
            ):
                raise RenameRefusedError(f"{index.source.path} uses the name, and cannot be edited")
            if index.faults and index.may_mention(meaning.name):
                place = index.source.span(*index.faults[0][:2])
                raise RenameRefusedError(
                    f"mend the syntax error at {place} first: it may hide a use"
                )
        if new != meaning.name:
            _check_free(names, meaning, new)
    for path, mentions in places.items():
        _check_readable(session.files.index(path), sorted(mentions, key=lambda m: m.start), new)
    return places


def _check_free(names: ProjectNames, old: Referent, new: str) -> None:
    if (old.kind, new) in _FIXED:
        raise RenameRefusedError(f"'{new}' means something to the compiler")
    for path, index in names.indexes.items():
        for mention in index.all_mentions() if index.may_mention(new) else ():
            if mention.name == new and _would_clash(names, old, path, mention):
                place = index.source.span(mention.start, mention.end)
                raise RenameRefusedError(f"'{new}' is already in use, at {place}")


def _would_clash(names: ProjectNames, old: Referent, path: str, other: Mention) -> bool:
    if names.meaning(path, other._replace(name=old.name)) == old and other.kind != "value":
        return True
    meaning = names.meaning(path, other)
    if meaning is None:
        return False
    kinds = {old.kind, meaning.kind}
    structures = names.vocabulary.structures
    if kinds == {"value", "definition"}:
        return not structures.isdisjoint([old.name, meaning.name])
    if kinds == {"value"}:  # even of another feature, it would make bare values ambiguous
        return meaning.scope == old.scope or not other.is_string
    return kinds == {"definition", "lexicon"} and meaning.scope == old.scope


def _check_readable(index: FileIndex, mentions: Sequence[Mention], new: str) -> None:
    """The parser says whether the new name can stand in each of the places."""
    text, pieces, expected, at, size = index.source.text, [], set(), 0, 0
    for mention in mentions:
        pieces += [text[at : mention.start], new]
        size += mention.start - at + len(new)
        expected.add((size - len(new), size, mention.kind))
        at = mention.end
    source = SourceFile(index.source.path, "".join([*pieces, text[at:]]))
    after = index_of(source, index.language, index.reading, index)
    if after.faults or not expected <= {each[:3] for each in after.all_mentions()}:
        raise RenameRefusedError(f"'{new}' cannot be written as a name in {source.path}")
