"""Decodes the strings and string views of libstdc++ and libc++."""

from __future__ import annotations

import re

import lldb

from .decoder import Decoder, TypeRegistry
from .members import UnknownLayoutError, find_member, find_pointer, offset_of, pointee_of
from .memory import GetRange, UnreadableError
from .scalars import Text

LITERAL_PREFIXES = {"wchar_t": "L", "char16_t": "u", "char32_t": "U"}
LIBSTDCXX_STRING = re.compile(r"std::__cxx11::basic_string<char, std::char_traits<char>, std::allocator<char> ?>")


def build_text(types: TypeRegistry, pointer: lldb.SBType, get_range: GetRange) -> Decoder:
    character = pointee_of(pointer)
    if character.GetByteSize() not in (1, 2, 4):
        raise UnknownLayoutError("character")
    return Text(types, get_range, character.GetByteSize(), LITERAL_PREFIXES.get(character.GetName(), ""))


def build_counted(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """A pointer and a length: libstdc++'s string, and the string view of either library."""
    start = find_pointer(type_, "_M_p", "_M_str", "__data_", "__data")
    length = offset_of(type_, "_M_string_length", "_M_len", "__size_", "__size")
    return build_text(types, start.type, types.memory.range_reader(start.offset, length))


def build_copy_on_write(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """In libstdc++'s old ABI, a length, a capacity and a reference count come before the characters."""
    start, memory = find_pointer(type_, "_M_p"), types.memory

    def get_range(address: int) -> tuple[int, int]:
        first = memory.word_at(address + start.offset)
        return first, memory.word_at(first - 3 * memory.word_size)

    return build_text(types, start.type, get_range)


def build_libcxx(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    """A short string lies in the object itself. One bit of its length byte is a flag that marks a long string.

    That byte comes first, except in the alternate layout of Apple's ARM machines, where it comes last. Either way it
    overlaps the capacity of a long string, whose lowest or highest bit is the flag.
    """
    short, long, memory = find_member(type_, "__s"), find_member(type_, "__l"), types.memory
    long_data, long_size = find_pointer(long.type, "__data_"), offset_of(long.type, "__size_")
    short_data, short_size = offset_of(short.type, "__data_"), offset_of(short.type, "__size_")
    is_flag_lowest = (long_data.offset != 0) == (memory.byte_order == "little")
    short_capacity = long.type.GetByteSize() // max(pointee_of(long_data.type).GetByteSize(), 1)

    def get_range(address: int) -> tuple[int, int]:
        address += long.offset
        byte = memory.int_at(address + short_size, 1)
        count, is_long = (byte >> 1, byte & 1) if is_flag_lowest else (byte & 0x7F, byte >> 7)
        if is_long:
            return memory.word_at(address + long_data.offset), memory.word_at(address + long_size)
        if count >= short_capacity:
            raise UnreadableError("its length makes no sense: it may not be initialised yet")
        return address + short_data, count

    return build_text(types, long_data.type, get_range)


def build_undefined_string(types: TypeRegistry, type_: lldb.SBType) -> Decoder | None:
    """Clang leaves the definition of libstdc++'s `std::string` to the library, but its layout is fixed by the ABI."""
    if not LIBSTDCXX_STRING.fullmatch(type_.GetName()):
        return None
    text = Text(types, types.memory.range_reader(0, types.memory.word_size))
    text.size = 2 * types.memory.word_size + 16
    return text
