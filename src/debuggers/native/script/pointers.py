"""Decodes the language's own pointers and references. The decoders of C++ smart pointers build on these."""

from __future__ import annotations

import re
from functools import cached_property

import lldb

from .decoder import Decoder, Json, TypeRegistry
from .members import canonical
from .memory import Memory, UnreadableError
from .scalars import MAX_DIGESTED_BYTES, format_text, text_extent
from .type_names import cpp_name


class Pointer(Decoder):
    """A pointer or a reference. In a smart pointer, `offset` is where the raw pointer lies."""

    def __init__(self, types: TypeRegistry, pointee: lldb.SBType, offset: int = 0) -> None:
        super().__init__(types)
        self.pointee_type, self.offset = canonical(pointee), offset

    @cached_property
    def pointee(self) -> Decoder | None:
        """Built on first use, since types can refer to each other. It is None for `void`."""
        return self.build_pointee()

    def build_pointee(self) -> Decoder | None:
        is_void = self.pointee_type.GetName() in ("void", "core::ffi::c_void", "", None)
        return None if is_void else self.types.decoder_of(self.pointee_type)

    def decode(self, address: int) -> Json:
        target = self.memory.word_at(address + self.offset)
        return self.follow(target) if target else {"value": self.types.null_literal}

    def follow(self, target: int) -> Json:
        if self.pointee:
            return self.pointee.reference_to(target)
        reason = "nothing says what type lies there. Graph it with a cast"
        return unfollowed_pointer(self.memory, f"{target:#x}", reason)


class FunctionPointer(Pointer):
    def follow(self, target: int) -> Json:
        start = self.types.target.ResolveLoadAddress(target)
        name = start.GetFunction().GetName() or start.GetSymbol().GetName()
        # A Rust symbol ends in a hash, which is left out.
        return {"value": "&" + re.sub(r"::h[0-9a-f]{16}$", "", cpp_name(name)) if name else f"{target:#x}"}


class CString(Pointer):
    def follow(self, target: int) -> Json:
        try:
            data = self.memory.c_string_at(target, MAX_DIGESTED_BYTES + 1)
        except UnreadableError as error:
            return {"unreadable": f"wild pointer: {error}"}
        # Sharing matters only for characters that can change, so a string literal gets no extent.
        section = self.types.target.ResolveLoadAddress(target).GetSection()
        is_literal = section.IsValid() and not section.GetPermissions() & lldb.ePermissionsWritable
        return format_text(data) if is_literal else {**format_text(data), "text": text_extent(target, len(data) + 1)}


class MemberPointer(Decoder):
    """A C++ pointer to a data member, which is an offset. Zero is a valid offset, so null is -1."""

    def decode(self, address: int) -> Json:
        offset = self.memory.int_at(address, self.size, signed=True)
        return {"value": self.types.null_literal if offset == -1 else f"member at offset {offset}"}


class MethodPointer(FunctionPointer):
    """Two words: the method's address (or a small vtable offset, if it is virtual), and an adjustment of `this`."""

    def decode(self, address: int) -> Json:
        method, adjustment = self.memory.word_at(address), self.memory.word_at(address + self.memory.word_size)
        if self.memory.is_readable(method):
            return self.follow(method)
        is_null = not method and not adjustment & 1
        return {"value": self.types.null_literal if is_null else f"virtual method at offset {method & ~1}"}


def unfollowed_pointer(memory: Memory, key: str, reason: str) -> Json:
    """A pointer that becomes an edge only if its target, given by key or by address, is reached another way."""
    address = key.partition(" ")[0]
    # If there is no memory at the address, the pointer is just a number, and no object can be missing from the graph.
    if not memory.is_readable(int(address, 16)):
        return {"value": address, "unresolvedTarget": key}
    return {"value": address, "incompleteReason": f"it points at {address}, but {reason}", "unresolvedTarget": key}
