"""`serve`, short of a browser."""

import contextlib
import gc
import re
import socket
import threading
import time
import weakref
from urllib.parse import urlsplit

import pytest

from morphc.compiler.compilation import Options
from morphc.runtime.errors import warn
from morphc.workbench import serve
from morphc.workbench.web import answers, server
from morphc.workbench.web import watcher as watching
from morphc.workbench.web.app import make_app
from morphc.workbench.web.watcher import Watcher
from support.cli import SAMPLES, interrupt, morphc, write_files
from support.serving import NOUNS, serving


class Bench:
    def __init__(self, path, **options):
        self.watcher = Watcher([str(path)], Options(**options))
        self.watcher.compile()
        self.client = make_app(self.watcher).test_client()

    def ask(self, question, **values):
        return self.client.get(f"/api/{question}", query_string=values).json

    def analyses(self, word, **values):
        return [way["analysis"] for way in self.ask("word", word=word, **values)["derivations"]]

    def grids(self, lemma, **values):
        """The first of each title: the column headings, then each row with its heading."""
        return {
            " ".join(grid["title"]): [
                [" ".join(tags) for tags in grid["columns"]],
                *(
                    [" ".join(tags), *("/".join(form["word"] for form in cell) for cell in cells)]
                    for tags, cells in zip(grid["rows"], grid["cells"], strict=True)
                ),
            ]
            for grid in reversed(self.ask("paradigm", lemma=lemma, **values)["grids"])
        }


@pytest.fixture
def bench(tmp_path):
    return Bench(write_files(tmp_path, NOUNS)[0])


def test_a_word_from_each_start(bench):
    assert bench.ask("status")["names"][:2] == ["Case", "Case.gen"]
    assert bench.analyses("foxes") == ["fox+N+Plu+Nom"]
    assert bench.analyses("foxes", start="Number.many") == ["fox+N+Plu"]
    assert bench.analyses("foxes", **{"as": "fox+N+Sing+Nom"}) == []
    assert bench.ask("word", word="fox", start="Gone") == {"error": "nothing is called 'Gone'"}
    assert bench.analyses("foxes", start="Number.one") == []


def test_a_start_that_outgrows_the_limit_spoils_no_other(tmp_path):
    files = {"g.morph": "start A;\nA = <'a'>;\nB = <'b'>;\nC = <('a'|'b')* 'a' " + "AB " * 14}
    files["g.morph"] += ">;\nAB = <'a' | 'b'>;"
    bench = Bench(write_files(tmp_path, files)[0], max_states=3000)
    assert "--max-states" in bench.ask("word", word="a", start="C")["error"]
    assert bench.analyses("b", start="B")


def test_a_paradigm_as_grammar_books_lay_it_out():
    grids = Bench(SAMPLES / "french/french.morph").grids("finir")
    columns, *rows = grids["V"]
    assert columns == [f"{p} {n}" for p in ("First", "Second", "Third") for n in ("Sing", "Plu")]
    assert rows[0] == ["Ind Pres", "finis", "finissons", "finis", "finissez", "finit", "finissent"]
    assert grids["V Part Past"][1:] == [["Masc", "fini", "finis"], ["Fem", "finie", "finies"]]


def test_a_paradigm_narrowed_misspelt_or_asked_by_a_form(bench):
    assert bench.grids("fox[Plu]") == {"N Plu": [[""], ["Nom", "foxes"], ["Gen", "foxes-of"]]}
    assert bench.grids("fox", down="num", across="case")["N"][1] == ["Sing", "fox", "fox-of"]
    assert "did you mean 'case'" in bench.ask("paradigm", lemma="fox", down="cas")["error"]
    assert bench.ask("paradigm", lemma="fxo")["near"] == ["fox"]
    assert bench.grids("fox[]") == bench.grids("fox") != {}
    assert bench.grids("f*") == {}
    assert "did you mean 'Plu'" in bench.ask("paradigm", lemma="fox[Plur]")["error"]
    assert bench.ask("paradigm", lemma="foxes")["lemmas"] == ["fox"]


def test_a_paradigm_of_unnamed_tags_with_a_gap_and_a_variant(tmp_path):
    rows = "a N;Sg;Nom,ab N;Sg;Acc,abc N;Sg;Dat,abcd N;Pl;Nom,abcde N;Pl;Acc,abcdf N;Pl;Acc,v V"
    text = rows.replace(" ", "\ta\t").replace(",", "\n")
    assert Bench(*write_files(tmp_path, {"g.tsv": text})).grids("a") == {
        "V": [[""], ["", "v"]],
        "N": [["Sg", "Pl"], ["Nom", "a", "abcd"], ["Acc", "ab", "abcde/abcdf"], ["Dat", "abc", ""]],
    }


def test_an_endless_paradigm_is_cut(tmp_path):
    text = "Multichar_Symbols +D\nLEXICON Root\na More ;\nLEXICON More\n# ;\n+D:d More ;"
    answer = Bench(*write_files(tmp_path, {"g.lexc": text})).ask("paradigm", lemma="a")
    assert (answer["count"], answer["whole"]) == (2, False)


def test_a_slow_paradigm_blocks_no_word_and_keeps_its_own_warnings(bench, monkeypatch):
    begun, may_end, slow = threading.Event(), threading.Event(), []

    def slowly(*_):
        begun.set()
        may_end.wait(60)
        warn("slow")
        return {}

    monkeypatch.setattr(answers, "paradigm_answer", slowly)
    thread = threading.Thread(target=lambda: slow.append(bench.ask("paradigm", lemma="fox")))
    thread.start()
    begun.wait(60)
    assert bench.ask("word", word="foxes")["warnings"] == slow == []
    may_end.set()
    thread.join()
    assert slow == [{"warnings": ["slow"]}]


