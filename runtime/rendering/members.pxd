cimport cython

@cython.locals(symbols=list, texts=list, tag_of=list, runs=list, letters=list, tags=list, symbol=int,
               text=str)
cpdef list runs_of(result)
