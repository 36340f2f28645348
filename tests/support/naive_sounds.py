"""Environments and sound rules as the manual states them, on one word at a time.

A pattern is a pair: its `.morph` text, and a regular expression. A word is a string in which `+`
stands between two morphs.
"""

import re
from itertools import product
from typing import NamedTuple

CLASSES = {"Vowel": ["a", "e"], "Stop": ["p", "t"], "Cluster": ["pt", "t"]}
MAP = {"p": "b", "a": "ee", "t": ""}
LETTER = "[^+#]"
SKIP = r"\+*"  # boundaries that a pattern does not name


class Pattern(NamedTuple):
    text: str
    regex: str


NOTHING = Pattern("", "")
EDGE = Pattern("#", f"{SKIP}#{SKIP}")
BOUNDARY = Pattern(" + ", rf"{SKIP}\+")
ANY = Pattern(".", SKIP + LETTER)


def letters(text):
    return Pattern(f"'{text}'", "".join(SKIP + letter for letter in text))


def of_class(name):
    return Pattern(name, either(map(letters, CLASSES[name])).regex)


def other_than(name):
    singles = "".join(text for text in CLASSES[name] if len(text) == 1)
    return Pattern(f"~{name}", f"{SKIP}[^+#{singles}]")


def either(patterns):
    texts, regexes = zip(*patterns, strict=True)
    return Pattern(f"({' | '.join(texts)})", f"(?:{'|'.join(regexes)})")


def series(patterns):
    return Pattern(" ".join(p.text for p in patterns), "".join(p.regex for p in patterns))


def repeated(pattern, operator):
    return Pattern(f"({pattern.text}){operator}", f"(?:{pattern.regex}){operator}")


class Environment(NamedTuple):
    left: Pattern
    right: Pattern

    def __str__(self):
        return f" / {self.left.text} _ {self.right.text}"

    def fits(self, before, after):
        return bool(
            re.search(f"{self.left.regex}{SKIP}$", "#" + before)
            and re.match(self.right.regex, after + "#")
        )

    def takes_insertion(self, before, after):
        """Letters go before a boundary, unless the left side ends in it."""
        ends_in_it = re.search(f"(?=.){self.left.regex}(?<=\\+)$", "#" + before)
        return self.fits(before, after) and (not before.endswith("+") or bool(ends_in_it))


def stands(allomorphs, chosen, before, after):
    """Whether one of some (form, environments) may stand between two strings."""
    fitting = [
        number
        for number, (_, environments) in enumerate(allomorphs)
        if any(each.fits(before, after) for each in environments)
    ]
    return chosen == fitting[0] if fitting else not allomorphs[chosen][1]


def joined(morphs):
    return "+".join(filter(None, morphs))


def words_of(slots):
    """Each word that takes one allomorph from each slot."""
    found = set()
    for chosen in product(*[range(len(slot)) for slot in slots]):
        morphs = [slot[number][0] for slot, number in zip(slots, chosen, strict=True)]
        for at, (slot, number) in enumerate(zip(slots, chosen, strict=True)):
            before, after = joined(morphs[:at]), joined(morphs[at + 1 :])
            if morphs[at] or (before and after):
                before, after = before and before + "+", after and "+" + after
            if not stands(slot, number, before, after):
                break
        else:
            found.add(joined(morphs))
    return found


def mapped(text):
    return "".join(MAP.get(letter, letter) for letter in text)


class SoundRule(NamedTuple):
    changes: list  # each is its text, and its (old, new) strings
    environments: list
    optional: bool
    right_to_left: bool

    def __str__(self):
        options = [", optional"] if self.optional else []
        options += [", right-to-left"] if self.right_to_left else []
        changes = ", ".join(text for text, _ in self.changes)
        return "".join([changes, *map(str, self.environments), *options])

    @property
    def pairs(self):
        return [pair for _, pairs in self.changes for pair in pairs]

    def apply(self, word):
        word = joined(word.split("+"))
        return set(self._from(word, "") if self.right_to_left else self._from("", word))

    def _from(self, before, after):
        """What is left to read is `after`; or from the right, `before`."""
        is_insertion = not self.pairs[0][0]
        made = [*self._insertions(before, after)] if is_insertion else []
        if is_insertion and (self.optional or not made):
            made.append((before, after))
        if is_insertion:
            for each in made:
                yield from self._past_one(*each)
            return
        matches = [*self._matches(before, after)]
        longest = max((length for length, _ in matches), default=0)
        for length, each in matches:
            if self.optional or length == longest:
                yield from self._from(*each)
        if self.optional or not matches:
            yield from self._past_one(before, after)

    def _past_one(self, before, after):
        if not (before if self.right_to_left else after):
            yield before + after
        elif self.right_to_left:
            yield from self._from(before[:-1], before[-1] + after)
        else:
            yield from self._from(before + after[0], after[1:])

    def _insertions(self, before, after):
        places = self.environments or [Environment(NOTHING, NOTHING)]
        if any(each.takes_insertion(before, after) for each in places):
            for _, new in self.pairs:
                yield (before, new + after) if self.right_to_left else (before + new, after)

    def _matches(self, before, after):
        for old, new in self.pairs:
            regex = SKIP.join(old)
            found = re.search(regex + "$", before) if self.right_to_left else re.match(regex, after)
            if not found:
                continue
            left = before[: found.start()] if self.right_to_left else before
            right = after if self.right_to_left else after[found.end() :]
            if not self.environments or any(e.fits(left, right) for e in self.environments):
                written = _in_place_of(found[0], new)
                yield (
                    len(old),
                    (left, written + right) if self.right_to_left else (left + written, right),
                )


def _in_place_of(old, new):
    """A boundary stays after as many letters as it had before it."""
    written = ""
    for symbol in old:
        written, new = (written + "+", new) if symbol == "+" else (written + new[:1], new[1:])
    return written + new
