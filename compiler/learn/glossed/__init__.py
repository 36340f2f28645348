"""Learning a grammar of stems, affixes and slots from field lexicons and glossed texts.

`corpus` gathers the morphemes, and finds the stem of each glossed word; `stem_changes` takes out
infixes and copies. `alignment` cuts each word where its morph line is cut. Where many morphemes
differ from the morph line in one way, `sound_rules` makes a rule of it. What is left over becomes
allomorphs, for which `allomorphs` seeks environments; both try them out with `contexts`.

`classes` sorts the stems by part of speech, or else by the affixes that they take, and `slots`
puts each class's affixes in order. `writing` spells out the result. Each step keeps every glossed
word derivable: where a rule, an environment or an order would lose one, it is loosened.
"""
