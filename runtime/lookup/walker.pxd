cimport cython
from morphc.runtime.lookup.answers cimport Answers
from morphc.runtime.lookup.arc_index cimport ArcIndex
from morphc.runtime.store.flag_lookahead cimport FlagLookahead
from morphc.runtime.kernels.ints cimport Ints

cdef int ARC, ARCS, FINAL, LABEL, NEVER, READING_END, SILENT_END, SYMBOL, TARGET, FAILS, IDENTITY
cdef int VISITED, NODE_VISITED, PLACE_VISITED, EARLIER, VISIT
cdef int STEPS_UNSURVEYED, INPUTS_SURVEYED, MOST_SURVEYED
cdef int CHOSEN, PLACE, DEPTH, SILENT_RUN, TRAIL, CHOICE
cdef int MOST_LETTERS, STEPS_AN_INPUT, STEPS_A_LETTER, MOST_QUICK_RESULTS, LOOP_CHECK_FROM

@cython.final
cdef class Walker:
    cdef ArcIndex index
    cdef Answers answers
    cdef FlagLookahead flag_lookahead
    cdef bint keeps_uppers, is_surveying, is_surveyed
    cdef Ints uppers, outputs, weights, spellings, spelling_at, inputs, symbols, settings
    cdef Ints needed, trail, choices, path, visits
    cdef int begin, length, steps, surveys_due

    @cython.locals(finished=bint, most_steps=int)
    cdef bint walk(self, int begin, int end) except -1 nogil
    @cython.locals(needed=cython.p_int, place=int, symbol=int, after=int)
    cdef void _find_needed(self) noexcept nogil
    @cython.locals(finished=bint)
    cdef bint _search_with_flags(self, int most_steps) except -1 nogil
    @cython.locals(source=int, at=int, nodes=cython.p_int, choices=cython.p_int, top=int, arc=int,
                   target=int, flag=int)
    cdef bint _survey(self) except -1 nogil
    @cython.locals(visit=int, is_final=bint)
    cdef int _visit(self, int node, int place) except -1 nogil
    @cython.locals(visit=int, is_made=bint)
    cdef inline int _latest_visit(self, int node) noexcept nogil
    @cython.locals(visit=int)
    cdef inline int _find_visit(self, int node, int place) noexcept nogil
    cdef bint _is_hopeful(self, int node, int place) noexcept nogil
    @cython.locals(finished=bint)
    cdef bint _search(self, int most_steps) except -1 nogil
    @cython.locals(node=int, place=int, depth=int, silent_run=int, nodes=cython.p_int,
                   is_result=bint, choices=cython.p_int, top=int, arc=int)
    cdef bint _search_from_start(self, int most_steps) except -1 nogil
    @cython.locals(nodes=cython.p_int, silent_end=int, end=int, symbol=int, word=int, bit=int,
                   arc=int, after=int, needed=int, target=int, leads_on=bint)
    cdef inline int _choose(self, int node, int place, int depth, int silent_run) except -1 nogil
    @cython.locals(nodes=cython.p_int, stride=int)
    cdef inline int _first_reading(self, int symbol, int arc, int end) noexcept nogil
    @cython.locals(target=int, bits=int)
    cdef inline bint _can_read_on(self, int arc, int symbol) except -1 nogil
    @cython.locals(top=int, choices=cython.p_int)
    cdef inline int _stack(self, int arc, int place, int depth, int silent_run) except -1 nogil
    @cython.locals(setting=int)
    cdef inline bint _passes(self, int flag) noexcept nogil
    @cython.locals(feature=int, setting=int)
    cdef int _set_flag(self, int flag) except -1 nogil
    @cython.locals(feature=int)
    cdef inline void _undo_flags(self, int size) noexcept nogil
    @cython.locals(step=int)
    cdef inline bint _is_looping(self, int depth, int silent_run) noexcept nogil
    @cython.locals(nodes=cython.p_int, spellings=cython.p_int, letters=cython.p_int, size=int,
                   weight=cython.longlong, step=int, label=int, heavy=cython.longlong, upper=int,
                   output=int, begin=int, end=int, at=int)
    cdef int _add_result(self, int depth) except -1 nogil
