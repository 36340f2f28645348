"""What users may rely on. A released line of public_surface.txt may grow, but never go."""

import importlib
import inspect
import runpy
import sys
from pathlib import Path

import attrs

from morphc.cli.dispatch import COMMANDS, parser_of


def call_of(function):
    """Its parameters as a caller sees them: names, kinds and defaults."""
    signature = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature([p for p in parameters if p.name not in ("self", "cls")]))


def uncompiled(kind):
    """A kernel's class as its source has it, since compiled methods show no signatures."""
    module = sys.modules[kind.__module__]
    if module.__file__.endswith(".py"):
        return kind
    source = Path(module.__file__).with_name(f"{module.__name__.rpartition('.')[2]}.py")
    return runpy.run_path(str(source))[kind.__name__]


def members_of(kind):
    kind = uncompiled(kind)
    if inspect.isfunction(vars(kind).get("__init__")) and not attrs.has(kind):
        yield call_of(kind)
    if issubclass(kind, BaseException):
        yield f" is a {kind.__base__.__name__}"
    ours = [kind, *(base for base in kind.__mro__ if base.__module__.startswith("morphc."))]
    for name in sorted({name for base in ours for name in vars(base)}):
        if not name.startswith("_"):
            member = getattr(kind, name)
            yield f".{name}{call_of(member) if inspect.isroutine(member) else ''}"


def python_names():
    for package in ("runtime", "grammar", "compiler", "workbench", "cli"):
        module = importlib.import_module(f"morphc.{package}")
        for name in module.__all__:
            value = getattr(module, name)
            endings = members_of(value) if inspect.isclass(value) else [call_of(value)]
            yield from (f"morphc.{package}.{name}{ending}" for ending in endings)


def command_options():
    for command in COMMANDS:
        words = []
        for action in parser_of(command)._actions[1:]:
            if action.option_strings:
                words.append("|".join(action.option_strings))
                words += ["{" + ",".join(action.choices) + "}"] if action.choices else []
            else:
                words.append(f"{action.metavar}{action.nargs or ''}")
        yield f"morphc {command} {' '.join(words)}"


def test_the_public_names_and_options_are_those_pinned():
    pinned = Path(__file__).with_name("public_surface.txt").read_text("utf-8").splitlines()
    assert [*python_names(), *command_options()] == pinned
