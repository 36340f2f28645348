"""Compiling a grammar with candidate entries added, to see which words each one really gives."""

from __future__ import annotations

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

import attrs

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.compile import compile_paths
from morphc.grammar.source import SourceFile, Span
from morphc.runtime import Result
from morphc.workbench.proposing.candidates import CandidateEntry
from morphc.workbench.proposing.models import ROOT, EntryFrame

# Each candidate shows in its analyses: in a lexicon by its number, in private-use letters; in a
# dictionary by a feature, whose few values tell apart just those with one lemma.
_FEATURE = "proposed_entry"
_DICTIONARY = "proposed entries.dict"
_ZERO, _BASE = 0xF0000, 64
_DIGITS = re.compile(f"[{chr(_ZERO)}-{chr(_ZERO + _BASE - 1)}]{{3}}")


@attrs.define
class _Overlay(Compilation):
    """Reads some files as if they had other text. Nothing is written."""

    texts: dict[str, str] = attrs.Factory(dict)

    def read(self, path: str, named_at: Span | None = None) -> SourceFile | None:
        if path not in self.texts:
            return Compilation.read(self, path, named_at)
        if suffix_of(path) in (".morph", ".dict"):
            return SourceFile(path, self.texts[path])
        return self.spellings.admit(path, self.texts[path], self.report)


class Trial:
    def __init__(
        self,
        paths: Sequence[str],
        first: Compilation,
        texts: dict[str, str],
        places: dict[EntryFrame, tuple[str, int]],
        candidates: list[CandidateEntry],
    ) -> None:
        """`texts` are those of the files that may be changed; `places` say where a lexicon is."""
        self._by_mark: dict[object, CandidateEntry] = {}
        lemmas: Counter[str] = Counter()
        lines: list[str] = []
        added: dict[tuple[str, int], list[str]] = defaultdict(list)
        for number, candidate in enumerate(candidates):
            root, frame = candidate
            if frame.lexicon:
                mark = "".join(chr(_ZERO + number // _BASE**power % _BASE) for power in range(3))
                added[places[frame]].append(frame.line(root, mark))
                self._by_mark[mark] = candidate
            else:
                lemma = frame.lemma.replace(ROOT, root)
                lemmas[lemma] += 1
                lines.append(frame.line(root, f"::{_FEATURE}-{lemmas[lemma]}"))
                self._by_mark[lemma, f"{_FEATURE}={lemmas[lemma]}"] = candidate
        texts = dict(texts)
        for (path, at), entries in sorted(added.items(), reverse=True):
            texts[path] = " ".join([texts[path][:at], *entries, texts[path][at:]])
        if lines:
            # The entries that are there explain no unknown word, and would only take time.
            texts |= {path: "" for path in first.paths if suffix_of(path) == ".dict"}
            grammar = next(path for path in first.paths if suffix_of(path) == ".morph")
            texts[grammar] = f"show {_FEATURE}; dictionary '{_DICTIONARY}';\n{texts[grammar]}"
            texts[os.path.join(os.path.dirname(grammar), _DICTIONARY)] = "\n".join(lines)
        options = attrs.evolve(first.options, strict=False, hyper_min=False, compact=False)
        self.morphology = compile_paths(paths, _Overlay(options, first.progress, texts=texts))

    def explaining(self, result: Result) -> CandidateEntry | None:
        """The one candidate that an analysis needs."""
        marks: set[object] = {*_DIGITS.findall(result.analysis)}
        marks |= {(result.lemma, tag) for tag in result.tags if tag.startswith(_FEATURE)}
        return self._by_mark.get(marks.pop()) if len(marks) == 1 else None
