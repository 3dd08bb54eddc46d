"""Chooses the shape of each type."""

from __future__ import annotations

import re

import lldb

from .closures import CONFUSED, is_confused
from .cpp_library import library_shape as cpp_shape
from .cpp_strings import undefined_string
from .formatted import FormattedValue
from .members import bare
from .memory import Memory, UnreadableError
from .opaque import Opaque, Undefined
from .pointers import CString, FunctionPointer, MemberPointer, MethodPointer, Pointer
from .records import Record, is_closed
from .rust_library import library_shape as rust_shape
from .scalars import Character, CharArray, Constant, Float, Integer
from .sequences import Bytes, Contiguous, Unsized
from .shapes import Shape, Wrapper
from .type_names import cpp_name, differ_inside, identity_of, length_of, rust_name

RECORDS = lldb.eTypeClassStruct | lldb.eTypeClassClass | lldb.eTypeClassUnion
NUMBERS = lldb.eTypeIsBuiltIn | lldb.eTypeIsScalar | lldb.eTypeIsComplex | lldb.eTypeIsVector
NULLS = {"c": "NULL", "rust": "null"}


class ProgramTypes:
    """The shapes of one run of a program, as seen from one language."""

    def __init__(self, memory: Memory, language: str) -> None:
        self.memory = memory
        self.target = memory.process.GetTarget()
        self.is_rust = language == "rust"
        self.null = NULLS.get(language, "nullptr")
        self.by_id: dict[str, Shape] = {}
        self.namesakes: dict[str, list[lldb.SBType]] = {}
        self.definitions: dict[str, lldb.SBType | None] = {}

    def shape_of(self, type_: lldb.SBType) -> Shape:
        type_ = bare(type_)
        if type_.GetTypeClass() & RECORDS and not type_.IsTypeComplete():
            type_ = self.type_named(type_.GetName()) or type_
        id_ = self.id_of(type_)
        if id_ in self.by_id:
            return self.by_id[id_]
        name = (rust_name if self.is_rust else cpp_name)(type_.GetName())
        return self.build(type_).named(id_, name, type_.GetByteSize())

    def id_of(self, type_: lldb.SBType) -> str:
        """The type's identity, with a number after it if an unlike type has had that identity first."""
        identity = identity_of(type_)
        # The name of a Rust type is its whole path, which no other type has.
        if self.is_rust:
            return identity
        namesakes = self.namesakes.setdefault(identity, [])
        index = next((at for at, other in enumerate(namesakes) if not differ_inside(type_, other)), len(namesakes))
        if index == len(namesakes):
            namesakes.append(type_)
        return f"{identity}#{index}" if index else identity

    def type_named(self, name: str) -> lldb.SBType | None:
        """Looks in every shared library too. Unrelated types may have one name, and then there is no telling."""
        if name not in self.definitions:
            found = [bare(each) for each in self.target.FindTypes(name)]
            distinct = {identity_of(each): each for each in found if each.GetName() == name and each.IsTypeComplete()}
            self.definitions[name] = distinct.popitem()[1] if len(distinct) == 1 else None
        return self.definitions[name]

    def build(self, type_: lldb.SBType) -> Shape:
        flags, size = type_.GetTypeFlags(), type_.GetByteSize()
        if atomic := re.fullmatch(r"_Atomic\((.*?)([ *]*)\)", type_.GetName()):
            if flags & lldb.eTypeHasChildren:
                return self.atomic(atomic[1], atomic[2].count("*"))
        if type_.IsReferenceType():
            return Pointer(self, type_.GetDereferencedType())
        if type_.GetTypeClass() == lldb.eTypeClassPointer:
            pointee = type_.GetPointeeType()
            if self.is_char(pointee):
                return CString(self, pointee)
            return (FunctionPointer if pointee.IsFunctionType() else Pointer)(self, pointee)
        if type_.GetTypeClass() == lldb.eTypeClassMemberPointer and size == self.memory.word_size:
            return MemberPointer(self)
        if type_.GetTypeClass() == lldb.eTypeClassMemberPointer and size == 2 * self.memory.word_size:
            return MethodPointer(self, type_)
        if type_.GetBasicType() == lldb.eBasicTypeNullPtr:
            return Constant(self, self.null)
        if type_.IsArrayType():
            # A flexible array member.
            if re.match(r"[^[]*\[0?\]", type_.GetName().rpartition(">")[2]) and not self.is_rust:
                return Unsized(self, self.shape_of(type_.GetArrayElementType()))
            element, count = type_.GetArrayElementType(), length_of(type_)
            if self.is_char(element) and count > 0:
                return CharArray(self)
            is_bytes = not self.is_rust and bare(element).GetName() in ("unsigned char", "std::byte")
            return (Bytes if is_bytes else Contiguous)(self, self.shape_of(element), lambda address: (address, count))
        if type_.GetTypeClass() & RECORDS:
            if not type_.IsTypeComplete():
                return undefined_string(self, type_) or Undefined(self, is_closed(type_))
            if not self.is_rust and is_confused(self, type_):
                return Opaque(self, CONFUSED)
            if size == 0 and not self.is_rust and not type_.GetNumberOfFields():
                return Constant(self, "{}")
            return (rust_shape if self.is_rust else cpp_shape)(self, type_) or Record(self, type_)
        if size == 0 and self.is_rust:
            return Constant(self, "()")
        if not flags & (lldb.eTypeIsComplex | lldb.eTypeIsVector):
            if flags & lldb.eTypeIsFloat and size in (4, 8):
                return Float(self)
            if self.is_char(type_):
                return Character(self, type_)
            if flags & (lldb.eTypeIsInteger | lldb.eTypeIsEnumeration):
                return Integer(self, type_)
        if flags & NUMBERS:
            return FormattedValue(self, type_)
        return Opaque(self, "it is of a kind of type that cannot be read")

    def atomic(self, name: str, indirections: int) -> Shape:
        """An `_Atomic` pointer or struct of C. LLDB gives the type inside only as part of the name."""
        inner = self.type_named(re.sub(r"^(const |volatile )+", "", name))
        if inner is None:
            return Opaque(self, "the type inside this atomic cannot be found")
        for _ in range(indirections):
            inner = inner.GetPointerType()
        return Wrapper(self, inner, 0)

    def is_char(self, type_: lldb.SBType) -> bool:
        return not self.is_rust and bare(type_).GetName() == "char"

    def value_at(self, address: int, type_: lldb.SBType) -> lldb.SBValue:
        if address < 1 << 64:
            value = self.target.CreateValueFromAddress("value", lldb.SBAddress(address, self.target), type_)
        else:
            data = lldb.SBData()
            content = self.memory.read(address, type_.GetByteSize())
            data.SetData(lldb.SBError(), content, self.target.GetByteOrder(), self.memory.word_size)
            value = self.target.CreateValueFromData("value", data, type_)
        return value.GetStaticValue().GetNonSyntheticValue()

    def address_of(self, value: lldb.SBValue) -> int:
        """Where the value lies, or else where a copy of its bytes does."""
        if value.GetError().Fail():
            raise UnreadableError(value.GetError().GetCString())
        address = int(value.GetLoadAddress())
        # For a value in a register, LLDB gives the value itself as its address.
        if address != lldb.LLDB_INVALID_ADDRESS and (value.GetLocation() or "0x").startswith("0x"):
            return address
        data = value.GetData()
        content = data.GetByteSize() and data.ReadRawData(lldb.SBError(), 0, data.GetByteSize())
        return self.memory.keep(value.GetName() or "", content or b"")
