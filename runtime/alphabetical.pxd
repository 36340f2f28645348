cimport cython
from morphc.runtime.graph cimport Graph
from morphc.runtime.restriction cimport Restriction
from morphc.runtime.result cimport Result

cdef int UNREACHABLE

@cython.final
cdef class Alphabetical:
    cdef object alphabet
    cdef Restriction restriction
    cdef bint may_sink
    cdef list pieces, todo, ready
    cdef dict decoded

    @cython.locals(graph=Graph, onward=dict, lightest=dict, node=int, letters=str, analysis=str,
                   lemma=str, marks=str, arc=int, target=int, printed=str, spelt=str, mark=str)
    cdef int _spread(self, str word, list paths) except -1
    cdef tuple _piece(self, int label)
    @cython.locals(decoded=tuple, result=Result)
    cdef Result _result(self, str word, str analysis, str lemma, str marks, weight)
