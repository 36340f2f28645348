cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.triples.editing.triple_matcher cimport TripleMatcher
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class MinimalGraph:
    cdef list states
    cdef readonly dict numbers
    cdef Ints entering, unused
    cdef int start

    @cython.locals(numbers=list, order=Ints, index=int, old=int, state=list, arc=int)
    cdef int _copy(self, Network network) except -1
    cpdef bint is_final(self, int number) except -1
    @cython.locals(around=list, state=tuple, before=tuple, after=tuple, index=int, upper=int,
                   lower=int, at=int, number=int)
    cpdef add(self, Ints pairs)
    @cython.locals(todo=list, seen=set)
    cpdef bint has(self, TripleMatcher matcher) except -1
    @cython.locals(left=dict, stack=list, place=tuple, steps=list, state=list, at=int)
    cpdef remove(self, TripleMatcher matcher)
    @cython.locals(state=tuple, position=cython.longlong, after=cython.longlong, steps=list, at=int)
    cdef list _steps(self, tuple place, TripleMatcher matcher)
    cdef bint _ends_match(self, tuple place, TripleMatcher matcher) except -1
    @cython.locals(number=int, at=int, target=int)
    cdef int _number(self, tuple state) except -1
    @cython.locals(released=Ints, number=int, state=tuple, at=int)
    cdef int _start_at(self, int start) except -1
    @cython.locals(made=Network, numbers=Ints, order=Ints, state=tuple, at=int, target=int)
    cpdef Network network(self)

@cython.locals(low=int, high=int, middle=int, above=int, below=int)
cdef int _place_of_arc(tuple state, int upper, int lower) except -1
