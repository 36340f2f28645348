"""What a word may be in a treebank's terms, with the evidence for each possibility."""

from __future__ import annotations

from collections.abc import Sequence
from math import log

from morphc.runtime.result import Result
from morphc.runtime.tagging.annotation import Annotation
from morphc.runtime.tagging.disambiguation.cohort import Cohort, count_feature
from morphc.runtime.tagging.treebank.endings import ending_key
from morphc.runtime.tagging.treebank.lemma_rules import folded, lemma_by
from morphc.runtime.tagging.treebank.readings import GrammarReading, readings_of
from morphc.runtime.tagging.treebank.statistics import (
    CHOSEN,
    DOUBTFUL,
    OFFERED,
    LookUp,
    TreebankStatistics,
    smoothed,
    tag_facts,
    word_key,
)

_MOST_CANDIDATES = 16
_LEAST_SHARE = 0.004  # of the likeliest reading's or candidate's prior, that another must have
_TRUST = 0.5  # in that prior, before the disambiguator corrects it
_EXISTS = 4  # how much likelier a guess is if its lemma is known
_SHORTEST_STEM, _LONGEST_STEM = 3, 30
# By how well the grammar knows a word: the letters of its ending that count, how many candidates
# they give, and their weight.
_KNOWN, _CAPITALISED, _HALF_KNOWN, _UNKNOWN = range(4)
_BY_ENDING = ((2, 2, 0.05), (4, 3, 0.1), (7, 6, 0.5), (7, _MOST_CANDIDATES, 1.0))
# The seeds of hashes, which keep the kinds of evidence apart. Those of the last line come in fours.
_PRIOR, _WORD, _CLASS, _CASE, _CASED, _GRAMMAR, _TAGS, _RULE, _LEXEME, _SHORTER = range(1, 11)
_HEAVIER, _OFFERED, _LENGTH, _IS_LEMMA = range(11, 15)
_ENDING, _LEMMA, _NO_READING = range(16, 28, 4)
_NO_COUNTS: dict[str, int] = {}


class Support:
    """What speaks for one lemma with one tag."""

    def __init__(self, lemma: str, tag: str) -> None:
        self.lemma = lemma
        self.columns, self.hashes = tag_facts(tag)
        self.prior = 0.0  # a rough probability, from all sources
        self.count = 0  # with this word in the treebank
        self.by_ending = self.by_grammar = 0.0
        # The reading that speaks for it most, how likely its tag is then, and its lemma rule.
        self.reading: GrammarReading | None = None
        self.by_tags = self.by_rule = 0.0
        self.rule = ""


