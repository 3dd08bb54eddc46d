"""Structs, classes and unions. A base class's members are shown as the object's own."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

import lldb

from .closures import is_closure
from .members import bare, bases_of, fields_of, nested
from .memory import Memory, UnreadableError
from .pointers import FunctionPointer, unfollowed
from .scalars import CharArray, Constant, Float, Integer, Text
from .shapes import Json, ObjectShape, Shape, Types
from .statics import static_members
from .type_names import cpp_name
from .virtual_tables import whole_of

UNION_NOTE = (
    "The debugger cannot tell which member of a union is in use, so a pointer in one is an edge only where its "
    "target was reached another way. To follow it, graph that member."
)
# Their insides are the library's business, and lead far.
CLOSED = re.compile(r"std::(\w*mutex$|condition_variable|j?thread$|locale$|basic_\w*(stream|buf|regex)<)|_IO_FILE$")
LIBRARY = re.compile(r"(std|__gnu_\w+)::")
RUST_LIBRARY = re.compile(r"(std|core|alloc)::")
# Library types whose pointers mean just what they seem to.
TRANSPARENT = re.compile(r"std::(pair|\w+_lock|\w*insert_iterator|ranges::(ref_view|subrange)|_Mem_fn_base|__mem_fn)<")
LIBRARY_INTERNALS = "it is a library type with no reader of its own, so its members may not show all that it holds"


class Field(NamedTuple):
    name: str
    owner: str
    shape: Shape
    bit_offset: int
    bit_count: int
    is_in_union: bool


class Layout(NamedTuple):
    fields: list[Field]
    bases: list[tuple[Record, int]]


class Record(ObjectShape):
    def __init__(self, types: Types, type_: lldb.SBType) -> None:
        super().__init__(types)
        self.type = type_
        self.is_closed = is_closed(type_)
        self.has_virtual_bases = type_.GetNumberOfVirtualBaseClasses() > 0
        self.is_polymorphic = type_.IsPolymorphicClass()
        self.is_union = type_.GetTypeClass() == lldb.eTypeClassUnion
        self.is_closure = is_closure(types, type_)
        self.hides_contents = hides_contents(types, type_)
        self.kind = "captured" if self.is_closure else "property"
        # By the address of the table of virtual functions, which decides both.
        self.wholes: dict[int, tuple[Shape, int]] = {}
        self.layouts: dict[int, Layout] = {}

    def target_at(self, address: int) -> Json:
        """A pointer to a base class leads to the whole object."""
        try:
            table = self.memory.word(address) if self.is_polymorphic else 0
        except UnreadableError:
            table = 0
        if table == 0:
            return super().target_at(address)
        if table not in self.wholes:
            whole, offset = whole_of(self.types, self.type, address) or (self.type, 0)
            self.wholes[table] = (self.types.shape_of(whole), offset)
        shape, offset = self.wholes[table]
        return {"target": {"key": shape.key(address + offset)}}

    def read(self, address: int, room: int) -> Json:
        table = self.memory.word(address) if self.has_virtual_bases else 0
        if table not in self.layouts:
            self.layouts[table] = self.lay_out(address)
        fields, bases = self.layouts[table]
        reading: Json = {"fields": [slot_of(field, self.kind, address) for field in fields]}
        if self.statics:
            reading["fields"] += self.inherited({field.name for field in fields})
        if self.hides_contents or any(base.hides_contents for base, _ in bases):
            reading["unreadable"] = LIBRARY_INTERNALS
        if bases:
            reading["bases"] = [shape.key(address + offset) for shape, offset in bases]
        if self.is_closure:
            reading["callable"] = True
        if self.is_union:
            reading["summary"] = "union: one member is in use"
        return reading

    @cached_property
    def statics(self) -> list[tuple[str, Shape, lldb.SBValue]]:
        """The static members through which instances can share mutable data."""
        members = {} if self.types.is_rust else static_members(self.types.target, self.type)
        found = [(name, self.types.shape_of(variable.GetType()), variable) for name, variable in members.items()]
        return [(name, shape, variable) for name, shape, variable in found if can_share(shape)]

    def inherited(self, hidden: set[str]) -> list[Json]:
        slots: list[Json] = []
        for name, shape, variable in self.statics:
            address = variable.GetLoadAddress()
            if address == lldb.LLDB_INVALID_ADDRESS:
                held: Json = {"unreadable": "LLDB gives no address for it: it may be thread-local"}
            else:
                held = shape.held(address)
            # The member lies in static storage, and not inside this object.
            held.pop("embedded", None)
            if name not in hidden and ("value" not in held or "hides" in held):
                slots.append({"kind": "property", "name": name, "inherited": True, **held})
        return slots

    def lay_out(self, address: int) -> Layout:
        layout = Layout([], [])
        self.add_part(layout, self.type, address, 0, False)
        # Of two members with one name, the object's own keeps it.
        counts = Counter(field.name for field in layout.fields)
        for index, field in enumerate(layout.fields):
            if counts[field.name] > 1 and field.owner != self.name:
                layout.fields[index] = field._replace(name=f"{field.owner}::{field.name}")
        return layout

    def add_part(self, layout: Layout, part: lldb.SBType, address: int, start: int, is_in_union: bool) -> None:
        is_in_union = is_in_union or part.GetTypeClass() == lldb.eTypeClassUnion
        for base in bases_of(part):
            offset = start + self.offset_of(base, part, address + start)
            shape = self.types.shape_of(base.GetType())
            if not isinstance(shape, Record):
                # A library's container or string is read its own way, so it stays a part.
                layout.fields.append(Field(shape.name, "", shape, offset * 8, 0, is_in_union))
            elif (shape, offset) not in layout.bases:
                layout.bases.append((shape, offset))
                self.add_part(layout, shape.type, address, offset, is_in_union)
        owner = self.types.shape_of(part).name
        for member in fields_of(part):
            name, type_ = member.GetName() or "", bare(member.GetType())
            if not name:
                self.add_part(layout, type_, address, start + member.GetOffsetInBytes(), is_in_union)
            elif not name.startswith("_vptr"):
                name = self.shown_name(name)
                bits = (start * 8 + member.GetOffsetInBits(), member.GetBitfieldSizeInBits())
                layout.fields.append(Field(name, owner, self.types.shape_of(type_), *bits, is_in_union))

    def shown_name(self, name: str) -> str:
        """Compilers put a prefix before the name of a captured variable, and before the index of a tuple's field."""
        if self.is_closure:
            return name.removeprefix("_ref__" if self.types.is_rust else "__")
        return re.sub(r"^__(?=\d+$)", "", name) if self.types.is_rust else name

    def offset_of(self, base: lldb.SBTypeMember, part: lldb.SBType, address: int) -> int:
        """Only a live object knows where its virtual bases are."""
        if part.GetNumberOfVirtualBaseClasses() > 0:
            for child in self.types.value_at(address, part):
                if child.GetName() == base.GetName() and child.GetLoadAddress() != lldb.LLDB_INVALID_ADDRESS:
                    return int(child.GetLoadAddress() - address)
        return int(base.GetOffsetInBytes())


