"""All that a morphology does with running text: tokens, their readings, and their annotations."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property, lru_cache, partial
from itertools import chain
from typing import TYPE_CHECKING, Any

from morphc.runtime.errors import warn
from morphc.runtime.lookup.capitals import analyze_any_case
from morphc.runtime.lookup.lookup import Lookup
from morphc.runtime.lookup.prefixes import Prefixes
from morphc.runtime.result import Result
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import ALPHABET_SECTION
from morphc.runtime.tagging.annotation import Annotation
from morphc.runtime.tagging.atoms import BLOCK_END, SPACE
from morphc.runtime.tagging.conllu_input import WHOLE
from morphc.runtime.tagging.offsets import located
from morphc.runtime.tagging.sentences import sentences
from morphc.runtime.tagging.tagger import Tagger
from morphc.runtime.tagging.tokens import Token, annotated

if TYPE_CHECKING:
    from morphc.runtime.tagging.treebank.model import TreebankTagger
    from morphc.runtime.tagging.universal import TagTable

TAGGER_SECTION = "tagger"
_MOST_WORDS = 1000  # that are decided together
_MOST_WAITING = 10_000  # tokens and spaces, before a sentence is ended by force
_WORDS_REMEMBERED = 20_000

# The words of one sentence, each with its place in its token.
Words = Sequence[tuple[str, str]]
_Ud = bool | str | os.PathLike[str]


class TaggingPipeline:
    """The steps from text to annotated tokens, over one morphology. Threads may share it.

    Tokens are annotated by the tagger that the file stores, or else by a `table` if one is given.
    `best` is 0 for all results.
    """

    def __init__(
        self,
        file: FstFile,
        analyzer: Lookup,
        borrow_prefixes: Callable[[], AbstractContextManager[Prefixes]],
        guess: Callable[[str], list[Result]],
    ) -> None:
        self._file = file
        self._analyzer = analyzer
        self._borrow_prefixes = borrow_prefixes
        self._guess = guess

    @cached_property
    def model(self) -> TreebankTagger | None:
        if TAGGER_SECTION not in self._file.sections:
            return None
        from morphc.runtime.tagging.treebank.model import TreebankTagger

        return TreebankTagger(self._file.sections[TAGGER_SECTION])

    @contextmanager
    def tagger(
        self,
        best: int = 0,
        guess: bool = False,
        render: Callable[[Token], str] | None = None,
        keeps_space: bool = False,
    ) -> Iterator[Tagger]:
        """What cuts text into tokens and looks them up, with no regard to context."""
        guesses = (lambda word: self._guess(word)[: best or None]) if guess else None
        with self._borrow_prefixes() as prefixes:
            analyze = partial(analyze_any_case, self._analyzer, prefixes.has)
            yield Tagger(analyze, prefixes, best, guesses, render, keeps_space)

    def of_text(
        self,
        pieces: Iterable[str],
        best: int = 0,
        guess: bool = False,
        table: TagTable | None = None,
        render: Callable[[Token], str] | None = None,
        keeps_space: bool = False,
    ) -> Iterator[list[Any]]:
        """Batches of tokens and the spaces between them; or of what `render` makes of each."""
        if not (self.model or table):
            yield from self._batches(pieces, best, guess, render, keeps_space)
            return
        with self.tagger(0, guess) as tagger:
            batches: Iterable[Any] = self._batches(pieces, 0, guess, None, keeps_space)
            if self.model:
                batches = _by_sentence(batches, partial(_in_context, self.model, tagger, best))
            elif table:
                batches = (table.annotate(batch, best) for batch in batches)
            for batch in batches:
                yield list(map(render, batch)) if render else batch

    def line_tagger(self, analyze: Callable[[str], list[Result]]) -> Callable[[str], list[Token]]:
        """`of_text` with the best results, for many short texts on one thread.

        It remembers words. Without a model it takes their results, in any case, from `analyze`.
        """
        if self.model:
            return lambda text: list(chain.from_iterable(self.of_text([text], 1)))
        prefixes = Prefixes(self._file)
        tagger: Any = Tagger(lambda _, word: analyze(word)[:1], prefixes, 1, None, None, False)
        return lambda text: list(chain.from_iterable(tagger.batches([text])))

    @property
    def is_from_dix(self) -> bool:
        return ALPHABET_SECTION in self._file.sections

    def _batches(
        self,
        pieces: Iterable[str],
        best: int,
        guess: bool,
        render: Callable[[Token], str] | None,
        keeps_space: bool,
    ) -> Iterator[list[Any]]:
        """Apertium's stream, which `keeps_space`, is cut as a .dix says if there was one."""
        if not (keeps_space and self.is_from_dix):
            with self.tagger(best, guess, render, keeps_space) as tagger:
                yield from tagger.batches(pieces)
            return
        from morphc.runtime.tagging.lttoolbox.tokenizer import DixTokenizer

        guesses = (lambda word: self._guess(word)[: best or None]) if guess else None
        with self._borrow_prefixes() as prefixes:
            analyze = partial(analyze_any_case, self._analyzer, prefixes.has, best)
            yield from DixTokenizer(self._file, prefixes, analyze, guesses, render).batches(pieces)

    @contextmanager
    def word_tagger(
        self, best: int = 0, guess: bool = False, table: TagTable | None = None
    ) -> Iterator[Callable[[Words], list[Token]]]:
        """Gives a function from a sentence that is already cut into words to their tokens."""
        model = self.model
        with self.tagger(0 if model or table else best, guess) as tagger:
            token_of = lru_cache(_WORDS_REMEMBERED)(tagger.whole)

            @lru_cache(_WORDS_REMEMBERED)
            def chosen(word: tuple[str, str], choice: tuple[Annotation, int]) -> Token:
                return _chosen(token_of(word[0]), *choice, best)

            def tag(words: Words) -> list[Token]:
                if not model:
                    tokens = [token_of(word) for word, _ in words]
                    return table.annotate(tokens, best) if table else tokens
                tokens = []
                for at in range(0, len(words), _MOST_WORDS):
                    some = words[at : at + _MOST_WORDS]
                    tokens += map(chosen, some, model.annotate(some, lambda w: token_of(w).results))
                return tokens

            yield tag

    def tokens(self, pieces: Iterable[str], best: int, guess: bool, ud: _Ud) -> Iterator[Token]:
        """For `Morphology.tag`."""
        table = self.table(ud)
        yield from located(pieces, partial(self.of_text, best=best, guess=guess, table=table))
        if table:
            table.warn_of_unmapped()

    def tokens_of_words(self, words: list[str], best: int, guess: bool, ud: _Ud) -> list[Token]:
        """For `Morphology.tag_words`."""
        if not all(isinstance(word, str) for word in words):
            raise TypeError("expected the words of one sentence, each a string")
        table = self.table(ud)
        with self.word_tagger(best, guess, table) as tag:
            tokens = tag([(word, WHOLE) for word in words])
        if table:
            table.warn_of_unmapped()
        return tokens

    def table(self, ud: _Ud, encoding: str | None = None) -> TagTable | None:
        """The table that `ud` asks for, unless a stored tagger does its work."""
        path = None if isinstance(ud, bool) else ud
        if path and self.model:
            warn(f"{os.fspath(path)} is not used, as this morphology has a trained tagger")
        if not ud or self.model:
            return None
        from morphc.runtime.tagging.universal import TagTable

        return TagTable(path, encoding)