class WordCandidates:
    """A word's candidates: their cohort, and what each would make of the word.

    `place` is the word's place in its token. Each of `choices` is an annotation, and the index of
    the result that is behind it, or -1.
    """

    def __init__(self, known: TreebankStatistics, word: str, place: str, look_up: LookUp) -> None:
        self._found: dict[tuple[str, str], Support] = {}
        self.choices: list[tuple[Annotation, int]] = []
        self.cohort = Cohort(None)
        self._gather(known, word, place, look_up)

    def _gather(self, known: TreebankStatistics, word: str, place: str, look_up: LookUp) -> int:
        results = look_up(word)
        readings = readings_of(results) if known.translator else []
        status = self._add_readings(known, word, readings)
        self._add_endings(known, word, place, status)
        classes = self._weigh_lemmas(known, word, look_up) if status >= _HALF_KNOWN else {}
        total = self._add_seen(known, word_key(folded(word), place))
        ranked = self._likeliest()
        cased = known.words.get(word_key(word, place)) if word != folded(word) else None
        for evidence in ranked:
            self._describe(known, evidence, ranked, word, status, total, cased)
            if evidence.reading is None:
                self._describe_guess(evidence, status, readings, classes)
            else:
                self._describe_reading(known, evidence, ranked, results)
        self.cohort.close(word, [place, str(status), count_feature("seen", total, total)])
        self._found.clear()
        return 0

    def _evidence(self, lemma: str, tag: str) -> Support:
        key = lemma, tag
        evidence = self._found.get(key)
        if evidence is None:
            evidence = self._found[key] = Support(lemma, tag)
        return evidence

    def _add_readings(
        self, known: TreebankStatistics, word: str, readings: list[GrammarReading]
    ) -> int:
        """Gives how well the grammar knows the word."""
        if not (readings and known.translator):
            return _UNKNOWN
        priors = []
        whole = highest = surest = 0.0
        for reading in readings:
            counts = known.lexemes.get(reading.lexeme, _NO_COUNTS)
            prior = known.of_signature(reading.signature).prior
            surest = max(surest, prior)
            prior *= (counts.get(CHOSEN, 0) + 1) / (counts.get(OFFERED, 0) + 2)
            priors.append(prior)
            whole, highest = whole + prior, max(highest, prior)
        for at in range(len(readings)):
            prior, reading = priors[at], readings[at]
            if prior < highest * _LEAST_SHARE:
                continue
            lemmas, signature, lexeme = reading.lemmas, reading.signature, reading.lexeme
            rules = known.of_signature(signature).rules
            own = known.lexeme_rules.get(lexeme)
            if own and (len(rules) > 1 or own.keys() != rules.keys()):
                rules = smoothed(own, rules)
            tags = known.translations(signature, lexeme)
            for rule, by_rule in rules.items():
                lemma = lemma_by(rule, word, lemmas)
                for tag, by_tags in tags if lemma else ():
                    evidence = self._evidence(lemma, tag)
                    share = prior / whole * by_rule * by_tags
                    if 2 * share > evidence.by_grammar:
                        evidence.reading, evidence.rule = reading, rule
                        evidence.by_tags, evidence.by_rule = by_tags, by_rule
                    evidence.by_grammar += share
                    evidence.prior += share
        if surest < DOUBTFUL or not self._found:
            return _HALF_KNOWN
        return _CAPITALISED if word[:1].isupper() else _KNOWN

    def _add_endings(self, known: TreebankStatistics, word: str, place: str, status: int) -> int:
        """A capital may be only the sentence's, so such a word is also taken in lower case."""
        longest, most, weight = _BY_ENDING[status]
        forms = [word, folded(word)] if word[:1].isupper() else [word]
        for form in forms:
            left = most
            outcomes, probabilities = known.endings.likeliest(ending_key(form, place), longest)
            for at in range(len(outcomes)):
                outcome, probability = outcomes[at], probabilities[at]
                lemma = lemma_by(outcome.rule, word, ())
                if lemma or not self._found:
                    evidence = self._evidence(lemma or word, outcome.tag)
                    evidence.rule = evidence.rule or outcome.rule
                    evidence.by_ending += probability / len(forms)
                    evidence.prior += (weight if lemma else 0.01) * probability / len(forms)
                    left -= 1
                    if not left:
                        break
        return 0

    def _weigh_lemmas(
        self, known: TreebankStatistics, word: str, look_up: LookUp
    ) -> dict[str, list[str]]:
        """Favour the guesses whose lemma exists, and add a lemma that the word begins with.

        Gives the grammar's classes for each lemma, as it may lack only this form of one.
        """
        guesses = []
        for evidence in self._found.values():
            if evidence.reading is None:
                guesses.append(evidence)
        lower = folded(word)
        for size in range(min(len(word), _LONGEST_STEM), _SHORTEST_STEM - 1, -1):
            stems = [stem for stem in (word[:size], lower[:size]) if stem in known.lemmas]
            for evidence in guesses[:3] if stems else ():
                made = self._evidence(stems[0], "\t".join(evidence.columns))
                made.prior += evidence.prior / 20
            if stems:
                break
        classes: dict[str, list[str]] = {}
        for evidence in self._found.values():
            if evidence.reading is None:
                if evidence.lemma not in classes:
                    classes[evidence.lemma] = known.classes_of(evidence.lemma, look_up)
                if classes[evidence.lemma] or evidence.lemma in known.lemmas:
                    evidence.prior *= _EXISTS
        return classes

    def _add_seen(self, known: TreebankStatistics, key: str) -> int:
        """Gives how often the treebank has the word."""
        seen = known.words.get(key, _NO_COUNTS)
        total = _total(seen)
        for pair, count in seen.items():
            number, _, lemma = pair.partition(" ")
            evidence = self._evidence(lemma, known.tags[number])
            evidence.count = count
            evidence.prior += 2 * count / (total + 1) * total.bit_length()
        return total

    def _likeliest(self) -> list[Support]:
        """With their priors made to add up to one."""
        order: list[tuple[float, int, Support]] = []
        for evidence in self._found.values():
            order.append((-evidence.prior, len(order), evidence))
        order.sort()
        ranked = []
        least, whole = -order[0][0] * _LEAST_SHARE, 1e-9
        for _, _, evidence in order[:_MOST_CANDIDATES]:
            if evidence.prior >= least or evidence.count:
                ranked.append(evidence)
                whole += evidence.prior
        for evidence in ranked:
            evidence.prior /= whole
        return ranked

    def _describe(
        self,
        known: TreebankStatistics,
        evidence: Support,
        ranked: list[Support],
        word: str,
        status: int,
        total: int,
        cased: dict[str, int] | None,
    ) -> int:
        """Add a candidate to the cohort, with the features that every candidate has."""
        cohort, lemma, (upos, xpos, feats) = self.cohort, evidence.lemma, evidence.columns
        kind = evidence.hashes.data[0]
        place = -1 if evidence.reading is None else evidence.reading.place
        self.choices.append((tuple.__new__(Annotation, (lemma, upos, xpos, feats)), place))
        cohort.add(evidence.hashes, -_TRUST * log(evidence.prior + 0.001))
        cohort.note_probability(_PRIOR, evidence.prior)
        cohort.note_probability(_ENDING + status, evidence.by_ending)
        cohort.note_count(_WORD, evidence.count, total)
        count = 0
        for other in ranked:
            if other.hashes.data[0] == kind:
                count += other.count
        cohort.note_count(_CLASS, count, total)
        counts = known.lemmas.get(lemma, _NO_COUNTS)
        cohort.note_count(_LEMMA + status, counts.get(upos, 0), _total(counts))
        cohort.note_text(kind, lemma)
        cohort.note_text(kind, f"\t{evidence.rule}")
        cohort.note(_CASE, _is_capital(word) << 2 | _is_capital(lemma) << 1 | (upos == "PROPN"))
        if cased:
            count = 0
            for pair, number in cased.items():
                if pair.partition(" ")[2] == lemma:
                    count += number
            cohort.note_count(_CASED, count, _total(cased))
        return 0

    def _describe_reading(
        self,
        known: TreebankStatistics,
        evidence: Support,
        ranked: list[Support],
        results: Sequence[Result],
    ) -> int:
        cohort, reading = self.cohort, evidence.reading
        assert reading is not None
        place, signature, lexeme = reading.place, reading.signature, reading.lexeme
        features = known.of_signature(signature).features
        cohort.traits.push_range(features, 0, features.size)
        cohort.note_probability(_GRAMMAR, evidence.by_grammar)
        cohort.note_probability(_TAGS, evidence.by_tags)
        cohort.note_probability(_RULE, evidence.by_rule)
        counts = known.lexemes.get(lexeme, _NO_COUNTS)
        cohort.note_count(_LEXEME, counts.get(CHOSEN, 0), counts.get(OFFERED, 0))
        longest = 0
        for other in ranked:
            if other.reading is not None:
                longest = max(longest, len(other.lemma))
        cohort.note(_SHORTER, min(longest - len(evidence.lemma), 4))
        if place and results[place].weight > results[0].weight:
            cohort.note(_HEAVIER, 0)
        return 0

    def _describe_guess(
        self,
        evidence: Support,
        status: int,
        readings: list[GrammarReading],
        classes: dict[str, list[str]],
    ) -> int:
        cohort, lemma, kind = self.cohort, evidence.lemma, evidence.hashes.data[0]
        cohort.note(_NO_READING + status, kind)
        for reading in readings:
            if lemma in reading.lemmas:
                cohort.note(_OFFERED, status)
                break
        if status >= _HALF_KNOWN:
            cohort.note(_LENGTH, min(len(lemma), 6))
            cohort.note(_IS_LEMMA, 1 if classes.get(lemma) else 0)
            for tag in classes.get(lemma, ()):
                cohort.note_text(kind, f"\t\t{tag}")
        return 0


def _total(counts: dict[str, int]) -> int:
    total = 0
    for count in counts.values():
        total += count
    return total


def _is_capital(text: str) -> int:
    return 1 if text and text[0].isupper() else 0
