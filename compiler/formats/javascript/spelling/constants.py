"""What the JavaScript speller takes from the Python one. `constants.d.ts` declares it."""

from __future__ import annotations

import json
import unicodedata
from itertools import chain

from morphc.runtime.spelling import error_model, misspellings, ranking, slips, speller

_LATIN_AND_CYRILLIC = (range(0x80, 0x530), range(0x1D00, 0x1F00), range(0x2C60, 0x2C80))
_MORE_OF_THEM = (range(0xA640, 0xA800), range(0xAB30, 0xAB70))


def spelling_constants() -> str:
    """A JavaScript declaration."""
    costs = {
        module.__name__.rpartition(".")[2]: {
            name: value
            for name, value in vars(module).items()
            if name.isupper() and not name.startswith("_") and type(value) is int
        }
        for module in (error_model, misspellings, ranking, slips, speller)
    }
    # JavaScript does not know the names of letters, by which ø is found to be an o.
    hooked = {
        chr(code): chr(slips.plain_letter(code))
        for code in chain(*_LATIN_AND_CYRILLIC, *_MORE_OF_THEM)
        if " WITH " in unicodedata.name(chr(code), "") and not unicodedata.decomposition(chr(code))
    }
    tables = {
        "standIns": error_model._STAND_INS,
        "hooked": "".join(hooked),
        "unhooked": "".join(hooked.values()),
    }
    fields = (f"  {k}: {json.dumps(v, ensure_ascii=False)},\n" for k, v in (costs | tables).items())
    return f"const SPELLING = {{\n{''.join(fields)}}};\n"
