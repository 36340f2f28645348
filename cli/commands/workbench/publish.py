"""morphc publish verbs.morph --title 'French verbs' --language fr -o site
morphc publish nouns.lexc rules.twol --phrases > words.tsv
morphc publish nouns.lexc rules.twol --translations words.tsv -o site"""

from __future__ import annotations

import argparse
from pathlib import Path

from morphc.cli.sources import add_compile_options, compiling, refuse_start_in_compiled
from morphc.cli.terminal import argument_text


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("sources", metavar="SOURCE", nargs="+", help="sources, or a .fst, which has no glosses")
    result = parser.add_mutually_exclusive_group(required=True).add_argument
    result("-o", "--output", metavar="FOLDER", type=Path, help="new, empty, or an earlier site")
    result("--phrases", action="store_true", help="print the site's own words, to be translated")
    add("--title", metavar="TEXT", type=argument_text, help="the name of the dictionary")
    add("--translations", metavar="FILE", help="rows of our words or a tag, a tab, and yours")
    add_compile_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from morphc.workbench.publishing.folder import PAGE, check_folder, write_site
    from morphc.workbench.publishing.publisher import Site

    refuse_start_in_compiled(arguments.sources, arguments)
    if arguments.output:
        check_folder(arguments.output)
    with compiling(arguments) as compilation:
        site = Site(arguments.sources, compilation)
        translations = site.translations(arguments.translations)
    if arguments.phrases:
        for phrase in dict.fromkeys([*site.phrases, *translations]):
            print(phrase, translations.get(phrase, ""), sep="\t")
        return 0
    write_site(arguments.output, site.files(arguments.title, translations))
    lemmas = len({sense.lemma for sense in site.senses})
    glossed = len({sense.lemma for sense in site.senses if sense.gloss})
    noun = "headword" if lemmas == 1 else "headwords"
    print(f"{arguments.output / PAGE}: {lemmas:,} {noun}, {glossed:,} glossed")
    return 0
