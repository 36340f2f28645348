"""TextMate grammars. To write the VS Code extension's again:

python -m morphc.workbench.editor.highlighting.textmate editors/vscode/syntaxes
"""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path
from typing import Any

from morphc.workbench.editor.highlighting.patterns import LOOKS, Look

_SCOPES = {
    "comment": "comment",
    "string": "string.quoted",
    "escape": "constant.character.escape",
    "keyword": "keyword.control",
    "operator": "keyword.operator",
    "definition": "entity.name.type",
    "name": "entity.name.namespace",
    "feature": "entity.other.attribute-name",
    "variable": "variable.other",
    "tag": "constant.language",
    "flag": "storage.modifier",
}


def grammar_files() -> dict[str, str]:
    """The text of each language's grammar, by the name of its file."""
    return {
        f"{language}.tmLanguage.json": json.dumps(
            {"scopeName": f"source.morphc.{language}", "patterns": [*map(_rule, looks)]},
            indent=2,
            ensure_ascii=False,
        )
        + "\n"
        for language, looks in LOOKS.items()
    }


def _rule(look: Look) -> dict[str, Any]:
    scopes = [{"name": f"{_SCOPES[colour]}.morphc"} for colour in look.colours.split()]
    if look.inside:
        inside = [{"include": f"source.morphc.{look.inside}"}]
        ends = {"0": scopes[0]}
        return {"begin": look.regex, "end": look.end, "endCaptures": ends, "patterns": inside}
    if look.end:
        return {"begin": look.regex, "end": look.end, **scopes[0]}
    if re.compile(look.regex).groups:
        return {"match": look.regex, "captures": {str(n): s for n, s in enumerate(scopes, 1)}}
    return {"match": look.regex, **(scopes[0] if scopes else {})}


if __name__ == "__main__":
    for name, text in grammar_files().items():
        Path(sys.argv[1], name).write_text(text, "utf-8")
