"""What the command does to Python's garbage collector."""

import gc
import subprocess
import sys

from morphc.cli import main

WATCHED = """
import gc
from morphc.cli import main
from morphc.workbench.watching import saves

def once(paths, build, stopped):
    before = gc.get_freeze_count()
    build()
    print(gc.isenabled(), gc.get_freeze_count() - before)
    raise KeyboardInterrupt

saves.on_each_save = once
main()
"""


def compile_arguments(folder):
    (folder / "g.morph").write_text("A = <'a'>;")
    return [str(folder / "g.morph"), "-o", str(folder / "g.fst")]


def test_a_caller_keeps_its_collector(tmp_path):
    def state():
        return gc.isenabled(), gc.get_threshold(), gc.get_freeze_count() > 0

    before = state()
    assert main(compile_arguments(tmp_path)) == 0
    assert state() == before


def test_the_builds_of_a_watch_can_be_collected(tmp_path):
    command = [sys.executable, "-c", WATCHED, *compile_arguments(tmp_path), "--watch"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "True 0"
