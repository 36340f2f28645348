"""Table expansion: from checked definitions to a graph (`graph`) of morphs (`morphs`).

`expander` makes each definition's words once for each context. `form_expander` walks a form from
left to right, and keeps one end for each state that the words so far can be in; `partners` finds
the ends that might unify with one. A table with no base (`simple_tables`) gets its entries from
`entries/`, in groups that inflect alike: what no rule can notice is forgotten, and an index finds
the rest. A composed table (`composed/`) runs its patterns over the graph of its base, and
`irregular/` adds listed forms and referrals.

Two things keep the states few. `early_tags` writes the tags that are final, and `deferral/` takes
out those of prefixes. While explaining, neither is done, and `stops` records each dead end.
"""
