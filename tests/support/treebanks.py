"""A small made-up language with a grammar and a treebank, which name their tags differently."""

from itertools import product

from morphc.compiler import compile_grammar
from support.cli import write_files

GRAMMAR = """Multichar_Symbols %<n%> %<v%> %<sg%> %<pl%> %<past%> %<det%> %<prn%> %<pr%> %<cop%>
%<ij%>
LEXICON Root
the%<det%>:the # ; they%<prn%>:they # ; of%<pr%>:of # ; of%<pr%>%+the%<det%>:ofthe # ;
New% York%<n%>%<sg%>:New% York # ; oh%<ij%>:oh # ;
saw Noun ; rose Noun ; fell Noun ; lamp Noun ; door Noun ; hill Noun ;
see%<v%>%<past%>:saw # ; rise%<v%>%<past%>:rose # ; fall%<v%>%<past%>:fell # ;
LEXICON Noun
%<n%>%<sg%>: Clitic ; %<n%>%<pl%>:s # ;
LEXICON Clitic
# ; %+be%<cop%>:iz # ;
"""
THE, THEY, OF, STOP = "the the DET D _", "they they PRON P _", "of of ADP A _", ". . PUNCT S _"
IS = "iz be AUX V _"


def singular(lemma):
    return f"{lemma} {lemma} NOUN N Number=Sing"


def plural(lemma):
    return f"{lemma}s {lemma} NOUN N Number=Plur"


def past(word, lemma):
    return f"{word} {lemma} VERB V Tense=Past"


def sentence(*tokens):
    """A token is a word's five columns with spaces between, or a tuple of several words."""
    rows = []
    count = 0
    for token in tokens:
        words = [word.split() for word in ([token] if isinstance(token, str) else token)]
        if len(words) > 1:
            spelling = "".join(word[0] for word in words)
            rows.append([f"{count + 1}-{count + len(words)}", spelling, *"________"])
        for word in words:
            count += 1
            rows.append([str(count), *word, *"____"])
    return "".join("\t".join(row) + "\n" for row in rows) + "\n"


def treebank():
    """It lacks `fell` and `hill`, and has some words that the grammar lacks."""
    verbs = [
        past("saw", "see"),
        past("rose", "rise"),
        past("jumped", "jump"),
        past("kicked", "kick"),
    ]
    found = []
    for verb, noun in product(verbs, ["saw", "rose", "lamp", "door", "cat"]):
        found.append(sentence(THEY, verb, THE, singular(noun), (OF, THE), plural(noun), STOP))
    found += [sentence(THE, (singular(noun), IS), STOP) for noun in ("lamp", "door", "saw", "rose")]
    return "".join(found)


def trained(folder, **options):
    grammar = write_files(folder, {"words.lexc": GRAMMAR})
    write_files(folder, {"train.conllu": treebank()})
    return compile_grammar(grammar, train=folder / "train.conllu", **options)
