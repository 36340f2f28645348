import os

import pytest

from morphc.workbench.editor.files import Files
from morphc.workbench.editor.projects import ProjectFinder
from support.cli import write_files

ROOTED = "LEXICON Root\n# ;\n"


@pytest.mark.parametrize(
    ("files", "sources"),
    [
        (
            {
                "b/a.dict": "",
                "c/n.morph": "dictionary '../b/a.dict';",
                "g.morph": "include 'c/n.morph';",
            },
            "g.morph",
        ),
        ({"a.dict": "", "sub/g.morph": "! dictionary '../a.dict';"}, "a.dict"),
        ({"a.dict": "", "g.morph": "include 'n.morph';", "n.morph": ""}, "g.morph a.dict"),
        ({"a.dict": "", "a.morph": "", "b.morph": ""}, "a.morph a.dict"),
        ({"c.dict": "", "a.morph": "", "b.morph": ""}, "c.dict"),
        ({"b.xfst": "", "a.xfst": "source b.xfst", "g.morph": "phonology 'a.xfst';"}, "g.morph"),
        ({"r.twol": "", "l.lexc": ROOTED, "a.xfst": ""}, "l.lexc r.twol a.xfst"),
        ({"l.lexc": ROOTED, "a.xfst": "", "b.xfst": ""}, "l.lexc"),
        (
            {"s/n.lexc": "! LEXICON Root", "root.lexc": ROOTED, "a/n.lexc": ""},
            "root.lexc a/n.lexc s/n.lexc",
        ),
        ({"a.lexc": ROOTED, "b.lexc": ROOTED, "c.lexc": ""}, "a.lexc"),
        ({"a.morph": "include 'b.morph';", "b.morph": "include 'a.morph';"}, "a.morph"),
    ],
)
def test_the_sources_of_the_first_file(tmp_path, files, sources):
    first = str(write_files(tmp_path, files)[0])
    found = ProjectFinder(Files(), [str(tmp_path)]).projects(first)[0]
    assert " ".join(os.path.relpath(path, tmp_path) for path in found.sources) == os.path.normpath(
        sources
    )


def test_given_sources_outrank_what_is_found(tmp_path):
    a, b, _ = map(str, write_files(tmp_path, {"a.lexc": ROOTED, "b.lexc": ROOTED, "b.twol": ""}))
    assert ProjectFinder(Files(), [str(tmp_path)], [a, b]).projects(b)[0].sources == (a, b)
