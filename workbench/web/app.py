"""The web application: a few fixed files, and questions that change nothing."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from importlib.resources import files

from flask import Flask, Response, abort, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from morphc.runtime import MorphcError
from morphc.workbench.views.drawing import Picture
from morphc.workbench.web import answers
from morphc.workbench.web.answers import Answer
from morphc.workbench.web.edition import Edition
from morphc.workbench.web.thread_warnings import WarningsByThread
from morphc.workbench.web.watcher import Watcher

# Any other name that leads here is a foreign site's. The port is free, for the sake of tunnels.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?", re.IGNORECASE)
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


def make_app(watcher: Watcher) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.before_request(_refuse_strangers)
    app.after_request(_with_headers)
    app.register_error_handler(Exception, _failure)
    page = {
        prefix + file.name: (file.read_bytes(), kind)
        for prefix, folder in (("", "page"), ("shared/", "shared"))
        for file in files(f"morphc.workbench.web.{folder}").iterdir()
        if (kind := _TYPES.get(file.name.rpartition(".")[2]))
    }
    notices = WarningsByThread()
    svg_of = lru_cache(8)(Picture.svg)

    def ask(question: Callable[[Edition, str | None], Answer]) -> Answer:
        """Put a question to the last good grammar, and pass its warnings on."""
        if (edition := watcher.status.edition) is None:
            raise MorphcError("no grammar has compiled yet")
        with notices.gathered() as said:
            answer = question(edition, request.args.get("start") or None)
        return {**answer, "warnings": list(dict.fromkeys(said))}

    def explain(answer: Callable[..., Answer], *asked: object) -> Answer:
        def question(edition: Edition, start: str | None) -> Answer:
            with edition.turn:
                return answer(edition.starting_at(start), *asked)

        return ask(question)

    @app.get("/")
    @app.get("/<path:name>")
    def page_file(name: str = "index.html") -> Response:
        if name not in page:
            abort(404)
        content, kind = page[name]
        return Response(content, mimetype=kind)

    @app.get("/api/status")
    def status() -> Answer:
        now = watcher.status
        is_known = request.args.get("known") == now.revision
        return {} if is_known else answers.status_answer(watcher, now)

    @app.get("/api/word")
    def word() -> Answer:
        return explain(answers.word_answer, request.args["word"], request.args.get("as", ""))

    @app.get("/api/paradigm")
    def paradigm() -> Answer:
        def question(edition: Edition, start: str | None) -> Answer:
            morphology = edition.morphology(start)
            axes = request.args.get("down", ""), request.args.get("across", "")
            return answers.paradigm_answer(morphology, request.args["lemma"], *axes)

        return ask(question)

    @app.get("/api/gloss")
    def gloss() -> Answer:
        every = request.args.get("analyses") == "all"
        return explain(answers.gloss_answer, request.args["text"], every)

    @app.get("/api/picture")
    def picture() -> Answer:
        def question(edition: Edition, start: str | None) -> Answer:
            graph, caption = answers.picture_of(edition, start, request.args["view"] == "outline")
            return {"graph": graph, "caption": caption}

        answer = ask(question)
        graph = answer.pop("graph")  # Graphviz can be slow, and words need not wait for it
        return {**answer, "svg": graph and svg_of(graph)}

    return app


def _refuse_strangers() -> None:
    if not _OWN_HOST.fullmatch(request.headers.get("Host", "")):
        abort(403, "the workbench answers only at 127.0.0.1 and localhost")
    # Another site could not read an answer, but it could keep the server busy.
    is_foreign = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
    if is_foreign and request.path.startswith("/api/"):
        abort(403, "the workbench answers only its own page")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _failure(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 500
    if isinstance(error, MorphcError):
        return {"error": str(error)}
    return {"error": f"internal error: {error!r}"}, 500
