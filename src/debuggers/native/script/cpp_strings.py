"""The strings and string views of libstdc++ and libc++."""

from __future__ import annotations

import re
from typing import Callable

import lldb

from .members import UnknownLayoutError, find, find_pointer, pointee_of
from .memory import UnreadableError
from .scalars import Text
from .shapes import Shape, Types

PREFIXES = {"wchar_t": "L", "char16_t": "u", "char32_t": "U"}
UNDEFINED_STRING = re.compile(r"std::__cxx11::basic_string<char, std::char_traits<char>, std::allocator<char> ?>")


def text_of(types: Types, pointer: lldb.SBType, extent: Callable[[int], tuple[int, int]]) -> Shape:
    character = pointee_of(pointer)
    if character.GetByteSize() not in (1, 2, 4):
        raise UnknownLayoutError("character")
    return Text(types, extent, character.GetByteSize(), PREFIXES.get(character.GetName(), ""))


def counted_string(types: Types, type_: lldb.SBType) -> Shape:
    """A pointer and a length: libstdc++'s string, and the view of either library."""
    start = find_pointer(type_, "_M_p", "_M_str", "__data_", "__data")
    length, word = find(type_, "_M_string_length", "_M_len", "__size_", "__size").offset, types.memory.word
    return text_of(types, start.type, lambda address: (word(address + start.offset), word(address + length)))


def copy_on_write_string(types: Types, type_: lldb.SBType) -> Shape:
    """In libstdc++'s old ABI, a length, a capacity and a count of owners come before the characters."""
    start, memory = find_pointer(type_, "_M_p"), types.memory

    def extent(address: int) -> tuple[int, int]:
        first = memory.word(address + start.offset)
        return first, memory.word(first - 3 * memory.word_size)

    return text_of(types, start.type, extent)


def libcxx_string(types: Types, type_: lldb.SBType) -> Shape:
    """A short string lies in the object itself. One bit of the byte that holds its length says that it is long.

    That byte comes first, except in the alternate layout of Apple's ARM machines, where it comes last. Either way it
    shares its place with the capacity of a long string, whose lowest or highest bit is the flag.
    """
    short, long, memory = find(type_, "__s"), find(type_, "__l"), types.memory
    start, length = find_pointer(long.type, "__data_"), find(long.type, "__size_").offset
    characters, size_byte = find(short.type, "__data_").offset, find(short.type, "__size_").offset
    is_flag_lowest = (start.offset != 0) == (memory.order == "little")
    capacity = long.type.GetByteSize() // max(pointee_of(start.type).GetByteSize(), 1)

    def extent(address: int) -> tuple[int, int]:
        address += long.offset
        byte = memory.number(address + size_byte, 1)
        count, is_long = (byte >> 1, byte & 1) if is_flag_lowest else (byte & 0x7F, byte >> 7)
        if is_long:
            return memory.word(address + start.offset), memory.word(address + length)
        if count >= capacity:
            raise UnreadableError("its length makes no sense: it may not be initialised yet")
        return address + characters, count

    return text_of(types, start.type, extent)


def undefined_string(types: Types, type_: lldb.SBType) -> Shape | None:
    """Clang leaves the definition of libstdc++'s `std::string` to the library. Its layout is fixed by the ABI."""
    if not UNDEFINED_STRING.fullmatch(type_.GetName()):
        return None
    word, word_size = types.memory.word, types.memory.word_size
    text = Text(types, lambda address: (word(address), word(address + word_size)))
    text.size = 2 * word_size + 16
    return text
