"""The language server: each request, from the protocol's terms to an answer and back."""

from __future__ import annotations

import asyncio
import gc
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from morphc.compiler.compilation import Options
from morphc.runtime.text.strings import nfc
from morphc.workbench.editor.answers import rename, tokens
from morphc.workbench.editor.answers.completion import completions
from morphc.workbench.editor.answers.fixes import fix_for
from morphc.workbench.editor.answers.hover import entry_hover, name_hover
from morphc.workbench.editor.connection import EditorConnection, diagnostic_of, point_of, range_in
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.names import Occurrence, ProjectNames
from morphc.workbench.editor.syntax.index import OutlineItem

_Handler = TypeVar("_Handler", bound=Callable[..., Any])
_HANDLERS: list[tuple[str, Any, Callable[..., Any]]] = []
_TOKENS_AT_ONCE = 300  # between which other requests are answered
_LEGEND = types.SemanticTokensLegend(tokens.TOKEN_TYPES, tokens.TOKEN_MODIFIERS)
_KINDS = {  # by the names that completions and outlines share
    "definition": "Class",
    "rule": "Method",
    "feature": "Property",
    "value": "EnumMember",
    "lexicon": "Module",
    "regex": "Function",
    "symbol": "Constant",
    "entry": "Variable",
    "variable": "Variable",
    "keyword": "Keyword",
}


def serve_editor(sources: Sequence[str], options: Options) -> int:
    """Answer on standard input and output until the editor leaves, and give the exit status."""
    connection = EditorConnection(sources, options)
    for method, settings, handler in _HANDLERS:
        connection.feature(method, settings)(handler)
    gc.freeze()  # or each collection would pause to search the protocol's many classes
    with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as output:
        connection.start_io(stdout=output)  # which closes it
    return 0 if connection.protocol._shutdown else 1


def _handles(method: str, settings: Any = None) -> Callable[[_Handler], _Handler]:
    def note(handler: _Handler) -> _Handler:
        _HANDLERS.append((method, settings, handler))
        return handler

    return note


def _names(ls: EditorConnection, path: str) -> ProjectNames:
    return ls.session.names(ls.session.projects(path)[0])


def _name_at(ls: EditorConnection, params: Any) -> Occurrence | None:
    document = ls.document(params.text_document.uri)
    if document is None:
        return None
    offset = document.from_editor(point_of(params.position))
    mention = ls.session.files.index(document.path).mention_at(offset)
    return Occurrence(document.path, mention) if mention else None


def _location(ls: EditorConnection, at: Occurrence) -> types.Location:
    document = ls.session.files.document(at.path)
    return types.Location(ls.uri_of(at.path), range_in(document, *at.mention[:2]))


@_handles(types.INITIALIZE)
def _initialize(ls: EditorConnection, params: object) -> None:
    ls.note_folders()


@_handles(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
def _folders_changed(ls: EditorConnection, params: object) -> None:
    ls.note_folders()
    ls.session.look_again()


@_handles(types.TEXT_DOCUMENT_DID_SAVE)
def _saved(ls: EditorConnection, params: object) -> None:
    ls.session.look_again()


@_handles(types.SHUTDOWN)
def _shutdown(ls: EditorConnection, params: object) -> None:
    ls.session.close()


@_handles(types.TEXT_DOCUMENT_DEFINITION)
def _definition(ls: EditorConnection, params: types.DefinitionParams) -> list[types.Location]:
    if at := _name_at(ls, params):
        return [_location(ls, each) for each in _names(ls, at.path).definitions(*at)]
    files, document = ls.session.files, ls.document(params.text_document.uri)
    if document is None:
        return []
    offset, top = document.from_editor(point_of(params.position)), range_in(document, 0, 0)
    links = [each for each in files.index(document.path).links if each.start <= offset < each.end]
    targets = [files.target(document.path, link) for link in links]
    return [types.Location(ls.uri_of(path), top) for path in targets if files.stamp(path)]


@_handles(types.TEXT_DOCUMENT_REFERENCES)
def _references(ls: EditorConnection, params: types.ReferenceParams) -> list[types.Location]:
    at = _name_at(ls, params)
    found = rename.uses(ls.session, at) if at else []
    everything = params.context.include_declaration
    return [_location(ls, each) for each in found if everything or not each.mention.defines]


def _refusal(error: rename.RenameRefusedError) -> JsonRpcException:
    return JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed.value)


@_handles(types.TEXT_DOCUMENT_PREPARE_RENAME)
def _prepare_rename(ls: EditorConnection, params: types.PrepareRenameParams) -> types.Range | None:
    at = _name_at(ls, params)
    if at is None:
        return None
    try:
        rename.check_renamable(_names(ls, at.path).meaning(*at))
    except rename.RenameRefusedError as error:
        raise _refusal(error) from None
    return _location(ls, at).range


