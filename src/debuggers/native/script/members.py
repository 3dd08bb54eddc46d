"""Finds its way in a type, as the debug information describes it."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import lldb


class UnknownLayoutError(Exception):
    """A library's type is not built as expected."""


class Member(NamedTuple):
    name: str
    offset: int
    type: lldb.SBType
    owner: str


def bare(type_: lldb.SBType) -> lldb.SBType:
    """Without typedefs, const and volatile."""
    return type_.GetCanonicalType().GetUnqualifiedType()


def fields_of(type_: lldb.SBType) -> list[lldb.SBTypeMember]:
    return [type_.GetFieldAtIndex(index) for index in range(type_.GetNumberOfFields())]


def bases_of(type_: lldb.SBType) -> list[lldb.SBTypeMember]:
    return [type_.GetDirectBaseClassAtIndex(index) for index in range(type_.GetNumberOfDirectBaseClasses())]


def nested(type_: lldb.SBType) -> Iterator[Member]:
    """The members at every depth, nearest first."""
    queue = deque([(type_, 0)])
    while queue:
        owner, start = queue.popleft()
        for part in bases_of(owner) + fields_of(owner):
            name = part.GetName() or ""
            # LLDB misplaces the fields of a Rust variant, which in truth count from the start of the enum.
            is_variant = name == "value" and owner.GetName().endswith("$Variant")
            offset = start if is_variant else start + part.GetOffsetInBytes()
            member = Member(name, offset, bare(part.GetType()), owner.GetName())
            queue.append((member.type, offset))
            yield member


def has_state(type_: lldb.SBType) -> bool:
    """False for a class with no data at any depth, such as `std::less` or a lambda that captures nothing."""
    parts = [type_, *(member.type for member in nested(type_))]
    return any(not part.GetTypeClass() & (lldb.eTypeClassStruct | lldb.eTypeClassClass) for part in parts)


def find(type_: lldb.SBType, *names: str) -> Member:
    """The nearest member with one of these names."""
    for member in nested(type_):
        if member.name in names:
            return member
    raise UnknownLayoutError(names[0])


def find_base(type_: lldb.SBType, base: lldb.SBType) -> Member:
    for member in nested(type_):
        if member.type == base:
            return member
    raise UnknownLayoutError("base class")


def find_pointer(type_: lldb.SBType, *names: str) -> Member:
    """An allocator may have a class stand for its pointers, and that class cannot be read as an address."""
    member = find(type_, *names)
    if not member.type.IsPointerType():
        raise UnknownLayoutError(names[0])
    return member


def pointee_of(pointer: lldb.SBType) -> lldb.SBType:
    return bare(pointer.GetPointeeType())


def first_pointer(type_: lldb.SBType) -> Member:
    for member in nested(type_):
        if member.type.IsPointerType():
            return member
    raise UnknownLayoutError("pointer")


def argument(type_: lldb.SBType, index: int) -> lldb.SBType:
    found = type_.GetTemplateArgumentType(index)
    if not found.IsValid():
        raise UnknownLayoutError("template argument")
    return bare(found)


def arguments_of(type_: lldb.SBType) -> list[lldb.SBType]:
    """Those of a template's arguments that are types."""
    arguments = map(type_.GetTemplateArgumentType, range(type_.GetNumberOfTemplateArguments()))
    return [bare(each) for each in arguments if each.IsValid()]


def alignment_of(type_: lldb.SBType) -> int:
    if hasattr(type_, "GetByteAlign"):
        return max(int(type_.GetByteAlign()), 1)
    # LLDB 18 and earlier do not say. A type that is not over-aligned has the alignment of its largest scalar.
    parts = [type_, *(member.type for member in nested(type_))]
    return max([1, *(int(part.GetByteSize()) for part in parts if part.GetTypeFlags() & lldb.eTypeHasValue)])


def aligned(offset: int, alignment: int) -> int:
    return -(-offset // alignment) * alignment
