cdef enum:
    FINAL = 2, NEVER, VISITED, SILENT, MASK, BUCKETS
cdef enum:
    SYMBOL = 2, OUTPUT, CHAIN, TARGET, ARC
cdef enum:
    LETTER_COUNT, UPPER_COUNT, HEAVY, LIGHT, END_STATE, LETTERS
cdef enum:
    CHOSEN, PLACE, DEPTH, NEXT_VISIT, CHOICE
cdef enum:
    HALF = 30, BITS = 31, ALL_BITS = 0x7FFFFFFF

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define morphc_prefetch(data, index) \\
        (__builtin_prefetch((data) + (index)), __builtin_prefetch((data) + (index) + 16), \\
         __builtin_prefetch((data) + (index) + 32))
    #else
    #define morphc_prefetch(data, index) ((void) 0)
    #endif
    static CYTHON_INLINE Py_ssize_t morphc_copy(
            int* to, Py_ssize_t at, const int* from, Py_ssize_t begin, Py_ssize_t count) {
        Py_ssize_t done = 0;
        do memcpy(to + at + done, from + begin + done, 8 * sizeof(int));
        while ((done += 8) < count);
        return at + count;
    }
    """
    void prefetch "morphc_prefetch"(int* data, int index) noexcept nogil
    Py_ssize_t copy_letters "morphc_copy"(
        int* to, Py_ssize_t at, int* source, Py_ssize_t begin, Py_ssize_t count) noexcept nogil
