"""python -m benchmarks.editor_memory [GRAMMAR.morph]: whether the language server grows with use.

It edits the grammar 200 times, waits for each rebuild, and asks ten questions after each. The
memory is that of the server and its workers, and is read from Linux's /proc.
"""

from __future__ import annotations

import asyncio
import os
import re
import sys
from pathlib import Path

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from benchmarks.measure import heading, row

_REBUILDS, _WARM = 200, 20
_QUESTIONS_EACH = 10
_FRENCH = Path(__file__).parent.parent / "samples" / "french" / "french.morph"


def _megabytes_below(process: int) -> float:
    """The resident memory of all that a process has started."""
    lists = Path(f"/proc/{process}/task").glob("*/children")
    children = [int(child) for each in lists for child in each.read_text().split()]
    pages = sum(int(Path(f"/proc/{child}/statm").read_text().split()[1]) for child in children)
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(_megabytes_below, children))


async def _use(grammar: Path) -> list[float]:
    """The memory after each rebuild."""
    client = LanguageClient("benchmark", "1")
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: None)
    await client.start_io(sys.executable, "-m", "morphc.cli", "lsp")
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
    paths = [grammar, grammar.with_suffix(".dict")]
    texts = [path.read_text("utf-8") for path in paths]
    for path, text in zip(paths, texts, strict=True):
        item = types.TextDocumentItem(path.as_uri(), "", 0, text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    morph, dictionary = (types.TextDocumentIdentifier(path.as_uri()) for path in paths)
    tables, entries = (
        [types.Position(n, 0) for n, line in enumerate(text.split("\n")) if re.match(name, line)]
        for text, name in zip(texts, [r"\w+ = ", r"\w+ +\|\|"], strict=True)
    )

    async def hover(file: types.TextDocumentIdentifier, place: types.Position) -> str:
        found = await client.text_document_hover_async(types.HoverParams(file, place))
        if not found:
            raise SystemExit(f"no hover at {file.uri}:{place.line + 1}")
        return str(found.contents)

    sizes = []
    for number in range(1, _REBUILDS + 1):
        change = types.TextDocumentContentChangeWholeDocument(f"{texts[0]}\n! edit {number}\n")
        version = types.VersionedTextDocumentIdentifier(number, morph.uri)
        client.text_document_did_change(types.DidChangeTextDocumentParams(version, [change]))
        while "still being compiled" in await hover(dictionary, entries[0]):
            await asyncio.sleep(0.05)
        for question in range(number * _QUESTIONS_EACH, (number + 1) * _QUESTIONS_EACH, 5):
            table = tables[question % len(tables)]
            await hover(dictionary, entries[question % len(entries)])
            await hover(morph, table)
            await client.text_document_definition_async(types.DefinitionParams(morph, table))
            await client.text_document_completion_async(types.CompletionParams(morph, table))
            await client.text_document_document_symbol_async(types.DocumentSymbolParams(morph))
        sizes.append(_megabytes_below(os.getpid()))
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()  # type: ignore[no-untyped-call]
    return sizes


def measure_editor_memory(grammar: Path) -> None:
    heading(f"{grammar.name} in an editor, for long")
    sizes = asyncio.run(_use(grammar.resolve()))
    early = max(sizes[:_WARM])
    for done in (_REBUILDS // 2, _REBUILDS):
        work = f"memory after {done} rebuilds and {done * _QUESTIONS_EACH:,} questions"
        row(work, max(sizes[done - _WARM : done]), f"after {_WARM}", early, "MB")


if __name__ == "__main__":
    measure_editor_memory(Path(sys.argv[1]) if sys.argv[1:] else _FRENCH)
