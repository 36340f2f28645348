"""Small grammars to explain, and short views of what is found."""

from morphc.workbench.explain import load_explainer
from support.cli import write_files


def explainer_of(folder, files, *sources, start=None):
    """Write the files, and load those named, or else the first."""
    paths = write_files(folder, files)
    return load_explainer(*([folder / name for name in sources] or paths[:1]), start=start)


def at(place):
    return place and str(place).rpartition("/")[2]


def steps(way, *kinds):
    """Each step of some kinds, or of all: its name, its place, and the form after it."""
    return [(s.name, at(s.place), s.after) for s in way.steps if not kinds or s.kind in kinds]


def causes(miss):
    """Each obstacle's kind, with its places."""
    return [(each.kind, *map(at, each.places)) for each in miss.obstacles]


def said(miss):
    return " / ".join(each.message for each in miss.obstacles)
