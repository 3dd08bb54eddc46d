"""The smart pointers of C++. Names that start with `_M_` are libstdc++'s, with `__` libc++'s, and else Microsoft's."""

from __future__ import annotations

import re
from functools import cached_property

import lldb

from .members import UnknownLayoutError, argument, bare, find, find_pointer, first_pointer, nested, pointee_of
from .memory import UnreadableError
from .pointers import FunctionPointer, Pointer, WeakPointer
from .sequences import OwnedArray
from .shapes import Json, Shape, Types
from .virtual_tables import by_own_method

STATEFUL_DELETER = "its deleter holds references of its own, which are not read"


class Owner(Pointer):
    """A `unique_ptr`. If its deleter holds references, the object that holds the pointer is marked for that."""

    def __init__(self, types: Types, type_: lldb.SBType, owned: lldb.SBType, offset: int) -> None:
        super().__init__(types, owned, offset)
        self.type = type_
        self.is_array = re.match(r"[^,]*\[\]", without_inner_arguments(type_.GetName())) is not None

    @cached_property
    def pointee(self) -> Shape | None:
        element = self.shape_of_pointee()
        if not self.is_array or not element:
            return element
        return OwnedArray(self.types, element).named(f"{element.id}[]", f"{element.name}[]", element.size)

    def content(self, address: int) -> Json:
        held = super().content(address)
        return {**held, "hides": STATEFUL_DELETER} if self.has_stateful_deleter(address) else held

    def has_stateful_deleter(self, address: int) -> bool:
        return self.has_more_pointers

    @cached_property
    def has_more_pointers(self) -> bool:
        return self.size > self.memory.word_size and count_data_pointers(self.type) > 1


class SharedOwner(Owner):
    """A `shared_ptr`, whose deleter lies in a control block of a class that only the block's virtual table tells."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        pointer = find_pointer(type_, "_M_ptr", "__ptr_", "_Ptr")
        super().__init__(types, type_, pointee_of(pointer.type), pointer.offset)
        self.block = find(type_, "_M_pi", "__cntrl_", "_Rep").offset
        self.by_table: dict[int, bool] = {}

    def has_stateful_deleter(self, address: int) -> bool:
        try:
            block = self.memory.word(address + self.block)
            table = self.memory.word(block) if block else 0
            if table and table not in self.by_table:
                symbol = self.types.target.ResolveLoadAddress(table).GetSymbol().GetName() or ""
                has_deleter = re.search(r"^[^<]*(_Sp_counted_deleter|__shared_ptr_pointer)<", symbol)
                found = by_own_method(self.types, block) if has_deleter else None
                self.by_table[table] = found is not None and count_data_pointers(bare(found[0])) > 1
            return self.by_table.get(table, False)
        except UnreadableError:
            return False


def without_inner_arguments(name: str) -> str:
    """`unique_ptr<pair<A, B>[], D<C>>` becomes `pair[], D`."""
    name = name[name.index("<") + 1 : -1]
    while (shorter := re.sub(r"<[^<>]*>", "", name)) != name:
        name = shorter
    return name


def count_data_pointers(type_: lldb.SBType) -> int:
    members = [member for member in nested(type_) if not member.name.startswith("_vptr")]
    pointers = [member.type for member in members if member.type.IsPointerType() or member.type.IsReferenceType()]
    return sum(not pointee_of(pointer).IsFunctionType() for pointer in pointers)


def shared_pointer(types: Types, type_: lldb.SBType) -> Shape:
    return SharedOwner(types, type_)


def weak_pointer(types: Types, type_: lldb.SBType) -> Shape:
    pointer, block = find_pointer(type_, "_M_ptr", "__ptr_", "_Ptr"), find(type_, "_M_pi", "__cntrl_", "_Rep")
    memory = types.memory
    # The count follows the block's table of virtual functions. libc++ counts from -1.
    size, none = (memory.word_size, -1) if block.name == "__cntrl_" else (4, 0)

    def has_expired(address: int) -> bool:
        return memory.number(memory.word(address + block.offset) + memory.word_size, size, signed=True) <= none

    return WeakPointer(types, pointee_of(pointer.type), pointer.offset, has_expired)


def unique_pointer(types: Types, type_: lldb.SBType) -> Shape:
    owned = argument(type_, 0)
    owned = bare(owned.GetArrayElementType()) if owned.IsArrayType() else owned
    # The deleter may hold pointers too.
    for member in nested(type_):
        if member.type.IsPointerType() and pointee_of(member.type).GetName() == owned.GetName():
            return Owner(types, type_, owned, member.offset)
    raise UnknownLayoutError("pointer")


def reference_wrapper(types: Types, type_: lldb.SBType) -> Shape:
    pointer = first_pointer(type_)
    pointee = pointee_of(pointer.type)
    return (FunctionPointer if pointee.IsFunctionType() else Pointer)(types, pointee, pointer.offset)
