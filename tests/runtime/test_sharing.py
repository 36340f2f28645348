import multiprocessing
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from morphc.runtime import Morphology
from morphc.runtime.kernels.ints import COMPILED
from support.words import sample

WORDS = ["finissons", "sommes", "aimerais", "zzz", "allées"]


def everything_about(morphology, word):
    return (
        morphology.analyze_many([word] * 20),
        morphology.suggest(word[1:], 2),
        morphology.inflect(word, "Sing"),
        list(morphology.tag(f"{word}, {word.upper()} !")),
        list(morphology.search(word=word[:-1] + "?")),
        morphology.coverage(word),
    )


def test_threads_share_a_morphology_from_its_first_use():
    expected = [everything_about(sample("french"), word) for word in WORDS]
    fresh = Morphology(bytes(sample("french")))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(everything_about, [fresh] * 10, WORDS * 2)) == expected * 2
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.skipif(not COMPILED, reason="only compiled kernels can release the GIL")
def test_a_batch_lets_other_threads_run():
    french, batch = sample("french"), WORDS * 2000
    go, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that the GIL changes hands only when it is given up
    try:
        other.start()
        go.set()
        assert any(french.analyze_many(batch) and ran.is_set() for _ in range(200))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_a_used_morphology_and_all_its_answers_pickle():
    french = sample("french")
    answers = everything_about(french, "finissons")
    assert pickle.loads(pickle.dumps(answers)) == answers
    assert everything_about(pickle.loads(pickle.dumps(french)), "finissons") == answers


def test_processes_that_start_afresh():
    french = sample("french")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        answers = pool.map(french.analyze, WORDS)
    assert answers == french.analyze_many(WORDS)
    assert answers[0][0].features["num"] == "Plu"
