"""Seeded random lexd grammars and .dix dictionaries, and ways to list what they hold."""

import shutil
from pathlib import Path

import pytest

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.lexicons.lexicon import END, Continuation
from morphc.compiler.pipeline import load_sources
from morphc.runtime.morphology import file_of
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import GENERATION_ONLY

needs_lexd = pytest.mark.skipif(not shutil.which("lexd"), reason="lexd is not installed")
needs_lttoolbox = pytest.mark.skipif(
    not shutil.which("lt-comp"), reason="lttoolbox is not installed"
)


def short_pairs(morphology, longest, generating=False):
    """Each (analysis, word) with so many symbols in all, obeying the flags of the side read."""
    file = file_of(morphology)
    texts = file.alphabet.texts

    def onward(at):
        state, settings, *sides = at
        for upper, lower, target in file.automaton.arcs(state):
            after = file.flags.after(settings, upper if generating else lower)
            longer = _extended(sides, [(texts[upper], texts[lower])])
            if after is not None and sum(map(len, longer)) <= longest:
                yield target, after, *longer

    places = reachable([(0, file.flags.neutral, (), ())], onward)
    return {tuple(map("".join, at[2:])) for at in places if file.automaton.is_final(at[0])}


def walked_pairs(path, longest, **options):
    """The same for analysis, from the graph that `explain` walks. It takes no expressions."""
    compilation = Compilation(Options(**options))
    (lexicon,) = load_sources([str(path)], compilation).lexicons
    entries, symbols = lexicon.entries, compilation.symbols
    texts = ["" if symbols.is_silent(n) else name for n, name in enumerate(symbols.names)]
    members = {}
    for number, entry in enumerate(entries):
        if all(symbols.names[lower] != GENERATION_ONLY for _, lower in entry.pairs):
            members.setdefault(entry.lexicon, []).append(number)

    def onward(at):
        point, *sides = at
        for number in members.get(point.name, ()):
            longer = _extended(sides, [(texts[a], texts[b]) for a, b in entries[number].pairs])
            if sum(map(len, longer)) <= longest:
                ways = lexicon.onward(point, number)
                yield from ((way.target, *longer) for way in ways if not way.refusal)

    places = reachable([(Continuation(lexicon.start), (), ())], onward)
    return {tuple(map("".join, at[1:])) for at in places if at[0].name == END}


def _extended(sides, pairs):
    return [(*side, *filter(None, (pair[n] for pair in pairs))) for n, side in enumerate(sides)]


def random_lexd(chance, regexes=True):
    """Lexicons A, B and Z have one column, and C and D two. A, B and C can be paired."""

    def sometimes(rate, *choices):
        return chance.choice(choices) if chance.random() < rate else ""

    def segment():
        upper, lower = (chance.choice(["", *"abcde", "ab", "<n>", "{A}", "\\:"]) for _ in "ul")
        text = upper if upper and chance.random() < 0.5 else f"{upper}:{lower}"
        return text + sometimes(0.6, "[x]", "[y]", "[x,y]", "[z]")

    def tags(rate):
        return sometimes(rate, "[x]", "[y]", "[-x]", "[-z]", "[x,-z]", "[|[x,y]]", "[^[y,z]]")

    def column(names):
        name = chance.choice(names)
        return (
            f"{name}{'?' if name == 'D' else ''}({chance.choice('12')})" if name in "CD" else name
        )

    def item(patterns, depth, may_repeat):
        kind = chance.random()
        if kind < 0.45:
            text = chance.choice(["{}", "{}", "{}:", ":{}"]).format(column("ABCCDZ")) + tags(0.25)
        elif kind < 0.52:
            text = f"{column('ABC')}:{column('ABC')}" + tags(0.25)
        elif kind < 0.58 and regexes:
            text = "R" + tags(0.2)
        elif kind < 0.72 and patterns:
            text = chance.choice(patterns) + tags(0.4)
        elif kind < 0.85 and depth:
            text = f"({line(patterns, depth - 1)})" + tags(0.4)
            if chance.random() < 0.2:
                text = f"([a] {text}{chance.choice('*+')} [b])"
        else:
            text = f"[{segment()}]"
        return text + (
            sometimes(0.6, *"?*+") if may_repeat and text[0] not in "PQ(" else sometimes(0.15, "?")
        )

    def line(patterns, depth):
        count = chance.randint(1, 3)
        joiners = sorted(chance.choices([" < ", " ", " > "], [1, 10, 1], k=count - 1), key=_order)
        # In lexd 1.3.1 a repetition of a pattern, or at the edge of a line, runs on
        # into its neighbours.
        repeated = 1 if joiners == [" ", " "] else None
        slots = [
            "|".join(item(patterns, depth, n == repeated) for _ in range(chance.choice([1, 1, 2])))
            for n in range(count)
        ]
        return "".join(slot + joiner for slot, joiner in zip(slots, [*joiners, ""], strict=True))

    def block(heading, make, count):
        return "\n".join([heading, *(make() for _ in range(count)), ""])

    expressions = ["/a(b|c)?/", "/[a-c]:d/[x]", "/(a:)+<n>/[y]", "/(:e|\\/)b/"]
    return "\n".join(
        [
            block("PATTERNS", lambda: line("PQ", 1), chance.randint(1, 2)),
            block("PATTERN P", lambda: line("Q", 1), chance.randint(1, 2)),
            block("PATTERN Q", lambda: line("", 0), chance.randint(1, 2)),
            block("LEXICON A", segment, 3),
            block("LEXICON B" + sometimes(0.3, "[x]"), segment, 3),
            block("LEXICON C(2)", lambda: f"{segment()} {segment()}", 3),
            block("LEXICON D(2)", lambda: f"{segment()} {segment()}", 2),
            block("LEXICON R", lambda: chance.choice(expressions), 2 if regexes else 0),
            "ALIAS A Z\n",
        ]
    )


