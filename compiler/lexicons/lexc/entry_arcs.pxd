cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.compiler.automata.optimize.path_set cimport PathSet
from morphc.compiler.lexicons.lexc.entry_pairs cimport Alignments
from morphc.runtime.kernels.ints cimport Ints

cdef int STATE

@cython.locals(paths=PathSet, path=Ints, entry=int, shared=Network, base=int, state=int, arc=int,
               upper=int, target=int)
cpdef int link_shared(NetworkBuilder builder, Alignments alignments, Ints sources, Ints targets) except -1
@cython.locals(found=Ints, index=int)
cpdef Ints looked_up(Ints keys, Ints values)
