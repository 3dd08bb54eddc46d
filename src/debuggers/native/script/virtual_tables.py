"""Finds the whole object from a part's table of virtual functions."""

from __future__ import annotations

import re

import lldb

from .members import bare
from .memory import UnreadableError
from .shapes import Types

MOST_SLOTS = 200


def whole_of(types: Types, part: lldb.SBType, address: int) -> tuple[lldb.SBType, int] | None:
    """The whole object's type, and its distance from the part."""
    whole = types.value_at(address, part).AddressOf().GetDynamicValue(lldb.eDynamicDontRunTarget)
    # A dynamic value's type still answers some questions for the static one. An array's element does not.
    pointee = whole.GetType().GetPointeeType().GetArrayType(1).GetArrayElementType()
    is_known = whole.IsValid() and pointee.IsTypeComplete() and whole.GetValueAsUnsigned() != 0
    if is_known and bare(pointee).GetName() != part.GetName():
        return pointee, whole.GetValueAsUnsigned() - address
    try:
        return by_own_method(types, address)
    except UnreadableError:
        return None


def by_own_method(types: Types, address: int) -> tuple[lldb.SBType, int] | None:
    """LLDB looks a class up by name, and so misses local classes and many templates. A method's `this` has the type."""
    memory, target = types.memory, types.target
    offset = memory.number(memory.word(address) - 2 * memory.word_size, memory.word_size, signed=True)
    table = memory.word(address + offset)
    symbol = target.ResolveLoadAddress(table).GetSymbol()
    if not (owner := re.fullmatch("vtable for (.+)", symbol.GetName() or "")):
        return None
    end = min(symbol.GetEndAddress().GetLoadAddress(target), table + MOST_SLOTS * memory.word_size)
    for slot in range(table, end, memory.word_size):
        method = target.ResolveLoadAddress(memory.word(slot))
        if (method.GetSymbol().GetName() or "").startswith(f"{owner[1]}::"):
            for argument in method.GetFunction().GetBlock().GetVariables(target, True, False, False):
                if argument.GetName() == "this":
                    return argument.GetType().GetPointeeType(), offset
    return None
