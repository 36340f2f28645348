"""Tools for finding out what a grammar does, and why.

Each is imported when it is first asked for, so that none waits for another's libraries.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from morphc.workbench.comparing.search import Difference, diff
    from morphc.workbench.drawing import Picture, draw, draw_outline
    from morphc.workbench.explain import Explanation, load_explainer
    from morphc.workbench.serving.server import serve
    from morphc.workbench.testing.outcomes import TestRun
    from morphc.workbench.testing.running import run_tests

__all__ = [
    "Difference",
    "Explanation",
    "Picture",
    "TestRun",
    "diff",
    "draw",
    "draw_outline",
    "load_explainer",
    "run_tests",
    "serve",
]

_HOMES = {
    "Difference": "comparing.search",
    "Explanation": "explain",
    "Picture": "drawing",
    "TestRun": "testing.outcomes",
    "diff": "comparing.search",
    "draw": "drawing",
    "draw_outline": "drawing",
    "load_explainer": "explain",
    "run_tests": "testing.running",
    "serve": "serving.server",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
