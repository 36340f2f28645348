cimport cython

cdef bytearray _CLASSES

@cython.locals(classes=bytearray, at=Py_ssize_t, code=int, found=list, shape=bytes)
cdef list _cut(str text)
@cython.locals(mark=cython.uchar)
cdef str _kind_of(bytes shape)
cpdef str visible(str text)
