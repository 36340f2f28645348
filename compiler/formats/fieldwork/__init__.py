"""The files of field linguists: lexicons and glossed texts from FieldWorks (FLEx) and Toolbox.

`files` tells the four formats apart and decodes them. `lift` and `toolbox_lexicon` give the
`Morpheme`s of `lexicon`; `flextext` and `toolbox_text` give the `GlossedSentence`s of `text`.
Toolbox's two kinds of file share `standard_format`. `environments` reads the notation in which
FLEx says where an allomorph stands.

A `dictionary` statement makes entries of a lexicon's stems; `learn` and `gloss --train` take the
morphemes and sentences as they are. A record that cannot be used is skipped with a warning.
"""
