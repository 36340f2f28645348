"""Table expansion: from checked definitions to graphs of morphs (`morphs`).

`expander` makes each definition's graph once for each context. `form_expander` walks a form from
left to right, and keeps one end for each state that the words so far can be in. A table with no
base (`simple_tables`) gets its entries from `selection`, in groups that inflect alike:
`classification` and `reduction` forget what no rule can notice, and `entry_index` finds the rest.
A composed table (`composed/`) runs its patterns over the graph of its base, and `irregular/` adds
listed forms and referrals.

Two things keep the states few. `early_tags` writes the tags that are final, and `deferral/` takes
out those of prefixes. While explaining, neither is done, and `stops` records each dead end.
"""
