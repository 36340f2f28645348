"""The shape of the code, as docs/architecture.md states it."""

import ast
import sys
from collections import defaultdict
from graphlib import TopologicalSorter

import grimp
import pytest

from support.cli import ROOT

MAY_IMPORT = {
    "runtime": set(),
    "grammar": {"runtime"},
    "compiler": {"runtime", "grammar"},
    "workbench": {"runtime", "grammar", "compiler"},
    "cli": {"runtime", "grammar", "compiler", "workbench"},
}
MOST_IN_A_FOLDER = 15


@pytest.fixture(scope="module")
def imports():
    """Every (importer, imported), those inside functions and for type checking included."""
    layers = [f"morphc.{layer}" for layer in MAY_IMPORT]
    graph = grimp.build_graph(*layers, include_external_packages=True, cache_dir=None)
    found = [
        (m, other) for m in graph.modules for other in graph.find_modules_directly_imported_by(m)
    ]
    assert ("morphc.cli", "morphc.cli.entry") in found
    return found


def own(imports):
    return [(a.split("."), b.split(".")) for a, b in imports if b.startswith("morphc.")]


def sources():
    return [path for layer in MAY_IMPORT for path in (ROOT / layer).rglob("*.py")]


def test_layers_import_one_way(imports):
    assert not [(a, b) for a, b in own(imports) if b[1] not in {a[1], *MAY_IMPORT[a[1]]}]


def test_the_runtime_needs_the_standard_library_alone(imports):
    used = {b.partition(".")[0] for a, b in imports if a.startswith("morphc.runtime")}
    assert used - sys.stdlib_module_names == {"morphc", "cython"}  # which has a stand-in


def test_no_modules_import_each_other_in_a_circle(imports):
    order = TopologicalSorter()
    for importer, imported in imports:
        order.add(importer, imported)
    order.prepare()  # raises CycleError, which names the modules


def test_no_folders_import_each_other_in_a_circle(imports):
    order = TopologicalSorter()
    for a, b in own(imports):
        for depth in range(1, min(len(a), len(b))):
            if a[depth] != b[depth]:
                order.add(".".join(a[: depth + 1]), ".".join(b[: depth + 1]))
                break
    order.prepare()


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for path in sources():
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(str(path.relative_to(ROOT)))
    assert not {name: paths for name, paths in homes.items() if len(paths) > 1}


def test_a_folder_can_be_taken_in_at_a_glance():
    entries = defaultdict(set)
    for path in sources():
        entry = path.parent if path.stem == "__init__" else path
        entries[entry.parent].add(entry.stem)
    assert not [folder for folder, names in entries.items() if len(names) > MOST_IN_A_FOLDER]


def test_every_class_says_what_it_is():
    assert not [
        (str(path.relative_to(ROOT)), node.name)
        for path in sources()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ClassDef) and not ast.get_docstring(node)
    ]
