"""Gathering what a `.fst` stores for spelling: its language, error model and misspellings."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import union
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.training.spelling.edit_files import read_edits
from morphc.compiler.training.spelling.training import learnt_model
from morphc.compiler.training.spelling.typo_files import read_typos
from morphc.compiler.training.spelling.without import sample_words, split_by_tags, unwanted_tags
from morphc.runtime import MorphcWarning, Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.case_rules import LANGUAGE, CaseRules
from morphc.runtime.spelling.error_model import EDITS, LONGEST_EDIT, ErrorModel
from morphc.runtime.spelling.misspellings import MISSPELLINGS, Corrector
from morphc.runtime.text.strings import edit_distance

SAMPLES = 1500  # of known misspellings, from which edits are learnt
SAMPLE_WEIGHT = 0.1  # beside a real typo's 1
_LANGUAGE_TAG = re.compile(r"([a-z]{2,8}|x(?=-))(-[a-z0-9]{1,8})*", re.IGNORECASE | re.ASCII)


def with_spelling(network: Network, compilation: Compilation, longest_match: bool) -> Network:
    """The network as `--without` leaves it. What the options make is added to the sections.

    Raises CompileError on a bad row.
    """
    options, sections = compilation.options, compilation.sections
    if options.language is not None:
        sections[LANGUAGE] = language_tag(options.language, compilation).encode()
    lower = CaseRules(sections.get(LANGUAGE, b"").decode(errors="replace")).lower
    model = ErrorModel.from_bytes(sections[EDITS]) if EDITS in sections else ErrorModel()
    for path in options.edits:
        edits = read_edits(path, compilation)
        small = [edit._replace(wrong=lower(edit.wrong), right=lower(edit.right)) for edit in edits]
        model |= ErrorModel(edit for edit in small if edit.wrong != edit.right)
    typos: dict[tuple[str, str], float] = {}
    if options.typos:
        typos = {(lower(a), lower(b)): 1 for a, b in read_typos(options.typos, compilation)}
    compilation.stop_on_errors()
    if typos:
        _warn_if_swapped(list(typos), pack(network, compilation.symbols), compilation)
    if options.without:
        network, samples = _without(network, compilation, longest_match)
        typos = {(lower(a), lower(b)): SAMPLE_WEIGHT for a, b in samples} | typos
    if typos := {typo: weight for typo, weight in typos.items() if typo[0] != typo[1]}:
        compilation.progress("learning from typos")
        model |= learnt_model(typos)
    if model:
        compilation.sections[EDITS] = bytes(model)
    return network


def _warn_if_swapped(
    typos: list[tuple[str, str]], words: Morphology, compilation: Compilation
) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphcWarning)  # of lookups that nobody asked for
        wrong, right = (
            sum(map(bool, words.analyze_many(column, best=1)))
            for column in zip(*typos, strict=True)
        )
    if wrong > 2 * right:
        message = "the grammar knows more words of the first column than of the second"
        path = compilation.options.typos
        compilation.report.warning(None, f"{path}: {message}; the misspelling must come first")


def language_tag(given: str, compilation: Compilation) -> str:
    """In the usual case, as `sr-Latn-RS`. `pt_BR` is taken for `pt-BR`."""
    tag = given.replace("_", "-")
    if not _LANGUAGE_TAG.fullmatch(tag):
        message = f"--language takes a BCP 47 tag, such as myv or pt-BR, and not {given!r}"
        compilation.report.error(None, message)
        return ""
    parts = tag.lower().split("-")
    for at in range(1, len(parts)):
        if len(parts[at - 1]) == 1:  # an extension, or private use
            break
        if parts[at].isalpha() and len(parts[at]) in (2, 4):
            parts[at] = parts[at].upper() if len(parts[at]) == 2 else parts[at].title()
    return "-".join(parts)


def _without(
    network: Network, compilation: Compilation, longest_match: bool
) -> tuple[Network, list[tuple[str, str]]]:
    """The network that is left, and some of the words that it lost, each with a correction."""
    symbols = compilation.symbols
    if not (tags := unwanted_tags(network, compilation)):
        return network, []
    kept, lost = split_by_tags(network, tags)
    if not (kept.arc_count or kept.final[0]):
        compilation.report.warning(None, "--without leaves no words at all")
    # Only a word that is not kept is looked up there, so the whole serves too, and may be smaller.
    analyser = lost if lost.arc_count < network.arc_count else erase(network, tags)
    if earlier := compilation.sections.get(MISSPELLINGS):
        analyser = union(
            [analyser, unpack(Morphology(earlier, "the list of misspellings"), symbols)]
        )
    compilation.sections[MISSPELLINGS] = bytes(pack(analyser, symbols, longest_match=longest_match))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphcWarning)  # of lookups that nobody asked for
        right, wrong = (pack(part, symbols, longest_match=longest_match) for part in (kept, lost))
        return kept, list(_corrected_samples(right, wrong))


def _corrected_samples(right: Morphology, wrong: Morphology) -> Iterator[tuple[str, str]]:
    corrector = Corrector(file_of(right), file_of(wrong))
    for word in sample_words(file_of(wrong), SAMPLES):
        if not right.analyze(word, best=1):
            found = corrector.corrections(word).items()
            ranked = sorted((tags, edit_distance(word, other), other) for other, tags in found)
            if ranked and 2 * ranked[0][1] <= len(word) and len(ranked[0][2]) <= LONGEST_EDIT:
                yield word, ranked[0][2]
