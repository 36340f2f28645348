"""Two-level rules (Koskenniemi), from their syntax to a rewritten lexicon.

`pairs` lists the feasible pairs, and `cases` resolves names and multiplies out `where` variables.
`constraints` turns each case into prohibitions, each a middle and a context over `terms`, and
`conflicts` warns where two of them cannot both be kept. `avoid` builds the automaton of one.

`apply/` never intersects those automata. It runs them side by side over the lexicon's paths alone,
which is Karttunen's intersecting composition. `trace` and `alignments` walk one form through the
same machine, to tell `explain` which rule made or forbade a pair.
"""
