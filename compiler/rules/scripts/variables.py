"""`set VARIABLE VALUE`."""

from __future__ import annotations

from morphc.compiler.regex.scope import Dialect
from morphc.compiler.rules.scripts.names import Names
from morphc.grammar.diagnostics import Report
from morphc.grammar.xfst.parser import Command
from morphc.runtime.text.strings import did_you_mean

_TRUTHS = {"ON": True, "1": True, "OFF": False, "0": False}
# These would change the answers, and have their usual values.
_FIXED = {
    "obey-flags": True,
    "show-flags": False,
    "recursive-define": False,
    "harmonize-flags": False,
    "xerox-composition": True,
}
# These change what is shown, or how the work is done.
_IDLE = """
    assert char-encoding compose-tristate encode-weights hopcroft-min lexc-align lexc-minimize-flags
    lexc-with-flags med-cutoff med-limit minimal name-nets precision print-pairs print-sigma
    print-space print-weight quit-on-fail quote-special random-seed retokenize sort-arcs verbose
"""


def set_variable(command: Command, names: Names, dialect: Dialect, report: Report) -> None:
    variable, written = command.name, command.parameters[1]
    value = _TRUTHS.get(written if dialect.as_foma else written.upper())
    known = ["flag-is-epsilon", "att-epsilon", *_FIXED, *_IDLE.split()]
    if variable not in known:
        report.warning(command.span, f"there is no '{variable}'" + did_you_mean(variable, known))
    elif variable == "att-epsilon":
        names.files.att_epsilon = written
    elif variable == "flag-is-epsilon" and value is None:
        report.warning(command.span, "the value is ON or OFF, so this line changes nothing")
    elif variable == "flag-is-epsilon":
        names.flag_is_epsilon = value
    elif variable in _FIXED and value != _FIXED[variable]:
        report.warning(command.span, f"'{variable}' cannot be changed, and keeps its usual value")
