"""lttoolbox dictionaries: from paradigms and sections to a network.

`variants` says in which directions an entry counts. `classes` cuts each entry into stretches, each
some letters and then perhaps a paradigm. `networks` builds those for the compiler, and `reader`
gives them as continuation classes to `explain`, `gloss` and `guess`.
"""
