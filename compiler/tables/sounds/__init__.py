"""Environments and sound rules: all that depends on the letters of the whole word.

Expansion knows nothing of either. It makes every allomorph everywhere, each between two markers,
and puts a marker at each end of a morph if some rule asks for morph boundaries (`markers`). A
marker is a flag diacritic that does nothing, so every other stage sees through it.

The markers are resolved on the network, by objects that are rule files to the pipeline and to
`explain` (`phonology`). The first keeps only the paths on which each allomorph stands where it
should (`environments`). Then the sound rules apply, in turn with the real rule files; each is a
directed replace rule (`transducers`). Both get their patterns as networks from `contexts`.
"""