def test_one_state(tmp_path):
    bench = Bench(write_files(tmp_path, {"g.xfst": "regex a* ;"})[0])
    assert answers.picture_of(bench.watcher.status.edition, None, False)[1] == "1 state, 1 arc"


def test_a_network_too_large_to_draw(tmp_path):
    bench = Bench(*write_files(tmp_path, {"g.xfst": "regex a^500 ;"}))
    answer = bench.ask("picture", view="network")
    assert (answer["svg"], "501 states" in answer["caption"]) == (None, True)


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("127.0.0.1:8642", 200),
        ("localhost:9000", 200),
        ("other.test:8642", 403),
        ("localhost.other.test", 403),
        ("127.0.0.1.other.test:8642", 403),
        ("", 403),
    ],
)
def test_the_host_header(bench, host, status):
    for path in ("/", "/main.js", "/api/status"):
        assert bench.client.get(path, environ_overrides={"HTTP_HOST": host}).status_code == status


def test_another_site_may_link_to_the_page_but_not_ask(bench):
    headers = {"Sec-Fetch-Site": "cross-site"}
    assert bench.client.get("/", headers=headers).status_code == 200
    assert bench.client.get("/api/status", headers=headers).status_code == 403


def test_it_is_read_only_and_serves_no_other_file(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path in ("g.morph", "__init__.py", "../app.py", "..%2fapp.py", "static/main.js"):
        assert bench.client.get(f"/{path}").status_code == 404
    for method in ("POST", "PUT", "DELETE"):
        assert bench.client.open("/api/word?word=fox", method=method).status_code == 405
    assert bench.client.get("/api/word").status_code == 400


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("the change was never noticed")


@contextlib.contextmanager
def watched(path):
    """Gives the watcher, once it has compiled for the first time."""
    watcher, stopped = Watcher([str(path)], Options()), threading.Event()
    threading.Thread(target=watcher.watch, args=(stopped,)).start()
    try:
        wait_for(lambda: not watcher.status.compiling)
        yield watcher
    finally:
        stopped.set()


def test_errors_before_any_good_compile(tmp_path):
    bench = Bench(*write_files(tmp_path, {"g.morph": "A = <'a'>;\nB = <A Missing>;"}))
    assert "no grammar" in bench.ask("word", word="a")["error"]
    (error,) = bench.ask("status")["errors"]["shown"]
    assert error["place"].endswith("g.morph:2:8")
    assert error["line"] == ["B = <A ", "Missing", ">;"]


def test_an_earlier_edition_is_let_go_without_waiting_for_the_collector(tmp_path):
    gc.disable()
    try:
        with watched(write_files(tmp_path, NOUNS)[0]) as watcher:
            wait_for(lambda: watcher.status.edition)
            first = weakref.ref(watcher.status.edition)
            write_files(tmp_path, {"g.dict": "dog || N\n"})
            wait_for(lambda: first() is None)
    finally:
        gc.enable()


def test_a_missing_file_is_watched_for(tmp_path):
    with watched(*write_files(tmp_path, {"g.morph": NOUNS["g.morph"]})) as watcher:
        assert watcher.status.edition is None
        write_files(tmp_path, {name: NOUNS[name] for name in ("g.dict", "r.xfst")})
        wait_for(lambda: watcher.status.edition)


def test_a_save_during_a_compile_is_not_lost(tmp_path, monkeypatch):
    def compile_then_save(*arguments, compiled=watching.Edition):
        edition = compiled(*arguments)
        monkeypatch.undo()
        write_files(tmp_path, {"g.dict": "box || N\n"})
        return edition

    monkeypatch.setattr(watching, "Edition", compile_then_save)
    with watched(write_files(tmp_path, NOUNS)[0]) as watcher:
        wait_for(lambda: watcher.status.edition.starting_at(None).morphology.analyze("boxes"))


def test_the_command_listens_on_this_machine_and_ends_at_ctrl_c(tmp_path):
    write_files(tmp_path, NOUNS)
    with serving(tmp_path, "g.morph") as (process, address):
        assert urlsplit(address).hostname == "127.0.0.1"
        port = urlsplit(address).port
        with socket.create_connection(("127.0.0.1", port)) as connection:
            connection.sendall(b"GET / HTTP/1.0\r\nHost: localhost\r\n\r\n")
            assert b"200 OK" in connection.makefile("rb").readline()
        again = morphc("serve", "g.morph", "--port", port, folder=tmp_path)
        assert (again.returncode, "another --port" in again.stderr) == (1, True)
        assert interrupt(process) in (0, 130)
    missing = morphc("serve", "h.morph", folder=tmp_path)
    assert (missing.returncode, "h.morph" in missing.stderr) == (1, True)


def test_serving_from_python_when_the_usual_port_is_taken(tmp_path, monkeypatch, capsys):
    answered = []

    def answer_once(listening):
        answered.append(listening.app.test_client().get("/api/status").json["start"])

    monkeypatch.setattr("werkzeug.serving.BaseWSGIServer.serve_forever", answer_once)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(server, "USUAL_PORT", taken.getsockname()[1])
        serve(write_files(tmp_path, NOUNS)[0], start="Number")
    assert answered == ["Number"]
    port = re.search(r"http://127.0.0.1:(\d+)/", capsys.readouterr().out)[1]
    assert int(port) not in (0, server.USUAL_PORT)
