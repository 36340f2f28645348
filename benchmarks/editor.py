"""python -m benchmarks.editor SOURCE...: how long the language server keeps a typist waiting."""

from __future__ import annotations

import asyncio
import re
import sys
import time
from collections.abc import Awaitable, Callable
from pathlib import Path
from statistics import median

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from benchmarks.measure import heading, row
from morphc.compiler import compile_grammar

_PLACES = 7
_PAUSE = 0.3  # seconds between two edits: long enough for a check to be under way
_PATIENCE = 60
_SLIP = ":::"  # a syntax error in each language, on the line after a name
_HOVERED = {
    ".lexc": ("a lexicon", r"LEXICON (\S+)"),
    ".morph": ("a table", r"(\w+) = "),
    ".dict": ("an entry", r"(\w+) \|\|"),
}


class _Typist:
    """An editor that makes slips and asks for hovers, and times the answers."""

    def __init__(self, source: Path) -> None:
        self._source = source
        self._client = LanguageClient("benchmark", "1")
        self._published: asyncio.Queue[types.PublishDiagnosticsParams] = asyncio.Queue()
        self._version = 0

        @self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def note(params: types.PublishDiagnosticsParams) -> None:
            self._published.put_nowait(params)

    async def measure(self) -> dict[str, list[float]]:
        client, source = self._client, self._source
        await client.start_io(sys.executable, "-m", "morphc.cli", "lsp")
        await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
        client.initialized(types.InitializedParams())
        times = await self._work_on(source)
        if (dictionary := source.with_suffix(".dict")).exists():
            times |= await self._work_on(dictionary)
        await client.shutdown_async(None)
        client.exit(None)
        await client.stop()  # type: ignore[no-untyped-call]
        return times

    async def _work_on(self, path: Path) -> dict[str, list[float]]:
        text, uri = path.read_text("utf-8"), path.as_uri()
        item = types.TextDocumentItem(uri, "", self._version, text)
        self._client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        what, pattern = _HOVERED[path.suffix]
        matches = [(n, re.match(pattern, line)) for n, line in enumerate(text.split("\n"))]
        names = [types.Position(n, found.start(1)) for n, found in matches if found]
        places = names[:: max(1, len(names) // _PLACES)]
        while "still being compiled" in (
            await self._hover(uri, places[0]) or "still being compiled"
        ):
            await asyncio.sleep(_PAUSE)
        await asyncio.sleep(_PAUSE)
        hovers = [await _timed(self._known_hover, uri, place) for place in places]
        errors = []
        for place in places:
            errors.append(await _timed(self._slip, uri, place))
            self._edit(uri, place.line + 1, 1, "")
            # Editors ask for these after each edit, and the next edit finds them under way.
            params = types.SemanticTokensParams(types.TextDocumentIdentifier(uri))
            self._client.text_document_semantic_tokens_full(params)
            await asyncio.sleep(_PAUSE)
        return {f"hover on {what}": hovers, f"syntax error in `{path.name}`": errors}

    async def _hover(self, uri: str, place: types.Position) -> str:
        params = types.HoverParams(types.TextDocumentIdentifier(uri), place)
        found = await self._client.text_document_hover_async(params)
        return str(found.contents) if found else ""

    async def _known_hover(self, uri: str, place: types.Position) -> None:
        if not await self._hover(uri, place):
            raise SystemExit(f"no hover at {uri}:{place.line + 1}")

    async def _slip(self, uri: str, place: types.Position) -> None:
        self._edit(uri, place.line + 1, 0, f"{_SLIP}\n")
        while True:
            told = await self._published.get()
            errors = [d for d in told.diagnostics if d.severity == types.DiagnosticSeverity.Error]
            if (told.uri, told.version) == (uri, self._version) and errors:
                return

    def _edit(self, uri: str, line: int, lines: int, text: str) -> None:
        self._version += 1
        where = types.Range(types.Position(line, 0), types.Position(line + lines, 0))
        self._client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self._version, uri),
                [types.TextDocumentContentChangePartial(where, text)],
            )
        )


async def _timed(
    work: Callable[[str, types.Position], Awaitable[None]], uri: str, place: types.Position
) -> float:
    began = time.perf_counter()
    await asyncio.wait_for(work(uri, place), _PATIENCE)
    return time.perf_counter() - began


def measure_editor(source: Path) -> None:
    """Against compiling the source, which is how an error is found without the server."""
    heading(f"{source.name} in an editor")
    began = time.perf_counter()
    compile_grammar(source, on_warning=lambda _: None)
    compiling = time.perf_counter() - began
    for work, times in asyncio.run(_Typist(source.resolve()).measure()).items():
        row(f"{work}, median", median(times), "a compile", compiling, "s")
        row(f"{work}, worst of {len(times)}", max(times), "a compile", compiling, "s")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        measure_editor(Path(argument))
