"""Xerox regular expressions, replace rules included, as networks.

`evaluator` walks an expression, with its names as `scope` gives them, and builds each definition
once. `operators` says what each operator means in foma and in HFST, in terms of `algebra`, and
`chain` orders the steps of a long composition. foma's functions are in `built_ins/`.

A replace rule is read by `rule_reader` into replacements. `tape` writes their possible derivations
as plain strings, and `replace` subtracts those that break a condition, as Hulden describes.
"""
