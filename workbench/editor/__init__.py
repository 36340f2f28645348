"""The language server, and the colours of each language.

`connection` and `server` speak the protocol, and `session` holds the open files. Two kinds of work
follow an edit. At once, `syntax/` indexes the file with the compiler's parsers, which gives its
syntax errors and its mentions of names. `projects` finds the files that compile with it, and
`names` resolves the mentions among them; definitions, renames and completions need no more than
that.

After a pause, `checking/` has a worker process compile the project from the unsaved text. Newer
text kills the worker, so no compile can hold the editor up. It sends back the other diagnostics,
and the facts and the network from which `answers/hover` shows words.
"""
