"""What an edit gained and lost.

`paired` subtracts each network from the other, path by path. What is left are only candidates,
since one triple can be spelt by paths that align it otherwise. `candidates` walks them with their
flags, while `followers` keeps the other morphology's paths that could still spell the same. A path
that ends where no follower does is a difference, and `differences` finds the shortest by A*.
`joiners` first takes out the flags of `--hyper-min`.
"""
