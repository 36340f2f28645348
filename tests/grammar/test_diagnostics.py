import pytest

from morphc.compiler import CompileError, compile_grammar
from support.cli import write_files


def test_a_files_errors_come_from_its_top_down_whichever_stage_finds_them(tmp_path):
    text = "A = <Missing>;\nfeature num: Sg;\nB = <'b'> [num: Pl];\nA = <'a'>;\nC = <Gone>;\n"
    with pytest.raises(CompileError) as raised:
        compile_grammar(write_files(tmp_path, {"g.morph": text}))
    assert [error.line for error in raised.value.diagnostics] == [1, 3, 4, 5]
