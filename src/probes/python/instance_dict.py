"""Reads an instance's attributes without making the interpreter create its `__dict__`.

CPython creates that dict only when something asks for it. Since 3.11 it stores the attributes until then in a plain
array, whose names the class keeps. Creating the dict would permanently cost the program memory and speed, and no Python
API lists the names without doing so. So this module reads CPython's own structures (Include/internal/pycore_dict.h).

The module never writes memory. It also follows no pointer to a value, which another thread could free, but takes the
values from the garbage collector. On an interpreter whose structures are unknown, it falls back to creating the dict.
"""

from __future__ import annotations

import sys
from gc import get_referents
from typing import Any, Callable

from .reflection import basic_size_of, class_dict_of, dict_offset_of, flags_of, is_native, item_size_of, mro_of

# Py_TPFLAGS_INLINE_VALUES and Py_TPFLAGS_MANAGED_DICT.
INLINE_VALUES = 1 << 2
MANAGED_DICT = 1 << 4
WORD = 8
VERSION = sys.version_info[:2]
NEWEST_SUPPORTED_VERSION = (3, 14)
# Another thread may assign an attribute between two reads of memory, in which case the read is retried.
MAX_ATTEMPTS = 5


def attributes_of(value: object) -> dict[Any, Any]:
    read_dict = dict_reader_of(type(value))
    return {} if read_dict is None else read_dict(value)


def dict_reader_of(cls: type) -> Callable[[object], dict[Any, Any]] | None:
    """Returns a function that gives an instance's real `__dict__` if that exists, and otherwise a temporary copy."""
    if dict_offset_of(cls) == 0:
        return None
    return _dict_getter_of(cls) if _MEMORY is None else _DictReader(_MEMORY, cls).read


def _dict_getter_of(cls: type) -> Callable[[object], dict[Any, Any]]:
    for base in mro_of(cls):
        descriptor: Any = class_dict_of(base).get("__dict__")
        if is_native(descriptor) and descriptor.__objclass__ is base and descriptor.__name__ == "__dict__":
            get_dict: Callable[[object], dict[Any, Any]] = descriptor.__get__
            return get_dict
    return _get_dict_through_c_api


def _get_dict_through_c_api(value: object) -> dict[Any, Any]:
    """This is the last resort, for a class that has replaced its `__dict__` descriptor."""
    import ctypes

    signature = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_void_p)
    attributes: dict[Any, Any] = signature(("PyObject_GenericGetDict", ctypes.pythonapi))(id(value), None)
    return attributes


class _Memory:
    """A read-only view of the whole address space, indexed by byte or by word."""

    def __init__(self, sample: type) -> None:
        import ctypes

        self.bytes = memoryview((ctypes.c_char * 2**62).from_address(0)).cast("B").toreadonly()
        self.words = self.bytes.cast("q")
        self._object_at = ctypes.py_object.from_address
        # In a class, `ht_cached_keys` (the attribute names that its instances share) follows `ht_qualname`.
        start = id(sample) // WORD
        class_words = self.words[start : start + basic_size_of(type) // WORD].tolist()
        self._keys_word = class_words.index(id(sample.__qualname__)) + 1

    def read_shared_key(self, cls: type, index: int) -> str:
        """This pointer is safe to follow: a class only adds to its shared keys, and they live as long as it does."""
        keys = self.words[id(cls) // WORD + self._keys_word]
        # A PyDictKeysObject has a header of four words, then a hash index, then entries of a key and a value.
        count, index_size = self.words[keys // WORD + 3], 1 << self.bytes[keys + 9]
        if index >= count:
            raise IndexError(index)
        name: str = self._object_at(keys + 4 * WORD + index_size + index * 2 * WORD).value
        return name


class _DictReader:
    def __init__(self, memory: _Memory, cls: type) -> None:
        self._memory = memory
        self._cls = cls
        self._get_dict = _dict_getter_of(cls)
        self._is_managed = flags_of(cls) & MANAGED_DICT != 0
        self._inline_offset = basic_size_of(cls) if VERSION >= (3, 13) and flags_of(cls) & INLINE_VALUES else 0
        # Maps an insertion order, as indexes into the shared keys, to the names and to whether the indexes ascend.
        self._shapes: dict[bytes, tuple[list[str], bool]] = {}

    def read(self, value: object) -> dict[Any, Any]:
        if not self._is_managed:
            return self._get_dict(value) if self._memory.words[self._dict_pointer_address_of(value) // WORD] else {}
        for _ in range(MAX_ATTEMPTS):
            try:
                return self._read_managed(value)
            except LookupError:
                pass
        return self._get_dict(value)

    def _dict_pointer_address_of(self, value: object) -> int:
        address, offset = id(value), dict_offset_of(self._cls)
        if offset > 0:
            return address + offset
        # A negative offset counts from the end of an object whose size varies, such as a tuple.
        length = self._memory.words[address // WORD + 2]
        size = basic_size_of(self._cls) + max(length, -length) * item_size_of(self._cls)
        return address + (size + WORD - 1) // WORD * WORD + offset

    def _read_managed(self, value: object) -> dict[Any, Any]:
        words, octets = self._memory.words, self._memory.bytes
        address = id(value)
        pointer = words[address // WORD - 3]
        # This word points to the dict, if there is one. Python 3.12 also keeps the array here, at an odd address.
        if pointer and not pointer & 1:
            return self._get_dict(value)
        if self._inline_offset:
            # Since 3.13 the array is inside the object: a header, the values, and then the insertion order.
            head = address + self._inline_offset
            capacity, count, _, is_valid = octets[head : head + 4]
            values = head + WORD
            order = octets[values + capacity * WORD : values + capacity * WORD + count * is_valid].tobytes()
        else:
            # In 3.11 and 3.12 the count precedes the values, and the insertion order runs backwards from there.
            values = words[address // WORD - 4] if VERSION == (3, 11) else pointer and pointer + 1
            order = octets[values - 3 : values - 3 - octets[values - 2] : -1].tobytes() if values else b""
        if not order:
            return {}
        names, is_ascending = self._shapes.get(order) or self._add_shape(order)
        referents = get_referents(value)
        # Usually the garbage collector reports just the values, in the order of their indexes, and then the class.
        if is_ascending and len(referents) == len(names) + 1 and referents[-1] is self._cls:
            return dict(zip(names, referents))
        by_address = dict(zip(map(id, referents), referents))
        return {name: by_address[words[values // WORD + index]] for index, name in zip(order, names)}

    def _add_shape(self, order: bytes) -> tuple[list[str], bool]:
        names = [self._memory.read_shared_key(self._cls, index) for index in order]
        shape = self._shapes[order] = names, list(order) == sorted(order)
        return shape


def _open_memory() -> _Memory | None:
    """Returns None unless this is a standard 64-bit build of CPython, on which a test instance is read correctly."""
    if sys.implementation.name != "cpython" or VERSION > NEWEST_SUPPORTED_VERSION or basic_size_of(object) != 2 * WORD:
        return None

    class Sample:
        pass

    sample: Any = Sample()
    sample.first, sample.second, sample.third = 1, 2, 3
    del sample.first
    sample.first = 4
    try:
        memory = _Memory(Sample)
        items = list(_DictReader(memory, Sample).read(sample).items())
    except Exception:
        return None
    return memory if items == list(sample.__dict__.items()) else None


_MEMORY = _open_memory()
