"""Telling field files apart, and decoding them."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.fieldwork.flextext import read_flextext
from morphc.compiler.formats.fieldwork.lexicon import FieldLexicon
from morphc.compiler.formats.fieldwork.lift import read_lift
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.compiler.formats.fieldwork.text import GlossedSentence
from morphc.compiler.formats.fieldwork.toolbox_lexicon import read_toolbox_lexicon
from morphc.compiler.formats.fieldwork.toolbox_text import USUAL_MARKERS, read_toolbox_text
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.xml_tree import declared_encoding, parse_xml
from morphc.runtime.text.decoding import DecodingError, read_blocks

_MARKER = re.compile(r"^[ \t]*\\([A-Za-z_]\S*)", re.MULTILINE)
_XML = r"\s*<(?:\?xml|!--|!DOCTYPE|lift\b|document\b)"


def is_field_text(start: str) -> bool:
    """Whether text that begins so is XML or has Toolbox's markers."""
    return bool(re.match(_XML, start) or _MARKER.match(start.lstrip()))


def is_field_file(path: str) -> bool:
    if suffix_of(path) in (".lift", ".flextext"):
        return True
    with suppress(OSError, ValueError), open(path, "rb") as file:
        start = _leniently(file.read(1 << 16)) if os.path.isfile(path) else ""
        return is_field_text(start) or len(_MARKER.findall(start)) > 1
    return False


def read_field_file(
    path: str, compilation: Compilation, settings: Settings
) -> FieldLexicon | list[GlossedSentence] | None:
    """A lexicon or a text, as its content shows. None after an error."""
    source = _decoded(path, compilation, settings.named_at)
    return _read(source, compilation, settings) if source else None


def read_texts(
    files: Sequence[str | SourceFile],
    compilation: Compilation,
    named: Mapping[str, str],
    with_glosses: bool = True,
) -> list[GlossedSentence]:
    """The sentences of some files. Raises CompileError if one cannot be read, or is no text."""
    settings = Settings(compilation.report, named, with_glosses=with_glosses)
    sentences = []
    for file in files:
        source = _decoded(file, compilation, None) if isinstance(file, str) else file
        found = _read(source, compilation, settings) if source else None
        if isinstance(found, FieldLexicon):
            message = f"{found.path} has no \\t lines; name their marker with --use text=MARKER"
            compilation.report.error(None, message)
        else:
            sentences += found or []
    compilation.stop_on_errors()
    return sentences


def _read(
    source: SourceFile, compilation: Compilation, settings: Settings
) -> FieldLexicon | list[GlossedSentence] | None:
    report = settings.report
    if suffix_of(source.path) not in (".lift", ".flextext") and not re.match(_XML, source.text):
        markers = set(_MARKER.findall(source.text))
        of_texts = {*USUAL_MARKERS["text"], *USUAL_MARKERS["morphs"]}
        of_texts.update(settings.named.get(key, "") for key in ("text", "morphs"))
        if markers & {*of_texts, "ref"} and markers.isdisjoint(["lx", settings.named.get("lemma")]):
            return read_toolbox_text(source, settings)
        if markers:
            return read_toolbox_lexicon(source, settings)
        report.error(settings.named_at, f"{source.path} has no lines that begin with a \\marker")
    elif root := parse_xml(source, report):
        if root.name == "document":
            return read_flextext(root, settings)
        if root.name == "lift":
            # The header gives the path that it had on the exporting computer, which is not used.
            beside = source.path + "-ranges"
            ranges = _decoded(beside, compilation, None) if os.path.isfile(beside) else None
            return read_lift(root, parse_xml(ranges, report) if ranges else None, settings)
        report.error(root.span, "this XML is neither a LIFT lexicon nor a FLEx text")
    return None


def _decoded(path: str, compilation: Compilation, named_at: Span | None) -> SourceFile | None:
    """In NFC. In a Toolbox file, what cannot be decoded is marked, to spoil only its record."""
    data = b""
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            data = file.read()
    encoding = compilation.options.encoding
    if _strictly(data, encoding) is None:
        declared = declared_encoding(data)
        text = _strictly(data, declared) if declared else None
        if not (declared or re.match(_XML, _leniently(data[:100]))):
            text = _leniently(data)
        if text is not None:
            compilation.paths.append(path)
            return SourceFile(path, text)
    errors = compilation.report.error_count
    text = "".join(compilation.read_blocks(path, named_at))
    return SourceFile(path, text) if compilation.report.error_count == errors else None


def _strictly(data: bytes, encoding: str | None) -> str | None:
    try:
        return "".join(read_blocks(io.BytesIO(data), "", encoding))
    except (DecodingError, LookupError):
        return None


def _leniently(data: bytes) -> str:
    return _strictly(data, None) or _strictly(data.decode("utf-8", "replace").encode(), None) or ""
