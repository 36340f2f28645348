"""The protocol's side of things: the editor's files and edits in, and diagnostics out."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidRequest
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCNotification, LanguageServerProtocol
from pygls.protocol.language_server import lsp_method
from pygls.uris import from_fs_path, to_fs_path

from morphc.compiler.compilation import Options
from morphc.workbench.editor.checking.messages import Problem
from morphc.workbench.editor.document import Document, Point
from morphc.workbench.editor.session import EditorSession
from morphc.workbench.editor.syntax.languages import SUFFIXES, language_of

_LANGUAGE_IDS = {"morph-dict": "dictionary", "dict": "dictionary", "foma": "xfst", "twolc": "twol"}
_SEVERITIES = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}


class _Protocol(LanguageServerProtocol):
    """The protocol, without pygls's documents: it would go through a whole file for each key."""

    _server: EditorConnection

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls would leave a request unanswered if it were malformed, or came too late."""
        is_request = {"jsonrpc", "id", "method"} <= data.keys()
        try:
            if is_request and self._shutdown:
                raise JsonRpcInvalidRequest("the server has been shut down")
            return super().structure_message(data)
        except JsonRpcException as error:
            if not is_request:
                raise
            self._send_response(data["id"], error=error.to_response_error())
            return JsonRPCNotification("$/answered", self.VERSION, None)

    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        self._server.opened(params.text_document)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        self._server.changed(params)

    @lsp_method(types.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._server.closed(params.text_document.uri)


class EditorConnection(LanguageServer):
    """The server, which keeps a session in step with the editor's files."""

    def __init__(self, sources: Sequence[str], options: Options) -> None:
        super().__init__("morphc", version("morphc"), protocol_cls=_Protocol)
        self.session = EditorSession([*map(os.path.abspath, sources)], options, self._publish)
        self._paths: dict[str, str] = {}  # of the open files, by the editor's own URIs
        self._versions: dict[str, int] = {}

    def note_folders(self) -> None:
        uris = [self.workspace.root_uri, *(each.uri for each in self.workspace.folders.values())]
        paths = [_path_of(uri) for uri in uris if uri]
        self.session.folders = [os.path.abspath(path) for path in paths if path]
        self.session.files.units = str(
            getattr(units := self.workspace.position_encoding, "value", units)
        )

    def opened(self, item: types.TextDocumentItem) -> None:
        files = self.session.files
        language = _LANGUAGE_IDS.get(item.language_id, item.language_id)
        path = _path_of(item.uri)
        if path is None:  # never saved, so it belongs with no other
            suffix = SUFFIXES.get(language, [""])[0]
            path = os.path.join(
                os.sep, "unsaved", str(len(self._versions)), "", f"untitled{suffix}"
            )
        path = os.path.abspath(path)
        if not language_of(path) and language in SUFFIXES:
            files.languages[path] = language
        files.sniff(path)
        if files.language(path):
            self._paths[item.uri], self._versions[path] = path, item.version
            self.session.put(Document.of(path, item.text, files.units))

    def changed(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.document(params.text_document.uri):
            for change in params.content_changes:
                if isinstance(change, types.TextDocumentContentChangePartial):
                    start, end = point_of(change.range.start), point_of(change.range.end)
                    document = document.edited(start, end, change.text)
                else:
                    document = document.rewritten(change.text)
            self._versions[document.path] = params.text_document.version
            self.session.put(document)

    def closed(self, uri: str) -> None:
        if uri in self._paths:
            self.session.drop(self._paths[uri])

    def document(self, uri: str) -> Document | None:
        return self.session.files.open.get(self._paths.get(uri, ""))

    def uri_of(self, path: str) -> str:
        known = [uri for uri, each in self._paths.items() if each == path]
        return known[-1] if known else from_fs_path(path) or path

    def _publish(self, path: str, problems: list[Problem]) -> None:
        diagnostics = [diagnostic_of(path, problem) for problem in problems]
        number = self._versions[path] if path in self.session.files.open else None
        self.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(self.uri_of(path), diagnostics, number)
        )


def _path_of(uri: str) -> str | None:
    """None unless it is a file's. The host `localhost` is this machine, as RFC 8089 says."""
    return to_fs_path(re.sub(r"(?i)^file://localhost(?=/)", "file://", uri))


def point_of(position: types.Position) -> Point:
    return position.line, position.character


def range_in(document: Document, start: int, end: int) -> types.Range:
    return types.Range(*(types.Position(*document.position_at(at)) for at in (start, end)))


def diagnostic_of(path: str, problem: Problem) -> types.Diagnostic:
    message = problem.message.replace(os.path.join(os.path.dirname(path), ""), "")
    where = types.Range(types.Position(*problem.start), types.Position(*problem.end))
    return types.Diagnostic(where, message, _SEVERITIES[problem.severity], source="morphc")
