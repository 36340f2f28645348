"""A `morphc serve` of a test's own, and a small grammar for it."""

import contextlib
import re
import subprocess

from support.cli import ENVIRONMENT

NOUNS = {
    "g.morph": """\
dictionary 'g.dict';
phonology 'r.xfst';
feature pos: N;
feature num: Sing | Plu;
feature case: Nom | Gen;
Number = [paradigm: [N, lemma: <$s>], rules: [one: <$s> [Sing], many: <$s '^s'> [Plu]]];
Case = [base: Number[form: <$w>], rules: [nom: <$w> [Nom], gen: <$w '-of'> [Gen]]];
""",
    "g.dict": "fox || N\ncat || N\n",
    "r.xfst": "! A vowel parts two sibilants.\ndefine Epenthesis %^ -> e || x _ s ;\n"
    "regex Epenthesis .o. %^ -> 0 ;\n",
}


@contextlib.contextmanager
def serving(folder, *arguments):
    """Gives the process and its address."""
    with subprocess.Popen(
        ["morphc", "serve", *map(str, arguments), "--port", "0"],
        cwd=folder,
        env=ENVIRONMENT,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.kill()
