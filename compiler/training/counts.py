"""What a treebank shows of words, lemmas and readings, as the parts of a `TreebankStatistics`."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from morphc.compiler.training.alignment import align
from morphc.compiler.training.files import TreebankSentence
from morphc.runtime.guessing.learner.parts import Parts, Schedule
from morphc.runtime.tagging.annotation import NONE
from morphc.runtime.tagging.treebank.endings import ending_key
from morphc.runtime.tagging.treebank.lemma_rules import folded, lemma_rule
from morphc.runtime.tagging.treebank.readings import GrammarReading, readings_of
from morphc.runtime.tagging.treebank.statistics import CHOSEN, OFFERED, LookUp, rule_class, word_key
from morphc.runtime.tagging.treebank.translator import TagTranslator, reading_features

_MOST_FEATURES = 6000
_ROUNDS = 8
_FEW = 300  # instances


class AlignedWord(NamedTuple):
    """A treebank's word with the grammar's readings, the one behind it, and its lemma's rules."""

    form: str
    place: str
    lemma: str
    tag: str
    readings: tuple[GrammarReading, ...]
    reading: GrammarReading | None
    rule: str  # from that reading
    word_rule: str  # from the form alone


def aligned(
    sentences: Sequence[TreebankSentence], look_up: LookUp
) -> list[list[AlignedWord | None]]:
    """A word with no annotation gives None, and one with no lemma takes the grammar's."""
    words = dict.fromkeys(word for sentence in sentences for word in sentence)
    forms = dict.fromkeys(word.form for word in words)
    readings = {form: readings_of(look_up(form)) for form in forms}
    best = align([(word.form, word.annotation) for word in words if word.annotation], readings)
    # A tagger that has learned no XPOS leaves that column as it finds it.
    has_xpos = any(word.annotation.xpos != NONE for word in words if word.annotation)
    found = {}
    for word in words:
        form, place, _, annotation = word
        if annotation:
            reading, lemma = best.get((form, annotation)), annotation.lemma
            if lemma == NONE:
                lemma = "".join(reading.lemmas if reading else ()) or form
            rule = lemma_rule(form, reading.lemmas, lemma) if reading else ""
            rules = rule, lemma_rule(form, (), lemma)
            tag = f"{annotation.upos}\t{annotation.xpos if has_xpos else ''}\t{annotation.feats}"
            found[word] = AlignedWord(
                form, place, lemma, tag, tuple(readings[form]), reading, *rules
            )
    return [[found.get(word) for word in sentence] for sentence in sentences]


def counted_parts(words: Iterable[AlignedWord]) -> Parts:
    """Most counts are of distinct words, as a new word is most like a rare one."""
    distinct = Counter(words)
    tags = sorted({word.tag for word in distinct})
    numbers = {tag: number for number, tag in enumerate(tags)}
    tables: dict[str, dict[str, Counter[str]]] = {
        name: defaultdict(Counter)
        for name in ("words", "lemmas", "lexemes", "lexeme rules", "signatures", "rules")
    }
    endings = set()
    for word, count in distinct.items():
        for form in dict.fromkeys([folded(word.form), word.form]):
            tables["words"][word_key(form, word.place)][f"{numbers[word.tag]} {word.lemma}"] += (
                count
            )
        tables["lemmas"][word.lemma][word.tag.partition("\t")[0]] += 1
        # A capital counts only if the lemma has it too, and so it is not just the sentence's.
        cased = word.form if word.lemma[:1].isupper() else folded(word.form)
        endings.add((ending_key(cased, word.place), f"{numbers[word.tag]} {word.word_rule}"))
        if chosen := word.reading:
            for outcome, readings in (CHOSEN, [chosen]), (OFFERED, word.readings):
                for key in dict.fromkeys(key for reading in readings for key in _keys(reading)):
                    tables["signatures"][key][outcome] += 1
                for lexeme in dict.fromkeys(reading.lexeme for reading in readings):
                    tables["lexemes"][lexeme][outcome] += 1
            tables["lexeme rules"][chosen.lexeme][word.rule] += 1
            for key in rule_class(chosen.signature), chosen.signature:
                tables["rules"][key][word.rule] += 1
    parts = Parts()
    parts["tags"] = tags
    parts["endings"] = list(zip(*sorted(endings), strict=True))
    for name, table in tables.items():
        parts[name] = table
    _add_translator(parts, tags, distinct)
    return parts


def _keys(reading: GrammarReading) -> list[str]:
    tags = [f" {tag}" for tag in reading.signature.split(" ")]
    return [reading.signature, *tags]


def _add_translator(parts: Parts, tags: list[str], words: Counter[AlignedWord]) -> None:
    """A lexeme is irregular if it ever has another tag than is usual with its signature."""
    pairs = [(word.reading, word.tag, count) for word, count in words.items() if word.reading]
    usual: dict[str, Counter[str]] = defaultdict(Counter)
    for reading, tag, _ in pairs:
        usual[reading.signature][tag] += 1
    commonest = {signature: counts.most_common(1)[0][0] for signature, counts in usual.items()}
    irregular = {reading.lexeme for reading, tag, _ in pairs if tag != commonest[reading.signature]}
    parts["irregular"] = sorted(irregular)
    examples: Counter[tuple[str, str, str]] = Counter()
    for reading, tag, count in pairs:
        lexeme = reading.lexeme if reading.lexeme in irregular else ""
        examples[reading.signature, lexeme, tag] += count.bit_length()
    translator = TagTranslator(tags)
    instances = []
    for (signature, lexeme, tag), count in examples.items():
        given = reading_features(signature, lexeme), translator.labels(tag)
        instances += [(signature, given)] * count
    if instances:
        is_small = len(instances) < _FEW
        rounds, rate, spread = (40, 64, 4) if is_small else (_ROUNDS, 32, 2)
        schedule = Schedule(1, _MOST_FEATURES, rounds, rate, spread)
        parts.train("translator", translator.labeller, instances, schedule)