def is_closed(type_: lldb.SBType) -> bool:
    return CLOSED.match(cpp_name(type_.GetName())) is not None


def hides_contents(types: Types, type_: lldb.SBType) -> bool:
    """Whether it is a standard type with a raw pointer or buffer, whose meaning only its library knows."""
    name = cpp_name(type_.GetName())
    if not (RUST_LIBRARY if types.is_rust else LIBRARY).match(name) or TRANSPARENT.match(name):
        return False
    return any(is_raw(bare(field.GetType())) for field in fields_of(type_))


def is_raw(type_: lldb.SBType) -> bool:
    if type_.IsAnonymousType():
        return any(is_raw(member.type) for member in nested(type_))
    if type_.IsArrayType():
        return bool(bare(type_.GetArrayElementType()).GetName() in ("char", "unsigned char", "std::byte"))
    is_data_pointer = type_.GetTypeClass() == lldb.eTypeClassPointer and not type_.GetPointeeType().IsFunctionType()
    return bool(is_data_pointer or type_.GetName().startswith("core::ptr::"))


def can_share(shape: Shape) -> bool:
    """A number or a string is no object to share, and a mutex is no data."""
    if isinstance(shape, ObjectShape):
        return not shape.is_closed
    return not isinstance(shape, (Integer, Float, Text, CharArray, Constant, FunctionPointer))


def slot_of(field: Field, kind: str, address: int) -> Json:
    name, _, shape, bit_offset, bit_count, is_in_union = field
    if bit_count and isinstance(shape, Integer):
        return {"kind": kind, "name": name, **shape.bits(address + bit_offset // 8, bit_offset % 8, bit_count)}
    slot = shape.slot(kind, name, address + bit_offset // 8)
    return doubted(shape.memory, slot) if is_in_union else slot


def doubted(memory: Memory, slot: Json) -> Json:
    """The same slot, given that its bytes may be another member's."""
    if slot.get("inherited"):
        return slot
    slot.pop("text", None)
    if slot.get("embedded"):
        slot["target"]["isDoubtful"] = True
    elif "target" in slot:
        reason = "it lies in a union, where another member may be in use. Graph this member to follow it"
        slot.update(unfollowed(memory, slot.pop("target")["key"], reason))
    return slot
