"""Standing in for `lt-proc` in an Apertium pipeline.

`superblanks` takes the stream apart on its way in. `tokenizer` cuts text by the alphabet and the
sections of a .dix. `generation` turns a stream of lexical units back into text.
"""
