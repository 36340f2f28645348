cimport cython
from morphc.runtime.result cimport Result

@cython.locals(symbols=list, texts=list, tag_of=list, runs=list, letters=list, tags=list, symbol=int,
               text=str)
cpdef list runs_of(result)
@cython.locals(tag_of=list, packed=bytes, at=Py_ssize_t, letters=cython.p_char, symbols=cython.p_int)
cpdef tuple from_first_tag(Result result)
