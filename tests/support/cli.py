"""Running the `morphc` command, and transcripts of it.

In a transcript, `--- name` starts a file and `$` a command. The lines after a command are its whole
output, in any order, with `⇥` for a tab. `~ text` must be in the output, `! text` in standard
error, and `[exit N]` is the status.
"""

import os
import re
import signal
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
# Our own, since Windows seeks a child's program on the parent's path.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
ENVIRONMENT = {**os.environ, "MORPHC_DEBUG": "1", "PYTHONUNBUFFERED": ""}
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or files")


def interrupt(process):
    """Press Ctrl-C and give the status. Windows cannot aim that at one process, so it is killed."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/f", "/t", "/pid", str(process.pid)], capture_output=True)
        process.kill()
        return 130
    process.send_signal(signal.SIGINT)
    return process.wait(60)


def shell(command, folder=None, stdin=""):
    """Run a bash command line or a list of arguments, with `morphc` on the path."""
    if isinstance(command, str) and sys.platform == "win32":
        pytest.skip("needs a POSIX shell")
    done = subprocess.run(
        ["bash", "-c", command] if isinstance(command, str) else list(map(str, command)),
        cwd=folder,
        env=ENVIRONMENT,
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def morphc(*arguments, folder=None, stdin=""):
    return shell(["morphc", *arguments], folder, stdin)


def write_files(folder, files):
    """Write {name: text or bytes} into a folder, and give the paths."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return [folder / name for name in files]


@dataclass
class Step:
    command: str
    lines: list = field(default_factory=list)
    in_output: list = field(default_factory=list)
    in_errors: list = field(default_factory=list)
    status: int = 0


def run_transcript(text, folder):
    files, steps = {}, []
    for part in re.split(r"^(?=--- |\$ )", text.replace("⇥", "\t"), flags=re.MULTILINE):
        head, _, body = part.partition("\n")
        if head.startswith("--- "):
            files[head[4:]] = body
        elif head.startswith("$ "):
            steps.append(_step(head[2:], body))
    assert steps
    write_files(folder, files)
    for step in steps:
        done = shell(step.command, folder)
        context = f"$ {step.command}\n{done.stdout}{done.stderr}"
        assert done.returncode == step.status, context
        if not step.in_output:
            assert sorted(filter(None, done.stdout.split("\n"))) == sorted(step.lines), context
        assert all(text in done.stdout for text in step.in_output), context
        assert all(text in done.stderr for text in step.in_errors), context


def _step(command, body):
    step = Step(command)
    for line in filter(None, body.split("\n")):
        if line.startswith("~ "):
            step.in_output.append(line[2:])
        elif line.startswith("! "):
            step.in_errors.append(line[2:])
        elif status := re.fullmatch(r"\[exit (\d+)\]", line):
            step.status = int(status[1])
        else:
            step.lines.append(line)
    return step
