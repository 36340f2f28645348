"""The streams of `tag` and `generate`, held to lt-proc."""

import random
import re
from functools import partial

import pytest

from morphc.runtime.morphology import file_of, tagging_of
from morphc.runtime.tagging.atoms import in_blocks
from morphc.runtime.tagging.formats import apertium_format
from morphc.runtime.tagging.lttoolbox.generation import StreamGenerator
from morphc.runtime.tagging.lttoolbox.superblanks import deformatted
from support.apertium import needs_lttoolbox, random_dix, saved
from support.fuzzing import rounds
from support.lexc import compiled, peer

UNIT = re.compile(r"\^(.*?)\$")
DIX = """<dictionary><alphabet>-</alphabet><sdefs><sdef n="n"/></sdefs>
<section id="main" type="standard">
<e><i>ice</i><p><l/><r><s n="n"/></r></p></e>
<e><i>ice<b/>cream</i><p><l/><r><s n="n"/></r></p></e>
<e><i>iPod</i><p><l/><r><s n="n"/></r></p></e>
<e><i>*</i><p><l/><r><s n="n"/></r></p></e>
<e r="RL"><p><l><a/>la</l><r>le<s n="n"/></r></p></e>
</section>
<section id="elided" type="postblank"><e><p><l>l'</l><r>le<s n="n"/></r></p></e></section>
</dictionary>"""
LEXC = "Multichar_Symbols +N +Pl Neg+\nLEXICON Root\nice% cream+N:ice% cream # ;\nNeg+do+N:undo # ;"


def tagged(morphology, pieces, carries_case=False):
    tagging = tagging_of(morphology)
    tag = partial(tagging.of_text, deformatted(in_blocks(pieces)), 0, False, None)
    return "".join(apertium_format(tagging.is_from_dix, carries_case)(tag))


def generated(morphology, pieces, marks=True):
    generate = partial(morphology.generate, any_case=True)
    return "".join(StreamGenerator(file_of(morphology).alphabet, generate, marks).text(pieces))


def in_order(stream):
    return UNIT.sub(lambda unit: f"^{sorted(set(unit[1].split('/')))}$", stream)


@needs_lttoolbox
def test_random_text_is_cut_and_generated_as_by_lt_proc(tmp_path):
    for seed in range(rounds(10)):
        chance = random.Random(seed)
        dictionary = random_dix(chance)
        morphology = compiled({"g.dix": dictionary})
        saved(tmp_path, "g.dix", dictionary)
        words = [result.word for result in morphology.expand(limit=60)]
        words += [*(word.title() for word in words[::5]), "x", "7", "B", "é", ".", "[<b>]", "\\/"]
        parts = [chance.choice(words) + chance.choice(["", " ", " ", "  "]) for _ in range(150)]
        text = "".join(parts) + " x\n"
        peer("lt-comp lr g.dix lr.bin && lt-comp rl g.dix rl.bin", tmp_path)
        for option in ("-w", ""):
            theirs = peer(f"lt-proc {option} lr.bin", tmp_path, text)
            assert in_order(tagged(morphology, [text], not option)) == in_order(theirs), seed
        assert tagged(morphology, text) == tagged(morphology, [text])
        units = "".join(f"^{unit.split('/')[-1]}$\n" for unit in UNIT.findall(theirs))
        ours, theirs = generated(morphology, [units]), peer("lt-proc -g rl.bin", tmp_path, units)
        words_of = [[set(line.split("/")) for line in s.split("\n")] for s in (ours, theirs)]
        assert words_of[0] == words_of[1], seed


@pytest.mark.parametrize(
    ("text", "stream"),
    [
        ("l'ice, ice-x", "^l'/le<n>$ ^ice/ice<n>$, ^ice-x/*ice-x$"),
        ("ice[<b>]cream", "^ice cream/ice cream<n>$[<b>]"),
        ("ice\0cream", "^ice/ice<n>$\0^cream/*cream$"),
        ("IPOD * \\^", "^IPOD/iPod<n>$ ^*/*<n>$ \\^"),
        ("ice\u0301 i\xadce", "^icé/*icé$ ^ice/ice<n>$"),
    ],
)
def test_a_dictionary_cuts_text_wherever_its_pieces_end(text, stream):
    morphology = compiled({"g.dix": DIX})
    assert tagged(morphology, [text]) == tagged(morphology, text) == stream


@pytest.mark.parametrize("files", [{"g.dix": DIX}, {"g.lexc": LEXC}], ids=["dix", "lexc"])
@pytest.mark.parametrize("end", ["[[/]]", ""])
def test_each_word_keeps_its_wordbound_blank(files, end):
    stream = tagged(compiled(files), [f"[[b]]ice{end} [[i]]cream{end} [[u]]ice cream{end}"])
    assert re.findall(r"\[\[(\w)\]\]\^([\w ]+)", stream) == [
        ("b", "ice"),
        ("i", "cream"),
        ("u", "ice cream"),
    ]


@pytest.mark.parametrize(
    ("stream", "text", "unmarked"),
    [
        ("^Ice<n>$ ^ICE cream<n>$ ^IPOD<n>$", "Ice ICE CREAM IPOD", "Ice ICE CREAM IPOD"),
        ("^*zork$ ^@zork<n>$ ^ice<v>$", "*zork \\@zork #ice", "zork zork ice"),
        ("[^ice<n>$]\\^ [[b]]^*<n>$\0^$", "[^ice<n>$]\\^ [[b]]*\0", "[^ice<n>$]\\^ [[b]]*\0"),
        ("^a\\/b<n>$ ^ice<n>", "#a\\/b ^ice<n>", "a\\/b ^ice<n>"),
        ("^Le<n>$", "L'/~La", "L'/~La"),
    ],
)
def test_generation(stream, text, unmarked):
    morphology = compiled({"g.dix": DIX})
    assert generated(morphology, [stream]) == generated(morphology, stream) == text
    assert generated(morphology, [stream], marks=False) == unmarked


def test_what_tag_wrote_in_apertiums_notation_is_generated_again():
    morphology = compiled(LEXC)
    units = [f"^{unit.split('/')[1]}$" for unit in UNIT.findall(tagged(morphology, ["undo"]))]
    assert (units, generated(morphology, units)) == (["^do<Neg><N>$"], "undo")


def test_any_case_keeps_the_tags_and_the_exact_lemma():
    lexc = "Multichar_Symbols +N\nLEXICON Root\nbath+N:baths # ;\nBath+N:Bath # ;\niş+N:işi # ;"
    morphology = compiled(lexc)

    def words(analysis):
        return [(r.analysis, r.word) for r in morphology.generate(analysis, any_case=True)]

    assert words("Bath+N") == [("Bath+N", "Bath"), ("Bath+N", "Baths")]
    assert words("bath+N") == [("bath+N", "baths")]
    assert words("İŞ+N") == [("İŞ+N", "İŞİ")]
    assert not morphology.generate("BATH+N")
