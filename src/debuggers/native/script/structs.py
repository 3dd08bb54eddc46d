"""Decodes structs, classes and unions. The members of a base class are shown as the object's own."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

import lldb

from .closures import is_closure
from .decoder import Decoder, Json, ObjectDecoder, TypeRegistry
from .dynamic_types import dynamic_type_of
from .members import all_members, bases_of, canonical, fields_of
from .memory import Memory, UnreadableError
from .pointers import FunctionPointer, unfollowed_pointer
from .scalars import CharArray, Constant, Float, Integer, Text
from .statics import mutable_static_members
from .type_names import cpp_name

IN_UNION = "it lies in a union, where another member may be in use"
UNION_NOTE = (
    "The debugger cannot tell which member of a union is in use, so a pointer in one is an edge only where its "
    "target was reached another way. To follow it, graph that member."
)
# These library types are read only on request, because their members lead to much of the library's own state.
UNOPENED = re.compile(r"std::(\w*mutex$|condition_variable|j?thread$|locale$|basic_\w*(stream|buf|regex)<)|_IO_FILE$")
CPP_LIBRARY = re.compile(r"(std|__gnu_\w+)::")
RUST_LIBRARY = re.compile(r"(std|core|alloc)::")
# Library types whose pointers are ordinary pointers to one object, so that their members show all that they hold.
TRANSPARENT = re.compile(r"std::(pair|\w+_lock|\w*insert_iterator|ranges::(ref_view|subrange)|_Mem_fn_base|__mem_fn)<")
LIBRARY_INTERNALS = "it is a library type with no reader of its own, so its members may not show all that it holds"


class StructField(NamedTuple):
    name: str
    declaring_class: str
    decoder: Decoder
    bit_offset: int
    bitfield_size: int
    is_in_union: bool


class StructLayout(NamedTuple):
    fields: list[StructField]
    bases: list[tuple[Struct, int]]


class Struct(ObjectDecoder):
    """The decoder for any struct, class or union that has no more specific one, including a closure."""

    def __init__(self, types: TypeRegistry, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.type = type_
        self.is_unopened = is_unopened_type(type_)
        self.has_virtual_bases = type_.GetNumberOfVirtualBaseClasses() > 0
        self.is_polymorphic = type_.IsPolymorphicClass()
        self.is_union = type_.GetTypeClass() == lldb.eTypeClassUnion
        self.is_closure = is_closure(types, type_)
        self.has_library_internals = has_library_internals(types, type_)
        # An object's vtable determines its dynamic type and where its virtual bases lie, so both are cached by vtable.
        self.dynamic_types: dict[int, tuple[Decoder, int]] = {}
        self.layouts: dict[int, StructLayout] = {}

    def reference_to(self, address: int) -> Json:
        """A pointer to a polymorphic base class leads to the most derived object."""
        try:
            vtable = self.memory.word_at(address) if self.is_polymorphic else 0
        except UnreadableError:
            vtable = 0
        if vtable == 0:
            return super().reference_to(address)
        if vtable not in self.dynamic_types:
            dynamic_type, offset = dynamic_type_of(self.types, self.type, address) or (self.type, 0)
            self.dynamic_types[vtable] = (self.types.decoder_of(dynamic_type), offset)
        decoder, offset = self.dynamic_types[vtable]
        return {"target": {"key": decoder.key_at(address + offset)}}

    def read_object(self, address: int, max_fields: int) -> Json:
        vtable = self.memory.word_at(address) if self.has_virtual_bases else 0
        if vtable not in self.layouts:
            self.layouts[vtable] = self.compute_layout(address)
        fields, bases = self.layouts[vtable]
        kind = "captured" if self.is_closure else "property"
        record: Json = {"fields": [read_struct_field(field, kind, address) for field in fields]}
        if self.statics:
            record["fields"] += self.read_statics({field.name for field in fields})
        if self.has_library_internals or any(base.has_library_internals for base, _ in bases):
            record["unreadable"] = LIBRARY_INTERNALS
        if bases:
            record["bases"] = [base.key_at(address + offset) for base, offset in bases]
        if self.is_closure:
            record["callable"] = True
        if self.is_union:
            record["summary"] = "union: one member is in use"
        return record

    @cached_property
    def statics(self) -> list[tuple[str, Decoder, lldb.SBValue]]:
        """The static members through which instances can share mutable data."""
        members = {} if self.types.is_rust else mutable_static_members(self.types.target, self.type)
        found = [(name, self.types.decoder_of(variable.GetType()), variable) for name, variable in members.items()]
        return [(name, decoder, variable) for name, decoder, variable in found if is_shareable(decoder)]

    def read_statics(self, shadowed_names: set[str]) -> list[Json]:
        fields: list[Json] = []
        for name, decoder, variable in self.statics:
            address = variable.GetLoadAddress()
            if address == lldb.LLDB_INVALID_ADDRESS:
                value: Json = {"unreadable": "LLDB gives no address for it: it may be thread-local"}
            else:
                value = decoder.field_value(address)
            # The member lies in static storage, and not inside this object.
            value.pop("embedded", None)
            if name not in shadowed_names and ("value" not in value or "incompleteReason" in value):
                fields.append({"kind": "property", "name": name, "inherited": True, **value})
        return fields

    def compute_layout(self, address: int) -> StructLayout:
        layout = StructLayout([], [])
        self.add_members(layout, self.type, address, 0, False)
        # Where several members have one name, the inherited ones are qualified with their class.
        counts = Counter(field.name for field in layout.fields)
        for index, field in enumerate(layout.fields):
            if counts[field.name] > 1 and field.declaring_class != self.name:
                layout.fields[index] = field._replace(name=f"{field.declaring_class}::{field.name}")
        return layout

    def add_members(self, layout: StructLayout, part: lldb.SBType, address: int, start: int, is_in_union: bool) -> None:
        """Flattens `part`, which is the class itself, a base or an anonymous member, and lies at the offset `start`."""
        is_in_union = is_in_union or part.GetTypeClass() == lldb.eTypeClassUnion
        for base in bases_of(part):
            offset = start + self.offset_of_base(base, part, address + start)
            decoder = self.types.decoder_of(base.GetType())
            if not isinstance(decoder, Struct):
                # A base that has a special decoder, such as a library's container or string, stays one field.
                layout.fields.append(StructField(decoder.name, "", decoder, offset * 8, 0, is_in_union))
            elif (decoder, offset) not in layout.bases:
                layout.bases.append((decoder, offset))
                self.add_members(layout, decoder.type, address, offset, is_in_union)
        class_name = self.types.decoder_of(part).name
        for member in fields_of(part):
            name, type_ = member.GetName() or "", canonical(member.GetType())
            if not name:
                self.add_members(layout, type_, address, start + member.GetOffsetInBytes(), is_in_union)
            elif not name.startswith("_vptr"):
                name = self.source_name(name)
                bits = (start * 8 + member.GetOffsetInBits(), member.GetBitfieldSizeInBits())
                layout.fields.append(StructField(name, class_name, self.types.decoder_of(type_), *bits, is_in_union))

    def source_name(self, name: str) -> str:
        """Removes the prefix that compilers put before a captured variable's name or a tuple field's index."""
        if self.is_closure:
            return name.removeprefix("_ref__" if self.types.is_rust else "__")
        return re.sub(r"^__(?=\d+$)", "", name) if self.types.is_rust else name

    def offset_of_base(self, base: lldb.SBTypeMember, derived: lldb.SBType, address: int) -> int:
        """The offset of a virtual base is not in the type, so LLDB has to find it in the object at `address`."""
        if derived.GetNumberOfVirtualBaseClasses() > 0:
            for child in self.types.value_at(address, derived):
                if child.GetName() == base.GetName() and child.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS:
                    return int(child.GetLoadAddress() - address)
        return int(base.GetOffsetInBytes())


def is_unopened_type(type_: lldb.SBType) -> bool:
    return UNOPENED.match(cpp_name(type_.GetName())) is not None


def has_library_internals(types: TypeRegistry, type_: lldb.SBType) -> bool:
    """Whether this is a standard type with a raw pointer or buffer, which only its library can interpret."""
    name = cpp_name(type_.GetName())
    if not (RUST_LIBRARY if types.is_rust else CPP_LIBRARY).match(name) or TRANSPARENT.match(name):
        return False
    return any(is_raw_storage(canonical(field.GetType())) for field in fields_of(type_))


def is_raw_storage(type_: lldb.SBType) -> bool:
    if type_.IsAnonymousType():
        return any(is_raw_storage(member.type) for member in all_members(type_))
    if type_.IsArrayType():
        return bool(canonical(type_.GetArrayElementType()).GetName() in ("char", "unsigned char", "std::byte"))
    is_data_pointer = type_.GetTypeClass() == lldb.eTypeClassPointer and not type_.GetPointeeType().IsFunctionType()
    return bool(is_data_pointer or type_.GetName().startswith("core::ptr::"))


def is_shareable(decoder: Decoder) -> bool:
    """False for numbers and strings, which are not drawn as objects, and for types such as a mutex, with no data."""
    if isinstance(decoder, ObjectDecoder):
        return not decoder.is_unopened
    return not isinstance(decoder, (Integer, Float, Text, CharArray, Constant, FunctionPointer))


def read_struct_field(field: StructField, kind: str, struct_address: int) -> Json:
    name, _, decoder, bit_offset, bitfield_size, is_in_union = field
    address = struct_address + bit_offset // 8
    if bitfield_size and isinstance(decoder, Integer):
        return {"kind": kind, "name": name, **decoder.decode_bitfield(address, bit_offset % 8, bitfield_size)}
    record = decoder.read_field(kind, name, address)
    return mark_as_union_member(decoder.memory, record) if is_in_union else record


def mark_as_union_member(memory: Memory, field: Json) -> Json:
    """Changes a field whose bytes may belong to another member of a union, so that no pointer in it is followed."""
    if field.get("inherited"):
        return field
    field.pop("text", None)
    if field.get("embedded"):
        field["target"]["isInUnion"] = True
    elif "target" in field:
        reason = f"{IN_UNION}. Graph this member to follow it"
        field.update(unfollowed_pointer(memory, field.pop("target")["key"], reason))
    return field


def is_union_pointer(field: Json) -> bool:
    """Of the unfollowed pointers, a `void *` has only an address and no key, and an iterator has a type for its box."""
    return " " in field.get("unresolvedTarget", "") and "boxType" not in field
