"""A morphology as one JavaScript module, with its type declarations beside it."""

from __future__ import annotations

import os
from base64 import b64encode
from pathlib import Path

from morphc.compiler.formats.javascript.bundling import bundled
from morphc.compiler.formats.javascript.spelling.constants import spelling_constants
from morphc.runtime import Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.store.atomic_write import write_atomically
from morphc.runtime.store.format import with_sections

_HERE = Path(__file__).parent
_SECTIONS_READ = ("edits", "language", "misspellings")
_MODULE = """\
// A morphology, exported by morphc. It needs nothing installed.
//
//   import morphology from "./this-file.mjs";
//   morphology.analyze(word); morphology.generate(analysis); morphology.suggest(word, 5);

{runtime}
// ---- the .fst ----

export {{ Morphology }};
export default new Morphology(bytesOf("{data}"));
"""


def write_module(morphology: Morphology, path: str | os.PathLike[str]) -> None:
    """Write `g.mjs`, and `g.d.mts`, where TypeScript looks for its types."""
    module = _MODULE.format(
        runtime=with_runtime(_HERE / "morphology.js"), data=in_base64(morphology)
    )
    write_atomically(path, module.encode())
    declarations = (_HERE / "api.d.ts").read_text("utf-8")
    write_atomically(Path(path).with_suffix(".d.mts"), declarations.encode())


def with_runtime(entry: Path) -> str:
    """A JavaScript module that uses the runtime, in one text with all that it needs."""
    return f"{spelling_constants()}\n{bundled(entry)}"


def in_base64(morphology: Morphology) -> str:
    """Its `.fst`, without the sections that JavaScript has no use for, such as a guesser."""
    file = file_of(morphology)
    unread = [name for name in file.sections if name.islower() and name not in _SECTIONS_READ]
    return b64encode(with_sections(file, dict.fromkeys(unread, b""))).decode()
