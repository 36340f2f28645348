"""Tools for finding out what a grammar does, and why.

Each is imported when it is first asked for, so that none waits for another's libraries.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from morphc.workbench.comparing.differences import Difference, diff
    from morphc.workbench.explain import Explanation, load_explainer
    from morphc.workbench.publishing.publisher import publish
    from morphc.workbench.testing.outcomes import TestRun
    from morphc.workbench.testing.runner import run_tests
    from morphc.workbench.views.drawing import Picture, draw, draw_outline
    from morphc.workbench.views.glosses.glosser import Glosser, gloss
    from morphc.workbench.views.glosses.interlinear import Interlinear
    from morphc.workbench.views.paradigms.gaps import GapReport, find_gaps
    from morphc.workbench.views.paradigms.paradigm import Paradigm, paradigm
    from morphc.workbench.web.server import serve

__all__ = [
    "Difference",
    "Explanation",
    "GapReport",
    "Glosser",
    "Interlinear",
    "Paradigm",
    "Picture",
    "TestRun",
    "diff",
    "draw",
    "draw_outline",
    "find_gaps",
    "gloss",
    "load_explainer",
    "paradigm",
    "publish",
    "run_tests",
    "serve",
]

_HOMES = {
    "comparing.differences": ("Difference", "diff"),
    "explain": ("Explanation", "load_explainer"),
    "publishing.publisher": ("publish",),
    "testing.outcomes": ("TestRun",),
    "testing.runner": ("run_tests",),
    "views.drawing": ("Picture", "draw", "draw_outline"),
    "views.glosses.glosser": ("Glosser", "gloss"),
    "views.glosses.interlinear": ("Interlinear",),
    "views.paradigms.gaps": ("GapReport", "find_gaps"),
    "views.paradigms.paradigm": ("Paradigm", "paradigm"),
    "web.server": ("serve",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
