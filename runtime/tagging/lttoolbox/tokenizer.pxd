cimport cython
from morphc.runtime.lookup.prefixes cimport Prefixes

cdef int LONGEST_ENTRY, LONGEST_UNKNOWN, TOKENS_REMEMBERED
cdef int STANDARD, PREBLANK, POSTBLANK, INCONDITIONAL

@cython.final
cdef class DixTokenizer:
    cdef frozenset _alphabet
    cdef dict _sections, _known, _chunks
    cdef Py_ssize_t _reach
    cdef Prefixes _prefixes
    cdef object _analyze, _guess, _render, _space, _blanks

    @cython.locals(plain=str, lowered=str, at=Py_ssize_t, size=Py_ssize_t, end=Py_ssize_t,
                   after=Py_ssize_t, chunk=str, known=list, count=Py_ssize_t, blanks=Py_ssize_t)
    cpdef Py_ssize_t _cut(self, str text, list tokens, bint is_last) except -1
    @cython.locals(ends=list, end=Py_ssize_t)
    cdef Py_ssize_t _add_token(self, str text, str plain, str lowered, Py_ssize_t at, list tokens,
                               bint is_last) except -1
    @cython.locals(end=Py_ssize_t, section=int)
    cdef Py_ssize_t _add_entry(self, str text, str plain, Py_ssize_t at, list ends,
                               list tokens) except -1
    @cython.locals(blank=int, end=Py_ssize_t, section=int)
    cdef int _blank_of(self, str text, str plain, Py_ssize_t at, list ends) except -1
    @cython.locals(word=str)
    cdef Py_ssize_t _add_unknown(self, str text, Py_ssize_t at, Py_ssize_t end,
                                 list tokens) except -1
    cdef _entry(self, str word)
    cdef bint _is_letter(self, Py_UCS4 letter) except -1
    cdef _between(self, text)
    cdef _finished(self, token)
