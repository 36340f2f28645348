"""Scripts far larger than real ones work, and those past a limit are refused by name."""

import re

import pytest

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.compile import compile_paths
from morphc.compiler.regex.evaluator import DEEPEST
from support.cli import shell, write_files
from support.scripts import outputs, refusal


@pytest.mark.parametrize(("depth", "times", "said"), [(101, 1, "100 deep"), (30, 2, "10,000")])
def test_sourcing_is_bounded(depth, times, said, tmp_path):
    files = {f"{n}.xfst": f"source {n + 1}.xfst\n" * times for n in range(depth)}
    assert said in refusal(tmp_path, {**files, f"{depth}.xfst": "regex a ;"}, "0.xfst")


def test_deep_nesting_and_long_chains_work():
    assert outputs(f"regex {'[(' * 300}a{')]' * 300} b -> x ;", "ab") == {"x", "ax"}
    chain = "".join(f"define N{n + 1} N{n} ;\n" for n in range(3000))
    assert outputs(f"define N0 a ;\n{chain}regex N3000 -> x ;", "ab") == {"xb"}
    assert outputs(f"regex {' | '.join('ac' * 1500)} -> x ;", "ab") == {"xb"}


def doubling(first, step):
    return first + "".join(step.format(n=n, next=n + 1) for n in range(40))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"define Deep {'(' * 5 * DEEPEST}a{')' * 5 * DEEPEST} ; regex Deep ;", "Deep is nested"),
        ("define F(X) F(X) ; define Loop F(a) ; regex Loop ;", "Loop is nested"),
        ("define Big [a|b]* a [a|b]^30 ; regex Big ;", "1:8: error: Big needs more than 5,000"),
        ("define Long a^999999999999 ; regex Long ;", "Long needs more than 5,000 states"),
        ("define Few (a)^2000 ; regex Few ;", "Few needs more than 5,000 states"),
        (f"define Chain a{' | b - c' * DEEPEST} ; regex Chain ;", "Chain is nested"),
        (doubling("define A0 a ;", "define A{next} A{n} A{n} ;") + "regex A40 ;", "--max-states"),
        (
            doubling("define F0(X) X ;", "define F{next}(X) F{n}(F{n}(X)) ;") + "regex F40(a) ;",
            "calls functions more than",
        ),
    ],
    ids=[
        "nesting",
        "recursion",
        "subsets",
        "repeats",
        "large subsets",
        "chain",
        "doubling",
        "calls",
    ],
)
def test_what_would_never_end_is_refused_by_name_under_a_cap(text, said, tmp_path):
    write_files(tmp_path, {"r.xfst": text})
    done = shell("ulimit -v 1000000 -t 30; morphc r.xfst --max-states 5000 -o r.fst", tmp_path)
    assert (done.returncode, said in done.stderr) == (1, True), done.stderr


def test_a_chain_of_rules_that_doubles_is_refused():
    text = doubling("define R0 a -> b ;", "define R{next} R{n} .o. R{n} ;") + "regex R40 ;"
    with pytest.raises(CompileError, match="chains more than"):
        outputs(text, "a")


@pytest.mark.parametrize("operator", [".o.", "&"])
def test_a_chain_that_blows_up_names_the_rule_at_work_and_the_one_to_look_at(tmp_path, operator):
    rules = {"Small": "?* a ?", "Far": "?* b ?^10", "Near": "?* c ?^2", "Last": "?* d ?^8"}
    text = "".join(f"define {name} ~[{rule} e ?*] ;\n" for name, rule in rules.items())
    (tmp_path / "r.xfst").write_text(f"{text}regex {f' {operator} '.join(rules)} ;\n")
    shown = []
    compilation = Compilation(Options(max_states=25_000), shown.append)
    with pytest.raises(CompileError, match=r"r.xfst:5:.*Last applied.*simplify Far, which multi"):
        compile_paths([str(tmp_path / "r.xfst")], compilation)
    assert any(re.fullmatch(r"2\d,\d+ states so far in .* with Last applied", s) for s in shown)
