"""Looks up the members, bases and template arguments of a type in the debug information.

A function that finds no match raises UnknownLayoutError, so a decoder can assume one library's layout, and its caller
can go on to the next.
"""

from collections import deque
from collections.abc import Iterator
from typing import Callable, NamedTuple

import lldb


class UnknownLayoutError(Exception):
    """A library's type lacks a member or a template argument that its decoder expects."""


class Member(NamedTuple):
    name: str
    offset: int
    type: lldb.SBType


def canonical(type_: lldb.SBType) -> lldb.SBType:
    """The type without typedefs, const and volatile."""
    return type_.GetCanonicalType().GetUnqualifiedType()


def pointee_of(pointer: lldb.SBType) -> lldb.SBType:
    return canonical(pointer.GetPointeeType())


def template_name_of(type_: lldb.SBType) -> str:
    return str(type_.GetName().partition("<")[0])


def fields_of(type_: lldb.SBType) -> list[lldb.SBTypeMember]:
    return [type_.GetFieldAtIndex(index) for index in range(type_.GetNumberOfFields())]


def bases_of(type_: lldb.SBType) -> list[lldb.SBTypeMember]:
    return [type_.GetDirectBaseClassAtIndex(index) for index in range(type_.GetNumberOfDirectBaseClasses())]


def class_and_ancestors(type_: lldb.SBType) -> list[lldb.SBType]:
    """The class and its bases at every depth, nearest first, which is the order in which names hide each other."""
    classes = [canonical(type_)]
    for each in classes:
        classes += [canonical(base.GetType()) for base in bases_of(each)]
    return classes


def all_members(type_: lldb.SBType) -> Iterator[Member]:
    """The bases and fields at every depth, breadth first, with offsets from the start of `type_`."""
    queue = deque([(type_, 0)])
    while queue:
        owner, start = queue.popleft()
        for part in bases_of(owner) + fields_of(owner):
            name = part.GetName() or ""
            # LLDB gives a wrong offset for a Rust variant, whose fields really count from the start of the enum.
            is_payload = name == "value" and owner.GetName().endswith("$Variant")
            member = Member(name, start if is_payload else start + part.GetOffsetInBytes(), canonical(part.GetType()))
            queue.append((member.type, member.offset))
            yield member


def has_state(type_: lldb.SBType) -> bool:
    """False for a class with no data at any depth, such as `std::less` or a lambda that captures nothing."""
    parts = [type_, *(member.type for member in all_members(type_))]
    return any(not part.GetTypeClass() & (lldb.eTypeClassStruct | lldb.eTypeClassClass) for part in parts)


def find_matching(type_: lldb.SBType, matches: Callable[[Member], object]) -> Member:
    """The least deeply nested member that matches."""
    for member in filter(matches, all_members(type_)):
        return member
    raise UnknownLayoutError(type_.GetName())


def find_member(type_: lldb.SBType, *names: str) -> Member:
    """The least deeply nested member with any of these names. They are alternatives, since libraries differ."""
    return find_matching(type_, lambda member: member.name in names)


def offset_of(type_: lldb.SBType, *names: str) -> int:
    return find_member(type_, *names).offset


def find_pointer(type_: lldb.SBType, *names: str) -> Member:
    """Like `find_member`, but rejects an allocator's fancy pointer, a class that cannot be read as an address."""
    member = find_member(type_, *names)
    if not member.type.IsPointerType():
        raise UnknownLayoutError(names[0])
    return member


def first_pointer(type_: lldb.SBType) -> Member:
    return find_matching(type_, lambda member: member.type.IsPointerType())


def type_argument(type_: lldb.SBType, index: int) -> lldb.SBType:
    argument = type_.GetTemplateArgumentType(index)
    if not argument.IsValid():
        raise UnknownLayoutError("template argument")
    return canonical(argument)


def type_arguments(type_: lldb.SBType) -> list[lldb.SBType]:
    """Those of a template's arguments that are types."""
    arguments = map(type_.GetTemplateArgumentType, range(type_.GetNumberOfTemplateArguments()))
    return [canonical(each) for each in arguments if each.IsValid()]


def alignment_of(type_: lldb.SBType) -> int:
    if hasattr(type_, "GetByteAlign"):
        return max(int(type_.GetByteAlign()), 1)
    # LLDB 18 and earlier lack that method. A type that is not over-aligned has the alignment of its largest scalar.
    parts = [type_, *(member.type for member in all_members(type_))]
    return max([1, *(int(part.GetByteSize()) for part in parts if part.GetTypeFlags() & lldb.eTypeHasValue)])


def align_up(offset: int, alignment: int) -> int:
    return -(-offset // alignment) * alignment
