"""Joining JavaScript modules into one text, which needs no loader and stays readable.

It takes only what our own modules use: named imports by relative path, and `export` before a
declaration. All the modules then share one scope, so no two may declare the same name.
"""

from __future__ import annotations

import re
from pathlib import Path

_IMPORT = re.compile(r'^import \{[^}]*\} from "([^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)


def bundled(entry: Path) -> str:
    """A module after all that it imports."""
    texts: dict[Path, str] = {}
    begun = set()

    def add(path: Path) -> None:
        if path not in begun:
            begun.add(path)
            text = path.read_text("utf-8")
            for imported in _IMPORT.findall(text):
                add((path.parent / imported).resolve())
            texts[path] = _EXPORT.sub("", _IMPORT.sub("", text)).replace("\n\n\n", "\n\n")

    add(entry.resolve())
    return "\n".join(f"// ---- {path.name} ----\n\n{text}" for path, text in texts.items())
