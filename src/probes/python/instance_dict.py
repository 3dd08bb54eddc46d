"""Reads an instance's attributes without making the interpreter create its `__dict__`.

CPython creates that dict only when something asks for it. Since 3.11 it stores the attributes until then in a plain
array, whose names the class keeps. Asking would cost the program memory and speed for good, and no Python function
gives the names without asking. So this module reads the interpreter's own structures (Include/internal/pycore_dict.h).

It never writes, and follows no pointer to a value, which another thread could free: values come from the collector.
On an interpreter whose structures it does not know, it asks for the dict after all.
"""

from __future__ import annotations

import sys
from gc import get_referents
from typing import Any, Callable

from .reflect import definitions_of, dict_offset_of, flags_of, is_native, item_size_of, mro_of, size_of

INLINE_VALUES = 1 << 2
MANAGED_DICT = 1 << 4
WORD = 8
VERSION = sys.version_info[:2]
NEWEST_KNOWN = (3, 14)
# Another thread may assign an attribute between two of our reads.
ATTEMPTS = 5


def dict_reader_of(cls: type) -> Callable[[object], dict[Any, Any]] | None:
    """How to get an instance's attributes, if it can have any: its real `__dict__` if that exists, or else a copy."""
    if dict_offset_of(cls) == 0:
        return None
    ask = _dict_getter_of(cls)
    return ask if _MEMORY is None else _Reader(_MEMORY, cls, ask).read


def _dict_getter_of(cls: type) -> Callable[[object], dict[Any, Any]]:
    for base in mro_of(cls):
        descriptor: Any = definitions_of(base).get("__dict__")
        if is_native(descriptor) and descriptor.__objclass__ is base and descriptor.__name__ == "__dict__":
            read: Callable[[object], dict[Any, Any]] = descriptor.__get__
            return read
    return _unmasked_dict


def _unmasked_dict(value: object) -> dict[Any, Any]:
    """The class has put something else in the descriptor's place, so only the interpreter's own function is left."""
    import ctypes

    signature = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_void_p)
    attributes: dict[Any, Any] = signature(("PyObject_GenericGetDict", ctypes.pythonapi))(id(value), None)
    return attributes


class _Memory:
    """The whole address space, as read-only bytes and as words."""

    def __init__(self, sample: type) -> None:
        import ctypes

        self.bytes = memoryview((ctypes.c_char * 2**62).from_address(0)).cast("B").toreadonly()
        self.words = self.bytes.cast("q")
        self._pointer_at = ctypes.py_object.from_address
        # In a class, the pointer to the keys that its instances share follows the one to its qualified name.
        start = id(sample) // WORD
        self._keys_word = self.words[start : start + size_of(type) // WORD].tolist().index(id(sample.__qualname__)) + 1

    def shared_key(self, cls: type, index: int) -> str:
        """A class only ever adds to its shared keys, and they live as long as it does."""
        keys = self.words[id(cls) // WORD + self._keys_word]
        count, index_size = self.words[keys // WORD + 3], 1 << self.bytes[keys + 9]
        if index >= count:
            raise IndexError(index)
        name: str = self._pointer_at(keys + 4 * WORD + index_size + index * 2 * WORD).value
        return name


class _Reader:
    """For the instances of one class."""

    def __init__(self, memory: _Memory, cls: type, ask: Callable[[object], dict[Any, Any]]) -> None:
        self._memory = memory
        self._cls = cls
        self._ask = ask
        self._is_managed = flags_of(cls) & MANAGED_DICT != 0
        self._inline_offset = size_of(cls) if VERSION >= (3, 13) and flags_of(cls) & INLINE_VALUES else 0
        # By the indexes of an instance's attributes in the order of their assignment: their names, and whether
        # the indexes ascend.
        self._shapes: dict[bytes, tuple[list[str], bool]] = {}

    def read(self, value: object) -> dict[Any, Any]:
        if not self._is_managed:
            return self._ask(value) if self._memory.words[self._dict_address(value) // WORD] else {}
        for _ in range(ATTEMPTS):
            try:
                return self._read_managed(value)
            except LookupError:
                pass
        return self._ask(value)

    def _dict_address(self, value: object) -> int:
        """A negative offset counts from the end of an object whose size varies, such as a tuple."""
        address, offset = id(value), dict_offset_of(self._cls)
        if offset > 0:
            return address + offset
        length = self._memory.words[address // WORD + 2]
        size = size_of(self._cls) + max(length, -length) * item_size_of(self._cls)
        return address + (size + WORD - 1) // WORD * WORD + offset

    def _read_managed(self, value: object) -> dict[Any, Any]:
        words, octets = self._memory.words, self._memory.bytes
        address = id(value)
        pointer = words[address // WORD - 3]
        # Python 3.12 keeps either the dict or the array in this word, and marks the array by an odd address.
        if pointer and not pointer & 1:
            return self._ask(value)
        if self._inline_offset:
            head = address + self._inline_offset
            capacity, count, _, is_valid = octets[head : head + 4]
            values = head + WORD
            order = octets[values + capacity * WORD : values + capacity * WORD + count * is_valid].tobytes()
        else:
            values = words[address // WORD - 4] if VERSION == (3, 11) else pointer and pointer + 1
            order = octets[values - 3 : values - 3 - octets[values - 2] : -1].tobytes() if values else b""
        if not order:
            return {}
        names, is_ascending = self._shapes.get(order) or self._learn_shape(order)
        referents = get_referents(value)
        # Usually the collector is shown just the array, in the order of its indexes, and then the class.
        if is_ascending and len(referents) == len(names) + 1 and referents[-1] is self._cls:
            return dict(zip(names, referents))
        by_address = dict(zip(map(id, referents), referents))
        return {name: by_address[words[values // WORD + index]] for index, name in zip(order, names)}

    def _learn_shape(self, order: bytes) -> tuple[list[str], bool]:
        names = [self._memory.shared_key(self._cls, index) for index in order]
        shape = self._shapes[order] = names, list(order) == sorted(order)
        return shape


def _open_memory() -> _Memory | None:
    """Only for a usual 64-bit build, and only if an instance made for the purpose is read correctly."""
    if sys.implementation.name != "cpython" or VERSION > NEWEST_KNOWN or size_of(object) != 2 * WORD:
        return None

    class Sample:
        pass

    sample: Any = Sample()
    sample.first, sample.second, sample.third = 1, 2, 3
    del sample.first
    sample.first = 4
    try:
        memory = _Memory(Sample)
        found = list(_Reader(memory, Sample, _dict_getter_of(Sample)).read(sample).items())
    except Exception:
        return None
    return memory if found == list(sample.__dict__.items()) else None


_MEMORY = _open_memory()