@_handles(types.TEXT_DOCUMENT_RENAME)
def _rename(ls: EditorConnection, params: types.RenameParams) -> types.WorkspaceEdit | None:
    at, new = _name_at(ls, params), nfc(params.new_name.strip())
    if at is None:
        return None
    try:
        places = rename.renamed(ls.session, at, new)
    except rename.RenameRefusedError as error:
        raise _refusal(error) from None
    changes = {}
    for path, mentions in places.items():
        document = ls.session.files.document(path)
        changes[ls.uri_of(path)] = [
            types.TextEdit(range_in(document, *m[:2]), new) for m in mentions
        ]
    return types.WorkspaceEdit(changes)


@_handles(types.TEXT_DOCUMENT_HOVER)
async def _hover(ls: EditorConnection, params: types.HoverParams) -> types.Hover | None:
    at = _name_at(ls, params)
    names = _names(ls, at.path) if at else None
    if not (at and names and (meaning := names.meaning(*at))):
        return None
    check, where = ls.session.check_of(at.path), _location(ls, at).range
    if meaning.kind in ("entry", "lexicon", "definition", "rule"):
        await check.settled(built=meaning.kind in ("entry", "lexicon"))
    if meaning.kind == "entry":
        text = await asyncio.to_thread(entry_hover, at.path, where.start.line, meaning.name, check)
    else:
        text = await asyncio.to_thread(name_hover, at, meaning, names, check)
    able = ls.client_capabilities.text_document
    formats = able.hover.content_format if able and able.hover else None
    if formats and types.MarkupKind.Markdown not in formats:
        content = types.MarkupContent(types.MarkupKind.PlainText, text.plain())
    else:
        content = types.MarkupContent(types.MarkupKind.Markdown, text.markdown())
    return types.Hover(content, where) if text else None


@_handles(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=[*"[<$@"]))
def _completion(ls: EditorConnection, params: types.CompletionParams) -> list[types.CompletionItem]:
    document = ls.document(params.text_document.uri)
    if document is None:
        return []
    offset = document.from_editor(point_of(params.position))
    start, proposals = completions(_names(ls, document.path), document.path, offset)
    where = range_in(document, start, offset)
    return [
        types.CompletionItem(
            text,
            kind=types.CompletionItemKind[_KINDS[kind]],
            detail=detail or None,
            text_edit=types.TextEdit(where, text),
        )
        for text, kind, detail in dict.fromkeys(proposals)
    ]


@_handles(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def _outline(
    ls: EditorConnection, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol]:
    def symbol(document: Document, item: OutlineItem) -> types.DocumentSymbol:
        mention = item.mention
        return types.DocumentSymbol(
            mention.name.strip() or "?",
            types.SymbolKind[_KINDS[mention.kind]],
            range_in(document, mention.start, item.end),
            range_in(document, mention.start, mention.end),
            children=[symbol(document, child) for child in item.children] or None,
        )

    document = ls.document(params.text_document.uri)
    items = ls.session.files.index(document.path).outline() if document else []
    return [symbol(document, item) for item in items if document]


@_handles(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
async def _all_tokens(ls: EditorConnection, params: types.SemanticTokensParams) -> object:
    return await _tokens(ls, params.text_document.uri, None)


@_handles(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
async def _some_tokens(ls: EditorConnection, params: types.SemanticTokensRangeParams) -> object:
    return await _tokens(ls, params.text_document.uri, params.range)


async def _tokens(ls: EditorConnection, uri: str, within: types.Range | None) -> object:
    document = ls.document(uri)
    if document is None:
        return None
    start, end = 0, len(document.source.text)
    if within:
        start, end = (document.from_editor(point_of(each)) for each in (within.start, within.end))
    found = tokens.encoded_tokens(_names(ls, document.path), document, start, end)
    data: list[int] = []
    while some := list(islice(found, _TOKENS_AT_ONCE)):
        data += chain.from_iterable(some)
        await asyncio.sleep(0.001)
        if len(some) == _TOKENS_AT_ONCE and ls.document(uri) is not document:
            raise JsonRpcException(
                "the text has changed", types.LSPErrorCodes.ContentModified.value
            )
    return {"data": data}  # as a class, each number would be converted on its own


@_handles(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix]))
def _quick_fixes(ls: EditorConnection, params: types.CodeActionParams) -> list[types.CodeAction]:
    document = ls.document(params.text_document.uri)
    if document is None:
        return []
    actions: list[types.CodeAction] = []
    for problem in ls.session.problems(document.path):
        if problem.start[0] <= params.range.end.line and params.range.start.line <= problem.end[0]:
            start, end = document.from_editor(problem.start), document.from_editor(problem.end)
            if problem.fix and (fix := fix_for(*problem.fix, document.source.text, start, end)):
                edit = types.TextEdit(range_in(document, fix.start, fix.end), fix.text)
                action = types.CodeAction(
                    f"Change '{document.source.text[fix.start : fix.end]}' to '{fix.text}'",
                    types.CodeActionKind.QuickFix,
                    [diagnostic_of(document.path, problem)],
                    is_preferred=True,
                    edit=types.WorkspaceEdit({params.text_document.uri: [edit]}),
                )
                is_here = start <= document.from_editor(point_of(params.range.start)) <= end
                actions.insert(0 if is_here else len(actions), action)
    return actions
