"""Turning Apertium's lexical units into words, as `lt-proc -g` does."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.result import Result
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.tagging.lttoolbox.superblanks import escaped

_UNIT = r"\^(?:[^\\$\0]++|\\[^\0])*+\$"
_ESCAPE_OR_SUPERBLANK = r"\\[^\0]|\[(?:[^\\\]\0]++|\\[^\0])*+\]"
_UNFINISHED = r"[\\^\[][^\0]*+\Z"  # the start of one of those, which more text may finish
_ITEM = re.compile(f"({_UNIT}|{_ESCAPE_OR_SUPERBLANK}|{_UNFINISHED})")
_IS_WHOLE = re.compile(f"{_UNIT}|{_ESCAPE_OR_SUPERBLANK}").fullmatch
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_TAG = re.compile(r"<([^<>]+)>")
_UNITS_REMEMBERED = 100_000
_UNKNOWN, _UNTRANSLATED, _UNGENERATED = "*", "@", "#"


class StreamGenerator:
    """Replaces each `^lemma<tags>$` by its words, and leaves all else as it stands.

    `generate` gives the words of an analysis. Without `marks`, `*`, `#` and `@` are left out.
    """

    def __init__(
        self, alphabet: Alphabet, generate: Callable[[str], list[Result]], marks: bool = True
    ) -> None:
        self._generate = generate
        self._marks = marks
        tags = [(tag, name) for tag, name in zip(alphabet.tags, alphabet.names, strict=True) if tag]
        # The tags that the morphology spells otherwise than `<n>`, as `tag` has rewritten them.
        self._spellings = {tag: name for tag, name in tags if f"<{tag}>" not in alphabet.names}
        self._known: dict[str, str] = {}

    def text(self, pieces: Iterable[str]) -> Iterator[str]:
        """Pieces may end anywhere. Each is answered at once, but for a unit that it leaves open."""
        waiting = ""
        for piece in pieces:
            parts, waiting = _ITEM.split(waiting + piece), ""
            rest = ""
            if len(parts) > 1 and not _IS_WHOLE(parts[-2]):
                *parts, rest, _ = parts
            if len(rest) <= MOST_LETTERS:
                waiting, rest = rest, ""
            if len(self._known) >= _UNITS_REMEMBERED:
                self._known.clear()
            known = self._known.get
            parts[1::2] = [known(item) or self._word(item) for item in parts[1::2]]
            yield "".join(parts) + rest
        yield waiting

    def _word(self, item: str) -> str:
        if item[0] != "^":
            return item
        form = _ESCAPE.sub(r"\1", item[1:-1]) if "\\" in item else item[1:-1]
        word = self._known[item] = self._of_form(form)
        return word

    def _of_form(self, form: str) -> str:
        if not form:
            return ""
        if form[0] == "=" and not self._generate(form):  # a mark of the transfer, which stays
            return "=" + self._of_form(form[1:])
        is_marked = form[0] in (_UNKNOWN, _UNTRANSLATED, "%")
        # A mark alone before the tags is a lemma, such as that of the sign itself.
        if not is_marked or form.startswith("<", 1):
            for analysis in self._analyses(form):
                if results := self._generate(analysis):
                    return "/".join(dict.fromkeys([escaped(result.word) for result in results]))
        if form[0] in (_UNKNOWN, "%"):
            return escaped(form if self._marks else form[1:])
        lemma = form.partition("<")[0] or form
        if form[0] == _UNTRANSLATED:
            return escaped(lemma if self._marks else lemma[1:])
        return _UNGENERATED + escaped(lemma) if self._marks else escaped(lemma)

    def _analyses(self, form: str) -> list[str]:
        """How the morphology may spell a unit. White space round it is no part of any."""
        if form != form.strip():
            return []
        if not self._spellings:
            return [form]
        members = [self._respelt(member) for member in re.split(r"(?<=>)\+", form)]
        return list(dict.fromkeys(joiner.join(members) for joiner in "#+"))

    def _respelt(self, member: str) -> str:
        """A tag such as `Neg+` goes before the lemma."""
        names = [self._spellings.get(tag, f"<{tag}>") for tag in _TAG.findall(member)]
        before = [name for name in names if name.endswith("+") and not name.startswith("+")]
        after = iter(["" if name in before else name for name in names])
        return "".join(before) + _TAG.sub(lambda _: next(after), member)
