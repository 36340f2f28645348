cimport cython
from morphc.runtime.lookup.nodes cimport (
    ARC, BUCKETS, CHAIN, CHOICE, CHOSEN, DEPTH, FINAL, HALF, HEAVY, LETTER_COUNT, LETTERS, LIGHT,
    MASK, NEVER, OUTPUT, PLACE, SILENT, SYMBOL, TARGET, UPPER_COUNT,
    NEXT_VISIT, copy_letters, prefetch,
)
from morphc.runtime.lookup.answers cimport Answers
from morphc.runtime.lookup.arc_index cimport ArcIndex
from morphc.runtime.lookup.lattice cimport Lattice
from morphc.runtime.lookup.tails cimport Tails
from morphc.runtime.kernels.ints cimport Ints

cdef enum:
    TAKEN, REACHED, TRAIL, SILENT_RUN, SPELT, UPPERS, ALL_HEAVY, ALL_LIGHT, STEP
cdef int FAILS, STEPS_WITHOUT_LATTICE, INPUTS_WITH_LATTICE, LARGEST_LATTICE
cdef int MOST_LETTERS, STEPS_AN_INPUT, STEPS_A_LETTER, MOST_QUICK_RESULTS, LOOP_CHECK_FROM

@cython.final
cdef class Walker:
    cdef ArcIndex index
    cdef Answers answers
    cdef Lattice lattice
    cdef Tails tails
    cdef bint keeps_uppers, has_lattice
    cdef Ints inputs, symbols, needed, settings, trail, choices, path, spelling, uppers
    cdef int begin, length, steps, lattices_due, result_count
    cdef long long weight

    @cython.locals(finished=bint, most_steps=int)
    cdef bint walk(self, int begin, int end) except -1 nogil
    @cython.locals(needed=cython.p_int, place=int, symbol=int, after=int)
    cdef void _find_needed(self) noexcept nogil
    @cython.locals(finished=bint)
    cdef bint _search_with_flags(self, int most_steps) except -1 nogil
    @cython.locals(source=int, arc=int, place=int)
    cdef bint _make_lattice(self) except -1 nogil
    @cython.locals(is_final=bint)
    cdef int _visit(self, int node, int place) except -1 nogil
    @cython.locals(target=int)
    cdef inline int _target(self, int arc) except -1 nogil
    @cython.locals(finished=bint)
    cdef bint _search(self, int most_steps) except -1 nogil
    @cython.locals(node=Py_ssize_t, place=int, depth=int, spelt=int, silent_run=int,
                   path=cython.p_int, at=Py_ssize_t, arc=int, visit=int, is_known=bint)
    cdef bint _search_from_start(self, int most_steps) except -1 nogil
    @cython.locals(memo=int, size=int, upper_size=int, result=int)
    cdef bint _recall(self, int visit) except -1 nogil
    @cython.locals(arc=int, depth=int, flag=int)
    cdef inline int _next_choice(self) except -2 nogil
    @cython.locals(nodes=cython.p_int, symbols=cython.p_int, words=cython.p_int, bits=cython.p_int,
                   choices=cython.p_int, top=Py_ssize_t, mask=int, arc=Py_ssize_t, end=Py_ssize_t,
                   room=int, symbol=int, word=Py_ssize_t, bit=int, after=int, bucket=Py_ssize_t)
    cdef inline int _offer(self, Py_ssize_t node, int place, int depth) except -1 nogil
    @cython.locals(nodes=cython.p_int, choices=cython.p_int, at=int, kept=int, arc=int)
    cdef int _keep_hopeful(self, int top, int needed) noexcept nogil
    @cython.locals(feature=int, setting=int)
    cdef inline bint _obey(self, int flag) except -1 nogil
    @cython.locals(feature=int)
    cdef inline void _undo_flags(self, int size) noexcept nogil
    @cython.locals(step=int)
    cdef inline bint _is_looping(self, int depth, int silent_run) noexcept nogil
    @cython.locals(nodes=cython.p_int, path=cython.p_int, at=Py_ssize_t, arc=Py_ssize_t,
                   heavy=cython.longlong)
    cdef int _spell_path(self, int spelt, int depth) except -1 nogil
    cdef int _add_result(self, long long weight) except -1 nogil
    @cython.locals(outputs=cython.p_int, count=int, size=int, letter=int,
                   index=int, heavy=cython.longlong)
    cdef inline int _spell(self, Py_ssize_t output, int place) except -1 nogil
