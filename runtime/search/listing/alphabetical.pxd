cimport cython
from morphc.runtime.search.listing.graph cimport ListingGraph
from morphc.runtime.search.listing.restriction cimport Restriction
from morphc.runtime.result cimport Result

cdef int UNREACHABLE, MOST_STEPS

@cython.final
cdef class Alphabetical:
    cdef object alphabet
    cdef Restriction restriction
    cdef bint may_sink
    cdef list pieces, todo, ready
    cdef dict decoded, ways
    cdef Py_ssize_t ways_count

    @cython.locals(onward=dict, count=Py_ssize_t, ways=list, letters=str, analysis=str, lemma=str,
                   marks=str, read=str, printed=str, spelt=str, mark=str)
    cdef int _spread(self, str word, list paths) except -1
    cdef _drop_dead_ends(self)
    cdef list _ways(self, node)
    @cython.locals(graph=ListingGraph, lightest=dict, node=int, analysis=str, lemma=str, marks=str,
                   arc=int, target=int, printed=str, spelt=str, mark=str)
    cdef list _find_ways(self, int start)
    cdef tuple _piece(self, int label)
    @cython.locals(decoded=tuple, result=Result)
    cdef Result _result(self, str word, str analysis, str lemma, str marks, weight)

@cython.locals(kept=dict, path=tuple)
cdef list _lightest(list paths)
