"""What is shown for the name under the pointer."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress

from morphc.runtime import MorphcError, Morphology
from morphc.runtime.text.strings import first_few
from morphc.workbench.editor.checking.messages import EntryFacts, TableFacts
from morphc.workbench.editor.checking.project_check import ProjectCheck
from morphc.workbench.editor.names import Occurrence, ProjectNames, Referent
from morphc.workbench.views.escaping import aligned, in_markdown
from morphc.workbench.views.paradigms.paradigm import paradigm

_MOST_FORMS = 300
_MOST_LINES = 150
_MOST_QUOTED = 1_000  # letters of a definition
_WORDS = 5
_NAMES = 8


class HoverText:
    """Prose and blocks of aligned text, which every editor can show."""

    def __init__(self) -> None:
        self._parts: list[tuple[str, bool]] = []

    def __bool__(self) -> bool:
        return bool(self._parts)

    def say(self, text: str) -> None:
        self._parts.append((text, False))

    def show(self, lines: Sequence[str]) -> None:
        if len(lines) > _MOST_LINES:
            lines = [*lines[:_MOST_LINES], f"… and {len(lines) - _MOST_LINES:,} more lines"]
        if lines:
            self._parts.append(("\n".join(lines), True))

    def plain(self) -> str:
        return "\n\n".join(text for text, _ in self._parts)

    def markdown(self) -> str:
        return "\n\n".join(
            _fenced(t) if is_block else in_markdown(t) for t, is_block in self._parts
        )


def _fenced(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text}\n{fence}"


def entry_hover(path: str, line: int, lemma: str, check: ProjectCheck) -> HoverText:
    text = HoverText()
    entries = check.facts.entries_of(path, lemma)
    # The line may have moved since the check.
    nearest = min((entry.line for entry in entries), key=lambda n: abs(n - line), default=line)
    for entry in (each for each in entries if each.line == nearest):
        title = " ".join([lemma, *entry.tags])
        taken = (
            f"taken by {first_few(entry.tables, _NAMES)}" if entry.tables else "no table takes it"
        )
        text.say(f"{title}: {taken}" if check.facts.tables else title)
        if check.morphology and (entry.tables or not check.facts.tables):
            _add_paradigm(text, check.morphology, lemma, entry)
    return _with_caveat(text, check, needs_words=True)


def _add_paradigm(text: HoverText, morphology: Morphology, lemma: str, entry: EntryFacts) -> None:
    for tags in (entry.tags, ()):  # a derivation may leave no word with the entry's own tags
        with suppress(MorphcError):
            return text.show(
                str(paradigm(morphology, lemma, tags=tags, limit=_MOST_FORMS)).split("\n")
            )
    return text.say("It is in no word of the grammar.")


def name_hover(
    at: Occurrence, meaning: Referent, names: ProjectNames, check: ProjectCheck
) -> HoverText:
    text = HoverText()
    table = at.mention.owner if meaning.kind == "rule" else meaning.name
    if meaning.kind == "lexicon":
        _add_lexicon(text, meaning, check)
    elif meaning.kind in ("definition", "rule") and (facts := check.facts.tables.get(table)):
        if meaning.kind == "rule":
            facts = TableFacts([r for r in facts.rules if r.name == meaning.name], [], [], None)
        _add_table(text, table, names.vocabulary.parents.get(table, []), facts)
    if text:
        return _with_caveat(text, check, needs_words=False)
    if meaning.kind == "value" and meaning.scope:
        text.say(f"{meaning.name}: a value of {meaning.scope}")
    for path, mention in names.definitions(*at)[:1]:
        source = names.indexes[path].source.text
        start = source.rfind("\n", 0, mention.start) + 1
        end = source.find(";", mention.end, mention.end + _MOST_QUOTED) + 1
        if mention.kind != "symbol":
            text.show((source[start:end] or source[start : start + _MOST_QUOTED] + "…").split("\n"))
    return text


def _add_table(text: HoverText, name: str, parents: list[str], facts: TableFacts) -> None:
    about = [f"heir of {' and '.join(parents)}"] if parents else []
    if facts.entry_count is not None:
        about.append(f"takes {_counted(facts.entry_count)}")
    text.say(": ".join(filter(None, [name, ", ".join(about)])))
    rows = [
        [rule, form, tags, "" if home == name else f"from {home}"]
        for rule, form, tags, home in facts.rules
    ]
    text.show([*aligned(rows + [[rule, "none", "", ""] for rule in facts.removed])])
    if facts.heirs:
        text.say(f"Heirs: {first_few(facts.heirs, _NAMES)}")


def _add_lexicon(text: HoverText, meaning: Referent, check: ProjectCheck) -> None:
    lexicons = check.facts.lexicons.get(meaning.scope)
    size = lexicons.size(meaning.name) if lexicons else None
    if lexicons is None or size is None:
        return
    text.say(f"LEXICON {meaning.name}: {_counted(size)}")
    words = lexicons.words(meaning.name, _WORDS)
    is_reached = lexicons.is_reached(meaning.name)
    if not words:
        text.say("No word was found that passes through it.")
    elif not is_reached:
        text.say("No other lexicon leads here from the start. From here on, it gives:")
    rows = []
    for analysis, form in words:
        found = check.morphology.generate(analysis) if check.morphology and is_reached else []
        spelt = list(dict.fromkeys(result.word for result in found))
        rows.append(
            [analysis, form, f"→ {first_few(spelt, 3)}" if spelt and form not in spelt else ""]
        )
    text.show([*aligned(rows)])


def _with_caveat(text: HoverText, check: ProjectCheck, needs_words: bool) -> HoverText:
    if text and check.has_errors:
        text.say("The grammar has errors, so this may be out of date or incomplete.")
    elif text and not (check.is_done if needs_words else check.is_read):
        text.say("The newest text is still being compiled.")
    return text


def _counted(entries: int) -> str:
    return "1 entry" if entries == 1 else f"{entries:,} entries"
