cimport cython

cdef str _HEAD, _WORD, _COMPOUND, _FIRST, _JOINED, _MARKED, _HYPHENATED
cdef str _SAME, _LOWER, _DOTLESS, _CAPITAL

cpdef str folded(str word)
@cython.locals(start=str, change=list, old_start=str, old_end=str, end=Py_ssize_t)
cpdef str lemma_by(str rule, str word, lemmas)
cdef str _lengthened(str start, str word, more)
cdef str _base(str base, str word, lemmas)
cdef str _cased(str case, str text, str word)
