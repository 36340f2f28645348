cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry, SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int LABEL, TARGET, PATHS, ENTRY

@cython.final
cdef class PathSet:
    cdef long long batch_size, times_network
    cdef int root, last_path
    cdef PairRegistry labels
    cdef SequenceRegistry states
    cdef Ints batch, entry_of_label, pending, frames, scratch

    @cython.locals(pairs=Ints, letter=cython.Py_UCS4)
    cpdef int add_word(self, str word, Ints symbol_of_code) except -1
    @cython.locals(index=int, label=int)
    cpdef int add_flat(self, Ints pairs) except -1
    @cython.locals(states=SequenceRegistry, made=Network, state=int, begin=int, index=int, label=int,
                   is_unused=int)
    cpdef Network unsorted(self)
    @cython.locals(pending=Ints, frames=Ints, steps=int, entry=int, had_paths=bint)
    cdef int _merge_batch(self) except -1
    @cython.locals(states=SequenceRegistry, pending=Ints, begin=int, final=int, index=int,
                   following=int, label=int, entry=int)
    cdef int _enter(self, int state, int path) except -1
    cdef int _add_entry(self, int label, int target) except -1
    @cython.locals(pending=Ints, signature=Ints, begin=int, count=int, label=int, index=int)
    cdef int _leave(self) except -1
    @cython.locals(old=SequenceRegistry, signature=Ints, numbers=Ints, state=int, index=int)
    cdef int _drop_unused(self) except -1
