cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int FAILED, _STAY, _FINAL, _ROWS_A_STATE, _PAGE

@cython.final
cdef class RuleMachine:
    cdef int count
    cdef readonly tuple start
    cdef Ints table, vector, first_choice, pair_of_choice, columns, first_watcher, watchers
    cdef Ints pages, answers, moves
    cdef readonly SequenceRegistry vectors

    @cython.locals(base=int, passes=Ints, state=int, row=int, arc=int, label=int)
    cdef set _add_rows(self, Network network, int width)
    @cython.locals(index=int, known=int, begin=int, choice=int, target=int)
    cdef int realize(self, int vector, int group) except -1
    @cython.locals(table=cython.p_int, rows=cython.p_int, columns=cython.p_int, old=int,
                   column=int, index=int, watcher=int, known=int, number=int)
    cdef int _step(self, int vector, int choice) except -2
    @cython.locals(index=int, end=int)
    cdef bint accepts(self, int vector) noexcept
    @cython.locals(found=list, stepped=list, choice=int, index=int, row=int)
    cpdef list push_through(self, tuple rows, int group)
    @cython.locals(refused=int, row=int)
    cpdef int refusals(self, tuple rows, bint at_end) except -1
