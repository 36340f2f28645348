cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport ProductRegistry
from morphc.compiler.rules.twolevel.apply.rule_machine cimport RuleMachine
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(made=Network, states=ProductRegistry, place=int, vector=int, state=int, may_insert=int,
               arc=int, upper=int, lower=int, target=int, move=int, insertions=int, may_estimate=bint)
cpdef Network compose_intersect(Network lexicon, RuleMachine machine, Ints groups, Ints surfaces)
@cython.locals(surface=int, after=int)
cdef int _follow(Network made, ProductRegistry states, Ints moves, int move, Ints surfaces, int upper,
                 int lower, int target) except -1

@cython.final
cdef class _ProductStep:
    cdef Network lexicon
    cdef RuleMachine machine
    cdef Ints groups, surfaces

    @cython.locals(lexicon=Network, moves=Ints, place=int, vector=int, arc=int, lower=int,
                   target=int, move=int)
    cpdef Ints successor(self, Ints pair, int upper, int surface)
