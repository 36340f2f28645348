cimport cython
from morphc.runtime.spelling.edits cimport Edits
from morphc.runtime.store.flags cimport Flags
from morphc.runtime.lookup.arc_index cimport ArcIndex
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.walker cimport Walker

cdef int ARC, ARCS, FINAL, READING_END, SILENT_END, SYMBOL, TARGET, UNKNOWN, MOST_RESULTS
cdef long long NODE_BITS

@cython.final
cdef class Speller:
    cdef object file
    cdef Walker walker
    cdef ArcIndex index
    cdef Flags flags
    cdef Edits edits
    cdef Ints wanted
    cdef set known
    cdef list texts, settings, strangers, beginnings
    cdef dict symbols_of_letter, symbols_of_plain, plain
    cdef dict number_of_settings, after_flag, found
    cdef readonly int steps_left
    cdef readonly bint pruned, has_marks

    cdef _forget_settings(self)
    @cython.locals(level=dict)
    cpdef dict walk(self, str word, Edits edits, int steps)
    @cython.locals(walker=Walker)
    cpdef weigh(self, str word)
    @cython.locals(onward=dict, todo=list, place=cython.longlong, node=int, settings=cython.longlong,
                   arc=int, target=int, after=cython.longlong, symbol=int, targets=set)
    cdef int _spread(self, str beginning, int row, set places) except -1
    @cython.locals(index=ArcIndex, arc=int, symbol=int, target=int, word=int)
    cdef int _read(self, int node, long long settings, dict onward) except -1
    @cython.locals(letter=cython.Py_UCS4, code=int, longer=str)
    cdef int _go_on(self, str beginning, int row, str text, set places) except -1
    @cython.locals(cost=int)
    cdef int _keep(self, str word, int row) except -1
    @cython.locals(edits=Edits, wanted=cython.p_int, anything=bint, word=int, read=int, cost=int)
    cdef int _want(self, int row, int length) except -1
    @cython.locals(symbol=int, word=int)
    cdef int _want_symbols(self, list symbols) except -1
    @cython.locals(shared=int, word=int)
    cdef bint _is_wanted(self, int node) noexcept
    cdef int _after(self, long long settings, int flag) except -2
