"""The process that compiles. It reads pickled requests, and writes pickled results."""

from __future__ import annotations

import gc
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from queue import SimpleQueue

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.compile import checked_network, finish
from morphc.compiler.errors import CompileError
from morphc.compiler.pipeline import read_sources
from morphc.grammar.diagnostics import Diagnostic
from morphc.grammar.source import Span
from morphc.workbench.editor.checking.facts import facts_of
from morphc.workbench.editor.checking.messages import CheckRequest, CheckResult, Problem
from morphc.workbench.editor.document import Point, in_nfc
from morphc.workbench.editor.syntax.languages import language_of


def results(request: CheckRequest) -> Iterator[CheckResult]:
    with suppress(OSError):
        os.chdir(request.folder)
    texts = {os.path.realpath(path): text for path, text in request.unsaved.items()}
    compilation = Compilation(request.options, texts=texts)
    report, began = compilation.report, time.process_time()
    told: set[Diagnostic] = set()

    def result(is_last: bool) -> CheckResult:
        new = [each for each in report.diagnostics if each not in told]
        told.update(new)
        paths = [os.path.abspath(path) for path in compilation.paths]
        seconds = time.process_time() - began
        return CheckResult(_placed(new, request), paths, is_last, not report.error_count, seconds)

    compiled = None
    try:
        sources = read_sources(request.sources, compilation)
        # Two-level rules alone are sound without the huge network that they would make.
        read = result(bool(report.error_count) or language_of(request.sources[0]) == "twol")
        try:
            read.facts = facts_of(sources)
        except Exception:  # the problems are worth showing even so
            traceback.print_exc()
        yield read
        if read.is_last:
            return
        compiled = bytes(finish(checked_network(sources, request.options.start), compilation))
    except CompileError:
        pass
    except Exception as error:
        traceback.print_exc()
        report.error(None, f"internal error: {error!r}; the editor's log has a report to send us")
    built = result(True)
    built.compiled = compiled
    yield built


def _placed(diagnostics: Iterable[Diagnostic], request: CheckRequest) -> dict[str, list[Problem]]:
    """What has no place in a text goes at the top of the first source."""
    problems = defaultdict(list)
    for each in diagnostics:
        path, start, end = request.sources[0], (0, 0), (0, 0)
        message, span = each.message, each._span
        if span and suffix_of(span.source.path) == ".xlsx":
            message = f"{span}: {message}"
        elif span:
            path = os.path.abspath(span.source.path)
            last = max(span.start, span.end - span.text.endswith("\n"))
            start, end = _point(span, span.start), _point(span, last)
        problems[path].append(Problem(start, end, each.severity, message, each._fix))
    return problems


def _point(within: Span, offset: int) -> Point:
    """Its column counts NFC, which is the same however the compiler has respelt the line."""
    place = within.source.span(offset, offset)
    return place.line - 1, len(in_nfc(place.line_text[: place.column - 1]))


def _listen(requests: SimpleQueue[CheckRequest]) -> None:
    """On a thread of its own, so that the process ends with the server even in mid-compile."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(200_000, 20, 20)
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: SimpleQueue[CheckRequest] = SimpleQueue()
    threading.Thread(target=_listen, args=[requests], daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            for result in results(requests.get()):
                pickle.dump(result, output)
                output.flush()
            gc.collect()
    os._exit(0)


if __name__ == "__main__":
    main()
