import os

import pytest

from morphc.runtime import MorphcError
from morphc.runtime.store.atomic_write import write_together


@pytest.mark.parametrize("before", [{}, {"a": b"old a", "b": b"old b"}])
def test_files_that_belong_together_are_all_written_or_none(tmp_path, monkeypatch, before):
    for name, data in before.items():
        (tmp_path / name).write_bytes(data)
    replace = os.replace

    def refuse_the_second(source, target):
        if os.path.basename(target) == "b":
            raise PermissionError(13, "in use")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refuse_the_second)
    with pytest.raises(MorphcError, match=r"cannot write .*b: in use"):
        write_together({tmp_path / "a": b"new a", tmp_path / "b": b"new b"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
