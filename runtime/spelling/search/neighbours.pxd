cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.spelling.search.edit_distance cimport DistanceTable
from morphc.runtime.spelling.search.word_automaton cimport WordAutomaton

cdef int ANY_LETTER, ARC, ARCS_BEGIN, ARCS_END, LETTER, WORK, MOST_RESULTS

@cython.final
cdef class NeighbourSearch:
    cdef WordAutomaton words
    cdef Ints codes, plain, word, choices
    cdef readonly int steps_left
    cdef readonly bint pruned, has_marks

    @cython.locals(found=dict, state=int, row=int, plain=int, code=int, arc=int)
    cpdef dict walk(self, DistanceTable table, list strangers, int steps)
    @cython.locals(states=cython.p_int, arcs=cython.p_int, before=int, arc=int, letter=int)
    cdef int _choose(self, int state, int row, list strangers) except -1
    cdef int _stack(self, int arc, int code, int plain, int row) except -1
