"""Finds the most derived object that a pointer to a polymorphic C++ class points into."""

from __future__ import annotations

import re

import lldb

from .decoder import TypeRegistry
from .members import canonical
from .memory import UnreadableError

MAX_VTABLE_ENTRIES = 200


def dynamic_type_of(types: TypeRegistry, base: lldb.SBType, address: int) -> tuple[lldb.SBType, int] | None:
    """The most derived object's type, and that object's offset from `address`."""
    pointer = types.value_at(address, base).AddressOf().GetDynamicValue(lldb.eDynamicDontRunTarget)
    # The type of a dynamic value still reports some properties of the static type. Going through an array drops those.
    pointee = pointer.GetType().GetPointeeType().GetArrayType(1).GetArrayElementType()
    is_found = pointer.IsValid() and pointee.IsTypeComplete() and pointer.GetValueAsUnsigned() != 0
    if is_found and canonical(pointee).GetName() != base.GetName():
        return pointee, pointer.GetValueAsUnsigned() - address
    try:
        return dynamic_type_from_vtable(types, address)
    except UnreadableError:
        return None


def dynamic_type_from_vtable(types: TypeRegistry, address: int) -> tuple[lldb.SBType, int] | None:
    """Takes the type of `this` in a virtual method, since LLDB's lookup by name misses local classes and templates."""
    memory, target = types.memory, types.target
    # In the Itanium ABI, the offset to the most derived object lies two words before the vtable's first method.
    offset = memory.int_at(memory.word_at(address) - 2 * memory.word_size, memory.word_size, signed=True)
    vtable = memory.word_at(address + offset)
    symbol = target.ResolveLoadAddress(vtable).GetSymbol()
    if not (owner := re.fullmatch("vtable for (.+)", symbol.GetName() or "")):
        return None
    end = min(symbol.GetEndAddress().GetLoadAddress(target), vtable + MAX_VTABLE_ENTRIES * memory.word_size)
    for entry in range(vtable, end, memory.word_size):
        method = target.ResolveLoadAddress(memory.word_at(entry))
        if (method.GetSymbol().GetName() or "").startswith(f"{owner[1]}::"):
            for argument in method.GetFunction().GetBlock().GetVariables(target, True, False, False):
                if argument.GetName() == "this":
                    return argument.GetType().GetPointeeType(), offset
    return None
