"""The JavaScript runtime in a Node process, asked as a `Morphology` is."""

import base64
import contextlib
import json
import shutil
import subprocess
import warnings
from collections.abc import Mapping

from morphc.compiler import write_output
from support.lookup import morphology_of

NODE = shutil.which("node")

_SERVER = """\
import { createInterface } from "node:readline";
import { Morphology } from "./runtime.mjs";

for await (const line of createInterface({ input: process.stdin })) {
  const { data, calls } = JSON.parse(line);
  try {
    const morphology = new Morphology(Buffer.from(data, "base64"));
    console.log(JSON.stringify(calls.map(([method, ...given]) => {
      const warnings = [];
      morphology.onWarning = (message) => warnings.push(message);
      return [morphology[method](...given), warnings.length];
    })));
  } catch (error) {
    console.log(JSON.stringify(`${error.name}: ${error.message}`));
  }
}
"""
_RESULT = ("word", "analysis", "lemma", "tags", "features", "weight", "guess")


@contextlib.contextmanager
def javascript(folder):
    """Gives a function of a `.fst` and calls: each one's results and number of warnings."""
    write_output(morphology_of([], {0}), folder / "runtime.mjs")
    (folder / "server.mjs").write_text(_SERVER)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([NODE, folder / "server.mjs"], **pipes) as node:

        def ask(morphology, calls):
            data = base64.b64encode(bytes(morphology)).decode()
            print(json.dumps({"data": data, "calls": calls}), file=node.stdin, flush=True)
            return json.loads(node.stdout.readline())

        yield ask


def in_python(morphology, call):
    """What `javascript` should give for one call."""
    method, text, *more = call
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        if method == "suggest":
            found = [each._asdict() for each in morphology.suggest(text, best=more[0])]
        else:
            results = getattr(morphology, method)(text, *more)
            found = [{name: _plain(getattr(r, name)) for name in _RESULT} for r in results]
    return [found, len(caught)]


def _plain(value):
    if isinstance(value, Mapping):
        return {name: _plain(inner) for name, inner in value.items()}
    return list(value) if isinstance(value, tuple) else value
