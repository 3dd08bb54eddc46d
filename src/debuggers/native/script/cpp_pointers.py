"""The smart pointers of C++. Names that start with `_M_` are libstdc++'s, with `__` libc++'s, and else Microsoft's."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache
from typing import NamedTuple

import lldb

from .members import UnknownLayoutError, argument, bare, bases_of, find, find_pointer, first_pointer, nested, pointee_of
from .memory import UnreadableError
from .pointers import FunctionPointer, Pointer, WeakPointer
from .records import Record
from .sequences import OwnedArray
from .shapes import Json, Shape, Types, located
from .virtual_tables import by_own_method

STATEFUL_DELETER = "its deleter holds references of its own, which are not read"
CONTROL_BLOCK = re.compile(r"[^<]*(_Sp_counted_(?:deleter|ptr|ptr_inplace)|__shared_ptr_(?:pointer|emplace))<")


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
        reason = self.unread_state_at(address, held)
        return {**held, "hides": reason} if reason else held

    def unread_state_at(self, address: int, held: Json) -> str | None:
        """What the pointer keeps besides its target, as a reason to mark its holder."""
        return STATEFUL_DELETER if self.has_more_pointers else None

    @cached_property
    def has_more_pointers(self) -> bool:
        return self.size > self.memory.word_size and count_data_pointers(self.type) > 1


class ControlBlock(NamedTuple):
    """What the class of a `shared_ptr`'s control block tells. `owned` is the name of the type that it will destroy."""

    has_stateful_deleter: bool = False
    owned: str | None = None


class SharedOwner(Owner):
    """A `shared_ptr`, whose deleter lies in a control block of a class that only the block's virtual table tells."""

    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        pointer = find_pointer(type_, "_M_ptr", "__ptr_", "_Ptr")
        super().__init__(types, type_, pointee_of(pointer.type), pointer.offset)
        self.block = find(type_, "_M_pi", "__cntrl_", "_Rep").offset
        self.by_table: dict[int, ControlBlock] = {}

    def unread_state_at(self, address: int, held: Json) -> str | None:
        try:
            block = self.control_block(self.memory.word(address + self.block))
        except UnreadableError:
            return None
        if block.has_stateful_deleter:
            return STATEFUL_DELETER
        if not block.owned or "target" not in held or self.is_array or not self.pointee:
            return None
        target, _ = located(self.types, held["target"]["key"])
        is_owned = block.owned in (self.pointee.name, target.name) or block.owned in base_names(target)
        return None if is_owned else f"it keeps an object of the type {block.owned} alive, which is not read through it"

    def control_block(self, address: int) -> ControlBlock:
        table = self.memory.word(address) if address else 0
        if table not in self.by_table:
            symbol = self.types.target.ResolveLoadAddress(table).GetSymbol().GetName() or ""
            template = CONTROL_BLOCK.match(symbol)
            found = by_own_method(self.types, address) if template else None
            self.by_table[table] = self.describe(template[1], bare(found[0])) if template and found else ControlBlock()
        return self.by_table[table]

    def describe(self, template: str, block: lldb.SBType) -> ControlBlock:
        has_deleter = template in ("_Sp_counted_deleter", "__shared_ptr_pointer")
        owned = bare(block.GetTemplateArgumentType(0))
        # The block that `make_shared` creates is named for the object, and any other for a pointer to it.
        if template not in ("_Sp_counted_ptr_inplace", "__shared_ptr_emplace"):
            owned = pointee_of(owned)
        is_known = owned.IsValid() and owned.GetName() != "void"
        name = self.types.shape_of(owned).name if is_known else None
        return ControlBlock(has_deleter and count_data_pointers(block) > 1, name)


@lru_cache(maxsize=256)
def base_names(shape: Shape) -> set[str]:
    """The names of a class's bases at every depth."""
    classes = [shape.type] if isinstance(shape, Record) else []
    for each in classes:
        classes += [bare(base.GetType()) for base in bases_of(each)]
    return {shape.types.shape_of(each).name for each in classes[1:]}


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
