cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.prefixes cimport Prefixes

cdef int _LONGEST_ENTRY, _ATOMS_A_BATCH

@cython.final
cdef class Tagger:
    cdef object _analyze, _best, _guess, _render, _one_space, _may_begin, _may_begin_word
    cdef Prefixes _prefixes
    cdef bint _keeps_space
    cdef dict _memory
    cdef Py_ssize_t _room
    cdef list _atoms

    @cython.locals(waiting=list, tokens=list, at=Py_ssize_t, count=Py_ssize_t, kind=str, text=str)
    cdef list _sure_tokens(self)
    @cython.locals(kind=str, after=str)
    cdef bint _stands_alone(self, Py_ssize_t at, Ints reached) except -1
    @cython.locals(results=list, known=list)
    cdef tuple _learn(self, str text, str kind)
    cdef list _stand_ins(self, str text, str kind)
    cdef _finished(self, token)
    cdef _space(self, str text)
    cdef tuple _peek(self, Py_ssize_t at)
    @cython.locals(entry=str, longest=Py_ssize_t, count=Py_ssize_t, line_breaks=Py_ssize_t, kind=str,
                   letters=str)
    cdef Py_ssize_t _longest_entry(self, Py_ssize_t first) except -1
    cdef Py_ssize_t _unknown_end(self, Py_ssize_t end) except -1
    cdef bint _is_known(self, str text) except -1
    cdef list _look_up(self, str text)
    cdef list _forms(self, str text)

cdef bint _is_plain(str text) except -1
cdef list _plainer(str text)
