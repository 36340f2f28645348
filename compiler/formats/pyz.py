"""One file that holds a morphology and the installed source of the runtime, and runs on Python."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable

from morphc.runtime import Morphology

_PACKAGES = ("runtime", "cli")
_MAIN = """\
import sys

if sys.version_info < (3, 11):
    sys.exit("this program needs Python 3.11 or later")

from morphc.cli.standalone import main

sys.exit(main(__spec__.loader.get_data("morphc/morphology.fst")))
"""


def write_pyz(morphology: Morphology) -> bytes:
    """The same bytes for the same morphology: the members are sorted and bear no date."""
    members = {
        "__main__.py": _MAIN.encode(),
        "morphc/__init__.py": b"",  # so that it outranks a morphc that is installed
        "morphc/morphology.fst": bytes(morphology),
    }
    for package in _PACKAGES:
        members |= _sources(files(f"morphc.{package}"), f"morphc/{package}")
    program = io.BytesIO()
    program.write(b"#!/usr/bin/env python3\n")
    with zipfile.ZipFile(program, "w") as archive:
        for name in sorted(members):
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, members[name], zipfile.ZIP_DEFLATED)
    return program.getvalue()


def _sources(folder: Traversable, path: str) -> Iterator[tuple[str, bytes]]:
    for entry in folder.iterdir():
        if entry.is_dir():
            yield from _sources(entry, f"{path}/{entry.name}")
        elif entry.name.endswith((".py", ".tsv")):
            yield f"{path}/{entry.name}", entry.read_bytes()
