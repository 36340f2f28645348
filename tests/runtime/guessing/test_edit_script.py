from difflib import SequenceMatcher

from hypothesis import given
from hypothesis import strategies as st

from morphc.runtime.guessing.model import edit_script as steps
from morphc.runtime.guessing.model.letters import VOWEL, kinds_of

texts = st.text("ab c", max_size=8)


def carried_out(source, script):
    written, at = "", 0
    for step in script[:-1]:
        if step == steps.COPY:
            written += source[at]
        elif step == steps.PASTE_CUT:
            written += source[: script.index(steps.COPY)].removesuffix(" ")
        elif step == steps.PASTE_LAST:
            written += source.rpartition(" ")[2]
        elif step != steps.DELETE:
            written += chr(step)
        at += step in (steps.COPY, steps.DELETE)
    assert (at, script[-1]) == (len(source), steps.END)
    return written


@given(texts, texts)
def test_a_script_turns_its_source_into_its_target(source, target):
    assert carried_out(source, steps.edit_script(source, target)) == target


@given(texts, texts)
def test_the_shared_stretch_is_the_longest(source, target):
    longest = SequenceMatcher(None, source, target, autojunk=False).find_longest_match()
    assert steps.shared_stretch(source, target) == tuple(longest)


def test_a_particle_is_moved_and_not_spelt():
    assert set(steps.edit_script("aufhören", "höre auf")) & {*map(ord, "auf")} == set()
    assert set(steps.edit_script("höre auf", "aufhören")) & {*map(ord, "auf")} == set()


def test_the_vowels_of_another_script_are_told_from_its_words():
    kinds = kinds_of(["მამა", "დედა", "კატა", "მთელი", "დილა", "ტელა", "კედელი", "მიკა"])
    assert {letter for letter, kind in kinds.items() if kind == VOWEL} == set("აეი")
