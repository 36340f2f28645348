"""The names that fit where the cursor is. Half-typed text does not parse, so its brackets tell."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from morphc.grammar.morph.builder import SOUND_RULE_OPTIONS
from morphc.grammar.morph.hints import KEYWORDS
from morphc.workbench.editor.names import ProjectNames
from morphc.workbench.editor.syntax.index import Mention, NameKind
from morphc.workbench.editor.syntax.morph import MorphIndex

_NAME = r"[^\s!-,./:-@\[-^`{-~]"
_BEGUN = {
    "morph": rf"(?:\$|{_NAME}){_NAME}*|",
    "dictionary": r"[^\s!-/:-@\[-^`{-~]*",
    "lexc": r"[^\s:;]*",
    "xfst": r"[^\s!-/:-@\[-`{-~]*",
    "twol": r"[^\s!$&(-+\-/:;=?\[-_{-~\"]*",
}
_LONGEST_NAME = 200
_TABLE_PARTS = ("paradigm", "base", "derive", "features", "rules")
_RULE_PARTS = ("form", "structure")


class Completion(NamedTuple):
    """A name that fits at the cursor."""

    text: str
    kind: str  # as in a mention, or else "keyword" or "variable"
    detail: str = ""


def completions(names: ProjectNames, path: str, offset: int) -> tuple[int, list[Completion]]:
    """Where the name being typed begins, and what it could be."""
    index = names.indexes[path]
    text, language = index.source.text, index.language
    if isinstance(index, MorphIndex) and index.is_lexc(offset):
        language = "lexc"
    line = text[text.rfind("\n", 0, offset) + 1 : offset]
    found = re.search(rf"(?:{_BEGUN.get(language, _NAME + '*')})\Z", line[-_LONGEST_NAME:])
    begun = found[0] if found else ""
    start, before = offset - len(begun), line[: len(line) - len(begun)]
    completer = _Completer(names, path, begun)
    if language == "dictionary" and re.match(r"\s*~[^!]*/[^!|]*\Z", before):  # in an environment
        return start, completer.of("definition")
    if re.search(
        r"(?<!\S)#" if language == "dictionary" else "(?<!%)!", re.sub("'[^']*'", "", line)
    ):
        return start, []
    if language == "dictionary":
        return start, completer.in_dictionary(before)
    if language == "lexc":
        if tag := re.search(r"%?[+<\[{^@][^+<\[{^@]*\Z", begun):
            return start + tag.start(), completer.of("symbol")
        if re.search(r"(?<!%)<[^>]*\Z", before):
            return start, completer.of("regex")
        return start, completer.of("lexicon") + completer.of("definition")
    if isinstance(index, MorphIndex):
        if begun.startswith("$"):
            variables = dict.fromkeys(
                re.findall(rf"\${_NAME}+", text[:start] + " " + text[offset:])
            )
            return start, [Completion(variable, "variable") for variable in variables]
        return start, completer.in_morph(index.statement_before(start))
    if language in _BEGUN:
        return start, completer.of("regex")
    return start, completer.of("lexicon") + completer.of("symbol")


class _Completer:
    """A finder of the names that could go on from what has been typed."""

    def __init__(self, names: ProjectNames, path: str, begun: str) -> None:
        self._names = names
        self._begun = begun
        self._path = path

    def of(self, kind: NameKind) -> list[Completion]:
        return [Completion(meaning.name, kind) for meaning in self._names.defined(self._path, kind)]

    def in_dictionary(self, before: str) -> list[Completion]:
        _, bars, field = before.rpartition("||")
        _, colons, information = field.rpartition("::")
        if bars and colons:
            feature, hyphen, _ = information.partition("-")
            return self._values(feature.strip()) if hyphen else self._features()
        if field.count("[") > field.count("]"):
            return self._in_structure(field)
        tags = re.split(r"[-.]", field.strip())
        feature = self._names.vocabulary.feature_at(tags[0], len(tags) - 1)
        return self._values(feature) if bars else []

    def in_morph(self, before: str) -> list[Completion]:
        if re.search(r"['\"‘“`]", before.replace("''", "")):
            return []  # in a string
        words = re.findall(rf"{_NAME}+|\S", before)
        if not words:
            return _keywords(KEYWORDS)
        if words[-1] == "." and (words[0] in ("start", "clitic") or words[-3:-2] == ["@"]):
            return self._rules(words[-2])
        if words[1:2] != ["="]:
            if words[0] == "phonology":
                return [
                    Completion(name, "definition") for name in self._names.vocabulary.sound_rules
                ]
            if words[0] in ("start", "clitic"):
                return self._words()
            if words[0] == "label":
                return self._values("")
            if words[0] == "tagset" and len(words) == 1:
                return self._values("pos")
            return self._features() if words[0] in ("hide", "show", "tagset") else []
        return self._in_definition(words, before)

    def _in_definition(self, words: list[str], before: str) -> list[Completion]:
        if "->" in before and "<" not in words:  # a sound rule, whose arrow closes nothing
            return self._words() + _keywords(SOUND_RULE_OPTIONS if words[-1] == "," else ())
        opened = []  # where each open bracket and form is
        for at, word in enumerate(words):
            if word in "[<":
                opened.append(at)
            elif word in "]>" and opened:
                opened.pop()
        if not opened:
            return self._words()
        if words[-1] == "@":
            rules = self._own_rules(before) + self._rules(*self._parents(words))
            return list({rule.text: rule for rule in rules}.values())
        at = opened[-1]
        if words[at] == "<" or words[-2:] in (["base", ":"], ["derive", ":"]):
            return self._words()
        if words[at - 2 : at] == ["rules", ":"]:
            return _keywords(["none"]) if words[-1] == ":" else self._rules(*self._parents(words))
        parts: tuple[str, ...] = ()
        if words[-1] in "[," and words[at - 1] != ">":
            owners = words[max(0, at - 3) : at]
            if len(opened) == 1:
                parts = _TABLE_PARTS + _RULE_PARTS
            elif "base" in owners or "derive" in owners or words[opened[-2] - 2] == "rules":
                parts = _RULE_PARTS
        return _keywords(parts) + self._in_structure(before)

    def _parents(self, words: list[str]) -> list[str]:
        return words[2 : words.index("[")] if "[" in words else []

    def _own_rules(self, before: str) -> list[Completion]:
        return [
            Completion(n, "rule")
            for n in re.findall(rf"({_NAME}+):\s*<(?!.*\brules\b)", before, re.S)
        ]

    def _in_structure(self, before: str) -> list[Completion]:
        structures = [
            Completion(n, "definition") for n in sorted(self._names.vocabulary.structures)
        ]
        named = re.search(rf"({_NAME}+)\s*:[^\[\],:]*\Z", before[-_LONGEST_NAME:])
        if named and named[1] not in _TABLE_PARTS + _RULE_PARTS:
            return self._values(named[1]) or structures
        return self._values("") + self._features() + structures

    def _in_use(self, kind: NameKind) -> list[Mention]:
        return [mention for mention in self._names.in_use(kind) if mention.name != self._begun]

    def _words(self) -> list[Completion]:
        return self.of("definition") + self.of("lexicon")

    def _rules(self, *tables: str) -> list[Completion]:
        rules = [each.mention for table in tables for each in self._names.rules(table)]
        return list(
            {r.name: Completion(r.name, "rule", r.owner) for r in reversed(rules)}.values()
        )[::-1]

    def _features(self) -> list[Completion]:
        known = [*self._names.vocabulary.values, *(m.name for m in self._in_use("feature"))]
        return [Completion(name, "feature") for name in dict.fromkeys([*known, "lemma"])]

    def _values(self, feature: str) -> list[Completion]:
        """Those of one feature, or of any. Where none is declared, those in use."""
        declared = self._names.vocabulary.values
        pairs = [(f, v) for f, values in declared.items() for v in values if feature in ("", f)]
        if not pairs:
            used = [m for m in self._in_use("value") if feature or not m.is_string or m.position]
            pairs = [(m.owner, m.name) for m in used if feature in ("", m.owner)]
        return [Completion(value, "value", owner) for owner, value in dict.fromkeys(pairs)]


def _keywords(words: Iterable[str]) -> list[Completion]:
    return [Completion(word, "keyword") for word in words]