def _order(joiner):
    return [" < ", " ", " > "].index(joiner)


SECTION_TYPES = ["standard", "inconditional", "postblank", "preblank"]


def random_dix(chance, regexes=True):
    """No word is empty or begins with a blank, and no paradigm is empty: lt-comp refuses those."""

    def letters(least=0):
        return "".join(
            chance.choices(
                ["a", "b", "c", "A", "'", "-"], [4, 4, 2, 1, 1, 1], k=chance.randint(least, 2)
            )
        )

    def more(*extras):
        return letters() + chance.choice(["", "", *extras])

    def part(paradigms):
        kind = chance.random()
        if kind < 0.4 and paradigms:
            return f'<par n="{chance.choice(paradigms)}"/>'
        if kind < 0.6:
            return f"<i>{more('<b/>b')}</i>"
        if kind < 0.65 and regexes:
            return chance.choice(["<re>[a-b]+</re>", "<re>c?(a|b)</re>", r"<re>[0-1][.\-]?</re>"])
        right = more('<s n="n"/>', '<s n="v"/><j/>b', '<s n="v"/><g><b/>c</g>')
        return f"<p><l>{more('<b/>a', '<m/>')}</l><r>{right}</r></p>"

    def entry(paradigms, is_word, restricted=True):
        attributes = ['r="LR"', 'r="RL"', 'i="yes"', 'v="one"', 'v="two"', 'alt="one"', 'vl="x"']
        chosen = chance.choice(attributes) if restricted and chance.random() < 0.4 else ""
        parts = [part(paradigms) for _ in range(chance.randint(0 if is_word else 1, 2))]
        if is_word:
            parts.insert(0, f"<p><l>{letters(1)}</l><r>{letters(1)}</r></p>")
            if chance.random() < 0.2:
                parts.insert(0, '<par n="prefix"/>')
        return f"<e {chosen}>{''.join(parts)}</e>\n"

    def entries(paradigms, is_word, count):
        return "".join(entry(paradigms, is_word, number > 0) for number in range(count))

    paradigms = "pqr"[: chance.randint(1, 3)]
    pardefs = [
        f'<pardef n="{name}">\n{entries(paradigms[:at], False, 3)}</pardef>'
        for at, name in enumerate(paradigms)
    ]
    sections = [
        f'<section id="s{at}" type="{kind}">\n{entries(paradigms, True, 2 if at else 6)}</section>'
        for at, kind in enumerate(["standard", *chance.sample(SECTION_TYPES, 2)])
    ]
    return "\n".join(
        [
            f"<dictionary><alphabet>abc{chance.choice(['', '-'])}</alphabet>",
            '<sdefs><sdef n="n"/><sdef n="v"/></sdefs>\n<pardefs>',
            '<pardef n="prefix"><e><i></i></e><e r="LR"><p><l>c</l><r>b</r></p></e></pardef>',
            *pardefs,
            "</pardefs>",
            *sections,
            "</dictionary>\n",
        ]
    )


def saved(folder, name, text):
    Path(folder, name).write_text(text, encoding="utf-8")
    return Path(folder, name)
