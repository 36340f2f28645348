cimport cython
from morphc.runtime.lookup.nodes cimport (
    ARC, BUCKETS, MASK, SILENT, SYMBOL, TARGET,
)
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.arc_index cimport ArcIndex

cdef int UNKNOWN, LAST_ROUND

@cython.final
cdef class Prefixes:
    cdef ArcIndex index
    cdef list texts
    cdef bint reads_any_letter, reads_space
    cdef Ints first_symbol, next_symbol, length, ahead, here, todo, met
    cdef int round, barred
    cdef readonly Py_ssize_t reach

    cpdef bint has(self, str text) except -1
    @cython.locals(reached=Ints, text=str, at=int)
    cpdef Ints past_space(self, list texts)
    cpdef bint goes_on(self, Ints reached, str text) except -1
    @cython.locals(ends=list, place=Py_ssize_t, rank=int)
    cpdef list word_ends(self, str text, str lowered, Py_ssize_t begin, Py_ssize_t limit,
                         dict ranks)
    @cython.locals(nodes=cython.p_int, rank=int, at=int, node=int, arc=int)
    cdef int _ending_rank(self, int place, dict ranks) except -2
    @cython.locals(place=Py_ssize_t)
    cdef bint _follow(self, str text) except -1
    @cython.locals(end=Py_ssize_t, code=int, symbol=int)
    cdef int _read_at(self, str text, Py_ssize_t place) except -1
    cdef int _begin_round(self) except -1
    @cython.locals(ahead=cython.p_int, kept=int, at=int)
    cdef int _gather(self, int place) except -1
    @cython.locals(index=ArcIndex, word=int, bit=int, node=int, arc=int, target=int, last=int,
                   bucket=int)
    cdef int _read(self, int symbol, int end) except -1
