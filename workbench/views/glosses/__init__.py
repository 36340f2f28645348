"""Interlinear text, by the Leipzig Glossing Rules.

`glosser` cuts a line into `words` and finds how the grammar built each. For the words of tables,
that is one lookup in a `marked_network`, whose `marked_paths` name their entries and rules; any
other word is traced as `explain` does. Either way gives pieces, which `segments` turns into morphs
with their meanings (`stem_shapes` finds infixes and copies, `labels` prints values), and
`boundaries` carries through the sound changes into the word as it is written.

`guessing` finds the affixes of an unknown word by trying known stems in its place. `choosing`
ranks a word's glosses by its sentence, after learning from glossed text. The result is an
`interlinear` line, which `exports` also writes for Toolbox and FLEx.
"""
