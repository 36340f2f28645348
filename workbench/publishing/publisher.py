"""Sources in, a site out."""

from __future__ import annotations

import html
import json
import os
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.compile import checked_network, finish
from morphc.compiler.formats.fst import keep_sections
from morphc.compiler.formats.javascript.module import in_base64, with_runtime
from morphc.compiler.pipeline import load_sources
from morphc.runtime import MorphcWarning
from morphc.runtime.morphology import file_of
from morphc.workbench.publishing.folder import PAGE, WORKER, check_folder, hashed_name, write_site
from morphc.workbench.publishing.headwords import headwords
from morphc.workbench.publishing.letters import direction_of, keys_of
from morphc.workbench.publishing.tags import described_tags
from morphc.workbench.publishing.translations import OWN_LANGUAGE, phrases_in, read_translations

_SITE = Path(__file__).parent / "site"
_STYLES = (_SITE.parent.parent / "web" / "shared" / "base.css", _SITE / "style.css")
_UNTITLED = "Dictionary"


def publish(
    *sources: str | os.PathLike[str],
    output: str | os.PathLike[str],
    title: str | None = None,
    language: str | None = None,
    translations: str | os.PathLike[str] | None = None,
    start: str | None = None,
) -> None:
    """Write a dictionary site to the folder `output`. Raises CompileError as a compile does."""
    check_folder(Path(output))
    compilation = Compilation(Options(start=start, language=language))
    site = Site([os.fspath(path) for path in sources], compilation)
    write_site(Path(output), site.files(title, site.translations(translations)))
    for diagnostic in compilation.report.diagnostics:
        warnings.warn(str(diagnostic), MorphcWarning, stacklevel=2)


class Site:
    """A compiled grammar, with all else that its dictionary site has to know."""

    def __init__(self, paths: Sequence[str], compilation: Compilation) -> None:
        self._compilation = compilation
        sources = load_sources(paths, compilation)
        network = checked_network(sources, compilation.options.start)
        keep_sections(compilation)
        self._morphology = finish(network, compilation)
        file = file_of(self._morphology)
        compilation.progress("listing the headwords")
        self.senses = headwords(file, sources)
        labels = sources.grammar.labels if sources.grammar else {}
        self._tags = described_tags(file, self.senses, labels)
        self._script = with_runtime(_SITE / "main.js")

    @property
    def phrases(self) -> list[str]:
        """All that a user may translate: the page's own words, and then the terms for tags."""
        terms = [term for each in self._tags.values() for term in (*each.holder, *each.terms)]
        return list(dict.fromkeys([OWN_LANGUAGE, *phrases_in(self._script), *terms]))

    def translations(self, path: str | os.PathLike[str] | None) -> dict[str, str]:
        """Raises CompileError for a file with faults."""
        if path is None:
            return {}
        meanings = file_of(self._morphology).alphabet.features.tags.values()
        known = [*self.phrases, *self._tags, *(value for _, value in meanings)]
        found = read_translations(os.fspath(path), known, self._compilation)
        self._compilation.stop_on_errors()
        return found

    def files(self, title: str | None, translations: Mapping[str, str]) -> dict[str, str]:
        """The text of each, by its name."""
        title = (title or "").strip() or translations.get(_UNTITLED, _UNTITLED)
        data = self._data(title, translations)
        files: dict[str, str] = {}

        def add(name: str, content: str) -> str:
            files[name := hashed_name(name, content)] = content
            return name

        initial = re.search(r"\w|$", title)
        icon = add("icon.svg", _filled("icon.svg", initial=initial[0] if initial else ""))
        manifest = {
            "name": title,
            "start_url": ".",
            "display": "standalone",
            "icons": [{"src": icon, "sizes": "any", "type": "image/svg+xml"}],
        }
        files[PAGE] = _filled(
            PAGE,
            title=title,
            language=translations.get(OWN_LANGUAGE, "en"),
            direction=direction_of(translations.values())
            if translations
            else str(data["direction"]),
            icon=icon,
            manifest=add("app.webmanifest", _json(manifest)),
            style=add("site.css", "\n".join(path.read_text("utf-8") for path in _STYLES)),
            words=add("words.js", f"const PUBLISHED = {_json(data)};\n"),
            script=add("site.js", f'(() => {{\n"use strict";\n\n{self._script}}})();\n'),
        )
        listing = _json(
            {"version": hashed_name(PAGE, files[PAGE]), "files": sorted(files.keys() - {PAGE})}
        )
        files[WORKER] = f"const SITE = {listing};\n\n{(_SITE / WORKER).read_text('utf-8')}"
        return files

    def _data(self, title: str, translations: Mapping[str, str]) -> dict[str, object]:
        """What `site/published.d.ts` describes."""
        file = file_of(self._morphology)
        numbers = {tag: str(number) for number, tag in enumerate(self._tags)}

        def translated(terms: Sequence[str]) -> str:
            return " ".join(translations.get(term, term) for term in terms)

        def name_of(tag: str) -> str:
            value = file.alphabet.features.tags.get(tag, ("", tag))[1]
            return (
                translations.get(tag)
                or translations.get(value)
                or translated(self._tags[tag].terms)
            )

        return {
            "title": title,
            "language": file.sections.get("language", b"").decode(errors="replace"),
            "direction": direction_of(sense.lemma for sense in self.senses),
            "keys": keys_of(file, [sense.lemma for sense in self.senses])._asdict(),
            "phrases": list(translations.items()),
            "tags": [
                {
                    "tag": tag,
                    "name": name_of(tag),
                    "slot": each.slot,
                    "category": each.category,
                    "holder": translated(each.holder),
                    "isAside": each.is_aside,
                    "isBasic": each.is_basic,
                }
                for tag, each in self._tags.items()
            ],
            "senses": "".join(
                f"{lemma}\t{' '.join(numbers[tag] for tag in tags if tag in numbers)}\t{gloss}\n"
                for lemma, tags, gloss in self.senses
            ),
            "fst": in_base64(self._morphology),
        }


def _filled(name: str, **values: str) -> str:
    template = Template((_SITE / name).read_text("utf-8"))
    return template.substitute({key: html.escape(value) for key, value in values.items()})


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
