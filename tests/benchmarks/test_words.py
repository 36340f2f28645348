import sys

from support.cli import ROOT, shell, write_files
from support.words import from_triples


def test_every_table_is_printed_and_the_aligned_layout_is_the_products(tmp_path):
    (words,) = write_files(tmp_path, {"few.tsv": "cats\tcat\tN;Pl\ngeese\tgoose\tN;Pl\n"})
    done = shell([sys.executable, "-m", "benchmarks", "--words", words, "--runs", "1"], ROOT)
    rows = {
        cells[0]: cells[1:] for line in done.stdout.split("\n") if (cells := line[2:].split(" | "))
    }
    assert {"suggest at distance 2: mean", "add a triple", "remove a triple"} <= set(rows)
    info = from_triples("cats|cat|N;Pl", "geese|goose|N;Pl").info()
    sizes = [str(info[size]) for size in ("states", "arcs", "bytes")]
    assert rows["aligned, from the triples"][:3] == sizes
    # The two strings, cats(NP)tac and geese(NP)esoog, share only their first and last state.
    assert rows["the same, features as declared"][:2] == ["25", "25"]
