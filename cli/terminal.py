"""Standard input, output and error, and how a command ends."""

from __future__ import annotations

import io
import os
import sys
import warnings

from morphc.runtime import MorphcError, MorphcWarning, Morphology, load
from morphc.runtime.text.decoding import read_blocks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

INTERRUPTED = 130  # what a shell reports for Ctrl-C


def guarded(command: Callable[[], int]) -> int:
    """Run a command, with UTF-8 and `\\n` whatever the system, and a message for every failure."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # it was closed before the command began
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
        stream = getattr(sys, name)
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", MorphcWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"morphc: warning: {message}")
            status = command()
        sys.stdout.flush()
    except MorphcError as error:
        # A compile's diagnostics carry their own places and severities.
        say(str(error) if hasattr(error, "diagnostics") else f"morphc: error: {error}")
    except BrokenPipeError:
        _discard_output()
        return 0
    except OSError as error:
        say(f"morphc: error: {error.filename or 'input or output'}: {error.strerror or error}")
        _discard_output()
    except MemoryError:
        say("morphc: error: there is not enough memory")
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("MORPHC_DEBUG"):
            raise
        say(f"morphc: internal error: {error!r}; run with MORPHC_DEBUG=1 for a report to send us")
    else:
        return status
    return 1


def _discard_output() -> None:
    """Python flushes at exit, and would complain of the same failure again."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def say(message: str) -> None:
    print(f"{message}\n", end="", file=sys.stderr, flush=True)  # one write, as threads share it


def load_file(path: str) -> Morphology:
    try:
        return load(path)
    except OSError as error:
        raise MorphcError(f"cannot read {path}: {error.strerror}") from None


def argument_text(argument: str) -> str:
    """An argument that the locale could not decode is taken as UTF-8."""
    return argument.encode(errors="surrogateescape").decode(errors="replace").replace("\ufeff", "")


def input_blocks(encoding: str | None) -> Iterator[str]:
    """Standard input in whole lines, as they arrive."""
    stream = sys.stdin.buffer if sys.stdin else io.BytesIO()
    assert isinstance(stream, io.BufferedIOBase)
    return read_blocks(stream, "standard input", encoding)
