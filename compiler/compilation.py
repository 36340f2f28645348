"""What the stages of one compile share."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from io import BufferedIOBase, BufferedReader, BytesIO

import attrs

from morphc.compiler.automata import limits
from morphc.compiler.errors import CompileError
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.source_spellings import SourceSpellings
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.text.decoding import DecodingError, read_as_spelt, read_blocks
from morphc.runtime.text.strings import nfc

_ALWAYS_NFC = (".morph", ".dict")
_Decoder = Callable[[BufferedIOBase, str, str | None], Iterator[str]]


@attrs.frozen(kw_only=True)
class Options:
    """The compile options; `compile_grammar` says what each does."""

    start: str | None = None
    strict: bool = False
    encoding: str | None = None
    columns: str | Sequence[str] | None = None
    hyper_min: bool = False
    compact: bool = False
    max_states: int = limits.DEFAULT_MAX_STATES
    weights: str | None = None
    counts: str | None = None
    frequencies: str | None = None
    stores_guesser: bool = False
    dialect: str | None = None
    directions: bool = False
    variant: str | None = None
    without: Sequence[str] = ()
    typos: str | None = None
    edits: Sequence[str] = ()
    language: str | None = None
    for_spelling: bool = False  # the result is to be a speller, whatever the other options
    train: Sequence[str] = ()

    @property
    def has_spelling_options(self) -> bool:
        return bool(self.without or self.typos or self.edits) or self.language is not None


@attrs.define
class Compilation:
    """The state of one compile. Stages report their errors here and go on where they can."""

    options: Options = attrs.Factory(Options)
    progress: Callable[[str], None] = lambda _: None  # told what is being worked on
    report: Report = attrs.Factory(Report)
    symbols: SymbolDirectory = attrs.Factory(SymbolDirectory)
    spellings: SourceSpellings = attrs.Factory(SourceSpellings)
    features: FeatureDirectory = attrs.Factory(FeatureDirectory)  # what the tags mean
    longest_match: bool = False  # set by sources whose input is cut into symbols as in HFST
    only_longest_match: bool = False  # as in foma, even where that hides a path
    sections: dict[str, bytes] = attrs.Factory(dict)  # to store beside the network
    stored: dict[str, dict[str, bytes]] = attrs.Factory(dict)  # the sections of each .fst read
    texts: dict[str, str] = attrs.Factory(dict)  # to read in place of files, by their real paths
    notes: list[str] = attrs.Factory(list)  # what the user is told, though nothing is wrong
    at_work: str = ""  # what `building` was last told, while it lasts
    paths: list[str] = attrs.Factory(list)  # every file that was asked for, found or not

    def read(self, path: str, named_at: Span | None = None) -> SourceFile | None:
        """Read a source whole: tables in NFC, and all else as it is spelt.

        If that fails, report it at the line that names the file.
        """
        errors = self.report.error_count
        is_nfc = suffix_of(path) in _ALWAYS_NFC
        text = "".join(self._decoded(path, named_at, read_blocks if is_nfc else read_as_spelt))
        if self.report.error_count > errors:
            return None
        return SourceFile(path, text) if is_nfc else self.spellings.admit(path, text, self.report)

    def read_blocks(self, path: str, named_at: Span | None = None) -> Iterator[str]:
        """Read some whole lines at a time, in NFC, ending early after reporting an error."""
        return self._decoded(path, named_at, read_blocks)

    def _decoded(self, path: str, named_at: Span | None, decode: _Decoder) -> Iterator[str]:
        self.paths.append(path)
        self.progress(f"reading {path}")
        try:
            text = self.texts.get(os.path.realpath(path)) if self.texts else None
            encoding = self.options.encoding if text is None else None
            with open(path, "rb") if text is None else BytesIO(text.encode("utf-8-sig")) as file:
                if isinstance(file, BufferedReader) and file.peek().startswith(b"<?xml"):
                    from morphc.grammar.xml_tree import declared_encoding

                    encoding = encoding or declared_encoding(file.peek())
                yield from self._noting_zeros(path, decode(file, path, encoding))
        except OSError as error:
            self.report.error(named_at, f"cannot read {path}: {error.strerror}")
        except (LookupError, ValueError) as error:  # no such encoding, or no possible path
            self.report.error(named_at, f"cannot read {path}: {error}")
        except DecodingError as error:
            self.report.error(Span.of_line(path, error.line), error.reason)

    def _noting_zeros(self, path: str, blocks: Iterator[str]) -> Iterator[str]:
        line = 1
        for block in blocks:
            if (at := block.find("\0")) >= 0:
                message = "this line holds a zero byte; is the file damaged, or not text?"
                self.report.warning(Span.of_line(path, line + block.count("\n", 0, at)), message)
                yield block
                break
            line += block.count("\n")
            yield block
        yield from blocks

    def stop_on_errors(self) -> None:
        if self.report.error_count:
            raise CompileError(self.report.diagnostics)

    @contextmanager
    def building(
        self, what: str, span: Span | None = None, advice: str = "simplify it"
    ) -> Iterator[None]:
        """Show `what` as progress, and blame it if a network outgrows the limit or the memory."""

        def show(states: int) -> None:
            self.progress(f"{states:,} states so far in {what}")

        self.progress(f"building {what}")
        outer, self.at_work = self.at_work, what
        try:
            with limits.state_limit(self.options.max_states, show):
                yield
        except limits.TooManyStatesError as error:
            most = error.most_states
            self.report.error(
                span,
                f"{what} needs more than {most:,} states or {most * limits.PARTS_A_STATE:,} arcs; "
                f"{advice}, or raise the limit with --max-states",
            )
            raise CompileError(self.report.diagnostics) from None
        except MemoryError as error:
            _let_go(error)
            self.report.error(span, f"{what} needs more memory than there is; {advice}")
            raise CompileError(self.report.diagnostics) from None
        finally:
            self.at_work = outer


def _let_go(error: MemoryError) -> None:
    """Free what the failed work held, so that there is room to report it."""
    frames = error.__traceback__
    while frames:
        with suppress(RuntimeError):  # a frame that is still running
            frames.tb_frame.clear()
        frames = frames.tb_next


def path_beside(source: SourceFile, name: str) -> str:
    """The path of a file that `source` names."""
    path = as_on_disk(os.path.join(os.path.dirname(source.path), name))
    return path.replace(os.altsep, os.sep) if os.altsep else path  # Windows would mix the two


def as_on_disk(path: str) -> str:
    """A path with its accents composed or decomposed as the names that exist have them."""
    folder, name = os.path.split(path)
    if path.isascii() or not name or os.path.exists(path):
        return path
    folder = as_on_disk(folder)
    with suppress(OSError, ValueError):
        name = min((n for n in os.listdir(folder or ".") if nfc(n) == nfc(name)), default=name)
    return os.path.join(folder, name)


def suffix_of(path: str | os.PathLike[str]) -> str:
    """The extension that tells a file's format, whatever its letter case."""
    return os.path.splitext(path)[1].lower()
