"""A growable array of 32-bit integers: the one container that kernels work on."""

from __future__ import annotations

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

COMPILED: bool = cython.compiled
MOST_ITEMS = 0x3FFFFFFF  # so that doubling a size never overflows


class Ints:
    """A growable array of 32-bit integers.

    Kernels use `data[:size]`, a bare C pointer when compiled; other code uses it as a list.

    Growth may move `data`, so a local copy of it is stale after `push`, `reserve` or `resize`.
    """

    data: memoryview

    def __init__(self, items: Iterable[int] = ()) -> None:
        self.store = bytearray()  # owns the memory behind `data`
        self.size = 0
        self.capacity = 0
        self.reserve(8)
        self.extend(items)

    @staticmethod
    def filled(size: int, value: int) -> Ints:
        made = Ints()
        made.resize(size, value)
        return made

    def reserve(self, capacity: int) -> int:
        if capacity > self.capacity or capacity < 0:
            with cython.gil:
                self._grow(capacity)
        return 0

    def _grow(self, capacity: int) -> int:
        if not 0 <= capacity <= MOST_ITEMS:
            raise MemoryError
        capacity = min(max(capacity, 2 * self.capacity), MOST_ITEMS)
        if cython.compiled:
            # Unlike a new bytearray, this neither copies nor touches the pages that it adds.
            # The eight spare items are for a copy that goes by whole blocks.
            PyByteArray_Resize(self.store, (capacity + 8) * 4)  # type: ignore[name-defined]  # noqa: F821
            address = self.store
            self.data = cython.cast(cython.p_int, address)
        else:
            self.store = self.store + bytes((capacity - self.capacity) * 4)
            self.data = memoryview(self.store).cast("i")
        self.capacity = capacity
        return 0

    def push(self, value: int) -> int:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = value
        self.size += 1
        return 0

    def pop(self) -> int:
        """Remove and return the last item, which must exist."""
        self.size -= 1
        return self.data[self.size]

    def resize(self, size: int, value: int) -> int:
        """Cut to `size`, or fill up to it with `value`."""
        self.reserve(size)
        for index in range(self.size, size):
            self.data[index] = value
        self.size = size
        return 0

    def push_range(self, other: Ints, begin: int, end: int) -> int:
        size = self.size
        self.reserve(size + end - begin)
        self.size += end - begin
        for index in range(end - begin):
            self.data[size + index] = other.data[begin + index]
        return 0

    def sort_from(self, begin: int) -> None:
        """Shell sort: as quick as any on the short, nearly sorted runs that kernels have."""
        gap = 1
        while gap < (self.size - begin) >> 3:
            gap = gap * 3 + 1
        while gap:
            for index in range(begin + gap, self.size):
                item = self.data[index]
                hole = index
                while hole >= begin + gap and self.data[hole - gap] > item:
                    self.data[hole] = self.data[hole - gap]
                    hole -= gap
                self.data[hole] = item
            gap //= 3

    def extend(self, items: Iterable[int]) -> None:
        for item in items:
            self.push(item)

    def push_text(self, text: str) -> int:
        """Append a text's code points."""
        self.reserve(self.size + len(text))
        for letter in text:
            self.data[self.size] = ord(letter)
            self.size += 1
        return 0

    def text(self, begin: int, end: int) -> str:
        """The text whose code points are `data[begin:end]`."""
        if cython.compiled:
            return PyUnicode_FromKindAndData(4, self.data + begin, end - begin)  # type: ignore  # noqa: F821
        else:
            return "".join([chr(self.data[index]) for index in range(begin, end)])

    def pack(self, begin: int, end: int) -> bytes:
        """A cheap, unchanging copy of `data[begin:end]`, in this machine's byte order."""
        if cython.compiled:
            return cython.cast(cython.p_char, self.data)[4 * begin : 4 * end]  # type: ignore[no-any-return]
        else:
            return self.data[begin:end].tobytes()

    def copy(self) -> Ints:
        made = Ints()
        made.push_range(self, 0, self.size)
        return made

    def tolist(self) -> list[int]:
        return [self.data[index] for index in range(self.size)]

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[int]:
        return iter(self.tolist())

    def __getitem__(self, index: int) -> int:
        return self.data[self._checked(index)]

    def __setitem__(self, index: int, value: int) -> None:
        self.data[self._checked(index)] = value

    def _checked(self, index: int) -> int:
        if not 0 <= index < self.size:
            raise IndexError(index)
        return index

    def __reduce__(self) -> tuple[type[Ints], tuple[list[int]]]:
        return Ints, (self.tolist(),)

    def __repr__(self) -> str:
        return f"Ints({self.tolist()})"
