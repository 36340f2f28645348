cimport cython
from morphc.compiler.automata.labels cimport Groups, Labels
from morphc.compiler.automata.network cimport Network
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(labels=Labels, groups=Groups, states=Ints, arc_labels=Ints, targets=Ints,
               numbers=Ints, order=Ints, state=int, arc=int, index=int, link=int, target=int)
cpdef list to_columns(Network network, Ints renumbered)
@cython.locals(made=Network, state=int, arc=int, label=int)
cpdef Network from_automaton(Automaton automaton)
