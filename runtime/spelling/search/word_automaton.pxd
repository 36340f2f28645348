cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.kernels.pair_table cimport PairTable
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.store.flags cimport Flags

cdef int ARCS_BEGIN, ARCS_END, FINAL_COST, LETTER, COST, TARGET, MEMBERS_BEGIN, MEMBERS_END, ARC
cdef int STATE, SETTINGS, REST, RESIDUAL, MEMBER, NEXT, STATUS, ENTRY, WORD_BREAK, ANY_LETTER
cdef int NEW, CHEAPER, DONE, BUCKETS, MOST_COST, MOST_WORK, WORK_FOR_SETTINGS, DEAD_END

@cython.final
cdef class WordAutomaton:
    cdef Automaton network
    cdef Flags flags
    cdef Ints costs, to_end, spellings, spelling_of_label, flag_of_label
    cdef Ints states, arcs, members, closure, queue, readings, buckets, moves, used, last_move
    cdef PairTable after_flag
    cdef dict state_of_members, number_of_settings
    cdef list settings
    cdef readonly list letters
    cdef readonly int start_cost
    cdef public int beam
    cdef readonly bint is_whole
    cdef int break_cost, work

    @cython.locals(state=int)
    cpdef int target(self, int arc) except -1
    cpdef int final_cost(self, int state) noexcept
    @cython.locals(found=list, arc=int)
    cpdef list arcs_of(self, int state)
    @cython.locals(key=bytes, state=int, final_cost=int, index=int)
    cdef int _state(self, int begin, int end) except -1
    @cython.locals(members=cython.p_int, state=int, settings=int, done=int, entry=int, arc=int,
                   label=int, target=int, is_new=bint)
    cdef int _close(self, int begin, int end) except -1
    @cython.locals(bucket=int, closure=cython.p_int, entry=int)
    cdef int _reach(self, int state, int settings, int cost) except -1
    @cython.locals(final_cost=int, entry=int, state=int, settings=int, cost=int, at=int, label=int,
                   target=int, readings=cython.p_int)
    cdef int _read_on(self) except -2
    @cython.locals(detour=int)
    cdef inline int _cost(self, int entry, int label, int target) noexcept
    @cython.locals(letter=int, move=int, moves=cython.p_int)
    cdef int _move(self, int spelling, int state, int settings, int cost) except -1
    @cython.locals(begin=int, least=int, move=int, member=int)
    cdef int _add_letter(self, int letter) except -1
    cdef int _add_arc(self, int letter, int cost, int target, int members_begin) except -1
    @cython.locals(flag=int, number=int)
    cdef int _after(self, int settings, int label) except -2
    cdef int _number(self, settings) except -1

cdef int _bucket(long long state, long long settings) noexcept
