"""CoNLL-U, the format of Universal Dependencies."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from morphc.runtime.tagging.annotation import NONE
from morphc.runtime.tagging.atoms import BLOCK_END
from morphc.runtime.tagging.conllu_input import LEMMA, MISC, Passage
from morphc.runtime.tagging.sentences import Sentence, sentences
from morphc.runtime.tagging.tokens import Token, annotation_of

_GUESS = "Guess=Yes"
_TOKENS_REMEMBERED = 30_000
_LONGEST_REMEMBERED = 1000  # letters of output
_MISC = {
    (True, False): "_",
    (False, False): "SpaceAfter=No",
    (True, True): "Guess=Yes",
    (False, True): "Guess=Yes|SpaceAfter=No",
}


def conllu_sentences(batches: Iterable[list[Token]]) -> Iterator[str]:
    remembered: dict[str, str] = {}  # a token's text decides its results

    def new_cells(token: Token) -> str:
        cells = _cells(token)
        if len(remembered) >= _TOKENS_REMEMBERED:
            remembered.clear()
        if len(cells) <= _LONGEST_REMEMBERED:
            remembered[token.text] = cells
        return cells

    number = 0
    for sentence in sentences(chain.from_iterable(batches)):
        if not sentence:
            yield BLOCK_END
            continue
        number += 1
        text = "".join(
            [f"{token.text} " if spaced else token.text for token, spaced in sentence]
        ).rstrip(" ")
        if sentence[0][0]._annotation:
            rows = _annotated_rows(sentence)
        else:
            rows = [
                f"{index}\t{remembered.get(token.text) or new_cells(token)}\t_\t_\t_\t"
                f"{_MISC[spaced, bool(token.results) and token.results[0].guess]}\n"
                for index, (token, spaced) in enumerate(sentence, 1)
            ]
        yield f"# sent_id = {number}\n# text = {text}\n{''.join(rows)}\n"


def _annotated_rows(sentence: Sentence) -> list[str]:
    """A token of several words gets a range, unless spaces part them."""
    rows = []
    count = 0
    for token, spaced in sentence:
        words = token.words
        has_range = len(words) > 1 and " " not in token.text
        if has_range:
            blanks = "\t_" * 7
            rows.append(
                f"{count + 1}-{count + len(words)}\t{token.text}{blanks}\t{_MISC[spaced, False]}\n"
            )
        for word in words:
            count += 1
            misc = _MISC[
                spaced or has_range or word is not words[len(words) - 1],
                bool(word.results) and word.results[0].guess,
            ]
            rows.append(f"{count}\t{_cells(word)}\t_\t_\t_\t{misc}\n")
    return rows


def _cells(token: Token) -> str:
    """From FORM to FEATS."""
    return "\t".join([cell or NONE for cell in (token.text, *annotation_of(token))])


def filled(passage: Passage, tag: Callable[[list[tuple[str, str]]], list[Token]]) -> str:
    """CoNLL-U with its words' lemmas and tags put in. A cell of which nothing is known stays."""
    tokens = tag(passage.placed_words())
    for at, row in enumerate(passage.words):
        token = tokens[at]
        column = LEMMA  # UPOS, XPOS and FEATS follow it, as in an annotation
        for cell in token._annotation or annotation_of(token):
            if cell:
                row[column] = cell
            column += 1
        results = token.results
        if results and results[0].guess and _GUESS not in row[MISC].split("|"):
            row[MISC] = _GUESS if row[MISC] == NONE else f"{row[MISC]}|{_GUESS}"
    return "\n".join([*map("\t".join, passage.lines), ""])
