"""Training a tagger, and measuring it on sentences that it was not trained on."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial

from morphc.compiler.training.counts import AlignedWord, aligned, counted_parts
from morphc.compiler.training.files import TreebankSentence, TreebankWord
from morphc.runtime.guessing.learner.parts import Parts
from morphc.runtime.tagging.annotation import Annotation, features_in
from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.disambiguation.disambiguator import train_disambiguator
from morphc.runtime.tagging.treebank.candidates import WordCandidates
from morphc.runtime.tagging.treebank.lemma_rules import folded
from morphc.runtime.tagging.treebank.model import REVISION
from morphc.runtime.tagging.treebank.splitting import TokenSplitter, split_rule
from morphc.runtime.tagging.treebank.statistics import LookUp, TreebankStatistics

_FOLDS = 5
_FEW = 400  # words
_LONGEST_RUN = 10  # neighbouring sentences share their words, so they go into one fold

_Progress = Callable[[str], None]
_Aligned = list[AlignedWord | None]
_Lesson = list[tuple[WordCandidates, list[int]]]  # each word's candidates, and the best of them


def train_tagger(
    sentences: list[TreebankSentence], look_up: LookUp, progress: _Progress
) -> tuple[bytes, str]:
    """The tagger's bytes, and a report of its accuracy."""
    look_up = cache(look_up)
    progress("matching the treebank's words with the grammar's readings")
    words = aligned(sentences, look_up)
    lessons = _jackknifed(sentences, words, look_up, progress)
    report = _measured(lessons, words, progress)
    progress("learning the treebank's tags")
    parts = counted_parts(word for sentence in words for word in sentence if word)
    if sum(map(len, words)) < _FEW:
        # Leaving a sentence out tips so few counts against it that they would seem to lie.
        lessons += _lessons(TreebankStatistics(parts), sentences, words, look_up)
    examples = [[(word.cohort, right) for word, right in lesson] for lesson in lessons]
    parts.add_raw("words model", bytes(train_disambiguator(examples, progress)))
    progress("learning which tokens are several words")
    _add_splitter(parts, sentences, look_up)
    return parts.to_bytes(REVISION), report


def _fold(number: int, count: int) -> int:
    return number // max(1, min(count // (4 * _FOLDS), _LONGEST_RUN)) % _FOLDS


def _jackknifed(
    sentences: list[TreebankSentence], words: list[_Aligned], look_up: LookUp, progress: _Progress
) -> list[_Lesson]:
    """Each sentence with the candidates that the other folds give it. One alone has none."""
    count = len(sentences)
    lessons: list[_Lesson] = [[] for _ in sentences]
    for fold in range(min(_FOLDS, count) if count > 1 else 0):
        progress(f"finding candidates for part {fold + 1} of {_FOLDS} of the treebank")
        others = (sentence for at, sentence in enumerate(words) if _fold(at, count) != fold)
        known = TreebankStatistics(counted_parts(w for sentence in others for w in sentence if w))
        own = [at for at in range(count) if _fold(at, count) == fold]
        found = _lessons(known, [sentences[at] for at in own], [words[at] for at in own], look_up)
        for at, lesson in zip(own, found, strict=True):
            lessons[at] = lesson
    return lessons


def _lessons(
    known: TreebankStatistics,
    sentences: list[TreebankSentence],
    words: list[_Aligned],
    look_up: LookUp,
) -> list[_Lesson]:
    candidates, best = cache(partial(WordCandidates, known)), cache(_best)

    def step(given: TreebankWord, word: AlignedWord | None) -> tuple[WordCandidates, list[int]]:
        found = candidates(given.form, given.place, look_up)
        return found, best(found, word) if word else []

    return [list(map(step, *both)) for both in zip(sentences, words, strict=True)]


def _best(found: WordCandidates, word: AlignedWord) -> list[int]:
    """Where no candidate is right, the nearest are learned from."""
    scores = [_agreement(annotation, word.lemma, word.tag) for annotation, _ in found.choices]
    best = max(scores)
    return [at for at, score in enumerate(scores) if score == best]


def _agreement(annotation: Annotation, lemma: str, tag: str) -> tuple[int, int, bool]:
    upos, xpos, feats = tag.split("\t")
    right = (annotation.lemma == lemma) + (annotation.upos == upos) + (annotation.feats == feats)
    differences = set(features_in(feats)).symmetric_difference(features_in(annotation.feats))
    return right, -len(differences), annotation.xpos in (xpos, "")


def _measured(lessons: list[_Lesson], words: list[_Aligned], progress: _Progress) -> str:
    """Trains on all but the first fold, whose candidates owe nothing to its own annotations."""
    count = len(lessons)
    if count < _FOLDS:
        return f"the treebank has too few sentences ({count}) to hold some back for a test"
    kept = (lesson for at, lesson in enumerate(lessons) if _fold(at, count))
    model = train_disambiguator(
        ([(word.cohort, right) for word, right in lesson] for lesson in kept),
        lambda stage: progress(f"{stage}, for a test"),
    )
    right: Counter[str] = Counter()
    total = 0
    for at, lesson in enumerate(lessons):
        if not _fold(at, count):
            best = model.best([found.cohort for found, _ in lesson])
            for (found, _), choice, word in zip(lesson, best, words[at], strict=True):
                if word:
                    got, (upos, _, feats) = found.choices[choice][0], word.tag.split("\t")
                    right["lemma"] += got.lemma == word.lemma
                    right["UPOS"] += got.upos == upos
                    right["FEATS"] += got.feats == feats
                    total += 1
    figures = ", ".join(f"{name} {number / total:.1%}" for name, number in right.items())
    return f"the tagger's accuracy on {total:,} words that were held back: {figures}"


def _add_splitter(parts: Parts, sentences: list[TreebankSentence], look_up: LookUp) -> None:
    """Each token is learned from as if the treebank did not have that one instance of it."""
    tokens = [_tokens(sentence) for sentence in sentences]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in tokens:
        for token, rule, _ in sentence:
            counts[folded(token)][rule] += 1
    parts["tokens"] = {token: rules for token, rules in counts.items() if any(rules)}
    if not parts["tokens"]:
        return
    splitter = TokenSplitter(
        {token: dict(rules) for token, rules in counts.items()}, parts["words"]
    )
    candidates = cache(splitter.candidates)
    lessons = []
    for sentence in tokens:
        lesson = []
        for token, rule, words in sentence:
            cohort, splits = candidates(token, look_up, rule)
            right = [at for at, split in enumerate(splits) if list(map(folded, split)) == words]
            lesson.append((cohort, right))
        if any(cohort.size > 1 for cohort, _ in lesson):
            lessons.append(lesson)
    parts.add_raw("tokens model", bytes(train_disambiguator(lessons)))


def _tokens(sentence: TreebankSentence) -> Sequence[tuple[str, str, list[str]]]:
    """Each token, the rule that splits it, and its words in lower case."""
    found: list[tuple[str, list[str]]] = []
    for word in sentence:
        if word.place == LATER and found:
            found[-1][1].append(folded(word.form))
        else:
            found.append((word.token or word.form, [folded(word.form)]))
    return [(token, split_rule(token, words), words) for token, words in found]
