"""Decodes the smart pointers of C++, each as an edge straight to its target."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache
from typing import NamedTuple

import lldb

from .decoder import Decoder, Json, TypeRegistry, parse_key
from .dynamic_types import dynamic_type_from_vtable
from .members import all_members, canonical, class_and_ancestors, find_matching, find_member, find_pointer
from .members import first_pointer, offset_of, pointee_of, type_argument
from .memory import UnreadableError
from .pointers import FunctionPointer, Pointer
from .sequences import OwnedArray
from .structs import Struct
from .type_names import strip_template_arguments

STATEFUL_DELETER = "its deleter holds references of its own, which are not read"
CONTROL_BLOCK = re.compile(r"[^<]*(_Sp_counted_(?:deleter|ptr|ptr_inplace)|__shared_ptr_(?:pointer|emplace))<")
# The members of a `shared_ptr` or a `weak_ptr`.
TARGET_NAMES = ("_M_ptr", "__ptr_", "_Ptr")
CONTROL_BLOCK_NAMES = ("_M_pi", "__cntrl_", "_Rep")


class OwningPointer(Pointer):
    """A `unique_ptr`. If it keeps more alive than its target, the object that contains it is marked as unreadable."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType, pointee: lldb.SBType, offset: int) -> None:
        super().__init__(types, pointee, offset)
        self.type = type_
        # For `unique_ptr<pair<A, B>[], D<C>>`, this is `pair[], D`.
        arguments = strip_template_arguments(type_.GetName().partition("<")[2][:-1])
        self.is_array = re.match(r"[^,]*\[\]", arguments) is not None

    def build_pointee(self) -> Decoder | None:
        element = super().build_pointee()
        if not self.is_array or not element:
            return element
        return OwnedArray(self.types, element).register(f"{element.id}[]", f"{element.name}[]", element.size)

    def decode(self, address: int) -> Json:
        value = super().decode(address)
        reason = self.describe_unread_state(address, value)
        return {**value, "incompleteReason": reason} if reason else value

    def describe_unread_state(self, address: int, value: Json) -> str | None:
        return STATEFUL_DELETER if self.has_stateful_deleter else None

    @cached_property
    def has_stateful_deleter(self) -> bool:
        return self.size > self.memory.word_size and count_data_pointers(self.type) > 1


class ControlBlock(NamedTuple):
    """What the class of a `shared_ptr`'s control block reveals. `owned_type` names the type that it will destroy."""

    has_stateful_deleter: bool = False
    owned_type: str | None = None


class SharedPointer(OwningPointer):
    """A `shared_ptr`. Its deleter lies in a control block, whose class can be found only through the block's vtable."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        pointer = find_pointer(type_, *TARGET_NAMES)
        super().__init__(types, type_, pointee_of(pointer.type), pointer.offset)
        self.block_offset = offset_of(type_, *CONTROL_BLOCK_NAMES)
        self.blocks_by_vtable: dict[int, ControlBlock] = {}

    def describe_unread_state(self, address: int, value: Json) -> str | None:
        try:
            has_stateful_deleter, owned = self.control_block_at(self.memory.word_at(address + self.block_offset))
        except UnreadableError:
            return None
        if has_stateful_deleter:
            return STATEFUL_DELETER
        if not owned or "target" not in value or self.is_array or not self.pointee:
            return None
        # A pointer made by the aliasing constructor owns another object than the one it points at.
        target, _ = parse_key(self.types, value["target"]["key"])
        owns_target = owned in (self.pointee.name, target.name) or owned in ancestor_names(target)
        return None if owns_target else f"it keeps an object of the type {owned} alive, which is not read through it"

    def control_block_at(self, address: int) -> ControlBlock:
        vtable = self.memory.word_at(address) if address else 0
        if vtable not in self.blocks_by_vtable:
            template = CONTROL_BLOCK.match(self.types.target.ResolveLoadAddress(vtable).GetSymbol().GetName() or "")
            found = dynamic_type_from_vtable(self.types, address) if template else None
            block = self.analyse_block(template[1], canonical(found[0])) if template and found else ControlBlock()
            self.blocks_by_vtable[vtable] = block
        return self.blocks_by_vtable[vtable]

    def analyse_block(self, template: str, block: lldb.SBType) -> ControlBlock:
        has_deleter = template in ("_Sp_counted_deleter", "__shared_ptr_pointer")
        owned = canonical(block.GetTemplateArgumentType(0))
        # The block that `make_shared` creates has the object's type as its argument. Others have a pointer to it.
        if template not in ("_Sp_counted_ptr_inplace", "__shared_ptr_emplace"):
            owned = pointee_of(owned)
        name = self.types.decoder_of(owned).name if owned.IsValid() and owned.GetName() != "void" else None
        return ControlBlock(has_deleter and count_data_pointers(block) > 1, name)


class WeakPointer(Pointer):
    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        pointer, self.block = find_pointer(type_, *TARGET_NAMES), find_member(type_, *CONTROL_BLOCK_NAMES)
        super().__init__(types, pointee_of(pointer.type), pointer.offset)

    def decode(self, address: int) -> Json:
        if self.memory.word_at(address + self.offset) and self.has_expired(address):
            return {"value": "expired"}
        return {**super().decode(address), "weak": True}

    def has_expired(self, address: int) -> bool:
        """The use count follows the control block's vtable pointer. libc++ stores the count minus one, in a word."""
        size, zero = (self.memory.word_size, -1) if self.block.name == "__cntrl_" else (4, 0)
        block = self.memory.word_at(address + self.block.offset)
        return self.memory.int_at(block + self.memory.word_size, size, signed=True) <= zero


@lru_cache(maxsize=256)
def ancestor_names(decoder: Decoder) -> set[str]:
    ancestors = class_and_ancestors(decoder.type)[1:] if isinstance(decoder, Struct) else []
    return {decoder.types.decoder_of(each).name for each in ancestors}


def count_data_pointers(type_: lldb.SBType) -> int:
    members = [member for member in all_members(type_) if not member.name.startswith("_vptr")]
    pointers = [member.type for member in members if member.type.IsPointerType() or member.type.IsReferenceType()]
    return sum(not pointee_of(pointer).IsFunctionType() for pointer in pointers)


def build_unique_pointer(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    owned = type_argument(type_, 0)
    owned = canonical(owned.GetArrayElementType()) if owned.IsArrayType() else owned
    # The deleter may hold pointers too, so the pointer to the target is recognised by its type.
    name = owned.GetName()
    pointer = find_matching(type_, lambda each: each.type.IsPointerType() and pointee_of(each.type).GetName() == name)
    return OwningPointer(types, type_, owned, pointer.offset)


def build_reference_wrapper(types: TypeRegistry, type_: lldb.SBType) -> Decoder:
    pointer = first_pointer(type_)
    pointee = pointee_of(pointer.type)
    return (FunctionPointer if pointee.IsFunctionType() else Pointer)(types, pointee, pointer.offset)
