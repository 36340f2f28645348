import difflib

from hypothesis import given
from hypothesis import strategies as st

from morphc.runtime.text.strings import did_you_mean

names = st.text("abcd", min_size=1, max_size=7)


@given(names, st.sets(names))
def test_the_name_suggested_is_the_one_that_difflib_finds_closest(name, known):
    close = difflib.get_close_matches(name, known, n=1)
    assert did_you_mean(name, known) == (f"; did you mean '{close[0]}'?" if close else "")
