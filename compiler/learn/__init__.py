"""From paradigms to a `.morph` grammar and its dictionary. `glossed/` learns from field data.

`lexemes` gathers the triples by lemma and part of speech, and `features` groups their tags.
`stems` finds what all the words of a lexeme keep of its lemma, helped by `alternations` and
`prefixes`. Lexemes with the same templates round their stems make `classes`, which `heirs`
arranges as parents, heirs and referrals. What no class gives is `listed`. `shapes` learns, as a
tree of `shape_rules`, which class a new lemma is likely to have.

`category_grammar` runs those steps for one part of speech, and `writing/` spells out the result.
"""
