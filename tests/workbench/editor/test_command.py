import sys

from support.cli import morphc, shell


def test_without_the_extra_it_says_what_to_install():
    hidden = "import sys; sys.modules['pygls'] = None; from morphc.cli import main; exit(main())"
    done = shell([sys.executable, "-c", hidden, "lsp"])
    assert done.returncode == 1
    assert "pip install 'morphc[lsp]'" in done.stderr


def test_a_source_that_is_not_there(tmp_path):
    done = morphc("lsp", "nouns.lexc", folder=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "cannot read nouns.lexc" in done.stderr
