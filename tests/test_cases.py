from pathlib import Path

import pytest

from support.cli import run_transcript

CASES = Path(__file__).parent / "cases"


@pytest.mark.parametrize("name", sorted(str(p.relative_to(CASES)) for p in CASES.rglob("*.txt")))
def test_transcript(name, tmp_path):
    run_transcript((CASES / name).read_text("utf-8"), tmp_path)
