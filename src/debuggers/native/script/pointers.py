"""Pointers and references, plain and smart."""

from __future__ import annotations

import re
from functools import cached_property
from typing import Callable

import lldb

from .members import bare
from .memory import Memory, UnreadableError
from .scalars import MAX_DIGESTED, extent, spell_text
from .shapes import Json, Shape, Types
from .type_names import cpp_name


class Pointer(Shape):
    """`offset` is where the address lies in a smart pointer."""

    def __init__(self, types: Types, pointee: lldb.SBType, offset: int = 0) -> None:
        super().__init__(types)
        self.pointee_type = bare(pointee)
        self.offset = offset

    @cached_property
    def pointee(self) -> Shape | None:
        """Worked out late, since types refer to each other. None for `void`."""
        return self.shape_of_pointee()

    def shape_of_pointee(self) -> Shape | None:
        is_void = self.pointee_type.GetName() in ("void", "core::ffi::c_void", "", None)
        return None if is_void else self.types.shape_of(self.pointee_type)

    def content(self, address: int) -> Json:
        target = self.memory.word(address + self.offset)
        return self.follow(target) if target else {"value": self.types.null}

    def follow(self, target: int) -> Json:
        return self.pointee.target_at(target) if self.pointee else untyped(self.memory, target)


class WeakPointer(Pointer):
    """`has_expired` is asked of the pointer's own address."""

    def __init__(self, types: Types, pointee: lldb.SBType, offset: int, has_expired: Callable[[int], bool]) -> None:
        super().__init__(types, pointee, offset)
        self.has_expired = has_expired

    def content(self, address: int) -> Json:
        if self.memory.word(address + self.offset) and self.has_expired(address):
            return {"value": "expired"}
        return {**super().content(address), "weak": True}


class FunctionPointer(Pointer):
    def follow(self, target: int) -> Json:
        start = self.types.target.ResolveLoadAddress(target)
        name = start.GetFunction().GetName() or start.GetSymbol().GetName()
        # A Rust symbol ends in a hash.
        return {"value": "&" + re.sub(r"::h[0-9a-f]{16}$", "", cpp_name(name)) if name else f"{target:#x}"}


class CString(Pointer):
    def follow(self, target: int) -> Json:
        try:
            data = self.memory.c_string(target, MAX_DIGESTED + 1)
        except UnreadableError as error:
            return {"unreadable": f"wild pointer: {error}"}
        # That two pointers share a literal, which cannot change, is of no interest.
        section = self.types.target.ResolveLoadAddress(target).GetSection()
        is_literal = section.IsValid() and not section.GetPermissions() & lldb.ePermissionsWritable
        return spell_text(data) if is_literal else {**spell_text(data), "text": extent(target, len(data) + 1)}


class MemberPointer(Shape):
    def content(self, address: int) -> Json:
        offset = self.memory.number(address, self.size, signed=True)
        return {"value": self.types.null if offset == -1 else f"member at offset {offset}"}


class MethodPointer(FunctionPointer):
    """A method's address, or for a virtual method a small offset into the table, and then an adjustment of `this`."""

    def content(self, address: int) -> Json:
        method, adjustment = self.memory.word(address), self.memory.word(address + self.memory.word_size)
        if self.memory.is_readable(method):
            return self.follow(method)
        return {"value": f"virtual method at offset {method & ~1}" if method or adjustment & 1 else self.types.null}


def untyped(memory: Memory, address: int) -> Json:
    return unfollowed(memory, f"{address:#x}", "nothing says what type lies there. Graph it with a cast")


def unfollowed(memory: Memory, key: str, reason: str) -> Json:
    """A pointer that becomes an edge only if its target, given by key or by address, is reached another way.

    Where there is no memory at the address, nothing is hidden behind it, and it is just a number.
    """
    address = key.partition(" ")[0]
    if not memory.is_readable(int(address, 16)):
        return {"value": address, "mayLeadTo": key}
    return {"value": address, "hides": f"it points at {address}, but {reason}", "mayLeadTo": key}
