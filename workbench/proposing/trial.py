"""Compiling a grammar with candidate entries added, to see which words each one really gives."""

from __future__ import annotations

import os
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import attrs

from morphc.compiler.compilation import Compilation
from morphc.compiler.compile import compile_paths
from morphc.compiler.formats.source_kinds import Role, role_of
from morphc.compiler.pipeline import Sources
from morphc.grammar.source import SourceFile
from morphc.runtime import Result
from morphc.workbench.proposing.candidates import CandidateEntry
from morphc.workbench.proposing.models import ROOT, EntryTemplate, ModelEntry

# Each candidate shows in its analyses: in a lexicon by its number, in private-use letters; in a
# dictionary by a feature, whose few values tell apart just those with one lemma.
_FEATURE = "proposed_entry"
_DICTIONARY = "proposed entries.dict"
_ZERO, _BASE = 0xF0000, 64
_DIGITS = re.compile(f"[{chr(_ZERO)}-{chr(_ZERO + _BASE - 1)}]{{3}}")


class Trial:
    """The sources compiled with candidates added. Nothing is written."""

    def __init__(
        self,
        paths: Sequence[str],
        sources: Sources,
        models: Mapping[EntryTemplate, ModelEntry],
        candidates: list[CandidateEntry],
    ) -> None:
        self._by_mark: dict[object, CandidateEntry] = {}
        lemmas: Counter[str] = Counter()
        lines: list[str] = []
        added: dict[SourceFile, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        for number, candidate in enumerate(candidates):
            root, template = candidate
            if (model := models[template]).home:
                mark = "".join(chr(_ZERO + number // _BASE**power % _BASE) for power in range(3))
                span = model.home.entries[model.number].span
                added[span.source][span.end].append(model.imitation(root, mark))
                self._by_mark[mark] = candidate
            else:
                lemma = template.lemma.replace(ROOT, root)
                lemmas[lemma] += 1
                lines.append(f"{template.dictionary_line(root)}::{_FEATURE}-{lemmas[lemma]}")
                self._by_mark[lemma, f"{_FEATURE}={lemmas[lemma]}"] = candidate
        texts = {source.path: source.text for source in added}
        for source, places in added.items():
            for at in sorted(places, reverse=True):
                text = texts[source.path]
                texts[source.path] = "\n".join([text[:at], *places[at], text[at:]])
        first = sources.compilation
        if lines and sources.grammar:
            # The entries that are there explain no unknown word, and would only take time.
            texts |= {source.path: "" for source in sources.grammar.files.dictionaries}
            path = next(path for path in paths if role_of(path) is Role.GRAMMAR)
            text = texts.get(path) or "".join(first.read_blocks(path))
            texts[path] = f"show {_FEATURE}; dictionary '{_DICTIONARY}';\n{text}"
            texts[os.path.join(os.path.dirname(path), _DICTIONARY)] = "\n".join(lines)
        options = attrs.evolve(first.options, strict=False, hyper_min=False, compact=False)
        texts = {os.path.realpath(path): text for path, text in texts.items()}
        self.morphology = compile_paths(paths, Compilation(options, first.progress, texts=texts))

    def explaining(self, result: Result) -> CandidateEntry | None:
        """The one candidate that an analysis needs."""
        marks: set[object] = {*_DIGITS.findall(result.analysis)}
        marks |= {(result.lemma, tag) for tag in result.tags if tag.startswith(_FEATURE)}
        return self._by_mark.get(marks.pop()) if len(marks) == 1 else None
