cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.kernels.pair_table cimport PairTable
from morphc.runtime.spelling.search.lattice cimport EditLattice
from morphc.runtime.spelling.search.word_automaton cimport WordAutomaton

cdef int ANY_LETTER, ARC, ARCS_BEGIN, ARCS_END, COST, LETTER, MOST_COST, WORD_BREAK, WORK
cdef int SHORTER, LAST_LETTER, STATE, POSITION, BEGINNING, NEXT_ARC, HYPOTHESIS, NO_ARC, FINISHED
cdef int MOST_WORK

@cython.final
cdef class Decoder:
    cdef WordAutomaton words
    cdef EditLattice lattice
    cdef Ints keys, is_capital, hypotheses, heap, room, met, beginnings
    cdef PairTable longer, extended
    cdef object typed
    cdef int length, work, extensions

    cpdef begin(self, EditLattice lattice, typed, int beam)
    @cython.locals(found=list, cost=int, hypothesis=int, position=int, beginning=int, arc=int)
    cpdef tuple next_words(self, int most_cost)
    @cython.locals(lattice=EditLattice, state=int, states=cython.p_int, arcs=cython.p_int, arc=int,
                   letter=int, cell=int, onward=int, edits=cython.p_int, edit=int)
    cdef int _extend(self, int cost, int position, int beginning) except -1
    @cython.locals(edits=cython.p_int, state=int, arc=int, end=int, onward=int)
    cdef int _write(self, int cost, int position, int beginning, int edit, int written) except -1
    @cython.locals(arcs=cython.p_int)
    cdef inline int _cost(self, int arc, int position) noexcept
    @cython.locals(letter=int, longer=int)
    cdef int _after(self, int beginning, int arc, int position) except -1
    @cython.locals(letters=list, letter=int)
    cdef str _text(self, int beginning)
    @cython.locals(hypothesis=int, hole=int, heap=cython.p_int, parent=int)
    cdef int _push(self, int cost, int position, int beginning, int arc) except -1
    @cython.locals(heap=cython.p_int, last=int, hole=int, child=int)
    cdef void _pop(self) noexcept
    @cython.locals(heap=cython.p_int)
    cdef inline bint _comes_before(self, int one, int other) noexcept