def _by_sentence(
    batches: Iterable[list[Token]], annotate: Callable[[list[Token]], list[Token]]
) -> Iterator[list[Token]]:
    """The same tokens and spaces, with each sentence's tokens as `annotate` gives them."""
    waiting: deque[Token] = deque()

    def noted() -> Iterator[Token]:
        for token in chain.from_iterable(batches):
            waiting.append(token)
            yield token
            if len(waiting) > _MOST_WAITING:
                yield Token(BLOCK_END, (), SPACE)

    for sentence in chain(sentences(noted()), [[]]):
        done = annotate([token for token, _ in sentence])[::-1] if sentence else []
        batch = []
        while waiting and (done or waiting[0].kind == SPACE):
            token = waiting.popleft()
            batch.append(token if token.kind == SPACE else done.pop())
        yield batch


def _in_context(
    model: TreebankTagger, tagger: Tagger, best: int, tokens: list[Token]
) -> list[Token]:
    known = {token.text: token for token in tokens}

    def token_of(text: str) -> Token:
        return known.get(text) or known.setdefault(text, tagger.whole(text))

    def look_up(text: str) -> tuple[Result, ...]:
        return token_of(text).results

    splits = model.split([token.text for token in tokens], look_up)
    choices = iter(model.annotate(list(chain.from_iterable(splits)), look_up))
    done = []
    for token, split in zip(tokens, splits, strict=True):
        if len(split) == 1:
            done.append(_chosen(token, *next(choices), best))
        else:
            words = tuple([_chosen(token_of(word), *next(choices), best) for word, _ in split])
            results = sorted(token.results, key=partial(_distance, words))[: best or None]
            host = max(words, key=lambda word: len(word.text))._annotation or Annotation()
            if " " in token.text:
                host = host._replace(lemma=" ".join([word.lemma for word in words]))
            done.append(annotated(token, host, tuple(results), words))
    return done


def _chosen(token: Token, annotation: Annotation, place: int, best: int) -> Token:
    """With the result at this place first. Guesses are put in order by their lemmas."""
    results = token.results
    if place > 0:
        results = (results[place], *results[:place], *results[place + 1 :])
    elif place < 0 and len(results) > 1:
        results = tuple(sorted(results, key=lambda result: result.lemma != annotation.lemma))
    return annotated(token, annotation, results[: best or None])


def _distance(words: tuple[Token, ...], result: Result) -> tuple[int, int]:
    """How far a reading of a whole token is from the readings that its words were given."""
    tags = {tag for word in words for chosen in word.results[:1] for tag in chosen.tags}
    lemmas = result.lemma.replace("#", "+").split("+")
    return sum([word.lemma not in lemmas for word in words]), -len(tags.intersection(result.tags))
