"""Running Lark's tables gives the trees and the errors that Lark itself gives."""

import random

import lark
import pytest

from morphc.grammar.dictionary.parser import DICTIONARY
from morphc.grammar.lalr.parse import UnexpectedTextError
from morphc.grammar.lexc.parser import _LEXC
from morphc.grammar.morph.parser import MORPH
from morphc.grammar.parsing import Parser, grammar_text, tokens_of
from morphc.grammar.regex.parser import _FOMA, _XEROX
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.parser import TWO_LEVEL
from support.fuzzing import mutated, rounds

REGEX = """[a:b | {cd} "e"]^{1,2} (~$f*) F(x, \\y) `[a, b, c d] ! why
.o. a @-> b ... || .#. _ c , _ ,, [. .] (->) 0 // x _ .o. [a => b _ ?] .P. @txt"w"::1.5 ;"""
TEXTS = {
    "morph": (
        MORPH,
        """dictionary 'a.dict'; feature case: Nom | Obl(Acc | 'x.y'); tagset N-gen.(num);
        label A: '1'; letters decomposed; start T.r; start = {'a': 'ä',}; hide a, b; ! c
        T = A & B[paradigm: [lemma: <$s:~V+ 'er'?>], rules: [a: <$s 'e'> [X, Y], b: <@a # o:C>]];
        E = <> [];""",
    ),
    "dictionary": (DICTIONARY, "ice cream || N-Masc::gloss-a b || [pos: V, x: '::'] || ::k-v # c"),
    "lexc": (
        _LEXC,
        """Multichar_Symbols +N %<x%> ! c\nDefinitions V = a | e ;
        LEXICON Root\na+N:b Next "g" ; <V+> # ; :0 # ; Next ;\nEND\n""",
    ),
    "xerox": (_XEROX, REGEX),
    "foma": (_FOMA, f"ε ∪ Σ a? .o. {REGEX}"),
    "twol": (
        TWO_LEVEL,
        """Alphabet a b:0 ;; Sets V = a e ; Definitions D = [a: | :b]* ^2 ; Rules
        "r" a:X | b:0 <=> ~$.V _ (c)/d ; except _ .#. ; where X in (a b) Y in V matched ;
        "s" <[ a:b ]> ==> _ ;""",
    ),
}


class Trees:
    def __getattr__(self, rule):
        if rule.startswith("_"):
            raise AttributeError(rule)
        return lambda children: [rule, *children]


def plain(node):
    if isinstance(node, lark.Tree):
        return [str(node.data), *map(plain, node.children)]
    if isinstance(node, lark.Token):
        return node.type, str(node), node.start_pos, node.end_pos
    if isinstance(node, list):
        return [node[0], *map(plain, node[1:])]
    return node and (node.terminal, str(node), node.start, node.end)


def by_lark(parser, text, start):
    try:
        return plain(parser.parse(text, start))
    except lark.UnexpectedInput as error:
        terminal = error.token.type if isinstance(error, lark.UnexpectedToken) else None
        return error.pos_in_stream, terminal, error.interactive_parser.accepts()


def by_tables(parser, text, start):
    try:
        return plain(parser.begin(text, start=start).result())
    except UnexpectedTextError as error:
        return error.position, None if error.token is None else error.token.terminal, error.expected


@pytest.mark.parametrize("name", TEXTS)
def test_sound_and_damaged_text(name):
    language, text = TEXTS[name]
    grammar = grammar_text(language.name, language.extends)
    theirs = lark.Lark(grammar, parser="lalr", start=list(language.starts))
    ours = Parser(language, SourceFile("", ""), Trees())
    assert isinstance(by_lark(theirs, text, "start"), list)
    chance = random.Random(1)
    damaged = [mutated(text.encode(), chance).decode(errors="ignore") for _ in range(rounds(150))]
    for each in [text, "", *damaged]:
        for start in language.starts:
            assert by_tables(ours, each, start) == by_lark(theirs, each, start), each


def test_tokens_alone_pass_over_what_is_none():
    found = [(token.terminal, token.start) for token in tokens_of(TWO_LEVEL, 'Rules " a:b')]
    assert found == [("_RULES", 0), ("PAIR", 8)]
