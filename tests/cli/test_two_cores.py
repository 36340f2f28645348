import threading

import pytest

from morphc.cli.two_cores import map_on_two_cores


def test_results_keep_their_order_when_a_later_item_ends_first():
    second_is_done = threading.Event()

    def work(item):
        if item == 0:
            assert second_is_done.wait(60)
        second_is_done.set()
        return -item

    assert list(map_on_two_cores(work, range(50))) == [-item for item in range(50)]


def test_an_error_in_either_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(map_on_two_cores(lambda item: 1 / (item - 30), range(50)))
